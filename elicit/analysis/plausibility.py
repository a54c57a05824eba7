"""The plausibility of a statement: the logarithm of its likelihood's mean, under the prior or under other statements.

Likelihoods are scaled to a peak of 1. Log-likelihoods of draws are shaped (draws, CHAINS).
"""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, xlogy

from elicit.samplers.chains import Chains
from elicit.samplers.work import CHAINS, Work
from elicit.study.likelihood import NEVER, Counts, Likelihood
from elicit.study.values import Floats, Shares

_MOST_RUNGS = 128
_WIDEST = 200.0
"""Ratios of likelihoods are held within e to this power, so that their squares are numbers."""
_UNSEEN = -15.0
"""A first guess at the plausibility of what no draw came near."""


class Estimate(NamedTuple):
    """A value with its Monte Carlo error, which is infinite for a mere approximation."""

    value: float
    error: float = 0.0

    @staticmethod
    def from_chains(values: Floats) -> Estimate:
        """Chains are independent, so their spread gives the error however slowly each one mixes."""
        mean = float(values.sum()) / CHAINS
        return Estimate(mean, math.sqrt(np.square(values - mean).sum() / (CHAINS * (CHAINS - 1))))


def under_dirichlet(term: Counts, weights: Floats) -> float:
    """Exact, if the shares of the cells are Dirichlet(weights)."""
    counts = np.array(term.counts)
    if not (cases := counts.sum()):
        return 0.0
    ratio = (gammaln(weights + counts) - gammaln(weights)).sum() - gammaln(weights.sum() + cases)
    return float(ratio + gammaln(weights.sum()) - xlogy(counts, counts / cases).sum())


def under_flat(term: Counts) -> float:
    return under_dirichlet(term, np.ones(len(term.counts)))


def fitted_dirichlet(shares: Floats) -> Floats:
    """The weights of the Dirichlet distribution that has these shares' means and total variance."""
    defined = shares.reshape(len(shares), -1).compress(~np.isnan(shares[0]).ravel(), axis=1)
    if not defined.size:
        return np.ones(len(shares))
    means, variance = defined.mean(axis=1), defined.var(axis=1).sum()
    weight = np.clip((means * (1 - means)).sum() / max(variance, 1e-300) - 1, 0.1, 1e13)
    weights: Floats = np.maximum(means * weight, 1e-6)
    return weights


def from_draws_without(term: Likelihood, shares: Shares) -> Estimate:
    """From draws that the statement had no part in. It is approximate if few of them come near the statement."""
    logs = term.log(shares)
    if logs.max() > NEVER and effective(logs) > 150:
        return Estimate.from_chains(log_mean(logs))
    if isinstance(term, Counts):
        return Estimate(under_dirichlet(term, fitted_dirichlet(shares[term.split])), math.inf)
    return Estimate(max(float(log_mean(logs).mean()), _UNSEEN), math.inf)


def without_own_counts(term: Counts, shares: Floats) -> Floats:
    """Roughly what the others imply, as Dirichlet weights, from draws that include the statement."""
    weights: Floats = np.maximum(fitted_dirichlet(shares) - term.counts, 1.0)
    return weights


def from_draws_with(term: Likelihood, shares: Shares) -> Estimate:
    """From draws that include the statement. It is approximate if the statement moved them much."""
    logs = term.log(shares)
    if can_reweight(logs):
        return Estimate.from_chains(-log_mean(-logs))
    if isinstance(term, Counts):
        return Estimate(under_dirichlet(term, without_own_counts(term, shares[term.split])), math.inf)
    # As if the log-likelihood were −z² / 2, and z normal.
    square = max(-2 * float(logs.mean()), 0.0)
    variance = min(square - math.sqrt(max(square**2 - 2 * float(logs.var()), 0.0)), 0.9)
    return Estimate(math.log(1 - variance) / 2 - (square - variance) / (1 - variance) / 2, math.inf)


def from_draws_doubting(term: Likelihood, doubted: Likelihood, shares: Shares) -> Estimate:
    """From draws that include the statement's doubted form, which has a floor. Dividing by it takes it out."""
    others = -doubted.log(shares)
    sides = others + term.log(shares), others
    found = Estimate.from_chains(log_mean(sides[0]) - log_mean(sides[1]))
    return found if all(effective(logs) > 60 for logs in sides) else Estimate(found.value, math.inf)


def by_bridging(without: Floats, within: Floats) -> Estimate:
    """From a statement's log-likelihoods in draws without it and with it, by Bennett's acceptance ratio.

    It is approximate if the two sets hardly overlap.
    """
    start, odds = float(log_mean(without).mean()), math.log(within.size / without.size)
    ratios = [np.exp(np.clip(logs, -_WIDEST, _WIDEST)) for logs in (start - odds - without, within + (odds - start))]
    rise = 0.0
    for _ in range(8):
        sides = [1 / (1 + own * math.exp(sign * rise)) for own, sign in zip(ratios, (1, -1), strict=True)]
        first, second = (_log_of_mean(weights.sum(axis=0) / len(weights)) for weights in sides)
        found = Estimate.from_chains(start + rise - odds + first - second)
        if abs(found.value - start - rise) < 0.01:
            return found if all(_counting(weights) > 60 for weights in sides) else Estimate(found.value, math.inf)
        if not abs(rise := found.value - start) < _WIDEST / 4:
            break
    return Estimate(found.value, math.inf)


