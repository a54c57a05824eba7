"""Automatic layout of a whole graph: each connected part in layers, and the parts packed side by side."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain

from elicit.layout.boxes import Box, Size, around
from elicit.layout.layers import layered
from elicit.study.model import Link, Point
from elicit.study.names import name_order

Picture = dict[str, Box]

_GAP = 40
_MOST_LINKS_PER_VARIABLE = 4
_CANVAS_ASPECT = 1.55
_DOWNWARD_PREFERENCE = 1.3


def arrange(sizes: Mapping[str, Size], links: Sequence[Link]) -> dict[str, Point]:
    """The centre of each node, around the origin. The same graph always gets the same picture."""
    if not sizes:
        return {}
    parts = sorted(_parts(sizes, links), key=len, reverse=True)
    widest = max(around(*part.values()).width for part in parts)
    picture = min(map(partial(_packed, parts), (widest * 1.2**step for step in range(20))), key=_extent)
    whole = around(*picture.values())
    return {name: (float(round(box.x - whole.x)), float(round(box.y - whole.y))) for name, box in picture.items()}


def _parts(sizes: Mapping[str, Size], links: Sequence[Link]) -> Iterator[Picture]:
    # The search starts from the causes, and then from the first variable of each cycle.
    names = sorted(sizes, key={link.child for link in links}.__contains__)
    # In reverse postorder only the links that close a cycle point backwards.
    rank = {name: -index for index, name in enumerate(chain(*_searches(names, links[::-1])))}
    for part in map(set, _searches(names, [*links, *(link.reversed() for link in links)])):
        order = sorted(part, key=rank.__getitem__)
        forward = [*dict.fromkeys(Link(*sorted(link, key=rank.__getitem__)) for link in links if link.parent in part)]
        if len(forward) > _MOST_LINKS_PER_VARIABLE * len(part):
            # Layers would make one long column of so dense a graph, and show nothing that a grid does not.
            yield from ({name: Box(0, 0, *sizes[name])} for name in sorted(sorted(part), key=name_order))
        else:
            yield _downward_or_across(order, forward, sizes)


def _searches(names: Sequence[str], links: Sequence[Link]) -> Iterator[list[str]]:
    """Depth first from each name that is not yet reached: what that search reaches, in postorder."""
    children: dict[str, list[str]] = {name: [] for name in names}
    for parent, child in reversed(links):
        children[parent].append(child)
    reached: set[str] = set()
    for start in (name for name in names if name not in reached):
        reached.add(start)
        path, finished = [start], list[str]()
        while path:
            if not children[path[-1]]:
                finished.append(path.pop())
            elif (child := children[path[-1]].pop()) not in reached:
                reached.add(child)
                path.append(child)
        yield finished


def _downward_or_across(order: Sequence[str], links: Sequence[Link], sizes: Mapping[str, Size]) -> Picture:
    downward = layered(order, links, sizes)
    turned = layered(order, links, {name: (sizes[name][1], sizes[name][0]) for name in order})
    across = {name: Box(box.y, box.x, box.height, box.width) for name, box in turned.items()}
    return across if len(order) > 3 and _extent(across) * _DOWNWARD_PREFERENCE < _extent(downward) else downward


def _packed(parts: Sequence[Picture], width: float) -> Picture:
    """The parts on shelves of this width."""
    picture: Picture = {}
    left = top = bottom = 0.0
    for part in parts:
        whole = around(*part.values())
        if left and left + whole.width > width:
            left, top = 0.0, bottom + _GAP
        dx, dy = left + whole.width / 2 - whole.x, top + whole.height / 2 - whole.y
        picture |= {name: box._replace(x=box.x + dx, y=box.y + dy) for name, box in part.items()}
        left, bottom = left + whole.width + _GAP, max(bottom, top + whole.height)
    return picture


def _extent(picture: Picture) -> float:
    """The width of the smallest canvas that shows it all."""
    whole = around(*picture.values())
    return max(whole.width, whole.height * _CANVAS_ASPECT)
