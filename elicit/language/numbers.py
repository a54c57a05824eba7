"""Numbers as people type them: `70%`, `.7`, `0,7`, `1e-4`, `1/3`."""

import math
import re
from decimal import Decimal

from elicit.language.cursor import Cursor

_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:([, \u00a0\u202f\u2009])\d{3})(?:\1\d{3})*(?![\d.eE])")


def read_literal(cursor: Cursor) -> float:
    """An unsigned number, with its percent sign if it has one."""
    first = cursor.index
    if cursor.peek().kind != "number":
        raise cursor.expected("a number", "Write a number such as 0.7 or 70%.")
    digits = cursor.take().text
    if cursor.decimal_commas and digits.isdigit() and _decimal_comma_follows(cursor):
        cursor.take()
        digits += "." + cursor.take().text
    digits = digits.replace("−", "-")
    value = float(digits)
    if not math.isfinite(value):
        raise cursor.error("This number is too large.", "Use a smaller one.", first)
    # Decimal keeps 1.1% equal to 0.011, where binary division would not.
    return float(Decimal(repr(value)) / 100) if cursor.accept("%", "percent") else value


def read_number(cursor: Cursor) -> float:
    """A number that may have a sign, or be a fraction."""
    first = cursor.index
    sign = -1 if cursor.accept("-") else 1
    value = read_literal(cursor)
    if cursor.accept("/"):
        divisor = read_literal(cursor)
        if divisor == 0 or not math.isfinite(value / divisor):
            raise cursor.error("This fraction divides by zero.", "Correct the number after “/”.", first)
        value /= divisor
    return sign * value if value else 0.0


def read_count(cursor: Cursor) -> float:
    """A number of cases, in which `1,000` is a thousand."""
    grouped = _THOUSANDS.match(cursor.line, cursor.peek().start)
    if not grouped:
        return read_number(cursor)
    while cursor.peek().start < grouped.end():
        cursor.take()
    count = grouped.group().replace(grouped.group(1), "")
    if grouped.group().count(",") == 1:
        cursor.scope.notices.append(f"“{grouped.group()}” was read as {count}, not as a decimal.")
    return float(count)


def read_probability(cursor: Cursor) -> float:
    first = cursor.index
    value = read_number(cursor)
    if not 0 <= value <= 1:
        typed = cursor.typed(first)
        percent = f", or write {typed}% if you mean a percentage" if 1 < value <= 100 and "%" not in typed else ""
        fix = f"Give a value from 0 to 1{percent}."
        raise cursor.error(f"A probability lies between 0 and 1, and {typed} does not.", fix, first)
    return value


def _decimal_comma_follows(cursor: Cursor) -> bool:
    after = cursor.peek(1)
    return (
        cursor.at(",") and cursor.touching() and cursor.touching(1) and after.kind == "number" and "." not in after.text
    )
