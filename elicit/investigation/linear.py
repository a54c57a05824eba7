"""Quantities as one linear function of the worlds' probabilities over another, where they can be put so."""

from functools import lru_cache
from typing import NamedTuple

from elicit.evidence.spans import is_constant, range_of
from elicit.study.expressions import And, Event, Level, Mean, Not, Odds, Operation, Probability, Quantity


class Term(NamedTuple):
    """`weight` in each world in which the event holds, times the variable's value there if there is a `level`."""

    weight: float
    event: Event
    level: Level | None = None


Form = tuple[Term, ...]


class Ratio(NamedTuple):
    """`bottom` is never negative."""

    top: Form
    bottom: Form


@lru_cache(maxsize=4096)
def ratio_of(quantity: Quantity) -> Ratio | None:
    """None for a product, for most functions, and for arithmetic across different conditions."""
    match quantity:
        case Probability(event, given):
            return Ratio(_chance(event, given), _chance(given))
        case Odds(Probability(event, given)):
            return Ratio(_chance(event, given), _chance(Not(event), given))
        case Mean(level, given):
            return Ratio((_chance(given)[0]._replace(level=level),), _chance(given))
        case Operation("neg", (operand,)) if inner := ratio_of(operand):
            return Ratio(_times(inner.top, -1), inner.bottom)
        case Operation("+" | "-" | "*" | "/" as name, (left, right)):
            return _combined(name, left, right)
    return None


def _combined(name: str, left: Quantity, right: Quantity) -> Ratio | None:
    varying = [ratio_of(side) for side in (left, right) if not is_constant(side)]
    if not (varying and varying[0] and varying[-1] and varying[0].bottom == varying[-1].bottom):
        return None
    bottom = varying[0].bottom
    first = _times(bottom, range_of(left).low) if is_constant(left) else varying[0].top
    second = _times(bottom, range_of(right).low) if is_constant(right) else varying[-1].top
    if name in "+-":
        return Ratio(first + _times(second, 1 if name == "+" else -1), bottom)
    if is_constant(right):
        factor = range_of(right).low
        return Ratio(_times(first, factor if name == "*" else 1 / factor), bottom) if factor else None
    if name == "*":
        return Ratio(_times(second, range_of(left).low), bottom) if is_constant(left) else None
    return Ratio(first, second) if range_of(right).low >= 0 else None


def _chance(*events: Event | None) -> Form:
    return (Term(1.0, And(tuple(filter(None, events)))),)


def _times(form: Form, factor: float) -> Form:
    return tuple(term._replace(weight=term.weight * factor) for term in form)
