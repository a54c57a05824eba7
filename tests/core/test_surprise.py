from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy import integrate, special, stats

import elicit
from elicit.analysis import plausibility, pooled, score, wording
from elicit.analysis.solve import solve
from elicit.analysis.surprise import ChainSurprises
from elicit.samplers.work import finish
from elicit.study.expressions import Is, Probability
from elicit.study.likelihood import Counts
from support.known_answers import SIGMAS, answers, check_against_brute_force
from support.oracle import random_study
from support.samplers import sampler_for


def weighed(text):
    snapshot, _ = solve(elicit.parse(text), 1, 1000, 60)
    return snapshot.study, snapshot.verdicts


def screened(study, seed, kind=ChainSurprises):
    (part,) = sampler_for(study, seed).parts
    finish(part.warm_up())
    surprises = kind(part)
    finish(surprises.screen())
    return surprises


@pytest.mark.parametrize("seed", range(12))
def test_random_studies_agree_with_brute_force(seed):
    exact, data = check_against_brute_force(random_study(np.random.default_rng(seed), most_cases=8), seed)
    for index, statement in enumerate(data["statements"]):
        surprise, error = exact.surprise(index)
        assert abs(statement["surprise"] - surprise) < SIGMAS * np.hypot(error, score.ERROR_GOAL)


def test_statements_on_one_row_have_the_beta_binomial_surprise():
    first, second = answers("P(A) = 27 of 90\nP(A) = 8 of 10")["statements"]
    exact = (special.betaln(28, 64) + special.betaln(9, 3) - special.betaln(36, 66)) / np.log(10)
    assert first["surprise"] == second["surprise"] == pytest.approx(exact, rel=1e-8)
    assert [first["rank"], second["rank"]] == [1, 2]


def surprise_of_a_product(own, others):
    """For hits and cases of P(A and B), the product of two uniform probabilities, which has the density −log x."""

    def log_mean(hits, cases):
        peak = special.xlogy(hits, hits / cases) + special.xlogy(cases - hits, 1 - hits / cases)

        def density(x):
            return -np.log(x) * np.exp(special.xlogy(hits, x) + special.xlogy(cases - hits, 1 - x) - peak)

        return peak + np.log(integrate.quad(density, 0, 1, points=[(hits + 1) / (cases + 2)], limit=200)[0])

    return (log_mean(*own) + log_mean(*others) - log_mean(*np.add(own, others))) / np.log(10)


def products(*counts):
    return elicit.parse("link A -> B\n" + "".join(f"P(A and B) = {k} of {n}\n" for k, n in counts))


@pytest.mark.parametrize(("first", "second"), [((30, 100), (45, 100)), ((20, 100), (600, 1000)), ((0, 500), (9, 10))])
def test_fading_is_right_within_the_error_that_it_reports(first, second):
    """The reliable statement drags the posterior, which is where reweighting fails."""
    surprises = screened(products(first, second), 1)
    for id in surprises.terms:
        estimate = finish(surprises.refine(id, 4))
        assert estimate.error < 0.1
        assert abs(estimate.value - surprise_of_a_product(first, second)) < SIGMAS * estimate.error


@pytest.mark.parametrize("others", [(30, 100), (12, 40), (3, 10), (1, 2)])
def test_brief_reruns_are_unbiased_however_firmly_a_statement_holds_the_posterior(others):
    own, found = (35, 100), []
    for seed in range(12):
        surprises = screened(products(own, others), seed)
        among = finish(surprises._briefly(surprises._posterior, surprises._shares, 1))
        found.append(surprises._score(1)._replace(among=among).value)
    assert abs(np.mean(found) - surprise_of_a_product(own, others)) < SIGMAS * stats.sem(found)
    assert np.std(found) < score.ERROR_GOAL


def test_a_large_crowds_pool_weighs_the_weighty_among_all_the_rest(monkeypatch):
    monkeypatch.setattr(pooled, "_MOST_READ", 0)
    slight = "".join(f"P(not (A and B)) = {6 + index % 3} of 10\n" for index in range(30))
    study = elicit.parse(f"link A -> B\nP(A and B) = 50 of 100\n{slight}")
    surprises = screened(study, 1, pooled.PooledSurprises)
    assert [surprises._can_leave_out(id) for id in (1, 2)] == [True, False]
    for id, own, others in [(1, (50, 100), (90, 300)), (2, (4, 10), (136, 390))]:
        estimate = surprises._score(id)
        assert estimate.error < score.ERROR_GOAL
        assert abs(estimate.value - surprise_of_a_product(own, others)) < SIGMAS * estimate.error


@cache
def log_mean_of_certainties(a, b, c):
    """With P(A) = x, P(B | A) = y and P(B | not A) = z, of x^a · y^b · (1 − P(B))^c. z integrates out."""
    logits = np.linspace(-20, 20, 2000)
    x, y = special.expit(logits)[:, None], special.expit(logits)[None]
    over_z = (1 - x * y) ** (c + 1) * (1 - (x * (1 - y) / (1 - x * y)) ** (c + 1)) / ((c + 1) * (1 - x))
    return np.log10((x**a * y**b * over_z * x * (1 - x) * y * (1 - y)).sum() * (logits[1] - logits[0]) ** 2)


