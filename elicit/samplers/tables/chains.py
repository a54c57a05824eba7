"""The chains of one block: their position and tuning, and the schedules that they follow."""

from __future__ import annotations

import copy
from collections.abc import Collection

import numpy as np

from elicit.samplers.tables import moves
from elicit.samplers.tables.blocks import Block
from elicit.samplers.tables.kernels import Target
from elicit.samplers.tables.readout import SLICE, scratch
from elicit.samplers.work import CHAINS, Work
from elicit.study.likelihood import Counts
from elicit.study.values import Floats

QUARTER_TURN = 1.6
"""A trajectory of this many standard deviations gives a nearly independent draw from a normal distribution."""
_LONGEST_ITERATION = 20 * SLICE
_BATCH = 20_000
"""Random numbers are made for at most this many entries times iterations at once."""


class Chains:
    """They sample the prior, times the `fixed` likelihoods, times the `varied` ones raised to a power.

    Methods that return draws give the block's entries, shaped (iterations, entries, CHAINS). `spent` counts
    multiply-adds, as a measure of time that is the same in every run.
    """

    def __init__(self, block: Block, rng: np.random.Generator) -> None:
        self.block = block
        self.spent = 0
        self._rng = rng
        circuit, entries = block.reader.circuit, len(block.entries)
        self.cost = 3 * len(circuit.left) + 10 * entries
        work = scratch(circuit.size), scratch(circuit.size), scratch(entries)
        self._target = Target(circuit, block.rows, block.weighted, np.zeros(len(block.weighted)), *work)
        size = entries - (len(block.rows) - 1)
        tuning = np.array([0.5, QUARTER_TURN, np.clip(_LONGEST_ITERATION // self.cost, 24, 20_000)])
        self._state = moves.State(
            scratch(size), np.full(size, 1.5), tuning, block.mirrors, np.empty((0, size)), scratch(size), scratch(size)
        )
        self.aim((), ())
        self.place(block.prior_draws(rng, 1)[0])

    def aim(self, fixed: Collection[Counts], varied: Collection[Counts]) -> None:
        self._fixed = self.block.weights(fixed) + (self.block.weighted < len(self.block.entries))
        self._varied = self.block.weights(varied)

    def place(self, entries: Floats) -> None:
        self._state.position[:] = self._positions(entries[None])[0]

    def tune_like(self, other: Chains) -> None:
        self._state.scales[:] = other._state.scales
        self._state.tuning[: moves.MOST_STEPS] = other._state.tuning[: moves.MOST_STEPS]

    def branch(self, rng: np.random.Generator) -> Chains:
        """Chains that start where these are and go their own way. They share scratch space, and so a thread."""
        other = copy.copy(self)
        other._rng, other.spent = rng, 0
        position = scratch(len(self._state.position))
        position[:] = self._state.position
        other._state = self._state._replace(
            position=position, scales=self._state.scales.copy(), tuning=self._state.tuning.copy()
        )
        return other

    def ramp(self, start: float, end: float, count: int) -> Work[Floats]:
        """Move the power in equal ratios, tuning all the way."""
        self._state = self._state._replace(landmarks=self._state.landmarks[:0])
        return (yield from self._run(np.geomspace(start, end, count + 1)[1:], np.ones(count)))

    def calm(self, power: float, count: int) -> Work[Floats]:
        """Stay at one power while the tuning dies away."""
        return (yield from self._run(np.full(count, power), 1 / (1 + np.arange(count) / 4)))

    def settle(self, power: float) -> Work[None]:
        """The last stage of a warm-up: also learn how long a trajectory should be, and where the modes are."""
        yield from self._run(np.full(12, power), np.ones(12))
        positions = self._positions((yield from self.calm(power, 24))[8:])
        self._state.tuning[moves.LENGTH] = QUARTER_TURN * _widest_spread(positions)
        self._state = self._state._replace(landmarks=np.concatenate(positions.transpose(0, 2, 1)).copy())
        yield from self._run(np.full(16, power), np.full(16, 0.15))

    def draw(self, count: int, power: float = 1.0, thin: int = 1) -> Work[Floats]:
        """With the tuning frozen, so that the draws are exact."""
        return (yield from self._run(np.full(count * thin, power), np.zeros(count * thin), thin))

    def _run(self, powers: Floats, rates: Floats, thin: int = 1) -> Work[Floats]:
        kept = []
        batch = max(1, _BATCH // len(self.block.entries))
        for start in range(0, len(powers), batch):
            part = slice(start, start + batch)
            count = len(powers[part])
            normals = self._rng.standard_normal((count, *self._state.position.shape))
            uniforms = self._rng.random((count, moves.UNIFORMS, CHAINS))
            plan = moves.Plan(self._fixed, self._varied, powers[part], rates[part], normals, uniforms)
            draws = np.empty((count, len(self.block.entries), CHAINS))
            done = 0
            while done < count:
                done, gradients = moves.advance(self._target, self._state, plan, done, 1 + SLICE // self.cost, draws)
                self.spent += gradients * self.cost
                yield
            kept.append(draws if thin == 1 else draws[-(start + 1) % thin :: thin].copy())
        return np.concatenate(kept)

    def _positions(self, draws: Floats) -> Floats:
        rows = self.block.rows
        later = np.zeros_like(draws)
        widths = np.diff(rows)
        for back in range(2, widths.max() + 1):
            at = rows[1:][widths >= back] - back
            later[:, at] = later[:, at + 1] + draws[:, at + 1]
        free = np.delete(np.arange(rows[-1]), rows[1:] - 1)
        return np.log(np.maximum(draws[:, free], 1e-300)) - np.log(np.maximum(later[:, free], 1e-300))


def _widest_spread(positions: Floats) -> float:
    """The largest standard deviation in any direction, in units of the coordinates' own.

    Half the chains choose the direction and the rest measure it: with many coordinates, noise alone looks wide.
    """
    offsets = positions - positions.mean(axis=(0, 2), keepdims=True)
    offsets /= np.maximum(offsets.std(axis=(0, 2), keepdims=True), 1e-300)
    choosing, measuring = (np.concatenate(half.transpose(0, 2, 1)) for half in np.split(offsets, 2, axis=2))
    direction = choosing[0]
    for _ in range(8):
        direction = np.einsum("ij,i->j", choosing, np.einsum("ij,j->i", choosing, direction))
        direction /= max(np.sqrt(np.square(direction).sum()), 1e-300)
    return max(1.0, float(np.einsum("ij,j->i", measuring, direction).std()))
