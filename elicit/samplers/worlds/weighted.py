"""The kernel of `open`: worlds with Dirichlet weights."""

import math

from elicit.samplers.addresses import by_address
from elicit.samplers.jit import helper, kernel
from elicit.samplers.worlds.bits import bit, row_of
from elicit.samplers.worlds.dice import below, deal, log_gamma, stride, tune
from elicit.samplers.worlds.events import find_members, part_of
from elicit.samplers.worlds.layout import CHANCE, EVERY
from elicit.samplers.worlds.single import move_heavy, put, sweep
from elicit.samplers.worlds.state import Chain, Model, Plan, keep, set_power, splits_near
from elicit.samplers.worlds.tilts import tilt
from elicit.samplers.worlds.weights import PROPOSED, RISES, take_proposed, try_all, try_rises

RECOUNT, REDRAW, SWEEP, HEAVY, RESCALE, TILT = range(6)


@helper
def _recount(model: Model, chain: Chain) -> None:
    """No share depends on the sum of the weights, so that comes anew from the prior."""
    for world in range(len(chain.weights)):
        chain.numbers[PROPOSED, world] = chain.sample.log_weights[world]
    take_proposed(chain, log_gamma(chain.dice, model.frame.strength))
    splits = splits_near(model.terms, len(model.frame.numeric))
    for word in range(chain.members.shape[1]):
        find_members(model.events, chain.sample.holds, splits, word, chain.members[0, word], False)
    try_all(model, chain, math.inf)


@helper
def _redraw(model: Model, chain: Chain, variable: int) -> None:
    """A column that no term depends on comes straight from the prior."""
    frame, holds = model.frame, chain.sample.holds
    first, end = frame.first[variable], frame.first[variable + 1]
    for word in range(holds.shape[1]):
        deal(chain.dice, holds, first, end, word, holds[EVERY, word], frame.bins[CHANCE])
    for world in range(len(frame.shapes) if frame.numeric[variable] >= 0 else 0):
        put(frame, chain.sample, variable, world, row_of(holds, first, world))


@helper
def _rescale(model: Model, chain: Chain, moves: int, rate: float) -> None:
    """All the worlds of a stated cell or condition grow by one factor. For a mean, the factor rises with the level."""
    events, rises, members = model.events, chain.numbers[RISES], chain.members[0]
    splits = splits_near(model.terms, len(model.frame.numeric))
    for _ in range(moves):
        split = splits[below(chain.dice, len(splits))]
        slot = events.slots[split] + below(chain.dice, events.slots[split + 1] - events.slots[split])
        rise = stride(chain.dice, chain.scales[slot])
        for world in range(len(model.frame.shapes)):
            inside = members[world >> 6, slot] & bit(world) != 0
            rises[world] = inside * rise * part_of(events.parts[slot], chain.sample.levels, world)
        tune(chain.scales, slot, try_rises(model, chain, 0.0), rate, 1e-12, 1e6)


@kernel
def advance_weighted(shared: Model, own: Chain, plan: Plan, index: int, start: int, end: int) -> None:
    """Chain `index` takes these steps, which are numbered through all the iterations of the plan."""
    model, chain, steps = by_address(shared), by_address(own), shared.steps
    for turn in range(start, end):
        iteration, step = divmod(turn, len(steps))
        kind, subject, moves, rate = steps[step, 0], steps[step, 1], steps[step, 2], plan.rates[iteration]
        if kind == RECOUNT:
            set_power(model.terms.exponents, plan.powers[iteration], chain.book)
            _recount(model, chain)
        elif kind == REDRAW:
            _redraw(model, chain, subject)
        elif kind == SWEEP:
            sweep(model, chain, subject, moves)
        elif kind == HEAVY:
            move_heavy(model, chain, subject, moves, rate)
        elif kind == RESCALE:
            _rescale(model, chain, moves, rate)
        else:
            tilt(model, chain, moves, plan.powers[iteration], rate)
        if step == len(steps) - 1:
            keep(plan, iteration, index, chain.sample.record)
