"""The tables of a graph, laid end to end as one vector of entries."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator
from graphlib import CycleError, TopologicalSorter

import numpy as np

from elicit.errors import InputError
from elicit.samplers.work import Ints
from elicit.study.expressions import And, Event, Split, variables_of
from elicit.study.logic import cubes
from elicit.study.model import Link
from elicit.study.space import Space

MOST_ENTRIES = 20_000
_LARGEST_RULE = 100_000


class TooDenseError(InputError):
    def __init__(self, cause: str) -> None:
        super().__init__(
            cause, "Remove some links or conditions, or use drawn links only, so that statements add none."
        )


class Layout:
    """Variables go by their index. `tables[v]` holds entry numbers, with an axis for each of `families[v]`.

    A family lists the parents, then the variable itself, so the entries of a row are neighbours. As a parent, a
    numeric variable has a place on its axis for each stretch between thresholds; `stretches` gives each bin's.

    After the variables' tables comes one for each rule. It holds no entries, but the numbers of the `constants` 0 and
    1, which follow the entries. With `worlds`, a last, hidden variable of so many states is a parent of all others.
    """

    def __init__(self, space: Space, links: Collection[Link], worlds: int = 0) -> None:
        self.space, self.worlds, self._links = space, worlds, links
        self.names = tuple(space.states) + ("",) * bool(worlds)
        self.index = {name: index for index, name in enumerate(self.names)}
        self.sizes = tuple(map(len, space.states.values())) + (worlds,) * bool(worlds)
        self.stretches = {
            self.index[name]: np.searchsorted(space.cuts[name], edges[:-1], side="right")
            for name, edges in space.edges.items()
        }
        parents: list[list[int]] = [[] for _ in self.names]
        for parent, child in [Link("", name) for name in space.states] if worlds else links:
            parents[self.index[child]].append(self.index[parent])
        self.families = tuple((*sorted(others), child) for child, others in enumerate(parents))
        self._lay_tables()
        self._lay_constants()
        cyclic = self._on_cycles()
        for rule in _separate(space.rules):
            self._add_rule(rule)
        self._unnormalised = self._with_ancestors([*cyclic, *range(len(self.names), len(self.families))])

    @property
    def normalised(self) -> bool:
        """Whether the tables are a Bayesian network as they stand: there is no cycle and no rule."""
        return not self._unnormalised

    def is_of(self, space: Space, links: Collection[Link]) -> bool:
        return not self.worlds and self._links == links and self.space.same_as(space)

    def same_as(self, other: Layout) -> bool:
        return (self.sizes, self.families) == (other.sizes, other.families) and self.space.same_as(other.space)

    def table_key(self, variable: int) -> tuple[tuple[str, int], ...]:
        """Equal for tables that mean much the same, also in another study."""
        names = (self.names[member] for member in self.families[variable])
        return tuple(zip(names, self.tables[variable].shape, strict=True))

    def relevant(self, variables: Iterable[int]) -> set[int]:
        """The tables that the joint distribution of these depends on. The rest sum to 1; cycles and rules do not."""
        return self._with_ancestors(variables) | self._unnormalised

    def _lay_tables(self) -> None:
        shapes = [(*map(self._as_parent, family[:-1]), self.sizes[family[-1]]) for family in self.families]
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

    def _lay_constants(self) -> None:
        """`levels[v]` numbers the constants that weigh a numeric variable's bins, for both cells of its mean."""
        constants = [0.0, 1.0]
        self.levels: dict[int, Ints] = {}
        for variable in self.stretches:
            levels, first = self.space.levels(self.names[variable]), self.entries + len(constants)
            self.levels[variable] = np.arange(first, first + 2 * len(levels), dtype=np.int32).reshape(2, -1)
            constants += [*levels, *(1 - levels)]
        self.constants = np.array(constants)

    def _add_rule(self, rule: Event) -> None:
        family = tuple(sorted(self.index[name] for name in variables_of(rule)))
        shape = tuple(map(self._as_parent, family))
        if math.prod(shape) > _LARGEST_RULE:
            raise InputError(f"An “always” rule ties {len(family)} variables together.", "Split it into simpler rules.")
        table = np.full(shape, self.entries, np.int32)
        for cube in cubes(Split((rule,)), self.space.states)[0]:
            states = [np.array(cube.get(self.names[member], range(self.sizes[member]))) for member in family]
            places = [
                self.stretches[v][own] if v in self.stretches else own for v, own in zip(family, states, strict=True)
            ]
            table[np.ix_(*places)] = self.entries + 1
        self.families += (family,)
        self.tables.append(table)

    def _as_parent(self, variable: int) -> int:
        return int(self.stretches[variable][-1]) + 1 if variable in self.stretches else self.sizes[variable]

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
        if sum(sizes) > MOST_ENTRIES and not self.worlds:
            worst = sizes.index(max(sizes))
            raise TooDenseError(
                f"The graph is too dense: its tables would hold more than {MOST_ENTRIES:,} numbers. "
                f"The largest is that of {self.names[worst]}, which has {len(self.families[worst]) - 1} links into it."
            )


def _separate(rules: Iterable[Event]) -> Iterator[Event]:
    for rule in rules:
        yield from _separate(rule.parts) if isinstance(rule, And) else [rule]
