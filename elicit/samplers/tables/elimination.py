"""Compile the cells of a split to circuit nodes, by variable elimination."""

import heapq
import math
from collections.abc import Iterator
from functools import reduce

import numpy as np

from elicit.samplers.tables.circuit import MOST_TERMS, Builder, Factor
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.lookup import row_cells
from elicit.samplers.work import Ints, Work
from elicit.study.expressions import Split

_Cube = dict[int, tuple[int, ...]]
_UNSHARED = 5


class Compiler:
    def __init__(self, layout: Layout, most_terms: int = MOST_TERMS) -> None:
        self.builder = Builder(layout.entries, layout.constants, most_terms)
        self._layout = layout
        self._tables: dict[object, Factor] = {}
        self._orders: dict[object, list[int]] = {}

    def cells(self, split: Split) -> Work[list[Factor]]:
        """A node for each cell, proportional to its share. Whatever the cells have in common is left out."""
        layout = self._layout
        if (row := row_cells(layout, split)) and all(len(cell) == 1 for cell in row):
            return [Factor.of((), cell.reshape(())) for cell in row]
        cells = [
            [{layout.index[name]: states for name, states in cube.items()} for cube in cell]
            for cell in layout.space.cubes(split)
        ]
        if sum(map(bool, cells)) <= 1:
            return [self.builder.one if cell else self.builder.zero for cell in cells]
        averaged = [layout.index[split.level.variable]] if split.level else []
        all_cubes = [cube for cell in cells for cube in cell]
        first = all_cubes[0]
        differing = {v for cube in all_cubes for v in cube.keys() | first.keys() if cube.get(v) != first.get(v)}
        tables = self._deciding_tables(differing.union(averaged), first)
        families = (layout.families[table] for table in tables)
        varying = frozenset(member for family in families if differing.intersection(family) for member in family)
        result = []
        for number, cell in enumerate(cells):
            parts = []
            for cube in cell:
                # What the cells share is multiplied first, and so only once.
                used = sorted(tables & layout.relevant([*cube, *averaged]), key=lambda t: (t in differing, -t))
                levels = [self._level(variable, number, cube) for variable in averaged]
                parts.append(self._mass([*(self._table(table, cube) for table in used), *levels], varying))
                yield
            result.append(self.builder.total(parts))
        return result

    def _deciding_tables(self, reached: set[int], cube: _Cube) -> set[int]:
        """The tables that the cube's known variables do not cut off from those in which the cells differ."""
        known = {v for v in cube.keys() - reached if len(self._as_parent(v, cube)) == 1}
        holders: dict[int, list[int]] = {}
        for table in self._layout.relevant(reached | cube.keys()):
            for member in self._layout.families[table]:
                holders.setdefault(member, []).append(table)
        tables, waiting = set(), list(reached)
        while waiting:
            for table in holders[waiting.pop()]:
                tables.add(table)
                fresh = set(self._layout.families[table]) - known - reached
                reached |= fresh
                waiting.extend(fresh)
        return tables

    def _mass(self, factors: list[Factor], varying: frozenset[int]) -> Factor:
        key = tuple(factor.scope for factor in factors), varying
        if key not in self._orders:
            self._orders[key] = list(_elimination_order(*key, self._layout.sizes))
        place = {variable: position for position, variable in enumerate(self._orders[key])}
        buckets: list[list[Factor]] = [[] for _ in range(len(place) + 1)]

        def file(factor: Factor) -> None:
            buckets[min((place[variable] for variable in factor.scope), default=-1)].append(factor)

        for factor in factors:
            file(factor)
        for variable, bucket in zip(place, buckets, strict=False):
            *smaller, largest = sorted(bucket, key=lambda factor: (factor.size, factor.scope))
            file(self.builder.product(self._product(smaller), largest, variable))
        return self._product(buckets[-1])

    def _product(self, factors: list[Factor]) -> Factor:
        return reduce(self.builder.product, factors) if factors else self.builder.one

    def _table(self, table: int, cube: _Cube) -> Factor:
        """The part of a table that the cube allows. A variable with one place left drops out of the scope."""
        family = self._layout.families[table]
        key = table, tuple(cube.get(member) for member in family)
        if key not in self._tables:
            nodes = self._layout.tables[table]
            for axis, member in enumerate(family):
                nodes = nodes.take(
                    self._states(member, cube) if member == table else self._as_parent(member, cube), axis
                )
            self._tables[key] = _factor(family, nodes)
        return self._tables[key]

    def _level(self, variable: int, cell: int, cube: _Cube) -> Factor:
        return _factor((variable,), self._layout.levels[variable][cell].take(self._states(variable, cube)))

    def _states(self, variable: int, cube: _Cube) -> tuple[int, ...]:
        return cube.get(variable) or tuple(range(self._layout.sizes[variable]))

    def _as_parent(self, variable: int, cube: _Cube) -> tuple[int, ...]:
        """The place of each allowed state in a child's table, or only the one that they all share."""
        places = self._states(variable, cube)
        if variable in self._layout.stretches:
            places = tuple(self._layout.stretches[variable].take(places).tolist())
        return places[:1] if places[0] == places[-1] else places


def _factor(family: tuple[int, ...], nodes: Ints) -> Factor:
    nodes = nodes.transpose(np.argsort(family))
    scope = tuple(member for member, size in zip(sorted(family), nodes.shape, strict=True) if size > 1)
    return Factor.of(scope, nodes.squeeze())


def _elimination_order(
    scopes: tuple[tuple[int, ...], ...], varying: frozenset[int], sizes: tuple[int, ...]
) -> Iterator[int]:
    """Greedily, the variable whose elimination makes the smallest factor.

    The `varying` ones are in tables that differ from cell to cell. All that is made from those is made once for each
    cell, so they wait.
    """
    cliques: dict[int, set[int]] = {}
    unshared = set(varying)
    for scope in scopes:
        for variable in scope:
            cliques.setdefault(variable, set()).update(scope)

    def cost(variable: int) -> tuple[int, int]:
        size = math.prod(map(sizes.__getitem__, cliques[variable]))
        return size * _UNSHARED if variable in unshared else size, variable

    queue = sorted(map(cost, cliques))
    while queue:
        entry = heapq.heappop(queue)
        if (variable := entry[1]) in cliques and entry == cost(variable):
            yield variable
            neighbours = cliques.pop(variable) - {variable}
            if variable in unshared:
                unshared |= neighbours
            for neighbour in neighbours:
                cliques[neighbour] = (cliques[neighbour] | neighbours) - {variable}
                heapq.heappush(queue, cost(neighbour))
