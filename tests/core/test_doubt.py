"""Weights, groups and doubt, against closed forms, quadrature and brute force."""

import numpy as np
import pytest
from scipy import stats

import elicit
from support.known_answers import PRIORS, SIGMAS, answers, assert_follows, check_verdicts, doubted_counts, query_answers
from support.weather import needs_weather, weather_text

PAIR = "link A -> B\n? P(B | A)\n? P(A)\n"
PANELS = {
    "counts": PAIR + "doubt 10%\nP(A) = 8 of 10\nP(B | A) = 18 of 20\nP(B) = 2 of 20",
    "interval": PAIR + "P(B) in [0.6, 0.9] sure 100% doubt 20%\nP(B) = 3 of 20",
    "comparison": PAIR + "doubt 10%\nP(B) > P(A) sure 95%\nP(A) = 9 of 10\nP(B) = 2 of 10",
    "difference": PAIR + "P(B | A) - P(B | not A) = 0.5 ± 0.2 doubt 15%\nP(B | A) = 3 of 15",
    "weighed doubt": PAIR + "X: P(B) = 27 of 30 doubt 10%\nY: P(B) = 4 of 20\nexpert X weight 0.5",
    "group": PAIR + "X: P(B) = 8 of 10\nY: P(B) in [0.6, 0.9]\nZ: P(A) = 2 of 9\ngroup G: X, Y, Z correlation 0.5",
}


def asked(text):
    return answers(f"{text}\n? P(A)", ess=4000)


def assert_share(found, exact, draws):
    assert abs(found - exact) < SIGMAS * np.sqrt(exact * (1 - exact) / draws)


@pytest.mark.parametrize(
    ("panel", "hits", "misses"),
    [
        ("expert X weight 0.25", 8 + 6, 2 + 4),
        ("expert X weight 2", 64 + 6, 16 + 4),
        ("expert X weight 0", 6, 4),
        ("group G: X, Y correlation 0", 38, 12),
        ("group G: X, Y correlation 0.6", 38 / 1.6, 12 / 1.6),
        ("group G: X, Y correlation 1\nexpert X weight 0.5", 22 / 2, 8 / 2),
        ("group G: X, Y correlation 1\nexpert X weight 0", 6, 4),
    ],
)
def test_a_power_scales_the_counts(panel, hits, misses):
    data = asked(f"X: P(A) = 32 of 40\nY: P(A) = 6 of 10\n{panel}")
    assert_follows(data["queries"][0], stats.beta(1 + hits, 1 + misses))


def test_a_group_shares_only_what_its_members_say_of_one_quantity():
    data = asked("X: P(A) = 8 of 10\nY: P(not A) = 4 of 10\nY: P(B) = 3 of 10\ngroup G: X, Y correlation 1\n? P(B)")
    assert_follows(data["queries"][0], stats.beta(4, 8))
    assert_follows(data["queries"][1], stats.beta(8, 4))


def test_with_every_expert_muted_the_result_is_the_prior_and_says_so():
    data = asked("X: P(A) = 32 of 40\nY: P(A) = 1 of 10\nexpert X weight 0\nexpert Y weight 0")
    assert_follows(data["queries"][0], stats.uniform())
    assert [("muted" in warning, "prior" in warning) for warning in data["warnings"]] == [(True, True)]
    assert not any(statement["flagged"] for statement in data["statements"])


def test_a_lone_statement_keeps_its_doubt_as_its_chance_of_a_blunder():
    data = asked("P(A) = 90 of 100 doubt 20%")
    assert_follows(data["queries"][0], doubted_counts([(90, 100)], 0.2))
    assert_share(data["statements"][0]["blunder"], 0.2, 800)


@pytest.mark.parametrize("prior", PRIORS)
@pytest.mark.parametrize("panel", PANELS)
def test_a_panel_agrees_with_brute_force(panel, prior):
    check_verdicts(PRIORS[prior] + PANELS[panel], 1, draws=100_000)


@pytest.mark.parametrize("prior", ["graph", "open"])
@pytest.mark.parametrize(
    "said",
    [[(2000, 10_000), (700, 1000)], [(20, 100), (22, 100), (80, 100), (77, 100)], [(10, 200), (100, 200), (190, 200)]],
    ids=["needles", "two camps", "three modes"],
)
def test_every_mode_of_one_chance_gets_its_weight(said, prior):
    lines = "".join(f"P(A) = {hits} of {cases}\n" for hits, cases in said)
    (query,) = query_answers(f"{PRIORS[prior]}doubt 5%\n{lines}? P(A)", ess=2000)
    assert_follows(query, doubted_counts(said, 0.05))


def test_modes_across_a_link_get_their_weights():
    """With P(A) fixed at a half, P(B) would be 0.8. Any one of the three statements can be the blunder."""
    said = "P(B | A) = 900 of 1000 doubt 5%\nP(B | not A) = 700 of 1000 doubt 10%\nP(B) = 600 of 1000 doubt 2%"
    data = answers(f"link A -> B\nP(A) = 500000 of 1000000\n{said}\n? P(B | A)", ess=1000)
    x, y = np.meshgrid(*[(np.arange(1000) + 0.5) / 1000] * 2, indexing="ij", sparse=True)
    doubted = [(x, 900, 0.05), (y, 700, 0.1), ((x + y) / 2, 600, 0.02)]
    mixed = [(1 - doubt) * stats.beta.pdf(chance, hits + 1, 1001 - hits) + doubt for chance, hits, doubt in doubted]
    weights = mixed[0] * mixed[1] * mixed[2]
    assert_follows(data["queries"][0], stats.rv_histogram((weights.sum(axis=1), np.linspace(0, 1, 1001))))
    for found, (_, _, doubt), own in zip(data["statements"][1:], doubted, mixed, strict=True):
        assert_share(found["blunder"], (weights * doubt / own).sum() / weights.sum(), 800)


def test_the_most_probable_fit_sets_the_blunder_aside():
    study = elicit.parse("doubt 5%\nP(A) = 80 of 100\nP(A) = 84 of 100\nP(A) = 5 of 100\n? P(A)")
    assert elicit.run(study, best=True).to_dict()["queries"][0]["best"] == pytest.approx(0.82, abs=0.002)


@needs_weather
@pytest.mark.parametrize(("people", "statements"), [(1, 60), (59, 3540)])
def test_real_peoples_judgments_settle_and_clash(people, statements):
    data = answers(weather_text(people), ess=1000)
    flags = [statement["flagged"] for statement in data["statements"]]
    assert len(flags) == statements
    assert 0 < sum(flags) < statements
