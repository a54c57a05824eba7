"""Asks whether two events of a sheet that are worded alike are one. As two, their answers could never clash."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from elicit.formats.sheets.meanings import Meaning, event_names, look_alikes

from ..widgets.fonts import styled
from ..widgets.labels import Paragraph


class LookAlike(QWidget):
    meant = Signal(dict)
    """The questions whose meanings change, with the new ones."""
    exhausted = Signal()
    """The last question is about to go, and with it the focus."""

    def __init__(self) -> None:
        super().__init__()
        self._meanings: Mapping[str, Meaning] = {}
        self._known: Sequence[str] = ()
        self._pair: tuple[str, str] | None = None
        self._distinct: set[tuple[str, str]] = set()
        self.question = Paragraph("stated")
        self.question.setFont(styled(self.font(), bold=True))
        self.question.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.same = QPushButton("&Yes, one event", autoDefault=False)
        self.different = QPushButton("&No, two", autoDefault=False)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.question, self.same, self.different):
            row.addWidget(widget, widget is self.question)
        self.same.clicked.connect(self._join)
        self.different.clicked.connect(self._keep_apart)

    def show_meanings(self, meanings: Mapping[str, Meaning], known: Sequence[str]) -> None:
        """`known` are the events that the open study has, which keep their names."""
        self._meanings, self._known = meanings, known
        asked = event_names(meanings.values())
        new = {*asked} - {*known}
        pairs = (pair for pair in look_alikes([*asked, *known]) if new & {*pair} and pair not in self._distinct)
        self._pair = next(pairs, None)
        self.question.say("Are “{}” and “{}” the same event?".format(*self._pair) if self._pair else "")
        if not self._pair and (self.same.hasFocus() or self.different.hasFocus()):
            self.exhausted.emit()
        self.setVisible(bool(self._pair))

    def _join(self) -> None:
        assert self._pair
        old, new = self._pair[::-1] if self._pair[0] in self._known else self._pair
        renamed = {question: meaning.renamed(old, new) for question, meaning in self._meanings.items()}
        self.meant.emit({question: now for question, now in renamed.items() if now != self._meanings[question]})

    def _keep_apart(self) -> None:
        assert self._pair
        self._distinct.add(self._pair)
        self.show_meanings(self._meanings, self._known)
