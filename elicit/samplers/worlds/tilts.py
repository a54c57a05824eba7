"""A move of `open` that changes all the weights, but none of the shares that reliable statements pin down.

A share s of a cell stays as it is while ∑ weight · f = 0, where f = (part in the cell) − s · (part in the condition).
Each log-weight gets a random rise, and then the multiples of the features f that restore all those sums. They minimise
the sum of the weights, which is convex, so Newton's method finds them and the opposite rises lead back. Among samples
with the same shares, the density is the prior's times ∏ (mass of the condition) / det(∑ weight · f · fᵀ).
"""

import math

from elicit.samplers.jit import helper
from elicit.samplers.lanes import exp, lanes, load, store, total
from elicit.samplers.work import CHAINS
from elicit.samplers.worlds.bits import bit
from elicit.samplers.worlds.dice import random_word, tune, uniform
from elicit.samplers.worlds.events import part_of
from elicit.samplers.worlds.state import FEATURES, MOST_HELD, Chain, Model, splits_near
from elicit.samplers.worlds.terms import MASS
from elicit.samplers.worlds.weights import PROPOSED, RISES, WEIGHTS, try_rises
from elicit.study.values import Floats

_SHIFTS, _SOLUTION = FEATURES - 2, FEATURES - 1
_FACTOR = FEATURES + MOST_HELD
"""Rows of `chain.numbers`. The Cholesky factor of ∑ weight · f · fᵀ starts at the last."""
_SCALE = -2
_SINGULAR = 1e-10
_LOOSE = 3.0
"""Statements of fewer cases leave enough room without being held."""


@helper
def _moment(grid: Floats, blocks: int, a: int, b: int, c: int) -> float:
    """The sum over worlds of the product of three rows. `grid` has each row of numbers as so many `blocks`."""
    result = lanes(0.0)
    for block in range(blocks):
        result += load(grid, a * blocks + block) * load(grid, b * blocks + block) * load(grid, c * blocks + block)
    return total(result)  # type: ignore[no-any-return]


@helper
def _factor(numbers: Floats, grid: Floats, row: int) -> bool:
    """One row of the Cholesky factor. False if its feature is nearly a combination of the earlier ones."""
    blocks, whole, rest = numbers.shape[1] // CHAINS, 0.0, 0.0
    for column in range(row + 1):
        whole = rest = _moment(grid, blocks, WEIGHTS, FEATURES + row, FEATURES + column)
        for inner in range(column):
            rest -= numbers[_FACTOR + row, inner] * numbers[_FACTOR + column, inner]
        numbers[_FACTOR + row, column] = rest / numbers[_FACTOR + column, column]
    numbers[_FACTOR + row, row] = math.sqrt(max(rest, _SINGULAR * whole))
    return rest > _SINGULAR * whole


@helper
def _hold(model: Model, chain: Chain, power: float) -> int:
    """Writes independent features of the splits above a random firmness, and how many. −1 if there are too many."""
    events, firmness, numbers, members = model.events, model.terms.firmness, chain.numbers, chain.members[0]
    splits, book, levels = splits_near(model.terms, len(model.frame.numeric)), chain.book, chain.sample.levels
    chosen = splits[int(uniform(chain.dice) * len(splits))]
    bar = max(_LOOSE, (firmness[0, chosen] + power * firmness[1, chosen]) / 4 if random_word(chain.dice) & 1 else 0.0)
    for world in range(numbers.shape[1]):
        numbers[WEIGHTS, world] = 1.0
    held = 0
    for split in splits:
        start, whole = events.slots[split], events.slots[split + 1] - 1
        for slot in range(start, whole - 1 if firmness[0, split] + power * firmness[1, split] > bar else start):
            if held == MOST_HELD:
                return -1
            rest = 0.0
            for other in range(start, whole):
                rest += book[other, MASS] * (other != slot)
            inside, outside = rest / book[whole, MASS], -book[slot, MASS] / book[whole, MASS]
            for world in range(numbers.shape[1]):
                part = part_of(events.parts[slot], levels, world) * (members[world >> 6, slot] & bit(world) != 0)
                given = members[world >> 6, whole] & bit(world) != 0
                numbers[FEATURES + held, world] = (part * inside + (1 - part) * outside) * given
            chain.picked[held] = whole
            held += _factor(numbers, chain.grid, held)
    return held


