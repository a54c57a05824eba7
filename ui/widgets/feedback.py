"""The lines under a field that say what its text would do, or what is wrong with it."""

from collections.abc import Iterable

from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.errors import InputError

from .labels import Paragraph
from .text import shortened

_LONGEST = 400


class Feedback(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.problem = Paragraph("flag")
        self.meaning = Paragraph()
        self.aside = Paragraph("faint")
        self.warning = Paragraph("stated")
        self._lines = (self.problem, self.meaning, self.aside, self.warning)
        self._texts = ("", "", "", "")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 2)
        layout.setSpacing(1)
        for line in self._lines:
            layout.addWidget(line)
        layout.addStretch()
        self.hide()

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

    def _say(self, problem: str = "", meaning: str = "", aside: str = "", warning: str = "") -> None:
        if (texts := (problem, meaning, aside, warning)) == self._texts:
            return
        self._texts = texts
        for line, text in zip(self._lines, texts, strict=True):
            line.say(shortened(text, _LONGEST))
        self.setVisible(any(texts))
