"""Whether events can all hold in one world, by a backtracking search that gives up rather than hang."""

from collections.abc import Iterator, Sequence

from elicit.errors import InputError
from elicit.study.expressions import And, Event, atoms, variables_of
from elicit.study.logic import States, assume

_MOST_STEPS = 300_000


def satisfiable(events: Sequence[Event], states: States) -> bool:
    """The events are on variables with states."""
    steps = 0
    waiting = [iter([_flattened(events)])]
    while waiting:
        if (rest := next(waiting[-1], None)) is None:
            waiting.pop()
        elif not rest:
            return True
        elif (steps := steps + len(rest)) > _MOST_STEPS:
            raise InputError("The “always” rules are too intricate to check.", "Use fewer or simpler rules.")
        else:
            waiting.append(_branches(rest, states))
    return False


def connected(events: Sequence[Event], names: set[str]) -> list[Event]:
    """The events that name these variables, or are joined to them by other events."""
    names, found, left = set(names), [], [(event, variables_of(event)) for event in events]
    while near := [pair for pair in left if not names.isdisjoint(pair[1])]:
        left = [pair for pair in left if names.isdisjoint(pair[1])]
        found += [event for event, _ in near]
        names.update(*(variables for _, variables in near))
    return found


def _flattened(events: Sequence[Event]) -> list[Event]:
    return [part for event in events for part in (_flattened(event.parts) if isinstance(event, And) else [event])]


def _branches(events: list[Event], states: States) -> Iterator[list[Event]]:
    """What is left for each state of a variable in the shortest event, so that forced choices come first."""
    name = next(atoms(min(events, key=lambda event: len(variables_of(event))))).variable
    tried: list[list[Event | bool]] = []
    for state in states[name]:
        rests = [assume(event, name, state) for event in events]
        if rests not in tried and not any(rest is False for rest in rests):
            tried.append(rests)
            yield _flattened([rest for rest in rests if not isinstance(rest, bool)])