@helper
def _newton(numbers: Floats, grid: Floats, held: int) -> float:
    """Puts a step for each log-weight in _SHIFTS, and returns the longest."""
    blocks, solution, factor = numbers.shape[1] // CHAINS, numbers[_SOLUTION], numbers[_FACTOR:]
    for row in range(held):
        sums = lanes(0.0)
        for block in range(blocks):
            sums += load(grid, WEIGHTS * blocks + block) * load(grid, (FEATURES + row) * blocks + block)
        rest = -total(sums)
        for column in range(row):
            rest -= factor[row, column] * solution[column]
        solution[row] = rest / factor[row, row]
    for row in range(held - 1, -1, -1):
        for later in range(row + 1, held):
            solution[row] -= factor[later, row] * solution[later]
        solution[row] /= factor[row, row]
    for block in range(blocks):
        shifts = lanes(0.0)
        for row in range(held):
            shifts += solution[row] * load(grid, (FEATURES + row) * blocks + block)
        store(grid, _SHIFTS * blocks + block, shifts)
    longest = 0.0
    for shift in numbers[_SHIFTS]:
        longest = max(longest, abs(shift))
    return longest


@helper
def _restore(chain: Chain, held: int) -> float:
    """Adds to RISES what restores the shares. Returns the log-density apart from the prior, or NaN if unreliable.

    No log-weight moves by more than 1.5 at a time, so that every step descends.
    """
    numbers, grid, logs, members = chain.numbers, chain.grid, chain.sample.log_weights, chain.members[0]
    blocks, longest, sound = numbers.shape[1] // CHAINS, math.inf, True
    for world in range(numbers.shape[1]):
        numbers[PROPOSED, world] = logs[world]
    for _ in range(60):
        for block in range(blocks):
            risen = load(grid, PROPOSED * blocks + block) + load(grid, RISES * blocks + block)
            store(grid, WEIGHTS * blocks + block, exp(risen))
        sound = True
        for row in range(held):
            sound &= _factor(numbers, grid, row) and numbers[_FACTOR + row, row] > 1e-100
        longest = _newton(numbers, grid, held)
        for world in range(numbers.shape[1]):
            numbers[RISES, world] += numbers[_SHIFTS, world] * (1.5 / max(longest, 1.5))
        if not longest > 1e-4:
            break
    density = 0.0 if sound and longest <= 1e-4 else math.nan
    for row in range(held):
        mass, whole = 0.0, chain.picked[row]
        for world in range(numbers.shape[1]):
            mass += numbers[WEIGHTS, world] * (members[world >> 6, whole] >> (world & 63) & 1)
        density += math.log(mass / numbers[_FACTOR + row, row] ** 2)
    return density


@helper
def tilt(model: Model, chain: Chain, moves: int, power: float, rate: float) -> None:
    held, rises, density = _hold(model, chain, power), chain.numbers[RISES], 0.0
    for move in range(moves + 1 if held >= 0 else 0):
        size = chain.scales[_SCALE] if move else 0.0  # the first only finds the density
        for world in range(len(rises)):
            rises[world] = size * (2 * uniform(chain.dice) - 1) if world < len(model.frame.shapes) else 0.0
        reached = _restore(chain, held)
        accepted = move > 0 and math.isfinite(reached - density) and try_rises(model, chain, reached - density)
        density = reached if accepted or move == 0 else density
        if not math.isfinite(density):
            return
        tune(chain.scales, _SCALE, accepted, rate if move else 0.0, 1e-3, 12.0)
