"""An answer as somebody types it: `70`, `0.5`, `70%`, `1/3` or `1 in 1,000`."""

import re

from elicit.errors import InputError
from elicit.interview.replies import figure, share_of
from elicit.language.cursor import Cursor
from elicit.language.numbers import read_count
from elicit.language.scope import Scope
from elicit.study.expressions import Mean, Measure

_PARTS = re.compile(r"(.+?)\s*(?:/|\b(?:in|out of|of)\b)\s*(.+)", re.IGNORECASE)
_RAREST = 1e-9


def typed_value(text: str, question: Measure, of: int) -> float:
    """A mean, or the share that the text makes of `of` cases."""
    if isinstance(question, Mean):
        low, high = question.event.low, question.event.high
        value = _number(text)
        if value is None or not low <= value <= high:
            fix = "Type it without a unit." if value is None else "Stay within that range."
            raise InputError(f"This needs a number from {figure(low)} to {figure(high)}.", fix)
        return value
    parts = _PARTS.fullmatch(re.sub(r"\s*%\s*$", "/100", text))
    count, whole = map(_number, parts.groups()) if parts else (_number(text), of)
    if count is None or not whole or not 0 <= count <= whole:
        raise InputError(f"This needs a number from 0 to {of:,}.", "A share will do too, such as “1 in 500”.")
    if 0 < min(count, whole - count) < _RAREST * whole:
        raise InputError("This is too fine to count.", f"Give 0 or {of:,} instead.")
    return share_of(count / whole * of, of)


def _number(text: str) -> float | None:
    """`1,000` is a thousand, and `0,5` a half."""
    try:
        cursor = Cursor(text, Scope())
        value = -read_count(cursor) if cursor.accept("-") else read_count(cursor)
    except InputError:
        return None
    return value + 0.0 if cursor.ended else None
