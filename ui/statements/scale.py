"""Which part of 0 to 1 to draw, so that rare and nearly certain values can be seen."""

from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

_WIDTHS = (*(float(f"{digit}e{power}") for power in range(-12, -1) for digit in (1, 2, 5)), 0.1)


class Scale(NamedTuple):
    low: float = 0.0
    high: float = 1.0

    def share(self, value: float) -> float:
        return min(max((value - self.low) / (self.high - self.low), 0.0), 1.0)

    def holds(self, points: Collection[float]) -> bool:
        return self.low <= min(points) and max(points) <= self.high


def scale_for(points: Collection[float], before: Scale | None = None) -> Scale:
    """The narrowest round scale that ends at 0 or 1. `before` stays if it nearly fits: noise shakes nothing."""
    ends = ((Scale(0.0, width), Scale(float(1 - Decimal(repr(width))), 1.0)) for width in _WIDTHS)
    best = next((scale for pair in ends for scale in pair if scale.holds(points)), Scale())
    if before and before.holds(points) and before.high - before.low < 2.6 * (best.high - best.low):
        return before
    return best
