"""Places for variables that the study gives none. They belong to the view until an edit of the graph keeps them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count
from statistics import fmean

from elicit.layout.arrangement import arrange
from elicit.layout.boxes import Box, Size, around, places_in_reach
from elicit.layout.layers import GAP_BETWEEN, GAP_WITHIN
from elicit.study.model import Link, Point, Study

_STEP = 40


class Placement:
    """Places are remembered after their variables go, so that undo brings each back to where it was."""

    def __init__(self) -> None:
        self._chosen: dict[str, Point] = {}
        self._shown: Collection[str] = ()

    def boxes(self, study: Study, sizes: Mapping[str, Size], links: Sequence[Link]) -> dict[str, Box]:
        given = places_in_reach(study)
        boxes = {name: Box(*position, *sizes[name]) for name, position in given.items()}
        remembered = [name for name in sizes if name not in boxes and name in self._chosen]
        for name in sorted(remembered, key=lambda name: name not in self._shown):
            box = Box(*self._chosen[name], *sizes[name])
            if name in self._shown or not any(map(box.overlaps, boxes.values())):
                boxes[name] = box
        if not boxes:
            self._chosen |= arrange(sizes, links)
            boxes = {name: Box(*self._chosen[name], *size) for name, size in sizes.items()}
        for name, size in sizes.items():
            if name not in boxes:
                boxes[name] = free_box(_beside_relatives(name, size, boxes, links), boxes.values())
                self._chosen[name] = boxes[name][:2]
        self._shown = set(sizes)
        return boxes


def free_box(wanted: Box, taken: Collection[Box]) -> Box:
    """A box near the wanted one, with room all round it."""
    boxes = (wanted._replace(x=wanted.x + dx, y=wanted.y + dy) for dx, dy in _offsets())
    return next(box for box in boxes if not any(box.overlaps(other, GAP_WITHIN) for other in taken))


def _offsets() -> Iterator[Point]:
    """Ever larger rings, wider than high as nodes are. Far out they thin, so that a crowd is soon left behind."""
    yield 0, 0
    for ring in count(1):
        reach = _STEP * ring * max(1, ring // 4)
        for dx, dy in ((2, 0), (-2, 0), (0, 1), (0, -1), (2, 1), (-2, 1), (2, -1), (-2, -1)):
            yield dx * reach, dy * reach


def _beside_relatives(name: str, size: Size, boxes: Mapping[str, Box], links: Sequence[Link]) -> Box:
    """Below its parents, or else above its children, or else in the middle."""
    parents = [boxes[parent] for parent, child in links if child == name and parent in boxes]
    children = [boxes[child] for parent, child in links if parent == name and child in boxes]
    if not (relatives := parents or children):
        return Box(*around(*boxes.values())[:2], *size)
    family = around(*relatives)
    distance = (family.height + size[1]) / 2 + GAP_BETWEEN
    return Box(round(fmean(box.x for box in relatives)), family.y + (distance if parents else -distance), *size)
