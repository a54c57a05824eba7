"""The suite that every sampler has to pass. Each check raises AssertionError if the sampler is wrong.

Tolerances are multiples of the Monte Carlo error that the run itself reports. `prior` is one of PRIORS.
"""

import time

import numpy as np
from scipy import integrate, special, stats

import elicit
from elicit.analysis.result import as_data
from elicit.analysis.run import Run
from elicit.analysis.score import ERROR_GOAL
from elicit.analysis.solve import MAX_SECONDS
from support.calibration import check_calibration, count
from support.oracle import Posterior

SIGMAS = 4.5
WORLDS = 40
PRIORS = {"graph": "", "open": "prior open\n", "paass": f"prior paass {WORLDS}\n"}
_TIE = 1e-12
_BLUNDER_DRAWS = 800
"""At least about so many effective draws stand behind the product's chance of a blunder."""


def answers(text, seed=1, ess=8000):
    data = elicit.run(elicit.parse(text), seed=seed, ess=ess).to_dict()
    assert data["converged"]
    return data


def query_answers(text, seed=1, ess=8000):
    """The same as `answers(…)["queries"]`. It weighs no conflicts, which in a hard study take most of the time."""
    study = elicit.parse(text)
    run = Run(study, seed, ess, weigh=False, in_teams=True)
    run.watch((query.quantity for query in study.queries), study.stated_quantities)
    deadline = time.perf_counter() + MAX_SECONDS
    while not run.finished:
        assert time.perf_counter() < deadline, "not settled"
        run.step()
    return as_data(run.snapshot(last=True), 0)["queries"]


def assert_follows(query, exact):
    """The mean, and the exact probability below each reported percentile."""
    assert abs(query["mean"] - exact.mean()) < SIGMAS * exact.std() / np.sqrt(query["ess"]), "wrong mean"
    for level, value in query["percentiles"].items():
        share = int(level) / 100
        # The tails of antithetic chains have about half the effective draws of the bulk.
        error = SIGMAS * np.sqrt(share * (1 - share) / (query["ess"] / 2))
        assert exact.cdf(value - _TIE) - error < share < exact.cdf(value + _TIE) + error, "wrong shape"


def discrete(hits, cases, weights):
    """The distribution of hits / cases, where there are cases."""
    values, index = np.unique(hits[cases > 0] / cases[cases > 0], return_inverse=True)
    weights = np.bincount(index, weights[cases > 0])
    return stats.rv_discrete(values=(values, weights / weights.sum()))


def samples_of_a_pair(size=WORLDS):
    """The counts of A B, A ¬B, ¬A B and ¬A ¬B in every sample of worlds, and its weight under the paass prior."""
    a, b, both = np.indices((size + 1,) * 3).reshape(3, -1)
    cells = np.array([both, a - both, b - both, size - a - b + both])
    a, b, cells = (part[..., (cells >= 0).all(axis=0)] for part in (a, b, cells))
    return cells, special.comb(a, cells[0]) * special.comb(size - a, cells[2]) / special.comb(size, b)


def check_joint_counts(prior="graph"):
    """Counts of all four joint cases are conjugate, though here no statement names a row, so the chains must work."""
    text = "link A -> B\nP(A and B) = 18 of 18\nP(A and not B) = 4 of 4\nP(not A and B) = 1 of 1\n"
    text += "P(not A and not B) = 7 of 7\n? P(A)\n? P(B | A)\n? P(B | not A)"
    if prior == "paass":
        cells, weights = samples_of_a_pair()
        weights = weights * np.prod((cells.T / WORLDS) ** [18, 4, 1, 7], axis=1)
        a = cells[0] + cells[1]
        exact = [discrete(*ratio, weights) for ratio in [(a, cells.sum(axis=0)), (cells[0], a), (cells[2], WORLDS - a)]]
    else:
        cell = 1 if prior == "graph" else 0.5
        exact = [stats.beta(23, 9), stats.beta(18 + cell, 4 + cell), stats.beta(1 + cell, 7 + cell)]
    for query, own in zip(answers(PRIORS[prior] + text)["queries"], exact, strict=True):
        assert_follows(query, own)


def check_grouped_states(prior="graph"):
    """Evidence on the total of some states leaves the ratios among them, and among the rest, as they were."""
    text = "variable W: a, b, c, d, e\nP(W in {a, b}) = 9 of 12\n? P(W in {a, b})\n? P(W = a | W in {a, b})\n"
    if prior == "paass":
        total, part = np.indices((WORLDS + 1,) * 2).reshape(2, -1)
        weights = stats.betabinom.pmf(total, WORLDS, 2, 3) * stats.binom.pmf(9, 12, total / WORLDS)
        exact = [
            discrete(total, np.full(len(total), WORLDS), weights),
            discrete(part, total, weights * stats.betabinom.pmf(part, total, 1, 1)),
            discrete(part, WORLDS - total, weights * stats.betabinom.pmf(part, WORLDS - total, 1, 2)),
        ]
    else:
        state = 1 if prior == "graph" else 0.4
        exact = [stats.beta(9 + 2 * state, 3 + 3 * state), stats.beta(state, state), stats.beta(state, 2 * state)]
    for query, own in zip(answers(PRIORS[prior] + text + "? P(W = e | W in {c, d, e})")["queries"], exact, strict=True):
        assert_follows(query, own)


