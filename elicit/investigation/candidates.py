"""Questions that a person could answer, and that may bear on some quantities."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, product

from elicit.study.expressions import (
    Event,
    Measure,
    Probability,
    Quantity,
    Threshold,
    all_of,
    atoms,
    conjuncts,
    measures,
    mentions,
    variables_of,
)
from elicit.study.links import Graph, all_links
from elicit.study.model import Study
from elicit.study.space import Space
from elicit.study.subjects import subject_of

MOST_CONDITIONS = 3
_MOST_OF_A_KIND = 48
"""For one variable, so that one with many states leaves room for the others."""


def candidates(study: Study, targets: Sequence[Quantity]) -> Iterator[Measure]:
    """The nearest to the targets come first. No two ask the same, and logic settles none. They use no new threshold."""
    space, seen = Space(study), set[Hashable]()
    for measure in _Questions(study, space, targets):
        if (key := subject_of(measure, study).key) not in seen:
            seen.add(key)
            if all(space.cubes(measure.split)):
                yield measure


class _Questions:
    def __init__(self, study: Study, space: Space, targets: Sequence[Quantity]) -> None:
        self._study, self._cuts = study, space.cuts
        self._aims = [measure for target in targets for measure in measures(target)]
        self._named = set(mentions(*targets))
        self._links = all_links(study)
        self._graph = Graph(self._links)
        stated = dict.fromkeys(study.stated_quantities)
        self._stated = [measure for quantity in stated for measure in measures(quantity) if _is_simple(measure)]

    def __iter__(self) -> Iterator[Measure]:
        yield from self._aims
        for name in by_distance(self._study, self._aims):
            for kind in (self._about(name), self._rows(name), self._pairs(name), self._restated(name)):
                yield from islice(kind, _MOST_OF_A_KIND)
            yield from islice(filter(_is_simple, self._with_aims(name)), _MOST_OF_A_KIND)

    def _cases(self, name: str) -> list[Event]:
        """The states or the intervals of a variable, those that a target names first."""
        variable = self._study.variable(name)
        if variable.range:
            return variable.outcomes(self._cuts[name])
        return sorted(variable.outcomes(), key=lambda event: self._named.isdisjoint(atoms(event)))

    def _about(self, name: str, given: Event | None = None) -> Iterator[Measure]:
        variable = self._study.variable(name)
        if variable.range:
            yield variable.mean(given)
            yield from (Probability(Threshold(name, ">=", cut), given) for cut in self._cuts[name])
        else:
            yield from (Probability(event, given) for event in self._cases(name)[: len(variable.shown_states)])

    def _rows(self, name: str) -> Iterator[Measure]:
        if 0 < len(parents := self._graph.parents(name)) <= MOST_CONDITIONS:
            for row in product(*map(self._cases, parents)):
                yield from self._about(name, all_of(row))

    def _pairs(self, name: str) -> Iterator[Measure]:
        """Given one neighbour, along the link or against it."""
        for other in (end for link in self._links if name in link for end in link if end != name):
            for case in self._cases(other):
                yield from self._about(name, case)

    def _restated(self, name: str) -> Iterator[Measure]:
        return (measure for measure in self._stated if name in variables_of(measure.event))

    def _with_aims(self, name: str) -> Iterator[Measure]:
        """The variable under a target's condition, and as one more condition of the target."""
        for aim in self._aims:
            if name not in variables_of(aim.event) + variables_of(aim.given):
                yield from self._about(name, aim.given)
                for case in self._cases(name):
                    yield replace(aim, given=all_of((*conjuncts(aim.given), case)))


def _is_simple(measure: Measure) -> bool:
    return len(variables_of(measure.event)) <= 2 and len(variables_of(measure.given)) <= MOST_CONDITIONS


def by_distance(study: Study, start: Iterable[Quantity]) -> list[str]:
    """The variables of these quantities, those along the links, either way, and then those that no link leads to."""
    order, links = list(dict.fromkeys(atom.variable for atom in mentions(*start))), all_links(study)
    for name in order:
        order += dict.fromkeys(end for link in links if name in link for end in link if end not in order)
    return list(dict.fromkeys(chain(order, study.states)))
