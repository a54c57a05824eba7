"""The plausibility of a statement: the logarithm of its likelihood's mean, under the prior or under other statements.

Likelihoods are scaled to a peak of 1. Log-likelihoods of draws are shaped (draws, CHAINS).
"""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, xlogy

from elicit.samplers.tables.chains import Chains
from elicit.samplers.work import CHAINS, Work
from elicit.study.claim import Counts, Floats

_MOST_RUNGS = 64


class Estimate(NamedTuple):
    """A value with its Monte Carlo error, which is infinite for a mere approximation."""

    value: float
    error: float = 0.0

    @staticmethod
    def from_chains(values: Floats) -> Estimate:
        """Chains are independent, so their spread gives the error however slowly each one mixes."""
        return Estimate(float(values.mean()), float(values.std(ddof=1)) / math.sqrt(CHAINS))


def under_dirichlet(term: Counts, weights: Floats) -> float:
    """Exact, if the shares of the cells are Dirichlet(weights)."""
    counts = np.array(term.counts)
    if not (cases := counts.sum()):
        return 0.0
    ratio = (gammaln(weights + counts) - gammaln(weights)).sum() - gammaln(weights.sum() + cases)
    return float(ratio + gammaln(weights.sum()) - xlogy(counts, counts / cases).sum())


def fitted_dirichlet(shares: Floats) -> Floats:
    """The weights of the Dirichlet distribution that has these shares' means and total variance."""
    means, variance = shares.mean(axis=(1, 2)), shares.var(axis=(1, 2)).sum()
    weight = np.clip((means * (1 - means)).sum() / max(variance, 1e-300) - 1, 0.1, 1e13)
    weights: Floats = np.maximum(means * weight, 1e-6)
    return weights


def from_draws_without(term: Counts, shares: Floats) -> Estimate:
    """From draws that the statement had no part in. It is approximate if few of them come near the statement."""
    logs = term.log(shares)
    weights = np.exp(logs - logs.max())
    if weights.sum() ** 2 > 150 * np.square(weights).sum():
        return Estimate.from_chains(_log_mean(logs))
    return Estimate(under_dirichlet(term, fitted_dirichlet(shares)), math.inf)


def without_own_counts(term: Counts, shares: Floats) -> Floats:
    """Roughly what the others imply, as Dirichlet weights, from draws that include the statement."""
    weights: Floats = np.maximum(fitted_dirichlet(shares) - term.counts, 1.0)
    return weights


def from_draws_with(term: Counts, shares: Floats) -> Estimate:
    """From draws that include the statement. It is approximate if the statement moved them much."""
    logs = term.log(shares)
    if _can_reweight(logs):
        return Estimate.from_chains(-_log_mean(-logs))
    return Estimate(under_dirichlet(term, without_own_counts(term, shares)), math.inf)


def by_fading(chains: Chains, term: Counts, others: Collection[Counts], count: int) -> Work[Estimate]:
    """Thermodynamic integration, for chains that sample the posterior of `others` and `term` together.

    With the statement raised to a power t, the derivative of the answer by t is the mean log-likelihood. The power
    halves, with `count` iterations at each, until the statement is weak enough for reweighting to finish the job.
    The chains are left at that power.
    """
    chains.aim(others, [term])
    power, total = 1.0, np.zeros(CHAINS)
    logs = yield from _logs(chains, term, power, count)
    for _ in range(_MOST_RUNGS):
        if _can_reweight(logs):
            break
        # The further a rung moves the chains, in their own widths, the longer they take to follow.
        yield from chains.ramp(power, power / 2, 2 + int(2 * math.log2(1 + logs.std())))
        power /= 2
        yield from chains.calm(power, min(count // 3, 8 + count // 16))
        upper, logs = logs, (yield from _logs(chains, term, power, count))
        total += _between(logs, upper)
    return Estimate.from_chains(total - _log_mean(-logs))


def _logs(chains: Chains, term: Counts, power: float, count: int) -> Work[Floats]:
    draws = yield from chains.draw(count, power)
    shares = yield from chains.block.reader.shares(draws, [term.split])
    return power * term.log(shares[term.split])


def _between(lower: Floats, upper: Floats) -> Floats:
    """The integral over log t across one halving: a trapezoid, corrected by the slopes at its ends."""
    width = math.log(2)
    heights = [logs.mean(axis=0) for logs in (lower, upper)]
    slopes = [(logs + np.square(logs - logs.mean())).mean(axis=0) for logs in (lower, upper)]
    area: Floats = width / 2 * (heights[0] + heights[1]) + width**2 / 12 * (slopes[0] - slopes[1])
    return area


def _can_reweight(logs: Floats) -> bool:
    """Weights of 1 / likelihood have a finite variance while the statement gives under half of the precision.

    For normal distributions, variance / −mean of the log-likelihood lies between that share and twice it.
    """
    return bool(logs.var() <= np.clip(-0.4 * logs.mean(), 1e-3, 0.6))


def _log_mean(logs: Floats) -> Floats:
    """log mean exp, as one value for each chain: the whole sample's, plus that chain's pull on it."""
    means = np.exp(logs - logs.max()).mean(axis=0)
    result: Floats = logs.max() + np.log(means.mean()) + means / means.mean() - 1
    return result
