"""A number in a field of its own, read as the statement language would read it."""

from PySide6.QtWidgets import QLineEdit

from elicit.errors import InputError
from elicit.language.cursor import Cursor
from elicit.language.numbers import read_count, read_number
from elicit.language.scope import Scope


def typed_number(field: QLineEdit) -> float:
    """`1,000` is a thousand, and `0,5` a half. An error names the field."""
    text = field.text()
    try:
        cursor = Cursor(text, Scope())
        if "/" in text or "%" in text:
            value = read_number(cursor)
        else:
            value = -read_count(cursor) if cursor.accept("-") else read_count(cursor)
        cursor.finish("Type only the number.")
    except InputError as error:
        if error.cause.startswith("Expected a number"):
            raise InputError(f"“{field.accessibleName()}” needs a number.", "Type one such as 2.5 or 100.") from None
        raise InputError(f"{field.accessibleName()}: {error.cause}", error.fix) from None
    return value + 0.0


def typed_whole_number(field: QLineEdit) -> int:
    if not (value := typed_number(field)).is_integer():
        raise InputError(f"“{field.accessibleName()}” needs a whole number.", f"Type one such as {round(value)}.")
    return int(value)
