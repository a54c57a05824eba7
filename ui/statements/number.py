"""A number in a form, read when the form asks for it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt, Signal

from elicit.errors import InputError
from elicit.language.amounts import read_amount
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text, percent_text
from elicit.language.scope import Scope

from ..widgets.field import Field

Reader = Callable[[Cursor], float]


class Unfinished(Exception):
    """The form is not wrong, but there is more to fill in. The message says what."""


def read_alone(text: str, read: Reader, scope: Scope, fix: str = "Give one number, with no unit.") -> float:
    cursor = Cursor(text, scope)
    value = read(cursor)
    cursor.finish(fix)
    return value


class NumberField(Field):
    """`name` can follow "Fill in", as "the lower end" does. `signs` may be typed around the number, and are ignored."""

    changed = Signal()

    def __init__(self, name: str, read: Reader = read_amount, text: str = "", signs: str = "") -> None:
        super().__init__(name[:1].upper() + name[1:])
        self._name, self._read, self._signs = name, read, signs
        self.follow(text)
        self.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0.0000001") + 12)
        self.textEdited.connect(self.changed)
        self.reverted.connect(self.changed)
        self.submitted.connect(self._settle)

    @property
    def blank(self) -> bool:
        return not self.text().strip()

    def show_number(self, value: float) -> None:
        self.follow(number_text(value))

    def show_percentage(self, value: float) -> None:
        self.follow(percent_text(value))

    def value(self, scope: Scope) -> float:
        """A fault is only a hint while it is still being typed."""
        self.mark(None)
        if self.blank:
            raise Unfinished(f"Fill in {self._name}.")
        try:
            return read_alone(self._bare(), self._read, scope)
        except InputError as error:
            if self.unfinished:
                raise Unfinished(f"{error.cause} {error.fix}") from None
            self.mark(error.span)
            raise InputError(f"{self.accessibleName()}: {error.cause}", error.fix) from None

    def typed(self) -> str:
        """The number as it was typed, once it is known to be one."""
        self.value(Scope())
        return self._bare().partition("#")[0].strip().rstrip(".,; ")

    def _bare(self) -> str:
        """Each character keeps its place, so that a fault can be marked."""
        text = self.text().rstrip(f"{self._signs} ")
        return text.lstrip(f"{self._signs} ").rjust(len(text))

    def _settle(self) -> None:
        self.accepted = self.text()
        self.changed.emit()


@contextmanager
def blaming(*fields: NumberField) -> Iterator[None]:
    """Underline the numbers that an error is about. Reading a field clears its mark."""
    try:
        yield
    except InputError:
        for field in fields:
            field.mark((0, len(field.text())))
        raise
