"""The formulas of likelihoods as lists of instructions, which the kernels of both samplers run."""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from elicit.samplers.jit import helper
from elicit.samplers.work import Ints
from elicit.study.expressions import Mean, Number, Odds, Operation, Probability, Quantity, Split
from elicit.study.likelihood import Counts, Curve, Doubted, Step
from elicit.study.values import Floats

CONSTANT, SHARE, ADD, SUBTRACT, MULTIPLY, DIVIDE, LOG, LESSER, GREATER, SCALE, DOUBT = range(11)
Formula = Curve | Step | Doubted
_CODES = {"+": ADD, "-": SUBTRACT, "*": MULTIPLY, "/": DIVIDE, "min": LESSER, "max": GREATER}

Place = Callable[[Split, int], tuple[int, int]]
"""Where a sampler keeps the mass of a split's cell, and the mass of all its cells."""


class Tape(NamedTuple):
    """Row i of `codes` holds a code and two operands, and gives slot i its value.

    The operands are earlier slots, except that CONSTANT takes `constants[a]`, SCALE multiplies by `constants[b]`, and
    SHARE divides the sampler's mass a by its mass b. DOUBT makes a doubted log-likelihood of the sound one in slot a,
    with row b of `doubts`.

    Term t has the rows from `starts[t]` up to `starts[t + 1]`, and its value is in the last of them. That is its
    log-likelihood, unless `walls[t]`: then that is −1 where the value is negative or NaN, and 0 elsewhere.
    """

    codes: Ints
    constants: Floats
    starts: Ints
    walls: Ints
    doubts: Floats


_VARIED, _PEAK, _ODDS, _HALF_FREEDOM, _GROWTH = range(5)


@helper
def doubt_at(doubts: Floats, row: int, power: float) -> tuple[float, float]:
    """As in `likelihood.softened`, DOUBT gives softplus(sharpness · a + offset) / sharpness. These are the two.

    The division undoes the power by which a varied term's weight is multiplied.
    """
    sharpness = power if doubts[row, _VARIED] and 0 < power < 1 else 1.0
    lead = doubts[row, _ODDS] + doubts[row, _HALF_FREEDOM] * math.log1p(sharpness * doubts[row, _GROWTH])
    return sharpness, lead - sharpness * doubts[row, _PEAK]


def make_tape(terms: Sequence[tuple[bool, Formula]], place: Place, whole: bool = False) -> Tape:
    """Each term comes with whether it is a varied one. On a tape that is always run `whole`, terms share slots."""
    writer = _Writer(place)
    starts = [0]
    for varied, term in terms:
        if not whole:
            writer.slots.clear()
        writer.add(term, varied)
        starts.append(len(writer.codes))
    codes = np.array(writer.codes, np.int32).reshape(-1, 3)
    walls = np.array([isinstance(term, Step) for _, term in terms], np.int32)
    doubts = np.array(writer.doubts, float).reshape(-1, 5)
    return Tape(codes, np.array(list(writer.constants), float), np.array(starts, np.int32), walls, doubts)


def tape_weight(term: Formula) -> float:
    """What the term's log-likelihood on the tape is to be multiplied by."""
    return term.depth if isinstance(term, Step) else term.power if isinstance(term, Doubted) else 1.0


class _Writer:
    def __init__(self, place: Place) -> None:
        self.codes: list[tuple[int, int, int]] = []
        self.constants: dict[float, int] = {}
        self.doubts: list[tuple[float, ...]] = []
        self._place = place
        self.slots: dict[tuple[int, int, int], int] = {}

    def add(self, term: Formula, varied: bool) -> None:
        """What repeats is computed once."""
        start = len(self.codes)
        if isinstance(term, Doubted):
            self._add_doubted(term, varied)
            return
        result = self._slot(term.wall if isinstance(term, Step) else term.formula)
        if not start <= result == len(self.codes) - 1:
            self.codes.append((LESSER, result, result))

    def _add_doubted(self, term: Doubted, varied: bool) -> None:
        sound = term.sound
        assert not isinstance(sound, Step), "The samplers get a doubted step as a shallower one."
        slot, peak = (self._counted(sound), sound.peak) if isinstance(sound, Counts) else (self._slot(sound.formula), 0)
        self._emit(DOUBT, slot, len(self.doubts))
        self.doubts.append((varied, peak, term.odds, term.freedom / 2, math.expm1(2 * term.scale / term.freedom)))

    def _counted(self, term: Counts) -> int:
        counts = [(self._share(term.split, cell), count) for cell, count in enumerate(term.counts) if count]
        logs = [self._emit(SCALE, self._operation("log", [share]), self._number(n)) for share, n in counts]
        return self._operation("+", logs or [self._constant(0.0)])

    def _slot(self, quantity: Quantity) -> int:
        match quantity:
            case Number(value):
                return self._constant(value)
            case Probability():
                return self._share(quantity.split, 0)
            case Mean(level):
                rise = self._emit(MULTIPLY, self._share(quantity.split, 0), self._constant(level.high - level.low))
                return self._emit(ADD, rise, self._constant(level.low))
            case Odds(inner):
                return self._emit(DIVIDE, self._share(inner.split, 0), self._share(inner.split, 1))
            case Operation("*", (operand, Number(value))):
                return self._emit(SCALE, self._slot(operand), self._number(value))
            case Operation("/", (operand, Number(value))) if value:
                return self._emit(SCALE, self._slot(operand), self._number(1 / value))
            case Operation(name, operands):
                return self._operation(name, [self._slot(operand) for operand in operands])

    def _operation(self, name: str, slots: list[int]) -> int:
        if name == "log":
            return self._emit(LOG, slots[0], slots[0])
        if name in ("neg", "abs"):
            opposite = self._emit(SUBTRACT, self._constant(0.0), slots[0])
            return opposite if name == "neg" else self._emit(GREATER, slots[0], opposite)
        return reduce(lambda a, b: self._emit(_CODES[name], a, b), slots)

    def _share(self, split: Split, cell: int) -> int:
        return self._emit(SHARE, *self._place(split, cell))

    def _constant(self, value: float) -> int:
        return self._emit(CONSTANT, self._number(value), 0)

    def _number(self, value: float) -> int:
        return self.constants.setdefault(value, len(self.constants))

    def _emit(self, code: int, a: int, b: int) -> int:
        if (code, a, b) not in self.slots:
            self.slots[code, a, b] = len(self.codes)
            self.codes.append((code, a, b))
        return self.slots[code, a, b]
