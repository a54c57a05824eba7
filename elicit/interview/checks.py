"""Cross-checks. The rows of a table can never clash with each other, so these ask for what the rows imply."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from elicit.study.expressions import And, Event, Is, Measure, Not, Probability, Threshold, variables_of
from elicit.study.model import Study

_MOST_STATES = 6


class Circle(NamedTuple):
    """Questions of which each follows from the others, by that law of probability alone."""

    law: Literal["sum", "Bayes", "product", "total"]
    questions: tuple[Measure, ...]


def circles(question: Measure, study: Study) -> Iterator[Circle]:
    """Those that an answered question is a part of."""
    event, given = question.event, question.given
    if isinstance(event, Is) and 2 < len((variable := study.variable(event.variable)).states) <= _MOST_STATES:
        yield Circle("sum", tuple(Probability(outcome, given) for outcome in variable.outcomes()))
    if given and len(variables_of(given)) == 1:
        if isinstance(question, Probability):
            yield Circle("Bayes", (question, Probability(given), Probability(event), Probability(given, event)))
            yield Circle("product", (question, Probability(given), Probability(And((given, event)))))
        yield _total(question, None, given, study)
    elif isinstance(given, And) and len(given.parts) == 2:
        yield _total(question, given.parts[0], given.parts[1], study)


def _total(question: Measure, kept: Event | None, dropped: Event, study: Study) -> Circle:
    """Without one of its conditions, it is the weighted mean of its values under each outcome of that condition."""
    parts = _partition(dropped, study)
    rows = (replace(question, given=And((kept, part)) if kept else part) for part in parts)
    return Circle("total", (*rows, *(Probability(part, kept) for part in parts[:-1]), replace(question, given=kept)))


def _partition(event: Event, study: Study) -> list[Event]:
    """Events of which exactly one holds, among them this one."""
    match event:
        case Is(name, (_,)) if len((variable := study.variable(name)).states) <= _MOST_STATES:
            return variable.outcomes()
        case Threshold(name, "<" | ">=", value):
            return [Threshold(name, ">=", value), Threshold(name, "<", value)]
        case Not(denied):
            return [denied, event]
    return [event, Not(event)]