@pytest.mark.parametrize("seed", range(8))
def test_fading_follows_a_statement_that_gives_way_all_at_once(seed):
    """Three certainties that cannot all hold."""
    n, log_mean = 200, log_mean_of_certainties
    study = elicit.parse(f"link A -> B\nP(A) = 1 n={n}\nP(B | A) = 1 n={n}\nP(B) = 0 n={n}")
    surprises = screened(study, seed)
    for id, alone in zip(surprises.terms, n * np.eye(3), strict=True):
        estimate = finish(surprises.refine(id, 4))
        assert estimate.error < 1
        assert (
            abs(estimate.value - (log_mean(*alone) + log_mean(*n - alone) - log_mean(n, n, n)))
            < SIGMAS * estimate.error
        )


def test_the_dirichlet_formula_matches_an_integral():
    term = elicit.parse("P(A) = 3 of 10").statements[0].claim.likelihood
    mean = integrate.quad(lambda x: (x / 0.3) ** 3 * ((1 - x) / 0.7) ** 7 * 2 * x, 0, 1)[0]
    assert plausibility.under_dirichlet(term, np.array([2.0, 1.0])) == pytest.approx(np.log(mean))


@pytest.mark.parametrize("text", ["P(A) = 0", "link A -> B\nP(B) = 0.0001", "P(A and B and C) = 0.99\nP(D) = 0.2"])
def test_a_statement_that_nothing_else_touches_has_no_surprise(text):
    assert {statement["surprise"] for statement in answers(text)["statements"]} == {0}


def test_support_gives_a_negative_surprise_and_no_conflict():
    study, verdicts = weighed("link A -> B\nP(B) = 0.9\nP(B | A) = 0.9\nP(B | not A) = 0.9")
    assert all(verdict.surprise < 0 for verdict in verdicts.values())
    assert wording.overview(study, verdicts)[0].startswith("No conflict")


def test_a_reliable_wrong_statement_leads_though_the_others_give_way():
    *others, wrong = answers("P(A) = 0.2 n=20\nP(A) = 0.25 n=20\nP(A) = 0.3 n=20\nP(A) = 0.6 n=900")["statements"]
    assert (wrong["rank"], wrong["flagged"]) == (1, True)
    assert all(other["shift"] > abs(wrong["shift"]) for other in others)


def test_the_culprit_is_told_what_the_others_imply():
    study, verdicts = weighed("P(A) = 10 of 100\nP(A) = 14 of 100\nP(A) = 15 of 100\nClinic: P(A) = 0.55 n=30")
    # Beta(40, 262) has 90% of its mass from 0.102 to 0.166.
    assert (
        wording.conflict_sentence(study.statement(4), verdicts[4]) == "Clinic says 0.55; the others imply 0.10 to 0.17."
    )
    assert wording.overview(study, verdicts) == ["1 statement clashes with the rest."]


def test_what_the_others_imply_leaves_the_statement_out_entirely():
    _, verdicts = weighed("link A -> B\nP(A) = 9 of 98\nP(B | A) = 49 of 98\nP(A and B) = 0.6 n=5000")
    others = verdicts[3].others[0]
    assert abs(others.mean - 0.1 * 0.5) < SIGMAS * others.error


@pytest.mark.parametrize("quantity", ["P(A)", "P(A or B)"])
def test_two_sources_that_disagree_leave_no_single_culprit(quantity):
    study, verdicts = weighed(f"Lab: {quantity} = 0.2 n=50\nClinic: {quantity} = 0.8 n=90\nP(C) = 0.5")
    assert [set(group) for group in wording.rival_sets(verdicts)] == [{1, 2}]
    assert "cannot name one culprit" in wording.overview(study, verdicts)[1]


def test_separate_conflicts_are_not_rivals():
    _, verdicts = weighed("P(A) = 0.2\nP(A) = 0.8\nP(B | A) = 0.2\nP(B | A) = 0.8\nP(B) = 0.5 n=1")
    assert sorted(map(sorted, wording.rival_sets(verdicts))) == [[1, 2], [3, 4]]


def test_a_statement_left_out_of_the_measure_keeps_its_links():
    # Without the link that the first statement implies, the second would pin its quantity down.
    exact, data = check_against_brute_force("P(B | A) = 0.9 n=12\nP(B) = 0.2 n=12\nP(A) = 0.1 n=12\n? P(B | A)", 1)
    surprise, error = exact.surprise(0)
    assert abs(data["statements"][0]["surprise"] - surprise) < SIGMAS * np.hypot(error, score.ERROR_GOAL)
    assert not data["statements"][0]["flagged"]


def test_what_logic_rules_out_is_flagged_and_an_impossible_condition_is_not():
    data = answers("P(B | A and not A) = 0.3\nP(B) = 0.6\nP(A and not A) = 0.4\nP(A or not A) = 1")
    found = [(s["surprise"], s["rank"], s["flagged"]) for s in data["statements"]]
    assert found == [(None, 4, False), (0, 2, False), (None, 1, True), (0, 3, False)]
    assert [warning[:6] for warning in data["warnings"]] == ["Line 1", "Line 3"]


