"""The scale under a plot."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from elicit.evidence.spans import Span
from elicit.language.words import grouped
from elicit.report.lettering import text_width
from elicit.report.shapes import Label, Line, Shape

_NARROW = 0.08
"""A chance whose plot would fill less of 0 to 1 than this gets a scale of its own."""
_SIZE = 9.0


class Axis(NamedTuple):
    """It shows the values from `low` to `high` between `left` and `right`."""

    low: float
    high: float
    left: float
    right: float

    @staticmethod
    def fitting(shown: Span, possible: Span, left: float, right: float) -> "Axis":
        if possible == (0, 1) and shown.width >= _NARROW:
            return Axis(0.0, 1.0, left, right)
        margin = 0.15 * shown.width or abs(shown.low) / 10 or 1.0
        step = _step(shown.width + 2 * margin, 5)
        low, high = math.floor((shown.low - margin) / step) * step, math.ceil((shown.high + margin) / step) * step
        low, high = possible.clip(low), possible.clip(high)
        return Axis(low, high if high > low else low + step, left, right)

    def x(self, value: float) -> float:
        """A value beyond the scale stands at its end."""
        return self.left + min(max((value - self.low) / (self.high - self.low), 0), 1) * (self.right - self.left)

    def shapes(self, y: float) -> Iterator[Shape]:
        yield Line((complex(self.left, y), complex(self.right, y)), "faint", 0.7)
        choices = [self._ticks(most) for most in (5, 4, 3, 2)]
        for value, text in next(filter(self._has_room, choices), choices[-1]):
            x, half = self.x(value), text_width(text, _SIZE) / 2
            yield Line((complex(x, y), complex(x, y + 3)), "faint", 0.7)
            yield Label(complex(min(max(x, self.left + half - 8), self.right - half + 8), y + 13), text, _SIZE)

    def _ticks(self, most: int) -> list[tuple[float, str]]:
        step = _step(self.high - self.low, most)
        indices = range(math.ceil(self.low / step - 1e-6), math.floor(self.high / step + 1e-6) + 1)
        values = [index * step for index in indices]
        values = values if len(values) > 1 else [self.low, self.high]
        return [(value, grouped(value, ".12g")) for value in values]

    def _has_room(self, ticks: list[tuple[float, str]]) -> bool:
        return max(text_width(text, _SIZE) for _, text in ticks) + 12 < self.x(ticks[1][0]) - self.x(ticks[0][0])


def _step(width: float, most: int) -> float:
    """The least round step of which so many cover the width."""
    power = 10.0 ** math.floor(math.log10(width / most))
    return next(times * power for times in (1, 2, 5, 10) if times * power * most >= width * (1 - 1e-9))
