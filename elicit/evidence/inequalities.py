"""Read an interval or a comparison."""

from elicit.errors import InputError
from elicit.evidence.assertion import Assertion
from elicit.evidence.comparison import Comparison
from elicit.evidence.interval import Interval, bounded
from elicit.evidence.spans import check_varies, is_constant, range_of
from elicit.language.amounts import after_amount, read_amount, read_ends
from elicit.language.cursor import Cursor
from elicit.language.quantities import read_quantity
from elicit.language.thresholds import note_percentage
from elicit.language.words import range_words
from elicit.study.expressions import MIRRORED, Mean, Number, Quantity


def read_assertion(cursor: Cursor) -> Assertion | None:
    first = cursor.index
    sides, signs = [_read_side(cursor)], []
    while cursor.at(*MIRRORED):
        signs.append(cursor.take().text)
        sides.append(_read_side(cursor))
    if not (signs or cursor.accept("in", "between")):
        return None
    with cursor.blaming(first):
        assertion = _assertion(sides, signs) if signs else Interval(sides[0], *read_ends(cursor))
    if isinstance(assertion, Interval):
        _note_reading(cursor, assertion, first)
    return assertion


def _read_side(cursor: Cursor) -> Quantity:
    """A lone number is read as any stated value is, so that it may be `1 in 100`."""
    ahead = after_amount(cursor)
    if ahead and not cursor.at("+", "-", "*", "/", ahead=ahead) and not cursor.at("[", ahead=ahead + 1):
        return Number(read_amount(cursor))
    return read_quantity(cursor)


def _assertion(sides: list[Quantity], signs: list[str]) -> Assertion:
    varying = [index for index, side in enumerate(sides) if not is_constant(side)]
    if not varying:
        check_varies(sides[0])
    if len(sides) == len(varying) == 2:
        return Comparison(sides[0], signs[0], sides[1])
    if len(sides) > 2 and (len(sides), varying) != (3, [1]):
        raise InputError("This makes several comparisons at once.", "Make each one a statement of its own.")
    if len({sign[0] for sign in signs}) > 1:
        raise InputError("The two signs point opposite ways.", "Write it as 0.2 <= P(A) <= 0.3.")
    at = varying[0]
    before = [(MIRRORED[signs[0]], _value(sides[0]))] if at else []
    return bounded(sides[at], *before, *((sign, _value(sides[-1])) for sign in signs[at:]))


def _value(constant: Quantity) -> float:
    low, high = range_of(constant)
    if high - low != 0:
        raise InputError("One side of the comparison has no value.", "Look for a division by 0, or a logarithm of 0.")
    return low


def _note_reading(cursor: Cursor, interval: Interval, first: int) -> None:
    whole, ends = range_of(interval.quantity), [end for _, end in interval.bounds]
    if interval.low <= whole.low and whole.high <= interval.high:
        cursor.scope.notices.append(f"“{cursor.typed(first)}” allows every value, so it says nothing.")
    elif any(whole.clip(end) != end for end in ends):
        cursor.scope.notices.append(f"Only the part of the interval {range_words(*whole)} counts.")
    if isinstance(interval.quantity, Mean):
        note_percentage(cursor, interval.quantity.event.variable, whole, first)
