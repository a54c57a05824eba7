"""The stated values that belong on a quantity's histogram, however their statements were written."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from elicit.errors import InputError
from elicit.language.words import amount_words, number_words
from elicit.study.claim import Stated
from elicit.study.expressions import And, Event, Mean, Not, Odds, Probability, Quantity, Split, variables_in
from elicit.study.model import Statement, Study
from elicit.study.space import Space

from ..outcomes import space_of

_Same = Callable[[Quantity, Quantity], bool]


@dataclass(frozen=True)
class Mark:
    """`derived` says that the statement gives the value in another form, such as 1 − value for the negation.

    A statement that only sets limits has them as its `span`, and its `value` is just a place between them.
    """

    statement: Statement
    value: float
    derived: bool = False
    span: tuple[float, float] | None = None

    @property
    def words(self) -> str:
        return stated_words(self.value, self.span, rounded=self.derived)

    def converted(self, change: Callable[[float], float]) -> "Mark":
        ends = [change(end) for end in self.span or ()]
        return Mark(self.statement, change(self.value), True, (min(ends), max(ends)) if ends else None)


def span_of(stated: Stated) -> tuple[float, float] | None:
    return (stated.low, stated.high) if stated.sd is None and stated.low < stated.high else None


def stated_words(value: float, span: tuple[float, float] | None, rounded: bool = False) -> str:
    def words(number: float) -> str:
        return number_words(number) if rounded or abs(number) < 1 else amount_words(number)

    if span is None:
        return words(value)
    low, high = span
    if math.isinf(low) or math.isinf(high):
        return f"below {words(high)}" if math.isinf(low) else f"above {words(low)}"
    return f"{words(low)} to {words(high)}"


def marks_for(quantity: Quantity, study: Study) -> list[Mark]:
    """Of the statements that are heard. Thousands may be about one quantity, which is then tried only once."""
    names = variables_in(quantity)
    alike: dict[tuple[Quantity, ...], list[Statement]] = {}
    for statement in study.heard:
        if statement.variables == names:
            alike.setdefault(statement.claim.quantities, []).append(statement)
    if not alike:
        return []
    same = cache(partial(_same, study=study))
    apt = {s.id for own in alike.values() if _marks(quantity, own[0], same) for s in own}
    found = (mark for s in study.heard if s.id in apt for mark in _marks(quantity, s, same))
    return [mark for mark in found if math.isfinite(mark.value)]


def can_happen(event: Event, space: Space) -> bool:
    try:
        return bool(space.cubes(Split((event,)))[0])
    except InputError:  # too many cases to list
        return True


def _marks(quantity: Quantity, statement: Statement, same: _Same) -> list[Mark]:
    if direct := _direct(quantity, statement, same):
        return direct
    if isinstance(quantity, Odds):
        chances = _marks(quantity.of, statement, same)
        return [mark.converted(lambda value: value / (1 - value) if value < 1 else math.inf) for mark in chances]
    if isinstance(quantity, Probability):
        negations = _direct(Probability(Not(quantity.event), quantity.given), statement, same)
        return [mark.converted(lambda value: round(1 - value, 14)) for mark in negations]
    return []


def _direct(quantity: Quantity, statement: Statement, same: _Same) -> list[Mark]:
    matching = (stated for stated in statement.claim.stated if same(quantity, stated.quantity))
    return [Mark(statement, stated.value, span=span_of(stated)) for stated in matching]


def _same(a: Quantity, b: Quantity, study: Study) -> bool:
    """Two probabilities are the same if they hold the same cases above the line, and the same cases below it."""
    match a, b:
        case Probability(one, None), Probability(other, None):
            return _equivalent(one, other, study)
        case Probability(one, given), Probability(other, also) if given and also:
            return _equivalent(given, also, study) and _equivalent(And((given, one)), And((also, other)), study)
        case Mean(level, given), Mean(height, also) if given and also:
            return level == height and _equivalent(given, also, study)
    return a == b


def _equivalent(a: Event, b: Event, study: Study) -> bool:
    space = space_of(study)
    return a == b or not (can_happen(And((a, Not(b))), space) or can_happen(And((b, Not(a))), space))
