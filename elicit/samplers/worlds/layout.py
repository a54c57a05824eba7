"""How many worlds a sample has, and how one is kept in a record of 64-bit words."""

import math
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.samplers.work import Ints
from elicit.samplers.worlds.bits import Words
from elicit.study.likelihood import NEVER
from elicit.study.model import Prior
from elicit.study.space import Space
from elicit.study.values import Floats

MOST_LISTED = 512
"""Up to so many possible worlds, `open` lists them all."""
FEWEST_MOVING, MOST_MOVING = 256, 16_384
EVERY = 0
"""The row of `holds` that has every world."""
WEIGHT, LOW, WIDTH, CHANCE = range(4)

Levels = NDArray[np.float32]


class Frame(NamedTuple):
    """Variable v has the rows of `holds` from `first[v]` up to `first[v + 1]`, one for each state.

    `bins[:, row]` has a state's prior WEIGHT, the LOW end and WIDTH of its part of the range, and its CHANCE among
    itself and the earlier states. `numeric[v]` is a variable's row of `levels`, or −1.

    Under `paass`, the words before `divide` are the first stratum. Under `open`, `shapes` has each world's Dirichlet
    weight and `strength` their sum. If the worlds are listed, the next state of variable v is `strides[v]` worlds on.
    """

    first: Ints
    numeric: Ints
    bins: Floats
    divide: int
    shapes: Floats
    strength: float
    strides: Ints


class Sample(NamedTuple):
    """All are views of `record`. `holds[row]` is the set of worlds in a state.

    `levels[:, world]` says how far up their ranges the numeric variables lie. `log_weights` has one entry for each
    stratum under `paass`, and one for each world under `open`.
    """

    record: Words
    log_weights: Floats
    holds: Words
    levels: Levels


def padded(shape: int | tuple[int, ...], dtype: type = np.float64) -> NDArray[Any]:
    """Zeros that share no cache line with what another thread writes."""
    size = int(np.prod(shape))
    return np.zeros(size + 32, dtype)[16 : 16 + size].reshape(shape)


class Layout:
    """A draw is the first `stored` words of a record: listed worlds never change, so only their weights are kept."""

    def __init__(self, space: Space, prior: Prior) -> None:
        self.space, self.prior = space, prior
        self.index = {name: index for index, name in enumerate(space.states)}
        self.sizes = [len(states) for states in space.states.values()]
        self.equal = prior.name == "paass"
        moving = min(max(FEWEST_MOVING, 64 * math.ceil(prior.strength / 2)), MOST_MOVING)
        self.listed = not self.equal and math.prod(self.sizes) <= max(MOST_LISTED, moving)
        self.worlds = prior.worlds if self.equal else math.prod(self.sizes) if self.listed else moving
        self.weighted = self.index[prior.weighted] if self.equal and prior.weighted else None
        half = self.worlds if self.weighted is None else self.worlds // 2
        self.strata = half, self.worlds - half
        self.words = sum(-(-size // 64) for size in self.strata)
        self.frame = self._frame()
        self._weights = 2 if self.equal else 64 * self.words
        self._length = self._weights + self.words * (int(self.frame.first[-1]) + 32 * len(space.edges))
        self.stored = self.worlds if self.listed else self._length
        self._blank = padded(self._length, np.int64)
        self._fill(self.view(self._blank))

    def sample(self) -> Sample:
        """A new one, which has yet to be drawn."""
        record = padded(self._length, np.int64)
        record[:] = self._blank
        return self.view(record)

    def view(self, record: Words) -> Sample:
        end = self._weights + self.words * int(self.frame.first[-1])
        weights, holds, levels = record[: self._weights], record[self._weights : end], record[end:]
        shaped = holds.reshape(-1, self.words), levels.view(np.float32).reshape(-1, 64 * self.words)
        return Sample(record, weights.view(np.float64), *shaped)

    def _frame(self) -> Frame:
        space, columns = self.space, [np.ones((4, 1))]
        for name in space.states:
            tops = np.cumsum(widths := space.widths(name))
            columns.append(np.array([space.weights(name), tops - widths, widths, widths / tops]))
        first = np.cumsum([1, *self.sizes], dtype=np.int32)
        rows = {name: row for row, name in enumerate(space.edges)}
        numeric = np.array([rows.get(name, -1) for name in space.states], np.int32)
        strides = [math.prod(self.sizes[index + 1 :]) for index in range(len(self.sizes)) if self.listed]
        divide, shapes = -(-self.strata[0] // 64), self._shapes()
        return Frame(
            first, numeric, np.hstack(columns), divide, shapes, float(shapes.sum()), np.array(strides, np.int32)
        )

    def _shapes(self) -> Floats:
        """Worlds that move vary also by where they fall, and get as much more weight as leaves the variance right."""
        strength = self.prior.strength
        if self.equal:
            return np.zeros(0)
        if self.listed:
            return strength * np.ravel(reduce(np.multiply.outer, map(self.space.widths, self.index), np.ones(1)))
        return np.full(self.worlds, strength / max(self.worlds - strength - 1, 1))

    def _fill(self, sample: Sample) -> None:
        places = np.arange(64 * self.words)
        later = places - 64 * self.frame.divide
        strata = places < self.strata[0], (later >= 0) & (later < self.strata[1])
        every = strata[0] | strata[1]
        sample.holds[EVERY] = sample.holds[self.frame.first[:-1]] = _packed(every)
        if not self.equal:
            sample.log_weights[self.worlds :] = NEVER
        if self.weighted is not None:
            sample.holds[self.frame.first[self.weighted] :][:2] = [_packed(stratum) for stratum in strata]
        for name, index in self.index.items() if self.listed else ():
            states = places // self.frame.strides[index] % self.sizes[index]
            for state in range(self.sizes[index]):
                sample.holds[self.frame.first[index] + state] = _packed(every & (states == state))
            if name in self.space.edges:
                sample.levels[self.frame.numeric[index]] = self.space.levels(name)[states]


def _packed(chosen: NDArray[np.bool_]) -> Words:
    return np.packbits(chosen, bitorder="little").view("<i8")