def effective(logs: Floats) -> float:
    """How many draws count, with these log-weights."""
    return _counting(np.exp(logs - logs.max()))


def _counting(weights: Floats) -> float:
    return float(weights.sum() ** 2 / np.einsum("i,i", flat := weights.ravel(), flat))


class _Rung(NamedTuple):
    """The log-likelihoods, times the power, of draws at that power."""

    power: float
    logs: Floats


def by_fading(
    chains: Chains, term: Likelihood, others: Collection[Likelihood], count: int, power: float = 1.0
) -> Work[Estimate]:
    """Thermodynamic integration, for chains that sample the posterior of `others` and `term` to this power.

    With the statement raised to a power t, the derivative of the answer by t is the mean log-likelihood. The power
    halves, with `count` iterations at each rung, until the statement is weak enough for reweighting to finish the
    job. Where statements are evenly matched, one gives way all at once; there, rungs are put in between.
    """
    chains.aim(others, [term])
    upper = latest = yield from _rung(chains, term, power, count)
    below: list[_Rung] = []
    roughness = 0.0
    total, doubt, rungs, depth = np.zeros(CHAINS), 0.0, 1, -upper.logs.mean()
    while below or (rungs < _MOST_RUNGS and not can_reweight(upper.logs)):
        if below:
            area, unresolved = _between(below[-1], upper)
            allowed = 0.05 + 0.001 * depth
            if unresolved < allowed or rungs >= _MOST_RUNGS:
                total, doubt, upper = total + area, doubt + max(unresolved - allowed, 0), below.pop()
                roughness = math.hypot(roughness, min(unresolved, allowed) / 3)  # the chains' spread does not show it
                continue
        power = math.sqrt(below[-1].power * upper.power) if below else upper.power / 2
        # The further a rung moves the chains, in their own widths, the longer they take to follow.
        yield from chains.ramp(latest.power, power, 2 + int(2 * math.log2(1 + latest.logs.std())))
        yield from chains.calm(power, min(count // 3, 8 + count // 16))
        latest = yield from _rung(chains, term, power, count)
        below.append(latest)
        rungs, depth = rungs + 1, max(depth, -latest.logs.mean())
    if chains.grainy:  # only draws without the statement show how often it would be impossible
        yield from chains.calm(0.0, count)
        rest = log_mean(upper.power * (yield from chains.fit((yield from chains.draw(4 * count, 0.0)), [term])))
    else:
        rest = -log_mean(-upper.logs)
    value, error = Estimate.from_chains(total + rest)
    return Estimate(value, math.hypot(error, doubt, roughness))


def _rung(chains: Chains, term: Likelihood, power: float, count: int) -> Work[_Rung]:
    return _Rung(power, power * (yield from chains.fit((yield from chains.draw(count, power)), [term])))


def _between(lower: _Rung, upper: _Rung) -> tuple[Floats, float]:
    """The integral over log t: a trapezoid, corrected by the slopes at its ends. Also how far off it may be.

    On a smooth curve the mean of the two slopes accounts for the rise. What it leaves over is noise, or a bend that
    the ends do not show, and a rung in between helps with either. So it does where the variances differ more than
    a normal distribution's can, since there a bend may pass that first test by chance.
    """
    width = math.log(upper.power / lower.power)
    heights = [logs.mean(axis=0) for logs in (lower.logs, upper.logs)]
    slopes = [(logs + np.square(logs - logs.mean())).mean(axis=0) for logs in (lower.logs, upper.logs)]
    area = width / 2 * (heights[0] + heights[1]) + width**2 / 12 * (slopes[0] - slopes[1])
    bend = heights[1] - heights[0] - width / 2 * (slopes[0] + slopes[1])
    gentle, steep = sorted(float(logs.var()) for logs in (lower.logs, upper.logs))
    return area, max(width / 6 * abs(float(bend.mean())), width**2 / 12 * (steep - 4 * gentle))


def hold(logs: Floats) -> float:
    """For normal distributions, this lies between the statement's share of the precision and twice that."""
    return float(logs.var() / max(-logs.mean(), 1e-300))


def can_reweight(logs: Floats) -> bool:
    """Weights of 1 / likelihood have a finite variance while its `hold` is under a half."""
    return bool(logs.var() <= np.clip(-0.4 * logs.mean(), 1e-3, 0.6))


def log_mean(logs: Floats) -> Floats:
    """log mean exp, as one value for each chain: the whole sample's, plus that chain's pull on it."""
    top = float(logs.max())
    return top + _log_of_mean(np.exp(logs - top).sum(axis=0) / len(logs))


def _log_of_mean(means: Floats) -> Floats:
    mean = float(means.sum()) / len(means)
    return means / mean + (math.log(mean) - 1)
