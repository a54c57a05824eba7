"""The questions that the graph asks: each variable's table, row by row."""

import math
from collections.abc import Iterable, Iterator
from itertools import islice, product

from elicit.study.expressions import Event, Measure, Probability, Threshold, all_of, mentions
from elicit.study.links import Graph
from elicit.study.model import Link, Study, Variable
from elicit.study.space import thresholds

_MOST_CONDITIONS = 2
"""With more parents, a row is too much to keep in mind, and they are taken one at a time."""
_MOST_ROWS = 12
_IN_A_ROW = 4
"""Questions on one variable before the next has its turn."""


class Tables:
    def __init__(self, study: Study, links: Iterable[Link]) -> None:
        self._study, self._graph, self._cuts = study, Graph(links), thresholds(study)

    def questions(self) -> Iterator[Measure]:
        """Causes come before their effects, and what bears on a pinned query before the rest."""
        pinned = mentions(*(query.quantity for query in self._study.queries))
        wanted = self._graph.with_ancestors(atom.variable for atom in pinned)

        def place(variable: Variable) -> tuple[bool, int]:
            return variable.name not in wanted, len(self._graph.with_ancestors([variable.name]))

        tables = [self._table(variable) for variable in sorted(self._study.variables, key=place)]
        while turn := [question for table in tables for question in islice(table, _IN_A_ROW)]:
            yield from turn

    def _outcomes(self, variable: Variable) -> list[Event]:
        return variable.outcomes(self._thresholds(variable) if variable.range else ())

    def _table(self, variable: Variable) -> Iterator[Measure]:
        """The last state follows from the others, and is left for a cross-check."""
        rows = list(self._rows(variable))
        if variable.range:
            yield from map(variable.mean, rows)
            events: list[Event] = [Threshold(variable.name, ">=", cut) for cut in self._thresholds(variable)]
        else:
            events = variable.outcomes()[:-1]
        yield from (Probability(event, given) for given in rows for event in events)

    def _rows(self, variable: Variable) -> Iterator[Event | None]:
        parents = [self._outcomes(self._study.variable(name)) for name in self._graph.parents(variable.name)]
        if len(parents) <= _MOST_CONDITIONS and math.prod(map(len, parents)) <= _MOST_ROWS:
            return map(all_of, product(*parents))
        return (outcome for outcomes in parents for outcome in outcomes)

    def _thresholds(self, variable: Variable) -> tuple[float, ...]:
        """The study's, or else a round number near the middle."""
        assert variable.range
        low, high = variable.range
        middle = round((low + high) / 2, -math.floor(math.log10((high - low) / 4)))
        return self._cuts[variable.name] or (middle,)
