"""The moves of `paass`. Each changes some worlds between two states, `a` and `b`, of one variable.

A visit first finds which worlds each slot would have if all were in the one state, or in the other. A move's effect
on the tallies is then a count of bits. Under the prior, a column's count is uniform (for a numeric variable,
Dirichlet-multinomial) and its order is random, and so it stays under a move of random worlds.
"""

import math

from elicit.samplers.jit import helper
from elicit.samplers.work import Ints
from elicit.samplers.worlds.bits import Words, bit, lowest, ones, row_of, size_of, without_lowest
from elicit.samplers.worlds.dice import Dice, below, choose, other_state, random_word, stride, tune, uniform
from elicit.samplers.worlds.events import Events, find_members, part_of
from elicit.samplers.worlds.layout import EVERY, LOW, WEIGHT, WIDTH, Levels
from elicit.samplers.worlds.state import Chain, Model, list_slots, splits_near
from elicit.samplers.worlds.terms import KIND, LEAVING_A, LEAVING_B, OTHER_TALLY, STATE_A, STATE_B, TALLY, TRIAL, accept
from elicit.study.values import Floats

SHIFT, SHUFFLE, EXCHANGE, RESPLIT, RELEVEL = range(5)


@helper
def _pair(dice: Dice, holds: Words, first: int, states: int) -> tuple[int, int]:
    """Pairs come in proportion to their number of worlds, which no move between them changes."""
    world = -1
    while world < 0 or not holds[EVERY, world >> 6] & bit(world):
        world = below(dice, 64 * holds.shape[1])
    a = row_of(holds, first, world)
    b = other_state(dice, a, first, states)
    return (a, b) if random_word(dice) & 1 else (b, a)


@helper
def _prepare(events: Events, splits: Ints, holds: Words, a: int, b: int, members: Words, slots: Ints) -> int:
    """Lists the slots that a move can change, with their members in the state a, and in b."""
    for word in range(holds.shape[1]):
        in_a, in_b = holds[a, word], holds[b, word]
        for side in range(2):
            holds[a, word], holds[b, word] = (in_a | in_b) * (1 - side), (in_a | in_b) * side
            find_members(events, holds, splits, word, members[side, word], True)
        holds[a, word], holds[b, word] = in_a, in_b
    count = 0
    for index in range(list_slots(events.slots, splits, slots)):
        slots[count], differs = slots[index], events.parts[slots[index]] >= 0
        for word in range(holds.shape[1]):
            differs |= members[0, word, index] != members[1, word, index]
            members[0, word, count], members[1, word, count] = members[0, word, index], members[1, word, index]
        count += differs
    return count


@helper
def _kind(dice: Dice, numeric: bool) -> int:
    turn = random_word(dice) & 15
    if turn == 0:
        return EXCHANGE
    if numeric and turn < 8:
        return RELEVEL if turn == 1 else RESPLIT
    return SHUFFLE if turn > (13 if numeric else 8) else SHIFT


