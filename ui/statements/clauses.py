"""Events in the shape that menus can show: "this is that", several times over, joined by "and" or by "or"."""

from typing import NamedTuple

from elicit.language.notation import number_text
from elicit.study.expressions import FALSE, TRUE, And, Event, Is, Not, Or, Threshold
from elicit.study.model import Study

SIGNS = {">=": "at least", "<": "below", ">": "above", "<=": "at most"}
_OPPOSITE = {">=": "<", "<": ">=", ">": "<=", "<=": ">"}


class Term(NamedTuple):
    """For a numeric variable, `state` is a number as typed, and `sign` says on which side of it the variable lies."""

    variable: str = ""
    state: str = ""
    negated: bool = False
    sign: str = ">="

    def opposite(self) -> "Term":
        if self.state in (TRUE, FALSE) and not self.negated:
            return self._replace(state=FALSE if self.state == TRUE else TRUE)
        return self._replace(negated=not self.negated, sign=_OPPOSITE[self.sign])


class Clause(NamedTuple):
    terms: tuple[Term, ...] = ()
    either: bool = False
    """Whether the terms are joined by "or"."""

    def opposite(self) -> "Clause":
        return Clause(tuple(term.opposite() for term in self.terms), len(self.terms) > 1 and not self.either)


def clause_of(event: Event | None, study: Study) -> Clause | None:
    """None if menus cannot say it, as when it mixes "and" with "or"."""
    match event:
        case None:
            return Clause()
        case Threshold(variable, sign, value):
            return Clause((Term(variable, number_text(value), sign=sign),))
        case Not(Threshold(variable, sign, value)):
            return clause_of(Threshold(variable, _OPPOSITE[sign], value), study)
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
