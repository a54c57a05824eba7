"""Chains that are stuck in separate modes, against exact answers."""

import numpy as np
import pytest
from scipy import stats

import elicit
from elicit.samplers.work import finish
from support.known_answers import PRIORS, SIGMAS, assert_follows, discrete, query_answers, samples_of_a_pair
from support.samplers import sampler_for


def test_a_run_crosses_between_a_rare_and_a_common_condition():
    """A sample of worlds can hold this dependence only where nearly all of its worlds, or nearly none, have A."""
    text = "prior paass 60\nP(B | A) = 54 of 60\nP(B | not A) = 5 of 50\n? P(A)"
    cells, weights = samples_of_a_pair(60)
    a = cells[0] + cells[1]
    both = (a > 0) & (a < 60)
    cells, a, weights = cells[:, both], a[both], weights[both]
    weights *= stats.binom.pmf(54, 60, cells[0] / a) * stats.binom.pmf(5, 50, cells[2] / (60 - a))
    assert_follows(query_answers(text, ess=200)[0], discrete(a, np.full(len(a), 60), weights))


@pytest.mark.parametrize("prior", ["graph", "open"])
def test_tempered_draws_give_each_mode_its_weight(prior):
    """The modes lie at 0.2 and 0.8, where the counts have likelihoods in the ratio of 1 to 4."""
    study = elicit.parse(PRIORS[prior] + "abs(P(A) - 0.5) = 0.3 ± 0.005\nP(A) = 2 of 3\n? P(A)")
    sampler, split = sampler_for(study), study.queries[0].quantity.split
    finish(sampler.parts[0].warm_up())
    assert finish(sampler.temper())
    chances = finish(sampler.readout.shares(finish(sampler.draw(150)), [split]))[split][0]
    for values, exact in ((chances > 0.5, 0.8), (abs(abs(chances - 0.5) - 0.3) < 0.005, 0.9)):
        by_chain = values.mean(axis=0)
        error = by_chain.std(ddof=1) / np.sqrt(len(by_chain))
        assert abs(by_chain.mean() - exact) < SIGMAS * error < 0.15


def test_a_large_study_is_not_tempered():
    sampler = sampler_for(elicit.generate(variables=20, statements=200, cases=5000, queries=0))
    part = max(sampler.parts, key=lambda part: part.cost)
    finish(part.warm_up())
    assert not finish(part.temper())


def test_a_step_that_says_nothing_does_not_upset_the_ladder_where_its_condition_is_empty():
    text = "prior paass 6\nP(A) = 40 of 50 doubt 10%\nP(A | B) > 0.5 sure 50%\n? P(B)"
    assert_follows(query_answers(text, ess=400)[0], discrete(np.arange(7), np.full(7, 6), np.ones(7)))


def test_chains_are_not_trapped_where_the_condition_of_a_large_count_underflows():
    """The count outweighs all else, so its own Beta distribution is the answer to far within Monte Carlo error."""
    text = """link Größe -> C
    P(Fever | Größe) = 0.85 ± 0.08
    P(Cough | not Größe) = 0.24 ± 0.0025
    Lab: P(C) = 0.9 ± 0.1
    Lab: always not Größe implies Fever
    P(Größe | not Cough) >= 0.8 says no 0.9/0.2
    expert Lab doubt 10%"""
    cases = elicit.parse(text).statements[1].claim.cases
    (query,) = query_answers(f"{text}\n? P(Cough | not Größe)", 0, 300)
    assert_follows(query, stats.beta(0.24 * cases + 1, 0.76 * cases + 1))