@helper
def _sizes(
    dice: Dice, kind: int, scale: float, in_a: int, in_b: int, weights: Floats, a: int, b: int
) -> tuple[int, int]:
    """How many worlds are to leave a, and b. More than there are means no move."""
    step = stride(dice, scale)
    size = 1 + int(abs(step))
    if kind == SHIFT:
        return (size, 0) if step > 0 else (0, size)
    if kind == EXCHANGE:
        return in_a, in_b
    if kind == RESPLIT:  # as the prior would, by Pólya's urn
        left = 0
        for drawn in range(in_a + in_b):
            left += uniform(dice) * (weights[a] + weights[b] + drawn) < weights[a] + left
        return max(in_a - left, 0), max(left - in_a, 0)
    if kind == RELEVEL:
        return min(size, in_a), 0
    size = min(size, max(1, in_a * in_b // (in_a + in_b)))
    return size, size


@helper
def _log_prior(count: int, weight: float) -> float:
    return 0.0 if weight == 1 else math.lgamma(count + weight) - math.lgamma(count + 1.0)


@helper
def _count(members: Words, count: int, divide: int, to_a: Words, to_b: Words, gains: Floats) -> None:
    for index in range(count):
        gains[0, index] = gains[1, index] = 0.0
    for word in range(members.shape[1]):
        down, up = to_a[word], to_b[word]
        if down | up:
            in_a, in_b, gain = members[0, word], members[1, word], gains[int(word >= divide)]
            for index in range(count):
                gain[index] += ones(in_a[index] & down | in_b[index] & up) - ones(in_b[index] & down | in_a[index] & up)


@helper
def _sum(members: Words, worlds: Words, start: int, end: int, part: int, levels: Levels) -> float:
    """What those of the worlds that are members give to a mean's slot."""
    total = 0.0
    for word in range(start, end):
        left = members[word] & worlds[word]
        while left:
            total += part_of(part, levels, 64 * word + lowest(left))
            left = without_lowest(left)
    return total


@helper
def _add_means(model: Model, chain: Chain, count: int, side: int, worlds: Words, sign: float) -> None:
    members, divide, levels = chain.members, model.frame.divide, chain.sample.levels
    for index in range(count):
        part = model.events.parts[chain.changed[index]]
        if part >= 0:
            chain.numbers[0, index] += sign * _sum(members[side, :, index], worlds, 0, divide, part, levels)
            chain.numbers[1, index] += sign * _sum(members[side, :, index], worlds, divide, len(worlds), part, levels)


@helper
def place(dice: Dice, worlds: Words, bins: Floats, row: int, levels: Levels, former: Floats) -> None:
    """New values within a bin."""
    for word in range(len(worlds)):
        left = worlds[word]
        while left:
            world = 64 * word + lowest(left)
            former[world], levels[world] = levels[world], bins[LOW, row] + bins[WIDTH, row] * uniform(dice)
            left = without_lowest(left)


@helper
def _put_back(moved: Words, levels: Levels, former: Floats) -> None:
    """`former` is left with the values that were refused."""
    for word in range(len(moved)):
        left = moved[word]
        while left:
            world = 64 * word + lowest(left)
            levels[world], former[world] = former[world], levels[world]
            left = without_lowest(left)


@helper
def _try(model: Model, chain: Chain, variable: int, a: int, b: int, count: int, stay: bool, odds: float) -> bool:
    """The worlds in `chain.sets` leave a, and b. If they `stay`, only their values change."""
    frame, book, changed, gains, dice = model.frame, chain.book, chain.changed, chain.numbers, chain.dice
    holds, levels, numeric = chain.sample.holds, chain.sample.levels, frame.numeric[variable]
    sets = chain.sets[:, : holds.shape[1]]
    _count(chain.members, count, frame.divide, chain.sets[1], chain.sets[1 if stay else 0], gains)
    if len(levels):
        for index in range(count):
            if model.events.parts[changed[index]] >= 0:
                gains[0, index] = gains[1, index] = 0.0
        for side in range(2):
            target = side if stay else 1 - side
            _add_means(model, chain, count, side, sets[side], -1.0)
            if numeric >= 0:
                place(dice, sets[side], frame.bins, b if target else a, levels[numeric], gains[2])
            _add_means(model, chain, count, target, sets[side], 1.0)
    for index in range(count):
        slot = changed[index]
        first, second = book[slot, TALLY] + gains[0, index], book[slot, OTHER_TALLY] + gains[1, index]
        book[slot, TRIAL] = first * chain.weights[0] + second * chain.weights[1]
    if not accept(model.terms, variable, book, changed, count, odds, dice, chain.notes):
        for side in range(2 if numeric >= 0 else 0):
            _put_back(sets[side], levels[numeric], gains[2])
        return False
    for index in range(count):
        book[changed[index], TALLY] += gains[0, index]
        book[changed[index], OTHER_TALLY] += gains[1, index]
    for word in range(0 if stay else holds.shape[1]):
        holds[a, word] ^= sets[0, word] | sets[1, word]
        holds[b, word] ^= sets[0, word] | sets[1, word]
    return True


@helper
def visit(model: Model, chain: Chain, variable: int, moves: int, rate: float) -> None:
    frame, holds, dice, sets = model.frame, chain.sample.holds, chain.dice, chain.sets
    a, b = _pair(dice, holds, frame.first[variable], frame.first[variable + 1] - frame.first[variable])
    count = _prepare(model.events, splits_near(model.terms, variable), holds, a, b, chain.members, chain.changed)
    in_a, in_b, weights = size_of(holds[a]), size_of(holds[b]), frame.bins[WEIGHT]
    chain.notes[STATE_A], chain.notes[STATE_B] = a, b
    for _ in range(moves):
        kind = _kind(dice, frame.numeric[variable] >= 0)
        scale = 2 * variable + (kind == SHUFFLE)
        up, down = _sizes(dice, kind, min(chain.scales[scale], in_a + in_b), in_a, in_b, weights, a, b)
        chain.notes[KIND], chain.notes[LEAVING_A], chain.notes[LEAVING_B] = kind, up, down
        if up > in_a or down > in_b or up + down == 0:
            continue
        for word in range(holds.shape[1]):
            sets[0, word] = sets[1, word] = 0
        for side in range(2):
            choose(dice, holds[b if side else a], in_b if side else in_a, down if side else up, sets[side])
        gain, odds = 0 if kind == RELEVEL else down - up, 0.0
        if gain and kind != RESPLIT:
            odds += _log_prior(in_a + gain, weights[a]) - _log_prior(in_a, weights[a])
            odds += _log_prior(in_b - gain, weights[b]) - _log_prior(in_b, weights[b])
        accepted = _try(model, chain, variable, a, b, count, kind == RELEVEL, odds)
        if accepted:
            in_a, in_b = in_a + gain, in_b - gain
        if kind <= SHUFFLE:
            tune(chain.scales, scale, accepted, rate, 1.0, 64.0 * holds.shape[1])
