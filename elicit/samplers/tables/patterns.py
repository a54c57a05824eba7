"""The steps of a circuit that multiply two factors. A few such patterns serve all the factors of a study."""

import math
from typing import NamedTuple

import numpy as np

from elicit.samplers.work import Ints


class Axis(NamedTuple):
    """A variable of either factor."""

    size: int
    in_first: bool
    in_second: bool
    summed: bool


def pattern(axes: tuple[Axis, ...]) -> tuple[Ints, Ints]:
    """The slots of the steps, shaped (steps, 2), and their terms, shaped (steps, width, 3), as in a `Circuit`.

    The nodes are numbered on through the first factor, the second and the product. Twins lie along an axis that one
    factor lacks, so that they have its nodes in common.
    """
    numbers, first = np.empty((3, *(axis.size for axis in axes), 1), np.int32), 0
    for side in range(3):
        shape = [axis.size if (axis.in_first, axis.in_second, not axis.summed)[side] else 1 for axis in axes]
        numbers[side] = np.arange(first, first := first + math.prod(shape)).reshape(*shape, 1)
    for index, axis in enumerate(axes, 1):
        if axis.summed:
            numbers = numbers.swapaxes(index, -1)
    for index, axis in reversed(list(enumerate(axes, 1))):
        if axis.in_first != axis.in_second and not (axis.summed or axis.size % 2):
            a, b, own = np.moveaxis(numbers, index, -2).reshape(3, -1, 2, numbers.shape[-1])
            shared, apart = (b, a) if axis.in_first else (a, b)
            return own[..., 0], np.stack([shared[:, 0], apart[:, 0], apart[:, 1]], axis=-1)
    a, b, own = numbers.reshape(3, -1, numbers.shape[-1])
    none = np.full_like(own, -1)
    return np.stack([own[:, 0], none[:, 0]], axis=-1), np.stack([a, b, none], axis=-1)
