"""The tables of a graph, laid end to end as one vector of entries."""

from __future__ import annotations

import math
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

import numpy as np

from elicit.errors import InputError
from elicit.samplers.work import Ints
from elicit.study.links import all_links
from elicit.study.model import Study

MOST_ENTRIES = 20_000
THIN_THE_GRAPH = "Remove some links or conditions, or use drawn links only, so that statements add none."


class Layout:
    """Variables go by their index. `tables[v]` holds entry numbers, with an axis for each of `families[v]`.

    A family lists the parents, then the variable itself, so the entries of a row are neighbours.
    """

    def __init__(self, study: Study) -> None:
        self.states = study.states
        self.names = tuple(self.states)
        self.index = {name: index for index, name in enumerate(self.names)}
        parents: list[list[int]] = [[] for _ in self.names]
        for parent, child in all_links(study):
            parents[self.index[child]].append(self.index[parent])
        self.families = tuple((*sorted(others), child) for child, others in enumerate(parents))
        self.sizes = tuple(len(states) for states in self.states.values())
        shapes = [tuple(self.sizes[member] for member in family) for family in self.families]
        self._check_size([math.prod(shape) for shape in shapes])
        self.entries = 0
        self.tables: list[Ints] = []
        for shape in shapes:
            self.tables.append(np.arange(self.entries, self.entries + math.prod(shape), dtype=np.int32).reshape(shape))
            self.entries += math.prod(shape)
        starts = [start for table in self.tables for start in table[..., 0].ravel().tolist()]
        self.rows: Ints = np.array([*starts, self.entries], np.int32)
        """Row r holds the entries from rows[r] up to rows[r + 1]."""
        self.row_of: Ints = np.repeat(np.arange(len(starts), dtype=np.int32), np.diff(self.rows))
        self.variable_of: Ints = np.repeat(np.arange(len(shapes), dtype=np.int32), [t.size for t in self.tables])
        self._above_cycles = self._with_ancestors(self._on_cycles())

    def same_as(self, other: Layout) -> bool:
        return (self.names, self.states, self.families) == (other.names, other.states, other.families)

    def table_key(self, variable: int) -> tuple[tuple[str, int], ...]:
        """Equal for tables that mean the same, also in another study."""
        return tuple((self.names[member], self.sizes[member]) for member in self.families[variable])

    def relevant(self, variables: Iterable[int]) -> set[int]:
        """Whose tables the joint distribution of these depends on. The rest sum to 1, which a cycle does not."""
        return self._with_ancestors(variables) | self._above_cycles

    def _with_ancestors(self, variables: Iterable[int]) -> set[int]:
        found = set(variables)
        waiting = list(found)
        while waiting:
            fresh = set(self.families[waiting.pop()]) - found
            found |= fresh
            waiting.extend(fresh)
        return found

    def _on_cycles(self) -> set[int]:
        """Peel off childless variables until only cycles and their ancestors are left."""
        sorter: TopologicalSorter[int] = TopologicalSorter()
        for *parents, child in self.families:
            for parent in parents:
                sorter.add(parent, child)
            sorter.add(child)
        try:
            sorter.prepare()
        except CycleError:
            left = set(range(len(self.names)))
            while childless := sorter.get_ready():
                sorter.done(*childless)
                left.difference_update(childless)
            return left
        return set()

    def _check_size(self, sizes: list[int]) -> None:
        if sum(sizes) > MOST_ENTRIES:
            worst = sizes.index(max(sizes))
            raise InputError(
                f"The graph is too dense: its tables would hold more than {MOST_ENTRIES:,} numbers. "
                f"The largest is that of {self.names[worst]}, which has {len(self.families[worst]) - 1} links into it.",
                THIN_THE_GRAPH,
            )
