"""The line on which a query is typed."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from elicit import editing
from elicit.errors import InputError
from elicit.study.model import Query

from .. import theme
from ..document import Document
from ..statements.hints import is_prose
from ..widgets.completion import Completion
from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.text import plain_tooltip
from .questions import read_question

_HELP = "A probability, odds(…), arithmetic on them, or a comparison. Press Enter to pin it."
_PROSE = InputError("This line reads only notation.", "Empty it, and press “From menus…” to ask in words.")


class QueryLine(QWidget):
    pinned = Signal(object)
    """The quantity that was asked for. It is among the pinned queries by now."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.entry = Field("Query")
        self.entry.setPlaceholderText("Ask, such as P(A | B)")
        self.entry.setToolTip(plain_tooltip(_HELP))
        self.completion = Completion(self.entry, document)
        self.button = QPushButton()
        self._dress_button()
        self.button.setMinimumWidth(self.button.sizeHint().width())
        self.feedback = Feedback(self)
        row = QHBoxLayout()
        row.addWidget(self.entry)
        row.addWidget(self.button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 0)
        layout.addLayout(row)
        layout.addWidget(self.feedback)
        self.entry.returnPressed.connect(self._submit)
        self.button.clicked.connect(self._press)
        self.entry.textChanged.connect(self._dress_button)
        self.entry.textChanged.connect(self._clear_feedback)
        document.changed.connect(self._clear_feedback)

    @property
    def _typed(self) -> bool:
        return bool(self.entry.text().strip())

    def _dress_button(self) -> None:
        """While there is nothing to pin, it offers the other way to ask."""
        self.button.setIcon(theme.icon("pin-outline" if self._typed else "plus"))
        self.button.setText("Pin" if self._typed else "From menus…")
        self.button.setAccessibleName("Pin the query" if self._typed else "Ask for a result from menus")
        self.button.setToolTip(self.button.accessibleName())

    def _press(self) -> None:
        if self._typed:
            self._submit()
        else:
            self._open_menus()

    def _open_menus(self) -> None:
        from .query_dialog import QueryDialog

        if not self._document.study.variables:
            self.feedback.show_hint("There is nothing to ask about yet. Add a variable to the graph first.")
            return
        dialog = QueryDialog(self._document, self)
        dialog.asked.connect(self._pin)
        dialog.open()

    def _submit(self) -> None:
        self.entry.setFocus()
        if not self._typed:
            return
        try:
            query, notices = read_question(self.entry.text(), self._document.study)
        except InputError as error:
            prose = is_prose(self.entry.text())
            self.feedback.show_error(_PROSE if prose else error)
            self.entry.mark(None if prose else error.span)
        else:
            self._pin(query, notices)

    def _pin(self, query: Query, notices: Sequence[str] = ()) -> None:
        study = self._document.study
        self._document.edit("Pin query", editing.pin(study, query))
        self.entry.revert()
        self.feedback.show_hint("It was pinned already." if self._document.study is study else " ".join(notices))
        self.pinned.emit(query.quantity)

    def _clear_feedback(self) -> None:
        self.feedback.clear()
        self.entry.mark(None)
