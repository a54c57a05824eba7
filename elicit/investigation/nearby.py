"""Which statements bear on some variables, nearest first, and how many of them a linear programme can take."""

import heapq
from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping, Sequence

from elicit.investigation.limits import Ranges
from elicit.investigation.programme import fits
from elicit.study.expressions import Quantity

NEARBY_CELLS = 512


def nearest_first(scopes: Mapping[int, frozenset[str]], start: Collection[str]) -> list[int]:
    """The ids that a chain of shared variables joins to `start`. The next one always brings in the fewest variables.

    Among equals, that is the one with the most variables of `start`, and then the first in `scopes`.
    """
    alike: dict[frozenset[str], list[int]] = {}
    for id, scope in scopes.items():
        alike.setdefault(scope, []).append(id)
    holding: dict[str, list[tuple[int, frozenset[str]]]] = {}
    for place, scope in enumerate(alike):
        for name in scope:
            holding.setdefault(name, []).append((place, scope))
    reached: set[str] = set()
    waiting: list[tuple[int, int, int, frozenset[str]]] = []

    def reach(names: Iterable[str]) -> None:
        reached.update(fresh := set(names) - reached)
        for place, scope in {entry for name in fresh for entry in holding.get(name, ())}:
            heapq.heappush(waiting, (len(scope - reached), -len(scope.intersection(start)), place, scope))

    reach(start)
    order: list[int] = []
    while waiting:
        order += alike.pop(scope := heapq.heappop(waiting)[-1], [])
        reach(scope)
    return order


def related(ranges: Ranges, ids: Iterable[int], start: Collection[str]) -> list[int]:
    return nearest_first({id: ranges.variables(id) for id in ids}, start)


def affordable(ranges: Ranges, ids: Sequence[int], asked: Collection[Quantity] = ()) -> list[int]:
    """All of them if they fit into one programme. Otherwise as many of the first as fit into a smaller one."""

    def quantities(count: int) -> list[Quantity]:
        return [*asked, *(limit.said.quantity for limit in ranges.of(ids[:count]))]

    if fits(ranges.study, quantities(len(ids))):
        return list(ids)
    sizes = range(1, len(ids))
    return list(ids[: bisect_left(sizes, True, key=lambda n: not fits(ranges.study, quantities(n), NEARBY_CELLS))])
