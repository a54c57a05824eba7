"""Numbers on any scale, and pairs of them: `-3,5`, `[5, 10]`, `0 .. 40`."""

import re
from contextlib import suppress

from elicit.errors import InputError
from elicit.language.cursor import Cursor
from elicit.language.notation import from_percent, number_text
from elicit.language.numbers import THOUSANDS, after_number, is_percentage, note_reading, read_count, read_number

_PAIR = "Give its two ends, as in [0.2, 0.3]."


def read_amount(cursor: Cursor) -> float:
    """A number that may be large, so that `1,000` is refused rather than guessed at."""
    first, signed = cursor.index, cursor.at("-")
    grouped = THOUSANDS.match(cursor.line, cursor.peek(signed).start)
    if grouped and re.fullmatch(r"\d+\.\d00", grouped.group()):
        note_reading(cursor, grouped.group(), float(grouped.group()))
    if not (grouped and cursor.decimal_commas) or grouped.group().count(".") == 1:
        cursor.accept("+")
        return read_number(cursor)
    cursor.index += signed
    amount = read_count(cursor)
    if grouped.group().count(",") == 1:
        readings = f"{number_text(amount)} or {number_text(amount / 1000)}"
        raise cursor.error(f"“{grouped.group()}” could mean {readings}.", f"Write {readings}.", first)
    return -amount if signed else amount


def after_amount(cursor: Cursor) -> int:
    """How far ahead the first token lies that cannot be a part of the amount here; 0 if there is none."""
    signed = cursor.at("-", "+")
    if cursor.peek(signed).kind != "number":
        return 0
    cursor.index += signed
    ahead = after_number(cursor)
    cursor.index -= signed
    return signed + ahead


def read_ends(cursor: Cursor) -> tuple[float, float]:
    """`[a, b]` or `a .. b`. Commas separate in `[5,10]` and are decimal in `[0,2; 0,3]`."""
    first = cursor.index
    if not cursor.at("["):
        if not after_amount(cursor):
            raise cursor.expected("“[”", _PAIR)
        return _read_pair(cursor, "..", "to", "-", "and")
    with suppress(InputError), cursor.commas_as_separators():
        return _read_bracketed(cursor)
    cursor.index = first
    ends = _read_bracketed(cursor)
    if re.fullmatch(r"\[-?\d+,\d+,\d+]", cursor.typed(first)):
        cause = f"In “{cursor.typed(first)}”, either comma could be the decimal one."
        raise cursor.error(cause, "Put “;” between the two ends.", first)
    return ends


def _read_bracketed(cursor: Cursor) -> tuple[float, float]:
    cursor.take()
    ends = _read_pair(cursor, ",", ";", "..", "to", "-")
    cursor.expect("]", _PAIR)
    return ends


def _read_pair(cursor: Cursor, *separators: str) -> tuple[float, float]:
    low, marked = read_amount(cursor), is_percentage(cursor)
    if not cursor.accept(*separators):
        raise cursor.expected(f"“{separators[0]}”", _PAIR if "," in separators else "Give two ends, as in 0 .. 40.")
    high = read_amount(cursor)
    shared = is_percentage(cursor) and not marked and (low >= high or low < -1)  # as in 20 to 30%
    return from_percent(low) if shared else low, high
