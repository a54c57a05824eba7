"""The stated values that belong on a quantity's histogram, however their statements were written."""

from dataclasses import dataclass
from functools import lru_cache

from elicit.errors import InputError
from elicit.study.expressions import And, Event, Not, Odds, Probability, Quantity, Split, mentions
from elicit.study.logic import States, cubes
from elicit.study.model import Statement, Study

_FrozenStates = tuple[tuple[str, tuple[str, ...]], ...]


@dataclass(frozen=True)
class Mark:
    """`derived` says that the statement gives the value in another form, such as 1 − value for the negation."""

    statement: Statement
    value: float
    derived: bool = False


def marks_for(quantity: Quantity, study: Study) -> list[Mark]:
    if isinstance(quantity, Odds):
        chances = marks_for(quantity.of, study)
        return [Mark(mark.statement, mark.value / (1 - mark.value), True) for mark in chances if mark.value < 1]
    if not isinstance(quantity, Probability):
        return []
    names = {atom.variable for atom in mentions(quantity)}
    states = tuple((name, study.states[name]) for name in sorted(names))
    found = (_mark(quantity, statement, states) for statement in study.included if statement.variables == names)
    return [mark for mark in found if mark]


def can_happen(event: Event, states: States) -> bool:
    try:
        return bool(cubes(Split((event,)), states)[0])
    except InputError:  # too many cases to list
        return True


def _mark(quantity: Probability, statement: Statement, states: _FrozenStates) -> Mark | None:
    for stated in statement.claim.stated:
        if _same(quantity, stated.quantity, states):
            return Mark(statement, stated.value)
    negation = Probability(Not(quantity.event), quantity.given)
    for stated in statement.claim.stated:
        if _same(negation, stated.quantity, states):
            return Mark(statement, round(1 - stated.value, 14), True)
    return None


@lru_cache(maxsize=8192)
def _same(a: Probability, b: Probability, states: _FrozenStates) -> bool:
    """Whether the two hold the same cases above the line, and the same cases below it."""
    if not (a.given and b.given):
        return a.given == b.given and _equivalent(a.event, b.event, dict(states))
    pairs = ((a.given, b.given), (And((a.given, a.event)), And((b.given, b.event))))
    return all(_equivalent(one, other, dict(states)) for one, other in pairs)


def _equivalent(a: Event, b: Event, states: States) -> bool:
    return a == b or not (can_happen(And((a, Not(b))), states) or can_happen(And((b, Not(a))), states))
