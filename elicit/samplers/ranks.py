"""Kernels that turn draws into the normal scores of their ranks, for the diagnostics.

`ordered` has an even number of values in rising order, and `order` the place that each had. Tied values share their
mean rank. `table` has the scores of the lower half by twice the rank, counted from 0.
"""

import numpy as np
from numpy import int64, uint64
from numpy.typing import NDArray

from elicit.samplers.jit import helper, kernel
from elicit.study.values import Floats

Order = NDArray[np.int64]


@kernel
def tag(values: Floats, rough: Floats, tags: Order, low: int) -> None:
    """Fill `rough` with numbers in about the same order, whose `low` bits hold their index. `tags` is a view of it."""
    for index in range(uint64(len(values))):
        rough[index] = values[index] / 2 - values[0] / 2
        tags[index] = tags[index] & ~low | int64(index)


@kernel
def mend(values: Floats, low: int, order: Order, ordered: Floats) -> bool:
    """From the sorted tags in `order`. It gives up, with nothing lost, if they are far from the true order."""
    for index in range(uint64(len(values))):
        order[index] &= low
        ordered[index] = values[uint64(order[index])]
    moves = 4 * len(ordered)
    for start in range(1, len(ordered)):
        value, place, at = ordered[start], order[start], start
        if ordered[at - 1] > value:
            while at > 0 and ordered[at - 1] > value:
                ordered[at], order[at] = ordered[at - 1], order[at - 1]
                at -= 1
            ordered[at], order[at] = value, place
            moves -= start - at
            if moves < 0:
                return False
    return True


@kernel
def score(order: Order, ordered: Floats, table: Floats, scores: Floats) -> None:
    """Fill `scores`, in the values' first order."""
    start = 0
    while start < len(ordered):
        end = start + 1
        while end < len(ordered) and ordered[end] == ordered[start]:
            end += 1
        own = _score(table, start + end - 1)
        for at in range(start, end):
            scores[order[at]] = own
        start = end


@kernel
def score_distances(order: Order, ordered: Floats, table: Floats, sums: Floats) -> float:
    """Add the scores of the distances from the median to `sums`, by chain. Returns the sum of their squares.

    The number of chains is a power of two.
    """
    size, last_chain, squares = len(ordered), len(sums) - 1, 0.0
    low = high = size // 2  # what lies from `low` up to `high` is done
    median = (ordered[low - 1] + ordered[high]) / 2
    while high - low < size:
        below = median - ordered[low - 1] if low > 0 else np.inf
        above = ordered[high] - median if high < size else np.inf
        left = int((below < above) | (high == size))  # as good as random, so nothing branches on it
        distance, lower, higher = min(below, above), low - left, high + 1 - left
        while lower > 0 and not median - ordered[lower - 1] > distance:
            lower -= 1
        while higher < size and not ordered[higher] - median > distance:
            higher += 1
        own, count = _score(table, high - low + higher - lower - 1), low - lower + higher - high
        for at in range(lower, lower + count):
            sums[order[at + (at >= low) * (high - low)] & last_chain] += own
        squares += count * own * own
        low, high = lower, higher
    return squares


@helper
def _score(table: Floats, twice_rank: int) -> float:
    return float(table[twice_rank] if twice_rank < len(table) else -table[2 * len(table) - 2 - twice_rank])


def load_kernels() -> None:
    order, values = np.arange(2, dtype=np.int64), np.zeros(2)
    tag(values, values, order, 1)
    mend(values, 1, order, values)
    score(order, values, values, values)
    score_distances(order, values, values, values)
