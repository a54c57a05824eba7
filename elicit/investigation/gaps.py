"""How far values lie from stated numbers: in points, and in the numbers' own standard deviations."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import kl_div

from elicit.evidence.reliability import Z
from elicit.evidence.spans import range_of
from elicit.study.claim import Stated
from elicit.study.expressions import Quantity
from elicit.study.likelihood import Counts, Step
from elicit.study.model import Statement
from elicit.study.values import Floats

_STEP_SD = 10 / Z
"""In points. A range has no spread of its own, so beyond its ends it gets that of a bare number, ± 0.1."""
_TINY = 1e-13


class Said(NamedTuple):
    """One number of a statement."""

    statement: Statement
    stated: Stated


@dataclass(frozen=True)
class Gap:
    """Root mean squares over `count` numbers. `widest` is the number that is off by most points, from `instead`.

    `beyond` says that the gap is wider than the stated reliabilities allow.
    """

    count: int
    points: float
    sds: float
    beyond: bool
    widest: Said
    instead: float


def numbers_of(statements: Iterable[Statement]) -> list[Said]:
    """Those that name a value or one range. Rules and assumptions are nobody's judgment."""
    return [Said(s, stated) for s in statements if not s.in_prior and _is_plain(s) for stated in s.claim.stated]


def _is_plain(statement: Statement) -> bool:
    claim = statement.claim
    if isinstance(step := claim.likelihood, Step) and step.inside <= step.outside:
        return False
    return len(set(claim.quantities)) == len(claim.quantities)


class Ruler:
    """Its methods take a value for each number, and are 0 at the stated value, or anywhere in a stated range."""

    def __init__(self, numbers: Sequence[Said]) -> None:
        stated = [number.stated for number in numbers]
        self._step = np.array([each.sd is None for each in stated])
        self._low = np.where(self._step, [each.low for each in stated], [each.value for each in stated])
        self._high = np.where(self._step, [each.high for each in stated], self._low)
        self._sd = np.array([each.sd or 1.0 for each in stated])
        self._logarithmic = np.array([each.logarithmic for each in stated])
        self._cases = np.array([_cases(number) for number in numbers])
        self._width = np.array([_width(each.quantity) for each in stated])

    def nearest(self, values: Floats) -> Floats:
        return np.clip(values, self._low, self._high)

    def points(self, values: Floats) -> Floats:
        """Hundredths of the quantity's range. Odds and ratios have none, and count as the chance x / (1 + x)."""
        nearest = self.nearest(values)
        unbounded = values / (1 + np.abs(values)) - nearest / (1 + np.abs(nearest))
        points: Floats = 100 * np.where(np.isfinite(self._width), (values - nearest) / self._width, unbounded)
        return points

    def sds(self, values: Floats) -> Floats:
        """The root of twice the log-likelihood that is lost, which stays fair to a stated 0 or 1."""
        nearest, chances = self.nearest(values), np.clip(values, _TINY, 1 - _TINY)
        with np.errstate(all="ignore"):
            lost = self._cases * np.maximum(kl_div(nearest, chances) + kl_div(1 - nearest, 1 - chances), 0)
            apart = np.where(self._logarithmic, np.log(np.maximum(values / nearest, _TINY)), values - nearest)
        plain = np.where(self._step, self.points(values) / _STEP_SD, apart / self._sd)
        return np.where(np.isnan(self._cases), plain, np.sign(apart) * np.sqrt(2 * lost))


def gap(numbers: Sequence[Said], values: Floats, sds: Floats, beyond: bool) -> Gap:
    points = np.abs(Ruler(numbers).points(values))
    widest = int(np.argmax(points.round(3)))
    return Gap(len(numbers), _typical(points), _typical(sds), beyond, numbers[widest], float(values[widest]))


def _typical(sizes: Floats) -> float:
    return round(math.sqrt(float(np.mean(sizes**2))), 3)


def _cases(number: Said) -> float:
    term = number.statement.claim.likelihood
    return term.cases if isinstance(term, Counts) and number.stated.sd is not None else math.nan


def _width(quantity: Quantity) -> float:
    return range_of(quantity).width
