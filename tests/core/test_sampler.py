import numpy as np
import pytest
from scipy import stats

import elicit
from elicit.samplers.sampler import Sampler
from elicit.samplers.tables import moves
from elicit.samplers.tables.chains import TableChains as Chains
from support import known_answers
from support.known_answers import CLOSED_FORMS, SIGMAS, answers, assert_follows


@pytest.mark.parametrize("check", [*CLOSED_FORMS, known_answers.check_calibration_on_a_cycle])
def test_the_sampler_passes_the_known_answers(check):
    check()


def count_evidence_twice(monkeypatch):
    aim = Chains.aim
    monkeypatch.setattr(Chains, "aim", lambda self, fixed, varied: aim(self, fixed, [*varied, *varied]))


def use_jeffreys_prior(monkeypatch):
    advance = moves.advance

    def wrong(target, state, plan, *rest):
        halved = plan.fixed - 0.5 * (np.arange(len(plan.fixed)) < target.circuit.entries)
        return advance(target, state, plan._replace(fixed=halved), *rest)

    monkeypatch.setattr(moves, "advance", wrong)


def stop_annealing_early(monkeypatch):
    draw = Chains.draw
    monkeypatch.setattr(Chains, "draw", lambda self, count, power=1.0, thin=1: draw(self, count, 0.7 * power, thin))


@pytest.mark.parametrize("fault", [count_evidence_twice, use_jeffreys_prior, stop_annealing_early])
@pytest.mark.parametrize("check", CLOSED_FORMS[:2])
def test_a_wrong_sampler_fails_the_closed_forms(monkeypatch, fault, check):
    fault(monkeypatch)
    with pytest.raises(AssertionError, match="wrong"):
        check()


def test_a_wrong_sampler_fails_calibration(monkeypatch):
    count_evidence_twice(monkeypatch)
    with pytest.raises(AssertionError, match="not calibrated"):
        known_answers.check_calibration_on_a_cycle()


@pytest.mark.parametrize(("value", "cases"), [(0, 230), (1, 230), (0.0001, 100_000), (0.7, 0), (0.5, 1e12)])
def test_a_lone_statement_comes_back_as_its_beta(value, cases):
    data = answers(f"P(A) = {value} n={cases}\n? P(A)")
    assert_follows(data["queries"][0], stats.beta(cases * value + 1, cases * (1 - value) + 1))
    assert data["statements"][0]["surprise"] == 0


def test_two_near_certain_sources_meet_in_the_middle():
    data = answers("P(A) = 1 n=1000000\nP(A) = 0 n=3000000\n? P(A)")
    assert_follows(data["queries"][0], stats.beta(1_000_001, 3_000_001))
    assert all(statement["flagged"] for statement in data["statements"])


def test_near_certain_sources_also_meet_when_they_tie_rows_together():
    # Over so short a stretch the prior of P(B) is flat, and by symmetry it has no slope at one half.
    data = answers("link A -> B\nP(B) = 0.999 n=10000\nP(B) = 0.001 n=10000\n? P(B)", ess=2000)
    assert_follows(data["queries"][0], stats.beta(10_001, 10_001))
    assert all(statement["flagged"] for statement in data["statements"])


def test_a_rare_conjunction_is_sampled_along_its_whole_ridge():
    # Given their product c, the logarithm of one of two uniform probabilities is uniform from log c to 0.
    (query,) = answers("link A -> B\nP(A and B) = 0.000001 n=1e10\n? log(P(A))")["queries"]
    assert_follows(query, stats.uniform(np.log(1e-6), -np.log(1e-6)))


@pytest.mark.parametrize(
    "text",
    [
        "P(A and B) = 0.09 n=2000\nP(A or B) = 0.91 n=2000\nP(A) = 3 of 3\nP(B) = 2 of 2\n? P(A) > 0.5",
        "link H -> A\nlink H -> B\nP(A | B) = 1 n=2000\nP(A | not B) = 0 n=2000\nP(B) = 0.9 n=2000\n"
        "P(H) = 1 of 1\n? P(H) > 0.5",
    ],
    ids=["two solutions", "hidden cause"],
)
def test_chains_cross_between_modes_and_weigh_them(text):
    # Either study has one mode at 0.9 and one at 0.1, alike but for one net case that favours the first by 9 to 1.
    (query,) = answers("links drawn\n" + text, ess=2000)["queries"]
    assert abs(query["mean"] - 0.9) < SIGMAS * 0.3 / np.sqrt(query["ess"])


def test_annealing_runs_from_near_zero_to_one(monkeypatch):
    betas, anneal = [], Sampler.anneal
    monkeypatch.setattr(Sampler, "anneal", lambda self, beta: (betas.append(beta), anneal(self, beta))[1])
    answers("link A -> B\nP(B) = 0.3 n=1000\n? P(A)")
    assert betas == sorted(betas)
    assert betas[0] <= 1 / 1000
    assert betas[-1] == 1


def test_an_unconnected_part_does_not_stir_the_rest():
    text = "link A -> B\nlink C -> D\nP(B) = 0.3\n? P(B)\nP(D) = "
    assert answers(text + "0.6", ess=1000)["queries"] == answers(text + "0.7", ess=1000)["queries"]


@pytest.mark.parametrize(("low", "high"), [(0.5, 0.501), (0.00001, 0.00002)])
def test_a_narrow_interval_holds_as_surely_as_stated(low, high):
    data = answers(f"P(A) in [{low}, {high}] sure 80%\n? abs(P(A) - {(low + high) / 2}) < {(high - low) / 2}", ess=2000)
    assert abs(data["queries"][0]["mean"] - 0.8) < SIGMAS * 0.4 / np.sqrt(data["queries"][0]["ess"])


def test_reliable_counts_press_against_a_hard_limit():
    # Just above 0.5 the likelihood falls by e every 1 / 120,000.
    (query,) = answers("P(A) = 0.2 n=100000\nP(A) >= 0.5 sure 100%\n? P(A)", ess=2000)["queries"]
    assert_follows(query, stats.expon(0.5, 1 / 120_000))


def test_the_schedule_can_be_set(monkeypatch):
    betas, anneal = [], Sampler.anneal
    monkeypatch.setattr(Sampler, "anneal", lambda self, beta: (betas.append(beta), anneal(self, beta))[1])
    elicit.run(elicit.parse("link A -> B\nP(B) = 0.3 n=1000"), anneal_from=0.1, anneal_steps=3)
    assert betas == pytest.approx([0.1, 0.1**0.5, 1])
