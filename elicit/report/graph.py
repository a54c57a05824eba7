"""The variables and their links as a drawing."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from elicit.language.words import plural, range_words
from elicit.layout.arrangement import arrange
from elicit.layout.boxes import Box, Size, around, places_in_reach
from elicit.report.arrows import arrows
from elicit.report.lettering import text_width, wrapped
from elicit.report.shapes import Drawing, Label, Line, Rect, Shape
from elicit.study.links import implied_links
from elicit.study.model import Link, Study, Variable

_NAME, _DETAIL, _LEADING, _PAD, _MARGIN = 13.0, 10.5, 1.3, 9, 6
_ROOM = 150
_MOST_DETAILED, _MOST_STATES = 16, 6
_LEGIBLE_WIDTH, _PAGE_ASPECT = 900, 1.2
_Lines = list[tuple[str, float]]
"""Each with its size."""


def graph(study: Study, shown: Callable[[str], str] = str) -> Drawing:
    """Implied links are dashed. `shown` gives what to print for the name of a variable or a state."""
    implied = implied_links(study)
    words = f"Graph of {plural(len(study.variables), 'variable')} and {plural(len(study.links + implied), 'link')}"
    if not study.variables:
        return Drawing(1, 1, (), words)
    lines = {v.name: _lines(v, shown, len(study.variables) <= _MOST_DETAILED) for v in study.variables}
    boxes = _boxes(study, {name: _size(own) for name, own in lines.items()}, study.links + implied)
    links = list(arrows(boxes, study.links, implied))
    whole = around(*boxes.values(), *(Box(p.real, p.imag, 0, 0) for line in links for p in _outline(line)))
    shift = complex(whole.width / 2 - whole.x + _MARGIN, whole.height / 2 - whole.y + _MARGIN)
    shapes: list[Shape] = [replace(line, points=tuple(point + shift for point in line.points)) for line in links]
    for name, box in boxes.items():
        shapes += _node(box._replace(x=box.x + shift.real, y=box.y + shift.imag), lines[name])
    return Drawing(whole.width + 2 * _MARGIN, whole.height + 2 * _MARGIN, tuple(shapes), words)


def values_words(variable: Variable) -> str:
    if variable.range:
        return f"a number {range_words(*variable.range)}"
    if len(variable.states) > _MOST_STATES:
        return plural(len(variable.states), "state")
    return "true or false" if variable.is_boolean else ", ".join(variable.states)


def _lines(variable: Variable, shown: Callable[[str], str], detailed: bool) -> _Lines:
    name = wrapped(shown(variable.name), _NAME, _ROOM)
    values = wrapped(shown(values_words(variable)), _DETAIL, _ROOM) if detailed else []
    values = values if len(values) <= 3 or variable.range else [plural(len(variable.states), "state")]
    return [*((line, _NAME) for line in name), *((line, _DETAIL) for line in values)]


def _size(lines: _Lines) -> Size:
    width = max((text_width(*line) for line in lines), default=0)
    return math.ceil(max(width, 24) + 2 * _PAD), math.ceil(_LEADING * sum(size for _, size in lines) + 1.5 * _PAD)


def _boxes(study: Study, sizes: Mapping[str, Size], links: Sequence[Link]) -> dict[str, Box]:
    """The study's own places, unless some are missing, overlap, or lie so far apart that the names would be tiny."""
    arranged = _arranged(sizes, links)
    places = places_in_reach(study)
    own = {name: Box(*place, *sizes[name]) for name, place in places.items()}
    if len(own) < len(sizes) or any(a.overlaps(b, 12) for a, b in combinations(own.values(), 2)):
        return arranged
    return own if _extent(own) <= max(_LEGIBLE_WIDTH, 1.3 * _extent(arranged)) else arranged


def _arranged(sizes: Mapping[str, Size], links: Sequence[Link]) -> dict[str, Box]:
    """The layout is made for a screen. Turned on its side, a large one may suit an upright page better."""
    usual = {name: Box(*point, *sizes[name]) for name, point in arrange(sizes, links).items()}
    if _extent(usual) <= _LEGIBLE_WIDTH:
        return usual
    places = arrange({name: (height, width) for name, (width, height) in sizes.items()}, links)
    return min(usual, {name: Box(y, x, *sizes[name]) for name, (x, y) in places.items()}, key=_extent)


def _extent(boxes: Mapping[str, Box]) -> float:
    """The width of the smallest page that shows it all."""
    whole = around(*boxes.values())
    return max(whole.width, whole.height / _PAGE_ASPECT)


def _outline(line: Line) -> Sequence[complex]:
    """Points whose hull holds it."""
    if not line.curved:
        return line.points
    start, control, end = line.points
    return start, (start + control) / 2, (control + end) / 2, end


def _node(box: Box, lines: _Lines) -> Iterator[Shape]:
    y = box.y - box.height / 2
    yield Rect(box.x - box.width / 2, y, box.width, box.height, "accent_wash", "accent", 6)
    y += 0.75 * _PAD
    for text, size in lines:
        yield Label(complex(box.x, y + size), text, size, "text" if size == _NAME else "faint", bold=size == _NAME)
        y += _LEADING * size
