"""How one likelihood stands under the prior, or under other statements: first from draws at hand, then by a rerun."""

import math
from collections.abc import Sequence
from typing import cast

import numpy as np

from elicit.analysis import chances, plausibility
from elicit.analysis.plausibility import Estimate
from elicit.analysis.score import Standing
from elicit.samplers.chains import Chains
from elicit.samplers.part import Part, is_hard
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import Work
from elicit.study.likelihood import Counts, Doubted, Likelihood, Step, applies
from elicit.study.values import Shares

_COSTLY = 300_000
_BRIEF = 24
_HOLDS = 0.8, 1.0
"""Up to the first, the briefest rerun is off by about 0.02, with no bias. From the second on, it takes the longest."""


def is_costly(chains: Chains) -> bool:
    return chains.cost > _COSTLY


def from_prior_draws(part: Part, term: Likelihood, prior: Shares) -> Standing:
    if isinstance(term, Counts) and part.is_uniform(term.split):
        return Standing(Estimate(plausibility.under_flat(term)))
    return from_draws_without(term, prior)


def from_draws_without(term: Likelihood, shares: Shares) -> Standing:
    chance = chances.from_draws_without(term.margin, shares) if term.margin else None
    if isinstance(term, Step) and chance:
        return Standing(chances.plausibility_of(term, chance, float(applies(term, shares).mean())), chance)
    return Standing(plausibility.from_draws_without(term, shares), chance)


def from_draws_with(term: Likelihood, posterior: Shares) -> Standing:
    chance = chances.from_draws_with(term, term.margin, posterior) if term.margin else None
    if isinstance(term, Step) and chance:
        return Standing(chances.plausibility_of(term, chance), chance)
    return Standing(plausibility.from_draws_with(term, posterior), chance)


def from_draws_doubting(doubted: Doubted, posterior: Shares) -> Standing:
    """That of the undoubted likelihood, from draws that include the doubted one."""
    own, sampled = doubted.undoubted, doubted.sampled
    if isinstance(own, Step):
        holds = chances.from_draws_with(sampled, own.margin, posterior)
        return Standing(chances.plausibility_of(own, holds), holds)
    chance = chances.from_draws_with(sampled, own.margin, posterior) if own.margin else None
    blunder = float(doubted.blunder(posterior).mean())
    if blunder > 0.9:
        found = plausibility.from_draws_without(own, posterior)
        return Standing(Estimate(found.value, math.inf), chance)
    found = plausibility.from_draws_doubting(own, sampled, posterior)
    return Standing(found if math.isfinite(found.error) or blunder > 0.1 else _guess(own, posterior), chance)


def _guess(own: Likelihood, posterior: Shares) -> Estimate:
    return Estimate(plausibility.from_draws_with(own, posterior).value, math.inf)


def alone(part: Part, term: Likelihood, count: int, rng: np.random.Generator) -> Work[tuple[Standing, int]]:
    """Under the prior with the assumptions, by a rerun. Also gives the work that it took."""
    own = yield from part.alone({0: term}, rng)
    yield from own.warm_up()
    return (yield from by_rerun(own.chains, term, own.evidence.assumed, count)), own.chains.spent


def by_rerun(
    chains: Chains, term: Likelihood, others: Sequence[Likelihood], count: int, doubted: Doubted | None = None
) -> Work[Standing]:
    """For chains that sample the posterior of `others` and `term`, or its `doubted` form, and are not needed after."""
    if doubted and not isinstance(term, Step):
        chains.aim(others, [term])
        stages = Schedule().stages(term.cases)
        yield from chains.ramp(stages[0], 1.0, max(2, count // 6) * len(stages))
        yield from chains.calm(1.0, count // 2)
    faded = None if isinstance(term, Step) else (yield from plausibility.by_fading(chains, term, others, count))
    chance, applying = None, 1.0
    if term.margin:
        held = doubted.sampled if doubted and isinstance(term, Step) else term
        yield from leave_out(chains, held, others, count, faded is not None)
        if isinstance(term, Step) and chains.grainy:
            shares = yield from chains.shares((yield from chains.draw(2 * count, 0.0)), term.splits)
            applying = float(applies(term, shares).mean())
        chance = yield from chances.by_drawing(chains, term.margin, others, count)
    return Standing(faded or chances.plausibility_of(cast(Step, term), cast(Estimate, chance), applying), chance)


def by_brief_rerun(chains: Chains, term: Likelihood, others: Sequence[Likelihood], within: Shares) -> Work[Standing]:
    """For a smooth term, and chains that sample the posterior of `others` and it, as those that drew `within` did.

    The firmer its hold on them, the further they have to spread, and the longer they get.
    """
    logs, stages = term.log(within), Schedule().stages(term.cases)
    way = float(np.interp(plausibility.hold(logs), _HOLDS, (0, 1)))
    chains.aim(others, [term])
    if steps := round(3 * way) * len(stages):
        yield from chains.ramp(1.0, stages[0], steps)
    count = round(_BRIEF * (1 + way) / 2)
    yield from chains.calm(0.0, count // 3)
    without = yield from chains.fit((yield from chains.draw(count, 0.0)), [term])
    return Standing(plausibility.by_bridging(without, logs))


def leave_out(
    chains: Chains, term: Likelihood, others: Sequence[Likelihood], count: int, faded: bool = False
) -> Work[None]:
    """Bring chains from the posterior of `others` and `term` to that of `others`."""
    chains.aim(others, [term])
    count = min(count, 48)
    if is_hard(term):
        yield from chains.run(np.zeros(count), np.ones(count))
    elif not faded:
        stages = Schedule().stages(term.cases)
        yield from chains.ramp(1.0, stages[0], max(2, count // 6) * len(stages))
    chains.aim(others, ())
    yield from chains.calm(0.0, count) if is_costly(chains) else chains.settle(0.0)
