"""Says that the nodes show their values for one case."""

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QPushButton, QSizePolicy

from elicit.language.words import listing

from .. import theme
from ..document import Document
from ..results.questions import known_facts
from ..widgets.labels import PlainLabel
from ..widgets.notes import Note
from ..widgets.text import plain_tooltip

_MOST_CHARACTERS = 90


class CaseBanner(Note):
    inset = 5

    def __init__(self, document: Document) -> None:
        self.label, self.clear = PlainLabel(wrap=True), QPushButton("Clear")
        super().__init__(self.label, self.clear)
        self._document = document
        self.row.setStretch(0, 1)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.clear.setAccessibleName("Clear the case")
        self.clear.clicked.connect(self._clear)
        document.case_changed.connect(self.refresh)

    def colours(self) -> tuple[QColor, QColor]:
        return theme.colours().accent, theme.colours().accent_wash

    def refresh(self) -> None:
        facts = known_facts(self._document.study, self._document.case)
        self.label.setText(f"For this case: {_shortened(facts)}; no statement is changed.")
        self.setToolTip(plain_tooltip("\n".join(facts)))
        self.setVisible(bool(facts))

    def _clear(self) -> None:
        self._document.set_case({})


def _shortened(facts: list[str]) -> str:
    for count in range(len(facts), 0, -1):
        text = listing(facts[:count] + ([f"{len(facts) - count} more"] if count < len(facts) else []))
        if len(text) <= _MOST_CHARACTERS:
            return text
    return f"{listing(facts)[:_MOST_CHARACTERS]}…"
