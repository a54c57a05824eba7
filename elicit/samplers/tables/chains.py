"""The chains of one block: their position, their tuning and what they aim at."""

from __future__ import annotations

import copy
from collections.abc import Collection
from typing import Self

import numpy as np
from numpy.typing import NDArray

from elicit.samplers.chains import Chains
from elicit.samplers.lanes import scratch
from elicit.samplers.tables import moves
from elicit.samplers.tables.blocks import Block
from elicit.samplers.tables.formulas import Formulas
from elicit.samplers.tables.kernels import Target, pass_for
from elicit.samplers.tables.state import AS_SUITS, EXACTLY, LENGTH, MOST_STEPS, ROUGHLY, STEERING, State
from elicit.samplers.tape import Formula, Tape, make_tape, tape_weight
from elicit.samplers.work import CHAINS, SLICE, Work
from elicit.study.expressions import Split
from elicit.study.likelihood import Counts, Doubted, Likelihood
from elicit.study.values import Floats, Shares

QUARTER_TURN = 1.6
"""A trajectory of this many standard deviations gives a nearly independent draw from a normal distribution."""
_SPANS = 0.55, 1.55
"""Trajectories of one length would carry some quantity half a turn each time, and never change its size."""
_LONGEST_ITERATION = 20 * SLICE
_MOST_STEPS, _MOST_STEPS_AMONG_WALLS = 20_000, 500
_STRETCHES = 8
_WINDING = 2.5
"""Among blurred worlds the way from one fit to another winds, and trajectories need to be this much longer."""
_MOST_ROUGH_CASES = 200_000
"""The gradient of more is a difference that single precision cannot resolve."""
_TYPICAL_STEPS = 10
_PATIENCE = 5
"""Long trajectories mark a hard posterior, which should not get fewer iterations in proportion."""
_BATCH = 20_000
"""Random numbers are made for at most this many entries times iterations at once."""


