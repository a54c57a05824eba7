"""The possible worlds of a study: every variable with states, the numeric ones in bins, and the `always` rules."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from elicit.study.expressions import And, Atom, Event, Is, Mean, Split, Threshold, atoms, mentions, rewrite_event
from elicit.study.likelihood import Rule
from elicit.study.logic import Cube, cubes
from elicit.study.model import Study
from elicit.study.satisfiability import connected, satisfiable
from elicit.study.values import Floats

BINS = 32
NUMERIC_WEIGHT = 4.0
"""The prior weight of a numeric variable's whole distribution, in cases."""
_LIGHTEST_BIN = 0.03
"""A lighter bin's share would often be too small for a floating-point number."""
_MOST_HALVINGS = 24


def thresholds(study: Study) -> dict[str, tuple[float, ...]]:
    """For each numeric variable, the values within its range at which included statements and queries cut it."""
    found: dict[str, set[float]] = {variable.name: set() for variable in study.variables if variable.range}
    if found:
        for atom in mentions(*study.stated_quantities, *(query.quantity for query in study.queries)):
            if isinstance(atom, Threshold) and (ends := study.variable(atom.variable).range):
                found[atom.variable] |= {atom.value} if ends[0] < atom.value < ends[1] else set()
    return {name: tuple(sorted(values)) for name, values in found.items()}


class Space:
    """`edges` bound the bins of each numeric variable, and include its `cuts`. `states` has a name for each bin.

    `rules` are on those states. It takes from an `earlier` space the cubes that still hold.
    """

    def __init__(self, study: Study, earlier: Space | None = None) -> None:
        self.cuts = thresholds(study)
        self.edges = {
            v.name: _refined(_edges(*v.range, self.cuts[v.name]), _gaps(study, v.name))
            for v in study.variables
            if v.range
        }
        self.states = study.states | {name: tuple(map(str, range(len(e) - 1))) for name, e in self.edges.items()}
        likelihoods = (statement.claim.likelihood for statement in study.heard)
        self.rules = tuple(self.binned(rule.event) for rule in likelihoods if isinstance(rule, Rule))
        self._cubes: dict[Split, list[list[Cube]]] = {}
        self._earlier = earlier._cubes if earlier and self.same_as(earlier) else {}

    def same_as(self, other: Space) -> bool:
        own = list(self.states.items()), self.cuts, self.edges, self.rules
        return own == (list(other.states.items()), other.cuts, other.edges, other.rules)

    def widths(self, name: str) -> Floats:
        """The share of a variable's range that each state takes."""
        widths = np.diff(self.edges[name]) if name in self.edges else np.ones(len(self.states[name]))
        shares: Floats = widths / widths.sum()
        return shares

    def weights(self, name: str) -> Floats:
        """The Dirichlet weights of a variable's distribution, before any statement."""
        if name in self.edges:
            return np.maximum(NUMERIC_WEIGHT * self.widths(name), _LIGHTEST_BIN)
        return np.ones(len(self.states[name]))

    def levels(self, name: str) -> Floats:
        """How far up a numeric variable's range the middle of each bin lies."""
        return np.cumsum(widths := self.widths(name)) - widths / 2

    def binned(self, event: Event) -> Event:
        """The same event on states alone. A threshold that the study does not mention moves to the nearest edge."""
        return rewrite_event(event, self._binned) if self.edges else event

    def cubes(self, split: Split) -> list[list[Cube]]:
        """For each cell, disjoint cubes that cover it and the condition, without those that the rules exclude whole.

        A cube may still hold worlds that break a rule. Both cells of a mean get the cubes of its condition.
        """
        if split in self._earlier:
            self._cubes[split] = self._earlier[split]
        elif split not in self._cubes:
            cells = tuple(self._binned_cell(split, cell) for cell in split.cells)
            found = cubes(Split(cells, split.given and self.binned(split.given)), self.states)
            self._cubes[split] = [[cube for cube in cell if self._allows(cube)] for cell in found]
        return self._cubes[split]

    def _allows(self, cube: Cube) -> bool:
        rules = connected(self.rules, set(cube))
        if not rules:
            return True
        facts = tuple(Is(name, tuple(self.states[name][index] for index in cube[name])) for name in cube)
        return satisfiable([And(facts), *rules], self.states)

    def _binned_cell(self, split: Split, cell: Event) -> Event:
        return Is(split.level.variable, self.states[split.level.variable]) if split.level else self.binned(cell)

    def _binned(self, atom: Atom) -> Event:
        if not isinstance(atom, Threshold):
            return atom
        edges, states = self.edges[atom.variable], self.states[atom.variable]
        at = bisect_left(edges, atom.value, 1, len(edges) - 1)
        at -= atom.value - edges[at - 1] < edges[at] - atom.value
        return Is(atom.variable, states[at:] if ">" in atom.sign else states[:at])


def _edges(low: float, high: float, cuts: tuple[float, ...]) -> tuple[float, ...]:
    """Equal bins between one cut and the next, so that a cut leaves no sliver beside it."""
    edges = [low]
    for start, end in pairwise((low, *cuts, high)):
        count = max(2, round(BINS * (end - start) / (high - low)))
        edges += [*np.linspace(start, end, count + 1)[1:-1].tolist(), end]
    return tuple(edges)


def _gaps(study: Study, name: str) -> Iterator[tuple[float, float]]:
    """Each end that a stated mean of the variable cannot pass, and the way from there to a stated value."""
    for stated in (stated for statement in study.included for stated in statement.claim.stated):
        if isinstance(mean := stated.quantity, Mean) and mean.event.variable == name:
            cuts = [atom.value for atom in atoms(mean.given) if isinstance(atom, Threshold) and atom.variable == name]
            for end in (mean.event.low, mean.event.high, *cuts):
                for value in (stated.low, stated.high) if stated.sd is None else (stated.value,):
                    if value != end:
                        yield end, value - end
                    elif stated.sd:
                        yield from ((end, stated.sd), (end, -stated.sd))


def _refined(edges: tuple[float, ...], gaps: Iterable[tuple[float, float]]) -> tuple[float, ...]:
    """A mean stays between the middles of the outer bins, so these are halved until they take a quarter of each gap."""
    finer = set(edges)
    for end, gap in gaps:
        side = 1 if gap > 0 else -1
        if end in edges and 0 <= (at := edges.index(end) + side) < len(edges):
            widths = ((edges[at] - end) / 2**halvings for halvings in range(_MOST_HALVINGS))
            finer |= {end + width / 2 for width in widths if abs(width) > abs(gap) / 4}
    return tuple(sorted(finer))