def test_statements_flagged_only_for_anothers_fault_are_not_called_a_tie():
    text = "P(A) = 0.5 n=60\nP(B | A) = 0.2 n=60\nP(B | not A) = 0.2 n=60\nClinic: P(B) = 0.8 n=90"
    study, verdicts = weighed(text)
    assert [verdict.owed_to for verdict in verdicts.values()] == [4, 4, 4, None]
    assert wording.overview(study, verdicts) == [
        "4 statements clash with the rest. Without Clinic, the others would not."
    ]
    assert wording.cause_sentence(study, verdicts, 1) == "Without Clinic, it would not be flagged."


def test_one_of_two_rivals_is_not_blamed_for_a_lesser_flag():
    study, verdicts = weighed("A: P(X) = 0.1 n=90\nB: P(X) = 0.9 n=90\nC: P(X) = 0.9 n=1")
    verdicts = {1: replace(verdicts[1], rivals=(2,)), 2: verdicts[2], 3: replace(verdicts[3], flagged=True, owed_to=1)}
    assert wording.overview(study, verdicts)[0] == "3 statements clash with the rest."


def test_rivals_with_no_name_of_their_own_are_told_without_notation():
    study, verdicts = weighed("Lab: P(A) = 0.001 n=1000000\nP(A) = 0.999 n=1000000\nLab: P(B) = 0.5")
    assert "Lab’s 0.001 for A and the 0.999 for A clash" in wording.overview(study, verdicts)[1]
    assert wording.surprise_text(verdicts[1]) == "600,000"


@pytest.mark.parametrize("cases", [40, 400])
def test_a_hard_limit_that_the_others_all_but_exclude_gets_its_whole_surprise(cases):
    data = answers(f"P(A) = 0.2 n={cases}\nP(A) >= 0.6 sure 100%")
    exact = np.log10(0.4 / special.betaincc(0.2 * cases + 1, 0.8 * cases + 1, 0.6))
    for statement in data["statements"]:
        assert abs(statement["surprise"] - exact) < SIGMAS * max(score.ERROR_GOAL, 0.03 * exact)


def test_a_refuted_step_is_explained_by_its_chance():
    study, verdicts = weighed("P(A) = 30 of 40\nP(A) = 28 of 40\nLab: P(A) >= 0.6 says no 0.9/0.4")
    assert special.betainc(59, 23, 0.6) == pytest.approx(0.01, abs=0.002)
    assert wording.plausibility_sentence(verdicts[3]) == "Given the others, the chance that this holds is about 1%."
    assert wording.conflict_sentence(study.statement(3), verdicts[3]).startswith(
        "Lab says at most 0.6; the others imply"
    )


def test_assumptions_and_rules_come_last_and_are_never_flagged():
    data = answers("assume P(A) = 0.1 n=100\nalways B implies A\nP(A) = 0.9 n=100\nP(C) = 0.5")
    found = [(s["surprise"] is None, s["rank"], s["flagged"]) for s in data["statements"]]
    assert found == [(True, 3, False), (True, 4, False), (False, 1, False), (False, 2, False)]


def test_a_chance_for_what_a_rule_excludes_is_flagged():
    data = answers("always Rain implies Wet\nP(Wet | Rain) = 0.9\n? P(Rain | not Wet)\n? P(Wet | Rain and not Wet)")
    assert data["statements"][1]["flagged"]
    assert "“always” rule excludes" in data["warnings"][0]
    assert [query["mean"] for query in data["queries"]] == [0, None]


def test_a_flagged_limit_that_gets_no_rerun_is_not_said_to_be_what_the_others_imply(monkeypatch):
    monkeypatch.setattr("elicit.analysis.conflicts._may_rerun", lambda *_: False)
    study = elicit.parse("link A -> B\nLab: P(B) in [0.7, 0.9] sure 100%\nP(B) = 0.2 n=100")
    snapshot, _ = solve(study, 1, 400, 120)
    assert wording.conflict_sentence(study.statement(1), snapshot.verdicts[1]) == "Lab clashes with the others."


@pytest.mark.parametrize(
    ("counts", "overlapping"), [((30, 20), True), ((8, 42), True), ((0, 1500), False), ((0, 90_000), False)]
)
def test_bridging_gives_the_beta_binomial_plausibility_or_says_that_it_cannot(counts, overlapping):
    rng, others, term = np.random.default_rng(0), np.array([12.0, 8.0]), Counts(Probability(Is("A")).split, counts)
    draws = (rng.dirichlet(weights, (200, 16)).transpose(2, 0, 1) for weights in (others, others + counts))
    found = plausibility.by_bridging(*(term.log({term.split: shares}) for shares in draws))
    assert np.isfinite(found.error) == overlapping
    exact = stats.betabinom(sum(counts), *others).logpmf(counts[0])
    exact -= stats.binom(sum(counts), counts[0] / sum(counts)).logpmf(counts[0])
    assert abs(found.value - exact) < SIGMAS * found.error
