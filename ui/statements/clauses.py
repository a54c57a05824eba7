"""Events in the shape that menus can show: "this is that", several times over, joined by "and" or by "or"."""

from typing import NamedTuple

from elicit.language.scope import Scope
from elicit.study.expressions import FALSE, TRUE, And, Event, Is, Not, Or
from elicit.study.model import Study


class Term(NamedTuple):
    variable: str
    state: str
    negated: bool = False

    def event(self, scope: Scope) -> Event:
        event = scope.resolve(self.variable).event(self.state)
        if not self.negated:
            return event
        return event.event if isinstance(event, Not) else Not(event)


class Clause(NamedTuple):
    terms: tuple[Term, ...] = ()
    either: bool = False
    """Whether the terms are joined by "or"."""

    def event(self, scope: Scope) -> Event | None:
        events = tuple(term.event(scope) for term in self.terms)
        return (Or if self.either else And)(events) if len(events) > 1 else next(iter(events), None)


def clause_of(event: Event | None, study: Study) -> Clause | None:
    """None if menus cannot say it, as when it mixes "and" with "or"."""
    match event:
        case None:
            return Clause()
        case Is(variable, states):
            return Clause(tuple(Term(variable, state) for state in states), either=len(states) > 1)
        case Not(Is(variable, (state,))) if state == TRUE and study.variable(variable).is_boolean:
            return Clause((Term(variable, FALSE),))
        case Not(Is(variable, states)):
            return Clause(tuple(Term(variable, state, negated=True) for state in states))
        case And(parts) | Or(parts):
            either = isinstance(event, Or)
            clauses = [clause_of(part, study) for part in parts]
            fitting = [clause for clause in clauses if clause and (len(clause.terms) == 1 or clause.either == either)]
            if len(fitting) == len(parts):
                return Clause(tuple(term for clause in fitting for term in clause.terms), either)
    return None