def check_product(prior="graph"):
    """The product of two uniform probabilities has the density −log x."""
    (query,) = answers(PRIORS[prior] + "link A -> B\nP(A and B) = 6 of 10\n? P(A and B)")["queries"]
    if prior == "graph":
        total, first, second = (
            integrate.quad(lambda x, k=k: -np.log(x) * x ** (6 + k) * (1 - x) ** 4, 0, 1)[0] for k in range(3)
        )
        mean = first / total
        assert abs(query["mean"] - mean) < SIGMAS * np.sqrt((second / total - mean**2) / query["ess"]), "wrong mean"
    elif prior == "open":
        assert_follows(query, stats.beta(6.5, 5.5))
    else:
        cells, weights = samples_of_a_pair()
        weights = weights * stats.binom.pmf(6, 10, cells[0] / WORLDS)
        assert_follows(query, discrete(cells[0], cells.sum(axis=0), weights))


def check_against_brute_force(text, seed, draws=200_000, ess=8000):
    """Each query's mean, and the probability below each of its percentiles."""
    study, data = elicit.parse(text), answers(text, seed, ess)
    exact = Posterior(study, seed, draws)
    assert exact.ess > 200, "the brute-force answer is too rough for this study"
    assert data["prior"] == study.prior.name
    for query, found in zip(study.queries, data["queries"], strict=True):
        mean, error = exact.mean(query.quantity)
        error = np.hypot(error, found["sd"] / np.sqrt(found["ess"]))
        assert abs(found["mean"] - mean) < SIGMAS * error + _TIE, f"wrong mean of {query.text}"
        for level, value in found["percentiles"].items():
            share = int(level) / 100
            error = SIGMAS * np.sqrt(share * (1 - share) * (2 / found["ess"] + 1 / exact.ess))
            below, up_to = (exact.below(query.quantity, value + tie) for tie in (-_TIE, _TIE))
            assert below - error < share < up_to + error, f"wrong shape of {query.text}"
    return exact, data


def check_verdicts(text, seed, draws=200_000):
    """The queries, and each statement's surprise and flag. Returns the flags."""
    exact, data = check_against_brute_force(text, seed, draws, 2500)
    for index, (statement, found) in enumerate(zip(elicit.parse(text).included, data["statements"], strict=True)):
        if statement.text.startswith("always") or statement.assumed:
            assert (found["surprise"], found["flagged"]) == (None, False)
            continue
        if found.get("blunder") is not None:
            blunder, error = exact.blunder(index)
            error = np.hypot(error, np.sqrt(blunder * (1 - blunder) / _BLUNDER_DRAWS))
            assert abs(found["blunder"] - blunder) < SIGMAS * error + _TIE, f"wrong blunder of {statement.text}"
        surprise, error = exact.surprise(index)
        error = SIGMAS * np.hypot(error, ERROR_GOAL)
        assert abs(found["surprise"] - surprise) < error, f"wrong surprise of {statement.text}"
        refuted = exact.refuted(index, SIGMAS)
        if refuted or surprise - error > 1:
            assert found["flagged"], f"wrongly no flag on {statement.text}"
        elif refuted is not None and surprise + error < 1:
            assert not found["flagged"], f"wrong flag on {statement.text}"
    return [found["flagged"] for found in data["statements"]]


CLOSED_FORMS = [check_joint_counts, check_grouped_states, check_product]


def check_calibration_on_a_cycle():
    stated = ["P(A)", "P(A | B)", "P(C = x or B)", "P(B | C != y)"]
    asked = [*stated, "P(C = z | A)", "P(A and not B)"]
    check_calibration("variable C: x, y, z\nlink A -> B -> C -> A", [count(text, 25) for text in stated], asked, 300)


def doubted_counts(said, doubt):
    """The exact posterior of a uniform chance, given doubted (hits, cases), on a fine grid."""
    edges = np.linspace(0, 1, 200_001)
    middles = (edges[1:] + edges[:-1]) / 2
    logs = sum(np.log((1 - doubt) * stats.beta.pdf(middles, k + 1, n - k + 1) + doubt) for k, n in said)
    return stats.rv_histogram((np.exp(logs - logs.max()), edges))
