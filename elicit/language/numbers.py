"""Numbers as people type them: `70%`, `.7`, `0,7`, `1e-4`, `1/3`, `1 in 1,000`."""

import math
import re

from elicit.language.cursor import Cursor
from elicit.language.notation import from_percent, number_text

THOUSANDS = re.compile(r"[1-9]\d{0,2}([,. \u00a0\u202f\u2009])\d{3}(?:\1\d{3})*(?![\deE]|[.,]\d)")


def read_literal(cursor: Cursor) -> float:
    """An unsigned number, with its percent sign if it has one."""
    first = cursor.index
    if cursor.peek().kind != "number":
        raise cursor.expected("a number", "Write a number such as 0.7 or 70%.")
    digits = cursor.take().text
    if cursor.decimal_commas and digits.isdigit() and _decimal_comma_follows(cursor):
        cursor.take()
        digits += "." + cursor.take().text
        cursor.comma_numbers.append(cursor.typed(first))
    value = float(digits.replace("−", "-"))
    if not math.isfinite(value):
        raise cursor.error("This number is too large.", "Use a smaller one.", first)
    return from_percent(value) if cursor.accept("%", "percent") else value


def read_constant(cursor: Cursor) -> float:
    """A number in a formula, in which `1,000` is 1 but might be meant as a thousand."""
    first = cursor.index
    value = read_literal(cursor)
    if "," in (typed := cursor.typed(first)) and THOUSANDS.fullmatch(typed):
        note_reading(cursor, typed, value)
    return value


def read_number(cursor: Cursor) -> float:
    """A number that may have a sign, or be a fraction."""
    first = cursor.index
    sign = -1 if cursor.accept("-") else 1
    if _fraction_follows(cursor):
        value = read_count(cursor)
        cursor.take()
        divisor = read_count(cursor)
        if divisor == 0 or not math.isfinite(value / divisor):
            raise cursor.error("This fraction divides by zero.", "Correct its second number.", first)
        value /= divisor
    else:
        value = read_literal(cursor)
    return sign * value if value else 0.0


def read_count(cursor: Cursor) -> float:
    """A number of cases, in which `1,000` is a thousand."""
    first = cursor.index
    if cursor.at("-"):
        raise cursor.error("A number of cases cannot be negative.", "Give a count such as 50.")
    grouped = THOUSANDS.match(cursor.line, cursor.peek().start)
    if grouped and cursor.decimal_commas:
        return _grouped_count(cursor, grouped)
    count = read_literal(cursor)
    if is_percentage(cursor):
        cause = f"“{cursor.typed(first)}” is a percentage, where a number of cases belongs."
        raise cursor.error(cause, "Write 35 of 50, or 70% n=50.", first)
    return count


def read_probability(cursor: Cursor) -> float:
    first = cursor.index
    value = read_number(cursor)
    if not 0 <= value <= 1:
        typed = cursor.typed(first)
        plain = 1 < value <= 100 and re.fullmatch(r"[\d.,]+", typed)
        fix = "Give a value from 0 to 1" + (f", or write {typed}% if you mean a percentage." if plain else ".")
        raise cursor.error(f"A probability lies between 0 and 1, and {typed} does not.", fix, first)
    return value


def is_percentage(cursor: Cursor) -> bool:
    """Whether the number just read was one."""
    return cursor.at("%", "percent", ahead=-1)


def after_number(cursor: Cursor) -> int:
    """How far ahead the first token lies that cannot be a part of the number here."""
    ahead = 0
    while cursor.peek(ahead).kind == "number":
        ahead += 1
        ahead += cursor.decimal_commas and _decimal_comma_follows(cursor, ahead)
        if not (cursor.touching(ahead) or (cursor.decimal_commas and _is_group(cursor.peek(ahead).text))):
            break
    return ahead + cursor.at("%", "percent", ahead=ahead)


def _is_group(digits: str) -> bool:
    return len(digits) == 3 and digits.isdigit()


def _fraction_follows(cursor: Cursor) -> bool:
    ahead = after_number(cursor)
    return cursor.at("/", "in", ahead=ahead) and not cursor.at("/", ahead=ahead + 1)  # “//” starts a remark elsewhere


def _grouped_count(cursor: Cursor, grouped: re.Match[str]) -> float:
    """One comma or one point before three digits means a thousand times more in some countries than in others."""
    first, typed, mark = cursor.index, grouped.group(), grouped.group(1)
    while cursor.peek().start < grouped.end():
        cursor.take()
    count = float(typed.replace(mark, ""))
    if not math.isfinite(count):
        raise cursor.error("This number is too large.", "Use a smaller one.", first)
    if typed.count(".") == 1:
        whole, count = number_text(count), float(typed)
        if typed.endswith("0"):
            cause = f"“{typed}” could mean {whole} or {number_text(count)}."
            raise cursor.error(cause, f"Write {whole} or {number_text(count)}.", first)
    if mark in ",." and typed.count(mark) == 1:
        note_reading(cursor, typed, count)
    return count


def note_reading(cursor: Cursor, typed: str, value: float) -> None:
    whole = re.sub("[,.]", "", typed)
    other = "a decimal" if value == float(whole) else whole
    cursor.scope.notices.append(f"“{typed}” was read as {number_text(value)}, not as {other}.")


def _decimal_comma_follows(cursor: Cursor, ahead: int = 0) -> bool:
    after = cursor.peek(ahead + 1)
    joined = cursor.at(",", ahead=ahead) and cursor.touching(ahead) and cursor.touching(ahead + 1)
    return joined and after.kind == "number" and "." not in after.text
