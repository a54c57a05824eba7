"""Blurred worlds, which stand in for a graph that is too dense."""

import numpy as np
import pytest
from scipy import special, stats

import elicit
from elicit.analysis.run import Run
from elicit.experiments.random_study import random_study
from elicit.samplers.tables import circuit, model
from support.known_answers import SIGMAS, answers
from support.samplers import make_every_graph_too_dense


def test_too_many_entries_fall_back_and_the_worst_table_is_named():
    data = answers("\n".join(f"link Cause{index} -> Sink" for index in range(40)) + "\n? P(Sink)")
    assert data["prior"] == "worlds"
    assert "too dense" in data["warnings"][0]
    assert "Sink, which has 40 links" in data["warnings"][0]
    assert "the prior “worlds”" in data["warnings"][0]


def test_a_circuit_that_is_too_large_is_never_built(monkeypatch):
    layouts, build = [], circuit.Builder.circuit
    monkeypatch.setattr(
        circuit.Builder, "circuit", lambda self, *rest: (layouts.append(self._most_terms), build(self, *rest))[1]
    )
    monkeypatch.setattr(model, "MOST_SAMPLED_TERMS", 5)
    assert answers("link A -> B -> C\nP(A | C) = 0.3", ess=400)["prior"] == "worlds"
    assert layouts
    assert 5 not in layouts


def test_marginals_are_close_to_uniform_beforehand(monkeypatch):
    make_every_graph_too_dense(monkeypatch)
    data = answers("variable W: a, b, c, d\n? P(A)\n? P(W = a)\n? P(W = d)")
    for query, exact in zip(data["queries"], [stats.uniform(), stats.beta(1, 3), stats.beta(1, 3)], strict=True):
        assert abs(query["mean"] - exact.mean()) < SIGMAS * exact.std() / np.sqrt(query["ess"])
        assert query["sd"] == pytest.approx(exact.std(), rel=0.15)  # a finite sample adds a spread of its own


def test_the_posterior_is_the_documented_prior_times_the_likelihood(monkeypatch):
    make_every_graph_too_dense(monkeypatch)
    rng, draws = np.random.default_rng(0), 200_000
    weights = rng.dirichlet(np.full(24, 16.0), draws)
    centres = rng.normal(0, np.hypot(4, 1.7), (2, draws, 1))
    a, b = special.expit(rng.normal(centres, 4, (2, *weights.shape)))
    values = [(weights * a).sum(1), (weights * a * b).sum(1) / (weights * a).sum(1), (weights * b).sum(1)]
    likelihood = (
        stats.binom.pmf(3, 10, values[0]) * stats.binom.pmf(9, 10, values[1]) * stats.binom.pmf(5, 10, values[2])
    )
    likelihood /= likelihood.sum()
    data = answers("P(A) = 3 of 10\nP(B | A) = 9 of 10\nP(B) = 5 of 10\n? P(A)\n? P(B | A)\n? P(B)")
    for query, own in zip(data["queries"], values, strict=True):
        error = query["sd"] * np.sqrt(1 / query["ess"] + np.square(likelihood).sum())
        assert abs(query["mean"] - likelihood @ own) < SIGMAS * error


def test_ranges_cover_the_truth_of_a_dense_random_study():
    made = random_study(3, variables=16, statements=150, cases=50, graph=False, queries=100)
    snapshot = unweighed(elicit.parse(made.text))
    found = [snapshot.summaries[query.quantity] for query in snapshot.study.queries]
    covered = np.mean(
        [own.percentiles[5] <= truth <= own.percentiles[95] for own, truth in zip(found, made.truth, strict=True)]
    )
    assert snapshot.prior == "worlds"
    assert abs(covered - 0.9) < SIGMAS * np.sqrt(0.9 * 0.1 / len(found))
    assert np.std([own.mean for own in found] - np.array(made.truth)) < np.std(made.truth) / 2


def unweighed(study):
    run = Run(study, 1, 400, weigh=False)
    run.watch((), (query.quantity for query in study.queries))
    while not run.finished:
        run.step()
    return run.snapshot()
