"""One chain of `paass`, taken one proposal at a time so that it can be watched. The kernel is that of every run."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.samplers.work import finish
from elicit.samplers.worlds import terms
from elicit.samplers.worlds.bits import Words
from elicit.samplers.worlds.chains import WorldChains
from elicit.samplers.worlds.columns import RELEVEL
from elicit.samplers.worlds.equal import RECOUNT, VISIT, advance_equal
from elicit.samplers.worlds.readout import read_records
from elicit.samplers.worlds.state import EVERY_STEP, Model, Plan, make_chain
from elicit.study.expressions import Split
from elicit.study.likelihood import NEVER
from elicit.study.values import Floats, Shares


class Attempt(NamedTuple):
    """A proposal and the kernel's notes on it. `before` and `proposed` are records; `states` count from 0.

    So many worlds were `leaving` each of the two states. If there were not as many, or none was to, it is `void`.
    """

    variable: int
    states: tuple[int, int]
    leaving: tuple[int, int]
    before: Words
    proposed: Words
    void: bool
    accepted: bool
    odds: float
    gain: float
    zeros: int
    drawn: float


class Walk:
    """Call `aim` first. The variables take turns, and the size of moves is small and is never tuned.

    The chain is the same however its proposals are shared out among calls of `step` and `run`. The worlds must not be
    in strata. `count` proposals have been made, and `taken` of them accepted.
    """

    def __init__(self, chains: WorldChains, start: Words, rng: np.random.Generator) -> None:
        self.layout, self._encoder = chains.layout, chains.encoder
        self.count = self.taken = 0
        self._sample = self.layout.sample()
        self._sample.record[:] = start
        self._dice = rng.integers(2**64, size=1, dtype=np.uint64)
        self._scales = np.full(2 * len(self.layout.sizes), max(1.0, self.layout.worlds**0.5 / 4))
        self._turns = np.array([(VISIT, variable, 1) for variable in range(len(self.layout.sizes))], np.int32)

    @property
    def record(self) -> Words:
        return self._sample.record.copy()

    @property
    def possible(self) -> bool:
        """Whether the sample's likelihood is above 0."""
        book = self._chain.book[: self._model.terms.exponents.shape[1]]
        return not book[book[:, terms.LOG] == NEVER, terms.EXPONENT].any()

    def aim(self, model: Model, power: float) -> None:
        self._model, self._power = model._replace(steps=self._turns), power
        self._chain = make_chain(self.layout, model, self._sample, self._dice, self._scales)
        self._advance(model._replace(steps=np.array([(RECOUNT, 0, 0)], np.int32)), 0, 1)

    def run(self, count: int) -> Words:
        """The record after each of so many proposals."""
        self._chain.notes[terms.TAKEN] = 0
        records = self._advance(self._model, self.count % len(self._turns), count)
        self.count += count
        self.taken += int(self._chain.notes[terms.TAKEN])
        return records

    def step(self) -> Attempt:
        notes, before, variable = self._chain.notes, self.record, self.count % len(self._turns)
        notes[terms.ODDS] = math.nan  # and stays so unless there is something to judge
        (after,) = self.run(1)
        kind, a, b, up, down = map(int, notes[: terms.ODDS])
        odds, gain, zeros, drawn, taken = notes[terms.ODDS :].tolist()
        void, first = math.isnan(odds), int(self.layout.frame.first[variable])
        proposed = after if void or taken else self._refused(variable, () if kind == RELEVEL else (a, b))
        verdict = (0.0, 0.0, 0, 0.0) if void else (odds, gain, int(zeros), drawn)
        return Attempt(variable, (a - first, b - first), (up, down), before, proposed, void, bool(taken), *verdict)

    def shares(self, records: Words, splits: Sequence[Split]) -> Shares:
        """Each is shaped (cells, records)."""
        encoded = [self._encoder.encode(split) for split in splits]
        found = finish(read_records(self.layout, self._encoder, records, encoded)) if splits else []
        return dict(zip(splits, found, strict=True))

    def states(self, record: Words, variable: int) -> NDArray[np.intp]:
        """The place of each world's state among the variable's. The state of a numeric variable is its bin."""
        first, end = self.layout.frame.first[variable : variable + 2]
        states: NDArray[np.intp] = self._unpacked(self.layout.view(record).holds[first:end]).argmax(axis=0)
        return states

    def levels(self, record: Words, variable: int) -> Floats:
        """How far up its range a numeric variable lies in each world."""
        return self.layout.view(record).levels[self.layout.frame.numeric[variable], : self.layout.worlds].astype(float)

    def _advance(self, model: Model, start: int, count: int) -> Words:
        iterations, records = start + count + 1, np.empty((count, 1, self.layout.stored), np.int64)
        plan = Plan(np.full(1, self._power, float), np.zeros(iterations), EVERY_STEP, records)
        advance_equal(model, self._chain, plan, 0, start, start + count)
        return records.reshape(count, self.layout.stored)

    def _refused(self, variable: int, rows: tuple[int, ...]) -> Words:
        """The record that was proposed, from what the kernel has left in its scratch."""
        sample, sets = self.layout.view(self.record), self._chain.sets[:, : self.layout.words]
        sample.holds[list(rows)] ^= sets[0] | sets[1]
        if (numeric := self.layout.frame.numeric[variable]) >= 0:
            worlds = np.flatnonzero(self._unpacked(sets[0] | sets[1]))
            sample.levels[numeric, worlds] = self._chain.numbers[2, worlds]
        return sample.record

    def _unpacked(self, sets: Words) -> NDArray[np.uint8]:
        return np.unpackbits(sets.astype("<i8").view(np.uint8), -1, self.layout.worlds, "little")
