"""Random numbers for kernels. The state is one word (SplitMix64), and each chain has its own."""

import math

import numpy as np
from numpy.typing import NDArray

from elicit.samplers.jit import helper
from elicit.samplers.worlds.bits import Words, bit, lowest, ones, without_lowest
from elicit.study.values import Floats

Dice = NDArray[np.uint64]

_STRIDE, _FIRST, _SECOND = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
_ACCEPTANCE = 0.35


@helper
def random_word(dice: Dice) -> int:
    dice[0] += _STRIDE
    word = (dice[0] ^ (dice[0] >> np.uint64(30))) * _FIRST
    word = (word ^ (word >> np.uint64(27))) * _SECOND
    return np.int64(word ^ (word >> np.uint64(31)))  # type: ignore[return-value]


@helper
def uniform(dice: Dice) -> float:
    """Never 0 or 1."""
    return ((random_word(dice) & (2**52 - 1)) + 0.5) * 2.0**-52


@helper
def below(dice: Dice, count: int) -> int:
    return int(uniform(dice) * count)


@helper
def stride(dice: Dice, scale: float) -> float:
    """A step in either direction, mostly of about this size but now and then much shorter or longer."""
    step = scale * (2 * uniform(dice) - 1)
    kind = random_word(dice) & 7
    return step * (0.25 if kind == 0 else 4.0 if kind == 1 else 1.0)


@helper
def tune(scales: Floats, index: int, accepted: bool, rate: float, least: float, most: float) -> None:
    if rate > 0:
        scales[index] = min(max(scales[index] * math.exp(0.4 * rate * (accepted - _ACCEPTANCE)), least), most)


@helper
def log_gamma(dice: Dice, shape: float) -> float:
    """The logarithm of a Gamma draw, which may be far too small for a floating-point number."""
    while shape <= 1:  # Ahrens and Dieter (1974)
        end = 1 + shape / math.e
        point = end * uniform(dice)
        if point <= 1:
            value = math.log(point) / shape
            if value < -37 or -math.log(uniform(dice)) > math.exp(value):
                return value
        else:
            value = math.log(-math.log((end - point) / shape))
            if math.log(uniform(dice)) < (shape - 1) * value:
                return value
    slope = math.sqrt(2 * shape - 1)
    while True:  # Cheng (1977)
        point = uniform(dice)
        rise = math.log(point / (1 - point)) / slope
        if math.log(4 * point * point * uniform(dice)) < slope * rise - shape * (math.expm1(rise) - rise):
            return math.log(shape) + rise


@helper
def other_state(dice: Dice, row: int, first: int, states: int) -> int:
    """Any other state of a variable, with a leaning to near ones. The way back is just as likely."""
    reach = states - 1 if random_word(dice) & 1 else 1 + states // 12
    step = 1 + below(dice, reach)
    return first + (row - first + (step if random_word(dice) & 1 else states - step)) % states


@helper
def toss(dice: Dice, worlds: int, chance: float) -> int:
    """Keeps each world of a word with this chance, by comparing random binary fractions with it digit by digit."""
    kept = 0
    while worlds and 0 < chance < 1:
        digits = random_word(dice)
        chance *= 2
        if chance >= 1:
            chance -= 1
            kept |= worlds & ~digits
        worlds &= digits
    return kept | worlds if chance >= 1 else kept


@helper
def deal(dice: Dice, holds: Words, first: int, end: int, word: int, worlds: int, chances: Floats) -> None:
    """New states for these worlds. From the last row down, each takes its chance's share of those that are left."""
    left = worlds
    for row in range(end - 1, first - 1, -1):
        taken = toss(dice, left, chances[row]) if row > first else left
        holds[row, word] = holds[row, word] & ~worlds | taken
        left ^= taken


@helper
def choose(dice: Dice, worlds: Words, size: int, count: int, chosen: Words) -> None:
    """Adds to `chosen`, which has none of them yet, a random `count` of the `size` worlds."""
    words, have = len(worlds), 0
    if count > 2 * words or 2 * count > size:
        for word in range(words):
            some = toss(dice, worlds[word], count / size)
            chosen[word] |= some
            have += ones(some)
    while have != count:
        wanted = -1 if have < count else 0  # all ones, to pick among those that are not chosen
        among = size - have if wanted else have
        if among > 8 * words:
            world = below(dice, 64 * words)
            word = world >> 6
            one = worlds[word] & (chosen[word] ^ wanted) & bit(world)
        else:
            word, one, rank = -1, 0, below(dice, among)
            while rank >= ones(one):
                rank -= ones(one)
                word += 1
                one = worlds[word] & (chosen[word] ^ wanted)
            for _ in range(rank):
                one = without_lowest(one)
            one = bit(lowest(one))
        chosen[word] ^= one
        have += (one != 0) * (1 if wanted else -1)