class TableChains(Chains):
    """Their draws are the block's entries, shaped (iterations, entries, CHAINS)."""

    def __init__(self, block: Block, rng: np.random.Generator) -> None:
        self.block = block
        self.spent = 0
        self._rng = rng
        self._reach = _WINDING if len(block.prior.groups) else 1.0
        size = len(block.entries) - (len(block.prior.rows) - 1)
        tuning, landmarks = np.array([0.5, QUARTER_TURN, 0.25, 0, 0, 0]), np.empty((0, size))
        position, *spare = scratch(4 * size).reshape(4, size, CHAINS)
        position[:] = self._positions(block.prior.draw(rng, 1))[0]
        scales = position.std(axis=1) if (block.prior.weights != 1).any() else np.full(size, 1.5)
        tuned = scales, np.array([scales**2, np.zeros(size)]), np.empty(0), tuning
        self._state = State(position, *tuned, block.mirrors, landmarks, *spare)
        self._formulas: list[tuple[bool, Formula]] = []
        self._target = _target(block, make_tape((), block.nodes))
        self.aim((), ())

    def aim(self, fixed: Collection[Likelihood], varied: Collection[Likelihood]) -> None:
        block, spreads = self.block, dict(zip(self._formulas, self._state.spreads, strict=True))
        self._formulas = list(dict.fromkeys([*_formulas(fixed, False), *_formulas(varied, True)]))
        tape = make_tape(self._formulas, block.nodes, whole=True)
        self._target = self._target._replace(formulas=_formulas_on(tape))
        self._fixed, self._varied = self._weights(fixed, False, 1.0), self._weights(varied, True, 0.0)
        self._state = self._state._replace(spreads=np.array([spreads.get(term, 0.0) for term in self._formulas]))
        passes = len(block.mixture.leaves) * len(block.mixture.operands) // 2 or 3 * block.circuit.work
        self._gradient = passes + 10 * len(block.entries) + 5 * len(tape.codes) + 15 * len(tape.doubts)
        self.cost = _TYPICAL_STEPS * self._gradient
        self._jumps = 1 + _STRETCHES * int(tape.walls.any())
        most = _MOST_STEPS_AMONG_WALLS if tape.walls.any() or len(tape.doubts) else _MOST_STEPS
        longest = _LONGEST_ITERATION * self._reach
        self._state.tuning[MOST_STEPS] = np.clip(longest // self._gradient, 24, most)
        delicate = tape.walls.any() or any(term.cases > _MOST_ROUGH_CASES for term in (*fixed, *varied))
        steering = EXACTLY if delicate else AS_SUITS
        self._state.tuning[STEERING] = ROUGHLY if len(block.mixture.leaves) else steering

    def sharpen_prior(self, share: float) -> None:
        self._varied = self._varied + self._weights((), True, share)
        if self._state.tuning[STEERING] == AS_SUITS:  # the power will multiply the cases
            self._state.tuning[STEERING] = EXACTLY

    def place(self, entries: Floats) -> None:
        self._state.position[:] = self._positions(entries[None])[0]

    def tune_like(self, other: TableChains) -> None:
        self._state.scales[:] = other._state.scales
        self._state.variances[:] = other._state.variances
        self._state.tuning[:MOST_STEPS] = other._state.tuning[:MOST_STEPS]

    def branch(self, rng: np.random.Generator) -> Self:
        other, state = copy.copy(self), self._state
        other._rng, other.spent, other._target = rng, 0, _target(self.block, self._target.formulas.tape)
        position, *spare = scratch(4 * len(state.position)).reshape(4, *state.position.shape)
        position[:] = state.position
        tuned = state.scales.copy(), state.variances.copy(), state.spreads.copy(), state.tuning.copy()
        other._state = State(position, *tuned, state.mirrors, state.landmarks, *spare)
        return other

    def adopt(self, other: Self, sources: NDArray[np.intp]) -> None:
        self._state.position[:, sources >= 0] = other._state.position[:, sources[sources >= 0]]

    def shares(self, draws: Floats, splits: Collection[Split]) -> Work[Shares]:
        return (yield from self.block.readout.shares(draws, splits))

    def ramp(self, start: float, end: float, count: int) -> Work[Floats]:
        if self._jumps == 1:  # among walls, old landmarks still show the way into an interval
            self._state = self._state._replace(landmarks=self._state.landmarks[:0])
        return (yield from super().ramp(start, end, count))

    def settle(self, power: float) -> Work[None]:
        """Also learn how long a trajectory should be, and where the modes are. Longer ones need fewer iterations."""
        free, calming, last = (round(count / self._reach) for count in (12, 24, 16))
        yield from self.run(np.full(free, power), np.ones(free))
        positions = self._positions((yield from self.calm(power, calming))[calming // 3 :])
        widest = _widest_spread(positions, self._state.scales)
        self._state.tuning[LENGTH] = QUARTER_TURN * max(self._reach, widest)
        self._state = self._state._replace(landmarks=np.concatenate(positions.transpose(0, 2, 1)).copy())
        spent = self.spent
        yield from self.run(np.full(last, power), np.full(last, 0.15))
        self.cost = max(self.cost, (self.spent - spent) // last // _PATIENCE)

    def run(self, powers: Floats, rates: Floats, thin: int = 1) -> Work[Floats]:
        shape = len(self.block.entries), CHAINS
        kept, batch = np.empty((len(powers) // thin, *shape)), max(1, _BATCH // shape[0])
        for start in range(0, len(powers), batch):
            part = slice(start, start + batch)
            count = len(powers[part])
            normals = self._rng.standard_normal((count, *self._state.position.shape))
            uniforms = self._rng.random((count, moves.uniforms_for(self._jumps), CHAINS))
            spans = self._rng.uniform(*_SPANS, count)
            plan = moves.Plan(self._fixed, self._varied, powers[part], rates[part], spans, normals, uniforms)
            draws = kept[part] if thin == 1 else np.empty((count, *shape))
            done, allowance = 0, 1 + self.stint // self._gradient
            while done < count:
                done, gradients = moves.advance(self._target, self._state, plan, done, allowance, draws)
                self.spent += gradients * self._gradient
                yield
            if thin > 1:
                kept[start // thin : (start + count) // thin] = draws[-(start + 1) % thin :: thin]
        return kept

    def _weights(self, terms: Collection[Likelihood], varied: bool, prior_power: float) -> Floats:
        """In the order of a plan's."""
        counted = self.block.weights([term for term in terms if isinstance(term, Counts)])
        counted[: len(self.block.entries)] += prior_power * self.block.prior.weights
        formulas = dict.fromkeys(self._formulas, 0.0)
        for formula in _formulas(terms, varied):
            formulas[formula] += tape_weight(formula[1])
        return np.array([*counted, prior_power, *formulas.values()])

    def _positions(self, draws: Floats) -> Floats:
        rows = self.block.prior.rows
        later = np.zeros_like(draws)
        widths = np.diff(rows)
        for back in range(2, widths.max() + 1):
            at = rows[1:][widths >= back] - back
            later[:, at] = later[:, at + 1] + draws[:, at + 1]
        free = np.delete(np.arange(rows[-1]), rows[1:] - 1)
        return np.log(np.maximum(draws[:, free], 1e-300)) - np.log(np.maximum(later[:, free], 1e-300))


def _formulas(terms: Collection[Likelihood], varied: bool) -> list[tuple[bool, Formula]]:
    """Only a doubted term is another formula when it is varied."""
    return [(varied and isinstance(term, Doubted), term) for term in terms if not isinstance(term, Counts)]


def _target(block: Block, tape: Tape) -> Target:
    """With scratch space of its own."""
    prior, formulas = block.prior, _formulas_on(tape)
    weights = np.zeros(len(block.weighted) + 1)
    work = pass_for(block.circuit, np.float64), pass_for(block.circuit, np.float32)
    circuits = block.circuit, block.mixture.with_own_scratch()
    return Target(*circuits, prior.rows, block.weighted, weights, formulas, prior.groups, prior.centres, *work)


def _formulas_on(tape: Tape) -> Formulas:
    terms, steps = len(tape.walls), len(tape.codes)
    doubts = np.ones((len(tape.doubts), 2)), scratch(len(tape.doubts))
    return Formulas(tape, np.zeros(terms), np.zeros(terms), *doubts, scratch(steps), scratch(steps))


def _widest_spread(positions: Floats, scales: Floats) -> float:
    """The largest standard deviation in any direction, in units of the scales.

    Half the chains choose the direction and the rest measure it: with many coordinates, noise alone looks wide.
    """
    offsets = positions - positions.mean(axis=(0, 2), keepdims=True)
    offsets /= np.maximum(scales[:, None], 1e-300)
    choosing, measuring = (np.concatenate(half.transpose(0, 2, 1)) for half in np.split(offsets, 2, axis=2))
    direction = choosing[0]
    for _ in range(8):
        direction = np.einsum("ij,i->j", choosing, np.einsum("ij,j->i", choosing, direction))
        direction /= max(np.sqrt(np.square(direction).sum()), 1e-300)
    return float(max(np.einsum("ij,j->i", measuring, direction).std(), offsets.std(axis=(0, 2)).max()))
