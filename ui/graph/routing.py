"""The curve of a link: straight if it can be, and otherwise the gentlest bend that clears the other nodes."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from elicit.layout.boxes import Box, around

Curve = tuple[complex, complex, complex, complex]
"""The control points of a cubic Bézier curve."""

_CLEARANCE = 7
_END_GAP = 2
_SIDESTEPS = (22, 45, 75, 110, 150, 200, 260)
_BENDS = sorted(
    product((0, *_SIDESTEPS, *(-step for step in _SIDESTEPS)), repeat=2),
    key=lambda bend: abs(bend[0] + bend[1]) + 1.5 * abs(bend[0] - bend[1]),
)
"""How far the two inner control points step aside, gentlest first."""
_ONE_SIDED_BENDS = [bend for bend in _BENDS if min(bend) > 0]
_T = np.linspace(0, 1, 41)
_WEIGHTS = np.array([(1 - _T) ** 3, 3 * _T * (1 - _T) ** 2, 3 * _T**2 * (1 - _T), _T**3])
_ALONG = np.array([0, 0.25, 0.75, 1]) @ _WEIGHTS
_ASIDE = {False: np.array(_BENDS) @ _WEIGHTS[1:3], True: np.array(_ONE_SIDED_BENDS) @ _WEIGHTS[1:3]}
"""Each bend's distance from the straight line at each point, for links that run one way and both ways."""
_GENTLE = 20


def route(start: Box, end: Box, obstacles: Iterable[Box] = (), both_ways: bool = False) -> Curve:
    """From the edge of one box to the edge of the other. Links that run `both_ways` each keep to their own side."""
    span = around(start, end)
    near = tuple(box for box in obstacles if box.overlaps(span, 0.75 * _SIDESTEPS[-1]) and box not in (start, end))
    return _route(start, end, near, both_ways)


@lru_cache(maxsize=256)
def _route(start: Box, end: Box, near: tuple[Box, ...], both_ways: bool) -> Curve:
    """Kept, since a renamed node stays where it was, and undo brings the others back."""
    bends = _ONE_SIDED_BENDS if both_ways else _BENDS
    curve = _bent(start, end, bends[0])
    if near:
        curve = _bent(start, end, bends[_clearest(start, end, np.array(near, np.float32), both_ways)])
    first, last = _exit(curve, start), 1 - _exit(curve[::-1], end)
    return _part(curve, first, last) if first < last else curve


def _bent(start: Box, end: Box, bend: tuple[int, ...]) -> Curve:
    a, b = complex(start.x, start.y), complex(end.x, end.y)
    aside = 1j * (b - a) / (abs(b - a) or 1)
    return a, a + (b - a) / 4 + aside * bend[0], b - (b - a) / 4 + aside * bend[1], b


def _clearest(start: Box, end: Box, obstacles: NDArray[np.float32], both_ways: bool) -> int:
    """The index of the first bend that passes behind the fewest obstacles. Most links need only a gentle one."""
    a, b = complex(start.x, start.y), complex(end.x, end.y)
    line, ahead = a + (b - a) * _ALONG, (b - a) / (abs(b - a) or 1)
    # A bend moves each point only sideways, so it can meet only the obstacles that it is level with.
    x, y, width, height = obstacles.T[:, :, None]
    reach = (width / 2 + _CLEARANCE) * abs(ahead.real) + (height / 2 + _CLEARANCE) * abs(ahead.imag) + 1
    which, steps = np.nonzero(abs((line.real - x) * ahead.real + (line.imag - y) * ahead.imag) < reach)
    if not len(which):
        return 0
    firsts = np.flatnonzero(np.diff(which, prepend=-1))
    sidesteps, hits = _ASIDE[both_ways], list[int]()
    for some in (sidesteps[:_GENTLE], sidesteps[_GENTLE:]):
        behind = _behind(line[:, None] + 1j * ahead * some.T, steps, obstacles[which])
        hits += np.logical_or.reduceat(behind, firsts).sum(axis=0).tolist()
        if 0 in hits:
            break
    return hits.index(min(hits))


def _behind(points: NDArray[np.complex128], rows: NDArray[np.intp], boxes: NDArray[np.float32]) -> NDArray[np.bool_]:
    """Which points in each of these rows lie behind the box that goes with it."""
    x, y, width, height = boxes.T[:, :, None]
    inside: NDArray[np.bool_] = abs(points.real.astype(np.float32)[rows] - x) < width / 2 + _CLEARANCE
    inside &= abs(points.imag.astype(np.float32)[rows] - y) < height / 2 + _CLEARANCE
    return inside


def _exit(curve: Curve, box: Box) -> float:
    """Where the curve leaves the box in which it starts."""
    a, b, c, d = curve
    speed, bend, twist = 3 * (b - a), 3 * (a - 2 * b + c), d - a + 3 * (b - c)
    inside, outside = 0.0, 1.0
    for _ in range(12):
        t = (inside + outside) / 2
        inside, outside = (t, outside) if box.holds(a + t * (speed + t * (bend + t * twist)), _END_GAP) else (inside, t)
    return outside


def _part(curve: Curve, s: float, t: float) -> Curve:
    return _blossom(curve, s, s, s), _blossom(curve, s, s, t), _blossom(curve, s, t, t), _blossom(curve, t, t, t)


def _blossom(curve: Curve, r: float, s: float, t: float) -> complex:
    """De Casteljau's steps, each with its own parameter. With all three equal it is a point of the curve."""
    a, b, c, d = curve
    a, b, c = a + (b - a) * r, b + (c - b) * r, c + (d - c) * r
    a, b = a + (b - a) * s, b + (c - b) * s
    return a + (b - a) * t
