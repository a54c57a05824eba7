"""The line on which a query is typed."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from elicit import editing
from elicit.errors import InputError

from .. import theme
from ..document import Document
from ..widgets.completion import Completion
from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.text import plain_tooltip
from .questions import read_question

_HELP = "A probability, odds(…), arithmetic on them, or a comparison. To ask without notation, use “For this case”."


class QueryLine(QWidget):
    pinned = Signal(object)
    """The quantity that was asked for. It is among the pinned queries by now."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.entry = Field("Query")
        self.entry.setPlaceholderText("Ask, such as P(A | B) or P(A) > 0.5")
        self.entry.setToolTip(plain_tooltip(_HELP))
        self.completion = Completion(self.entry, document)
        self.button = QPushButton(theme.icon("pin-outline"), "Pin")
        self.button.setAccessibleName("Pin the query")
        self.feedback = Feedback(self)
        row = QHBoxLayout()
        row.addWidget(self.entry)
        row.addWidget(self.button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 0)
        layout.addLayout(row)
        layout.addWidget(self.feedback)
        self.entry.returnPressed.connect(self._submit)
        self.button.clicked.connect(self._submit)
        self.entry.textChanged.connect(self._clear_feedback)
        document.changed.connect(self._clear_feedback)

    def _submit(self) -> None:
        self.entry.setFocus()
        if not self.entry.text().strip():
            return
        study = self._document.study
        try:
            query, notices = read_question(self.entry.text(), study)
        except InputError as error:
            self.feedback.show_error(error)
            self.entry.mark(error.span)
            return
        self._document.edit("Pin query", editing.pin(study, query))
        self.entry.revert()
        self.feedback.show_hint("It was pinned already." if self._document.study is study else " ".join(notices))
        self.pinned.emit(query.quantity)

    def _clear_feedback(self) -> None:
        self.feedback.clear()
        self.entry.mark(None)
