"""The chance of what a step asserts, without that step, as its logarithm. The step's plausibility follows from it."""

import math
from collections.abc import Collection

import numpy as np

from elicit.analysis import plausibility
from elicit.analysis.plausibility import Estimate, log_mean
from elicit.samplers.chains import Chains
from elicit.samplers.walls import steepen
from elicit.samplers.work import Work
from elicit.study.expressions import Quantity
from elicit.study.likelihood import NEVER, Likelihood, Step, evaluate, slope_to
from elicit.study.values import Floats, Shares

_ENOUGH = 60
"""Draws inside the margin, for their share to be worth more than a guess."""
_OUT_OF_REACH = Estimate(-1e5, 2e4)


def plausibility_of(step: Step, chance: Estimate, applies: float = 1.0) -> Estimate:
    """`applies` is the chance that none of its conditions is empty."""

    def at(log_chance: float) -> float:
        if not step.outside:
            return log_chance
        holds = math.exp(min(log_chance, 0.0))
        mean = step.inside * holds + step.outside * max(applies - holds, 0.0)
        return math.log(max(mean, 1e-300) / max(step.inside, step.outside))

    if math.isinf(chance.error):
        return Estimate(at(chance.value), math.inf)
    return Estimate(at(chance.value), abs(at(chance.value + chance.error) - at(chance.value - chance.error)) / 2)


def from_draws_without(margin: Quantity, shares: Shares) -> Estimate:
    inside = evaluate(margin, shares) >= 0
    if inside.sum() < _ENOUGH:
        return Estimate(math.log((inside.sum() + 0.5) / inside.size), math.inf)
    return Estimate.from_chains(log_mean(np.where(inside, 0.0, NEVER)))


def from_draws_with(term: Likelihood, margin: Quantity, shares: Shares) -> Estimate:
    """By weighing each draw with 1 / likelihood. Draws never cross a hard limit, so there it is only a guess."""
    values = evaluate(margin, shares)
    if isinstance(term, Step) and term.hard:
        clearance = float(np.nanmean(values)) / (float(np.nanstd(values)) + 1e-300)  # 1 if pressed against the wall
        return Estimate(math.log(1 if clearance > 3 else 0.5 if clearance > 1.3 else 0.01), math.inf)
    logs, inside = term.log(shares), values >= 0
    padding = _padding(term) / logs.size
    masses = (np.array([inside, ~inside]) * np.exp(np.minimum(-logs, 200.0))).mean(axis=1) + padding
    totals = masses.mean(axis=1, keepdims=True)
    chance = float(totals[0, 0] / totals.sum())
    error = Estimate.from_chains((1 - chance) * np.subtract(*masses / totals)).error
    # A side that few draws have visited is less sure than the chains' agreement suggests.
    unseen = 4 * (1 - chance) * float((padding / totals).sum())
    sound = unseen < 1 and (isinstance(term, Step) or plausibility.can_reweight(logs))
    return Estimate(math.log(chance), math.hypot(error, unseen) if sound else math.inf)


def by_drawing(chains: Chains, margin: Quantity, others: Collection[Likelihood], count: int) -> Work[Estimate]:
    """For chains that sample the posterior of `others` at the power 0. If they seldom get there, a slope leads them."""
    splits = slope_to(margin).splits
    found = from_draws_without(margin, (yield from chains.shares((yield from chains.draw(6 * count, 0.0)), splits)))
    if math.isfinite(found.error):
        return found
    power, values = yield from steepen(chains, others, [margin], 0.3)
    if not (values >= 0).any():
        return _OUT_OF_REACH
    yield from chains.calm(power, count)
    inside = from_draws_without(margin, (yield from chains.shares((yield from chains.draw(2 * count, power)), splits)))
    sloped = yield from plausibility.by_fading(chains, slope_to(margin), others, count, power)
    return Estimate(inside.value + sloped.value, math.hypot(min(inside.error, 1.0), sloped.error))


def _padding(term: Likelihood) -> Floats:
    """The weights of half a draw inside the margin and half a draw outside, shaped (2, 1)."""
    sides = np.array([term.inside, term.outside] if isinstance(term, Step) else [1.0, 1.0])
    weights: Floats = 0.5 * sides.max() / sides[:, None]
    return weights
