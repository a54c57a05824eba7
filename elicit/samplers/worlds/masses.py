"""The masses of a split's slots, counted afresh from their members."""

import math

from elicit.samplers.jit import helper
from elicit.samplers.work import Ints
from elicit.samplers.worlds.bits import Words, lowest, ones, without_lowest
from elicit.samplers.worlds.events import part_of
from elicit.samplers.worlds.layout import Levels
from elicit.samplers.worlds.terms import OTHER_TALLY, TALLY, TRIAL
from elicit.study.values import Floats

LEAST_WEIGHT = 1e-300
LEAST_MASS = 1e-200
RESCALED = 1e200
"""If a cell's mass is under LEAST_MASS, its whole split is rescaled so that the heaviest world weighs this much."""


@helper
def tally(members: Words, parts: Ints, levels: Levels, divide: int, weights: Floats, book: Floats) -> None:
    """For two strata of equal worlds. `members`, `parts` and `book` start at the split's first slot."""
    for slot in range(len(parts)):
        book[slot, TALLY] = book[slot, OTHER_TALLY] = 0.0
        for word in range(len(members)):
            worlds, amount = members[word, slot], 0.0
            while worlds and parts[slot] >= 0:
                amount += part_of(parts[slot], levels, 64 * word + lowest(worlds))
                worlds = without_lowest(worlds)
            book[slot, TALLY if word < divide else OTHER_TALLY] += amount + ones(worlds)
        book[slot, TRIAL] = book[slot, TALLY] * weights[0] + book[slot, OTHER_TALLY] * weights[1]


@helper
def weigh(
    members: Words, start: int, end: int, parts: Ints, levels: Levels, logs: Floats, weights: Floats, book: Floats
) -> None:
    """For worlds with their own weights, and the slots from `start` up to `end`."""
    total, faint = 0.0, False
    for slot in range(start, end - 1):
        mass, part = 0.0, parts[slot]
        for word in range(len(members)):
            worlds = members[word, slot]
            while worlds:
                world = 64 * word + lowest(worlds)
                mass += weights[world] * part_of(part, levels, world)
                worlds = without_lowest(worlds)
        book[slot, TRIAL] = mass
        total += mass
        faint |= 0 < mass < LEAST_MASS
    book[end - 1, TRIAL] = _weigh_faint(members, start, end, parts, levels, logs, book) if faint else total


@helper
def _weigh_faint(
    members: Words, start: int, end: int, parts: Ints, levels: Levels, logs: Floats, book: Floats
) -> float:
    top, total = -math.inf, 0.0
    for world in range(len(logs)):
        if members[world >> 6, end - 1] >> (world & 63) & 1:
            top = max(top, logs[world])
    for slot in range(start, end - 1):
        book[slot, TRIAL] = 0.0
        for world in range(len(logs)):
            if members[world >> 6, slot] >> (world & 63) & 1:
                book[slot, TRIAL] += RESCALED * weight_of(logs[world] - top) * part_of(parts[slot], levels, world)
        total += book[slot, TRIAL]
    return total


@helper
def weight_of(log_weight: float) -> float:
    """Never 0, so that only an empty cell has no mass."""
    return math.exp(log_weight) if log_weight > -690 else LEAST_WEIGHT
