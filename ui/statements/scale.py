"""Which stretch of a quantity's values to draw, so that all that matters of it can be seen."""

import math
from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from elicit.study.expressions import Mean, Odds, Operation, Probability, Quantity

_WIDTHS = (*(float(f"{digit}e{power}") for power in range(-12, -1) for digit in (1, 2, 5)), 0.1)
_SLACK = 2.6


class Scale(NamedTuple):
    low: float = 0.0
    high: float = 1.0
    logarithmic: bool = False

    @property
    def span(self) -> float:
        return self._place(self.high) - self._place(self.low)

    def share(self, value: float) -> float:
        """Values beyond the scale, infinite ones too, lie at its ends."""
        return (self._place(min(max(value, self.low), self.high)) - self._place(self.low)) / self.span

    def holds(self, points: Collection[float]) -> bool:
        return all(self.low <= point <= self.high for point in points)

    def _place(self, value: float) -> float:
        return math.log(value) if self.logarithmic else value


_AT_THE_ENDS = [each for w in _WIDTHS for each in (Scale(0.0, w), Scale(float(1 - Decimal(repr(w))), 1.0))]


def scale_for(quantity: Quantity, points: Collection[float], before: Scale | None = None) -> Scale:
    """A round scale that holds the finite points. `before` stays if it nearly fits: noise shakes nothing."""
    points = [point for point in points if abs(point) < 1e300]
    if isinstance(quantity, Probability):
        best = _of_chance(points)
    elif isinstance(quantity, Mean):
        best = _of_mean(points, quantity.event.low, quantity.event.high)
    elif _is_ratio(quantity) and min(points, default=1) >= 0:
        points = [point for point in points if point > 1e-300]
        best = Scale(_round_below(min([*points, 1]) / 1.05), round_above(max([*points, 1]) * 1.05), True)
    else:
        best = _around([*points, 0] if neutral_value(quantity) == 0 else points)
    fits = before and before.logarithmic == best.logarithmic and before.holds(points)
    return before if before and fits and before.span < _SLACK * best.span else best


def neutral_value(quantity: Quantity) -> float | None:
    """Where the two sides of a ratio or a difference are equal."""
    if _is_ratio(quantity):
        return 1.0
    return 0.0 if isinstance(quantity, Operation) and quantity.name == "-" else None


def _is_ratio(quantity: Quantity) -> bool:
    if isinstance(quantity, Operation) and quantity.name == "/":
        return all(isinstance(operand, Probability | Mean | Odds) for operand in quantity.operands)
    return isinstance(quantity, Odds)


def _of_chance(points: Collection[float]) -> Scale:
    """The narrowest that ends at 0 or 1."""
    low, high = min(points, default=0.5), max(points, default=0.5)
    return next((scale for scale in _AT_THE_ENDS if scale.low <= low and high <= scale.high), Scale())


def _of_mean(points: Collection[float], low: float, high: float) -> Scale:
    """The variable's whole range, unless the points would be lost in it."""
    near = _around(points)
    if not points or near.span > (high - low) / 3:
        return Scale(low, high)
    return Scale(max(near.low, low), min(near.high, high))


def _around(points: Collection[float]) -> Scale:
    low, high = min(points, default=0.0), max(points, default=0.0)
    room = max(high - low, abs(high) * 1e-9) / 10 if high > low else abs(high) / 2 or 0.5
    step = round_above(2 * room)
    low, high = math.floor((low - room) / step) * step, math.ceil((high + room) / step) * step
    return Scale(float(f"{low:.12g}"), float(f"{high:.12g}"))


def _rounds_near(value: float) -> list[float]:
    power = math.floor(math.log10(value))
    return [float(f"{digit}e{each}") for each in (power - 1, power, power + 1) for digit in (1, 2, 5)]


def round_above(value: float) -> float:
    """The least of 1, 2 and 5 times a power of ten that is no less."""
    return min(each for each in _rounds_near(value) if each >= value)


def _round_below(value: float) -> float:
    return max(each for each in _rounds_near(value) if each <= value)
