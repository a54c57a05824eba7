"""Trying new weights under `open`, and keeping the masses of slots in step with them.

Weights are not normalised. Under the prior they are independent Gamma draws, so the logarithm y of one with the shape
α has the log-density α·y − exp(y).
"""

import math

from elicit.samplers.jit import helper
from elicit.samplers.lanes import exp, lanes, load, store, total
from elicit.samplers.work import CHAINS, Ints
from elicit.samplers.worlds.bits import Words, bit
from elicit.samplers.worlds.events import Events, part_of
from elicit.samplers.worlds.layout import Levels
from elicit.samplers.worlds.masses import LEAST_MASS, RESCALED, weigh
from elicit.samplers.worlds.state import Chain, Model, list_slots, splits_near
from elicit.samplers.worlds.terms import MASS, PEAK, TRIAL, accept
from elicit.study.values import Floats

_FORMER, _FORMER_WEIGHTS, RISES, PROPOSED, WEIGHTS = range(5)
"""Rows of `Chain.numbers`."""
_CANCELLED = 1e-5
"""A mass that has fallen to this share of its peak has lost too many digits, and is counted afresh."""


@helper
def add_world(
    events: Events, splits: Ints, members: Words, levels: Levels, world: int, weight: float, book: Floats
) -> None:
    slots, one = events.slots, bit(world)
    for split in splits:
        if members[slots[split + 1] - 1] & one:
            for slot in range(slots[split], slots[split + 1] - 1):
                if members[slot] & one:
                    book[slot, TRIAL] += weight * part_of(events.parts[slot], levels, world)


@helper
def try_added(model: Model, chain: Chain, group: int, odds: float) -> bool:
    """Judge a change to the sample, which `add_world` has entered for the group's splits."""
    book, changed, slots, sample, count = chain.book, chain.changed, model.events.slots, chain.sample, 0
    for split in splits_near(model.terms, group):
        start, end = slots[split], slots[split + 1]
        together, moved, doubtful = 0.0, False, book[end - 1, MASS] > 1e-50 * RESCALED
        for slot in range(start, end - 1):
            mass = book[slot, TRIAL]
            together += mass
            if mass != book[slot, MASS]:
                book[slot, PEAK] = max(book[slot, PEAK], book[slot, MASS])
                moved = True
                doubtful |= mass < max(_CANCELLED * book[slot, PEAK], LEAST_MASS)
        if doubtful:
            weigh(
                chain.members[0], start, end, model.events.parts, sample.levels, sample.log_weights, chain.weights, book
            )
        elif moved:
            book[end - 1, TRIAL] = together
        for slot in range(start, end if moved or doubtful else start):
            changed[count] = slot
            count += book[slot, TRIAL] != book[slot, MASS]
    if count == 0 and odds >= 0:
        return True
    return accept(model.terms, group, book, changed, count, odds, chain.dice, chain.notes)


@helper
def try_all(model: Model, chain: Chain, odds: float) -> bool:
    """Judge the sample with every mass counted afresh."""
    book, events, sample, group = chain.book, model.events, chain.sample, len(model.frame.numeric)
    splits = splits_near(model.terms, group)
    for split in splits:
        start, end = events.slots[split], events.slots[split + 1]
        weigh(chain.members[0], start, end, events.parts, sample.levels, sample.log_weights, chain.weights, book)
    count = list_slots(events.slots, splits, chain.changed)
    accepted = accept(model.terms, group, book, chain.changed, count, odds, chain.dice, chain.notes)
    for slot in chain.changed[: count * accepted]:
        book[slot, PEAK] = 0.0
    return accepted


@helper
def log_total(chain: Chain) -> float:
    """Of the weights whose logarithms are in the row PROPOSED."""
    blocks, top, sums = chain.numbers.shape[1] // CHAINS, -math.inf, lanes(0.0)
    for log_weight in chain.numbers[PROPOSED]:
        top = max(top, log_weight)
    for block in range(blocks):
        sums += exp(load(chain.grid, PROPOSED * blocks + block) - top)
    return top + math.log(total(sums))


@helper
def take_proposed(chain: Chain, log_sum: float) -> None:
    """The sample gets the weights in the row PROPOSED, scaled to this sum."""
    numbers, grid, logs, weights = chain.numbers, chain.grid, chain.sample.log_weights, chain.weights
    blocks, shift = len(logs) // CHAINS, log_sum - log_total(chain)
    for block in range(blocks):
        store(grid, WEIGHTS * blocks + block, exp(load(grid, PROPOSED * blocks + block) + shift))
    for world in range(len(logs)):
        logs[world], weights[world] = numbers[PROPOSED, world] + shift, numbers[WEIGHTS, world]


@helper
def try_rises(model: Model, chain: Chain, odds: float) -> bool:
    """Add the row RISES to the log-weights, and keep the sum of the weights. `odds` leave out the prior."""
    logs, weights, shapes, numbers = chain.sample.log_weights, chain.weights, model.frame.shapes, chain.numbers
    for world in range(len(logs)):
        numbers[_FORMER, world] = numbers[PROPOSED, world] = logs[world]
        numbers[_FORMER_WEIGHTS, world] = weights[world]
    log_sum = log_total(chain)
    for world in range(len(logs)):
        numbers[PROPOSED, world] += numbers[RISES, world]
    take_proposed(chain, log_sum)
    for world in range(len(shapes)):
        odds += shapes[world] * (logs[world] - numbers[_FORMER, world])
    accepted = try_all(model, chain, odds)
    for world in range(0 if accepted else len(logs)):
        logs[world], weights[world] = numbers[_FORMER, world], numbers[_FORMER_WEIGHTS, world]
    return accepted
