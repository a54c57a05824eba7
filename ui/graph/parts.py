"""A part of the graph is a variable, by its name, or a link."""

from collections.abc import Iterable

from elicit.study.model import Link

from ..document import Selection

Part = str | Link


def parts_of(selection: Selection) -> tuple[Part, ...]:
    return (*selection.variables, *selection.links)


def selection_of(parts: Iterable[Part]) -> Selection:
    unique = dict.fromkeys(parts)
    return Selection(tuple(p for p in unique if isinstance(p, str)), tuple(p for p in unique if isinstance(p, Link)))


def toggled(selection: Selection, part: Part) -> Selection:
    parts = parts_of(selection)
    return selection_of([other for other in parts if other != part] if part in parts else [*parts, part])


def label(part: Part) -> str:
    return f"{part.parent} → {part.child}" if isinstance(part, Link) else part
