"""Compile the cells of a split to circuit nodes, by variable elimination."""

import heapq
import math
from collections.abc import Iterator
from functools import reduce

import numpy as np

from elicit.samplers.tables.circuit import Builder, Factor
from elicit.samplers.tables.layout import Layout
from elicit.samplers.work import Work
from elicit.study.expressions import Split
from elicit.study.logic import cubes

_Cube = dict[int, tuple[int, ...]]


class Compiler:
    def __init__(self, layout: Layout) -> None:
        self.builder = Builder(layout.entries)
        self._layout = layout
        self._tables: dict[object, Factor] = {}
        self._orders: dict[object, list[int]] = {}

    def cells(self, split: Split) -> Work[list[Factor]]:
        """A node for each cell, proportional to its share. Whatever the cells have in common is left out."""
        index = self._layout.index
        cells = [
            [{index[name]: states for name, states in cube.items()} for cube in cell]
            for cell in cubes(split, self._layout.states)
        ]
        if sum(map(bool, cells)) <= 1:
            return [self.builder.one if cell else self.builder.zero for cell in cells]
        tables = self._deciding_tables([cube for cell in cells for cube in cell])
        result = []
        for cell in cells:
            parts = []
            for cube in cell:
                parts.append(self._mass(tables & self._layout.relevant(cube), cube))
                yield
            result.append(self.builder.total(parts))
        return result

    def _deciding_tables(self, all_cubes: list[_Cube]) -> set[int]:
        """The tables that known variables do not cut off from those in which the cubes differ."""
        mentioned = set().union(*all_cubes)
        first = all_cubes[0]
        reached = {v for v in mentioned if any(cube.get(v) != first.get(v) for cube in all_cubes)}
        known = {v for v in mentioned - reached if len(first[v]) == 1}
        holders: dict[int, list[int]] = {}
        for table in self._layout.relevant(mentioned):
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

    def _mass(self, tables: set[int], cube: _Cube) -> Factor:
        factors = [self._table(variable, cube) for variable in sorted(tables)]
        key = tuple(factor.scope for factor in factors)
        if key not in self._orders:
            self._orders[key] = list(_elimination_order(key, self._layout.sizes))
        place = {variable: position for position, variable in enumerate(self._orders[key])}
        buckets: list[list[Factor]] = [[] for _ in range(len(place) + 1)]

        def file(factor: Factor) -> None:
            buckets[min((place[variable] for variable in factor.scope), default=-1)].append(factor)

        for factor in factors:
            file(factor)
        for variable, bucket in zip(place, buckets, strict=False):
            *smaller, largest = sorted(bucket, key=lambda factor: (factor.nodes.size, factor.scope))
            file(self.builder.product(self._product(smaller), largest, variable))
        return self._product(buckets[-1])

    def _product(self, factors: list[Factor]) -> Factor:
        return reduce(self.builder.product, factors) if factors else self.builder.one

    def _table(self, variable: int, cube: _Cube) -> Factor:
        """The part of a table that the cube allows. A variable with one state left drops out of the scope."""
        family = self._layout.families[variable]
        allowed = tuple(cube.get(member) for member in family)
        if (variable, allowed) not in self._tables:
            nodes = self._layout.tables[variable]
            for axis, states in enumerate(allowed):
                if states is not None:
                    nodes = nodes.take(states, axis)
            nodes = nodes.transpose(np.argsort(family))
            scope = tuple(member for member, size in zip(sorted(family), nodes.shape, strict=True) if size > 1)
            self._tables[variable, allowed] = Factor(scope, nodes.squeeze())
        return self._tables[variable, allowed]


def _elimination_order(scopes: tuple[tuple[int, ...], ...], sizes: tuple[int, ...]) -> Iterator[int]:
    """Greedily, the variable whose elimination makes the smallest factor."""
    cliques: dict[int, set[int]] = {}
    for scope in scopes:
        for variable in scope:
            cliques.setdefault(variable, set()).update(scope)

    def cost(variable: int) -> tuple[int, int]:
        return math.prod(sizes[member] for member in cliques[variable]), variable

    queue = sorted(map(cost, cliques))
    while queue:
        entry = heapq.heappop(queue)
        if (variable := entry[1]) in cliques and entry == cost(variable):
            yield variable
            neighbours = cliques.pop(variable) - {variable}
            for neighbour in neighbours:
                cliques[neighbour] = (cliques[neighbour] | neighbours) - {variable}
                heapq.heappush(queue, cost(neighbour))
