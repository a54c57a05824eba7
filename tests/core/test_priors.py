"""Both samplers under each prior: the known answers, calibration, and the figures that the paass prior is known by."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from elicit.analysis.run import Run
from support import calibration, known_answers
from support.calibration import answer, check_calibration, comparison, count, measurement, ratio, third
from support.known_answers import CLOSED_FORMS, SIGMAS, answers, assert_follows, check_verdicts, discrete, query_answers

SOURCES = [
    count("P(A)", 15),
    measurement("P(B | A) - P(B | not A)", 0.2),
    ratio("odds(C = x or B)", 2),
    answer("P(C = y | B) >= 0.3", 0.9, 0.2),
    comparison("P(B)", "P(A | C != z)", 0.85),
    third("P(B)", 0.8),
]
ASKED = ["P(A)", "P(B)", "P(B | A) - P(B | not A)", "P(C = x or B)", "P(C = y | B)"]
FRAME = "variable C: x, y, z\nlink A -> B -> C -> A\nalways C = z implies A or B\n"
CALIBRATIONS = {
    "graph": (
        FRAME + "variable Dose: 0 .. 40\nlink A -> Dose -> D",
        [*SOURCES, measurement("E(Dose | A)", 3), count("P(D | Dose > 15)", 10), count("P(Dose > 15 | D)", 10)],
        [*ASKED, "E(Dose)", "P(D | Dose > 15)"],
    ),
    "open": (FRAME + "prior open 6", SOURCES, ASKED),
    "paass": (FRAME + "prior paass 20", SOURCES, ASKED),
}
ROUNDS = {"graph": 100, "open": 50, "paass": 100}


@pytest.mark.parametrize("prior", ["open", "paass"])
@pytest.mark.parametrize("check", CLOSED_FORMS)
def test_the_worlds_sampler_passes_the_known_answers(check, prior):
    check(prior)


@pytest.mark.parametrize("prior", CALIBRATIONS)
def test_a_sampler_is_calibrated(prior):
    check_calibration(*CALIBRATIONS[prior], ROUNDS[prior])


@pytest.mark.parametrize("prior", ["graph", "paass"])
def test_a_sampler_that_overweighs_the_evidence_is_not_calibrated(monkeypatch, prior):
    def overweighing(study, *settings, **options):
        evidence = [statement for statement in study.statements if not statement.in_prior] * 3
        copies = (replace(statement, id=100 + index) for index, statement in enumerate(evidence))
        return Run(replace(study, statements=(*study.statements, *copies)), *settings, **options)

    monkeypatch.setattr(calibration, "Run", overweighing)
    with pytest.raises(AssertionError, match="not calibrated"):
        check_calibration(*CALIBRATIONS[prior], 12)


@pytest.mark.parametrize(("prior", "other"), [("open", "prior open 4\n"), ("paass", "prior paass 200\n")])
def test_the_known_answers_tell_one_prior_from_its_neighbour(monkeypatch, prior, other):
    monkeypatch.setitem(known_answers.PRIORS, prior, other)
    with pytest.raises(AssertionError, match="wrong"):
        known_answers.check_joint_counts(prior)


@pytest.mark.parametrize(("worlds", "median"), [(50, 0.74), (200, 0.60), (1000, 0.52)])
def test_more_worlds_pull_harder_towards_independence(worlds, median):
    """The medians are those of an independent prototype, to two digits."""
    text = f"prior paass {worlds}\nP(A) = 0.5 n=65\nP(B | A) = 0.9 n=30\nP(B | not A) = 0.1 n=30\n"
    for query in query_answers(text + "? P(B | A)\n? P(not B | not A)", ess=4000):
        error = SIGMAS * np.sqrt(np.pi / 2) * query["sd"] / np.sqrt(query["ess"])
        assert abs(query["percentiles"]["50"] - median) < 0.005 + error


def test_open_with_too_many_worlds_to_list_keeps_the_dirichlets_answers():
    idle = "".join(f"variable V{index}\n" for index in range(12))
    text = f"prior open\n{idle}P(A) = 3 of 10\nP(B | A) = 8 of 10\n? P(A)\n? P(B | A)\n? P(V1)"
    marginal, conditional, unstated = query_answers(text, ess=1000)
    assert_follows(marginal, stats.beta(4, 8))
    assert_follows(conditional, stats.beta(8.5, 2.5))
    assert abs(unstated["mean"] - 0.5) < SIGMAS * unstated["sd"] / np.sqrt(unstated["ess"])


def test_every_count_of_worlds_is_as_likely_as_any_other():
    (query,) = query_answers("prior paass 30\nP(B) = 3 of 4\n? P(A)")
    assert_follows(query, discrete(np.arange(31), np.full(31, 30), np.ones(31)))


def test_a_weighted_sample_holds_a_rare_condition():
    data = answers("prior paass 40 weighted U\nP(U) = 2 of 2000\nP(B | U) = 8 of 10\n? P(U)\n? P(B | U)")
    assert_follows(data["queries"][0], stats.beta(3, 1999))
    hits = np.arange(21)
    assert_follows(data["queries"][1], discrete(hits, np.full(21, 20), stats.binom.pmf(8, 10, hits / 20)))


@pytest.mark.parametrize("prior", ["paass 40 weighted A", "paass 8", "open 0.5", "open 30"])
def test_the_settings_of_a_prior_agree_with_brute_force(prior):
    text = "P(B | A) = 5 of 6\nP(A | C) = 1 of 5\nP(B or C) in [0.2, 0.6] sure 80%\n? P(A | B)\n? P(B and not C)"
    check_verdicts(f"prior {prior}\n{text}", 1, draws=100_000)


def test_a_soft_step_rules_out_the_samples_in_which_its_condition_is_empty():
    check_verdicts("prior paass 10\nP(A) = 0 of 20\nP(B | A) >= 0.5 sure 70%\n? P(A)\n? P(B)", 1)


def test_a_query_skips_the_samples_in_which_its_condition_is_empty():
    data = answers("prior paass 10\nP(A) = 0 of 10\n? P(B | A)")
    cases, hits = np.indices((11, 11)).reshape(2, -1)
    assert_follows(data["queries"][0], discrete(hits, cases, (1 - cases / 10) ** 10 * (hits <= cases) / (cases + 1)))
    assert any("P(B | A)" in warning and "skipped" in warning for warning in data["warnings"])
