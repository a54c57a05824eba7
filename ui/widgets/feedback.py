"""The lines under a field that say what its text would do, or what is wrong with it."""

from collections.abc import Iterable
from functools import cached_property

from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.errors import InputError

from .labels import Paragraph
from .text import shortened

_LONGEST = 400


class Feedback(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._texts = ("", "", "", "")
        self.hide()

    @property
    def problem(self) -> Paragraph:
        return self._lines[0]

    @property
    def meaning(self) -> Paragraph:
        return self._lines[1]

    @property
    def aside(self) -> Paragraph:
        return self._lines[2]

    @property
    def warning(self) -> Paragraph:
        return self._lines[3]

    def show_meaning(self, meaning: str, aside: str, warnings: Iterable[str]) -> None:
        self._say(meaning=meaning, aside=aside, warning="\n".join(f"⚠ {warning}" for warning in warnings))

    def show_error(self, error: InputError) -> None:
        place = f"Line {error.line}: " if error.line else ""
        others = ", ".join(str(other.line) for other in error.more)
        self._say(f"✕ {place}{error.cause}", error.fix, others and f"Other lines with a fault: {others}.")

    def show_hint(self, hint: str) -> None:
        self._say(aside=hint)

    def clear(self) -> None:
        self._say()

    @cached_property
    def _lines(self) -> list[Paragraph]:
        """Most fields never have anything to say, and these would be a third of a card's widgets."""
        lines, layout = [Paragraph(tone) for tone in ("flag", "text", "faint", "stated")], QVBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 2)
        layout.setSpacing(1)
        for line in lines:
            layout.addWidget(line)
        layout.addStretch()
        return lines

    def _say(self, problem: str = "", meaning: str = "", aside: str = "", warning: str = "") -> None:
        if (texts := (problem, meaning, aside, warning)) == self._texts:
            return
        self._texts = texts
        for line, text in zip(self._lines, texts, strict=True):
            line.say(shortened(text, _LONGEST))
        self.setVisible(any(texts))
