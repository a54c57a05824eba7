"""Simulation-based calibration: a truth drawn from the prior falls between percentiles as often as they say.

A source is a function that makes a statement about the truth, with just the noise that its likelihood assumes.
"""

import numpy as np
from scipy import stats

import elicit
from elicit.analysis.run import Run
from elicit.formats import text as language
from support.oracle import Prior
from support.oracle_statements import Z90

LEVELS = np.array([5, 10, 25, 50, 75, 90, 95]) / 100
_MOST_DRAWS = 4000
"""Chains that have not mixed by then count as they stand."""


def count(quantity, cases):
    return lambda truth, rng: f"{quantity} = {rng.binomial(cases, min(truth(quantity), 1))} of {cases}"


def measurement(quantity, margin):
    return lambda truth, rng: f"{quantity} = {rng.normal(truth(quantity), margin / Z90):.6f} ± {margin}"


def ratio(quantity, factor):
    def say(truth, rng):
        return f"{quantity} = {truth(quantity) * factor ** (rng.normal() / Z90):.6g} within x{factor}"

    return say


def answer(question, if_true, if_false):
    def say(truth, rng):
        word = "yes" if rng.random() < (if_true if truth(question) else if_false) else "no"
        return f"{question} says {word} {if_true}/{if_false}"

    return say


def comparison(left, right, sure):
    def say(truth, rng):
        sign = ">" if truth(f"{left} > {right}") == (rng.random() < sure) else "<="
        return f"{left} {sign} {right} sure {100 * sure:g}%"

    return say


def third(quantity, sure):
    """The third of 0 to 1 that holds the truth with the chance `sure`, and else one of the other two."""
    edges = (0, 0.33333, 0.66667, 1)

    def say(truth, rng):
        slip = rng.choice(3, p=[sure, (1 - sure) / 2, (1 - sure) / 2])
        index = (np.searchsorted(edges[1:3], truth(quantity)) + slip) % 3
        return f"{quantity} in [{edges[index]}, {edges[index + 1]}] sure {100 * sure:g}%"

    return say


def check_calibration(frame, sources, asked, rounds):
    """`frame` has the variables, links, prior and rules, and every threshold has to be in it or in `asked`."""
    frame = elicit.parse("\n".join([frame, "links drawn", *(f"? {text}" for text in asked)]))
    rng = np.random.default_rng(7)
    prior = Prior(frame, rng, 1)
    place = _place_among_ties if frame.prior.name == "paass" else _place_among_percentiles
    counts = np.zeros((len(asked), len(LEVELS) + 1))
    for seed in range(rounds):
        study = _simulated(prior, sources, rng)
        truths = {own: prior.value(own)[0] for own in asked if np.isfinite(prior.value(own)[0])}
        counts[[asked.index(own) for own in truths], place(study, truths, prior.quantity, seed, rng)] += 1
    expected = counts.sum(axis=1, keepdims=True) * np.diff([0, *LEVELS, 1])
    assert stats.chisquare(counts, expected, axis=1).pvalue.min() > 0.001 / len(asked), "not calibrated"


def _simulated(prior, sources, rng):
    """Draws a truth until all the statements about it can be made. A choice by the data leaves the posterior alone."""

    def truth(text):
        if np.isnan(value := prior.value(text)[0]):
            raise ZeroDivisionError
        return value

    for _ in range(100):
        prior.draw(rng, 1)
        try:
            return language.read("\n".join([say(truth, rng) for say in sources]), prior.study)
        except (ZeroDivisionError, elicit.InputError):
            continue
    raise AssertionError("these statements can hardly ever be made")


def _place_among_percentiles(study, truths, quantity_of, seed, rng):
    summaries = _summaries(study, list(map(quantity_of, truths)), seed)
    return [np.searchsorted(list(s.percentiles.values()), t) for s, t in zip(summaries, truths.values(), strict=True)]


def _place_among_ties(study, truths, quantity_of, seed, rng):
    """A truth that draws can equal takes a random place among those that do."""
    sides = [f"{quantity} < {truth + tie:.12f}" for quantity, truth in truths.items() for tie in (-1e-9, 1e-9)]
    summaries = _summaries(study, list(map(quantity_of, [*truths, *sides])), seed)[len(truths) :]
    below, up_to = np.reshape([summary.mean for summary in summaries], (-1, 2)).T
    return np.searchsorted(LEVELS, below + rng.random(len(truths)) * (up_to - below))


def _summaries(study, asked, seed):
    """Weighing the conflicts would take most of the time."""
    run = Run(study, seed, 500, weigh=False)
    run.watch((), asked)
    while not run.finished and run.draws < _MOST_DRAWS:
        run.step()
    summaries = run.snapshot().summaries
    return [summaries[quantity] for quantity in asked]
