"""Rectangles as plain values, which can be compared, hashed and cached."""

from __future__ import annotations

from typing import NamedTuple

from elicit.study.model import Point, Study

Size = tuple[float, float]

REACH = 200_000
"""How far the canvas goes from its origin. Qt can crash painting a curve of astronomical size."""


class Box(NamedTuple):
    """`x` and `y` are the centre."""

    x: float
    y: float
    width: float
    height: float

    def overlaps(self, other: Box, gap: float = 0) -> bool:
        return (
            abs(self.x - other.x) < (self.width + other.width) / 2 + gap
            and abs(self.y - other.y) < (self.height + other.height) / 2 + gap
        )

    def holds(self, point: complex, margin: float = 0) -> bool:
        return (
            abs(self.x - point.real) < self.width / 2 + margin and abs(self.y - point.imag) < self.height / 2 + margin
        )


def around(*boxes: Box) -> Box:
    left, right = min(b.x - b.width / 2 for b in boxes), max(b.x + b.width / 2 for b in boxes)
    top, bottom = min(b.y - b.height / 2 for b in boxes), max(b.y + b.height / 2 for b in boxes)
    return Box((left + right) / 2, (top + bottom) / 2, right - left, bottom - top)


def places_in_reach(study: Study) -> dict[str, Point]:
    """Of the variables that have one."""
    return {v.name: v.position for v in study.variables if v.position and max(map(abs, v.position)) <= REACH}
