"""Add, rename, reorder and remove the states of one variable."""

from collections.abc import Callable
from itertools import count

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QGridLayout, QListWidget, QListWidgetItem, QPushButton, QWidget

from elicit import editing
from elicit.errors import InputError
from elicit.language.words import plural
from elicit.study.model import BOOLEAN
from elicit.study.names import fold

from ..dialogs import answers
from ..document import Document
from ..widgets.labels import Paragraph, PlainLabel
from ..widgets.notes import ErrorNote
from . import edits

_ORIGIN = Qt.ItemDataRole.UserRole
_ADVICE = (
    "Exactly one state holds in any case, such as none, mild or severe. To rename a state, select it and type. "
    "Statements follow it."
)


class StatesDialog(QDialog):
    """Each row remembers the state that it began as, so that statements can follow it."""

    range_wanted = Signal()

    def __init__(self, document: Document, name: str, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._variable = document, document.study.variable(name)
        self.setWindowTitle(f"States of {name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.states, self.error = QListWidget(), ErrorNote()
        self.warning = Paragraph("stated")
        self.states.setAccessibleName("States")
        self.states.setDragDropMode(QListWidget.DragDropMode.InternalMove)
        self.states.setEditTriggers(self.states.editTriggers() | QListWidget.EditTrigger.AnyKeyPressed)
        self.buttons = {
            "add": self._button("&Add", self._add),
            "rename": self._button("Re&name", self._rename),
            "up": self._button("Move &up", self._up),
            "down": self._button("Move &down", self._down),
            "remove": self._button("&Remove", self._remove),
            "boolean": self._button("&True / false", self._make_boolean),
            "numeric": self._button("Nu&meric…", self._ask_for_range),
        }
        self._lay_out()
        for state in self._variable.states:
            self._append(state, state)
        for state in BOOLEAN if self._variable.range else ():
            self._append(None, state)
        self.states.currentRowChanged.connect(self._enable)
        self.states.model().rowsMoved.connect(self._enable)
        self.states.itemChanged.connect(self._enable)
        self.states.setCurrentRow(0)
        document.opened.connect(self.reject)

    def accept(self) -> None:
        self.states.setFocus()  # ends the editing of a row
        try:
            edits.set_states(self._document, self._variable.name, self._rows())
        except InputError as error:
            self.error.report(error)
        else:
            super().accept()

    def _button(self, text: str, run: Callable[[], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(run)
        return button

    def _lay_out(self) -> None:
        grid, rows = QGridLayout(self), len(self.buttons)
        grid.addWidget(PlainLabel(_ADVICE, wrap=True), 0, 0, 1, 2)
        grid.addWidget(self.states, 1, 0, rows + 1, 1)
        for row, button in enumerate(self.buttons.values(), 1):
            grid.addWidget(button, row, 1)
        grid.setRowStretch(rows + 1, 1)
        for row, widget in enumerate((self.warning, self.error, answers(self)), rows + 2):
            grid.addWidget(widget, row, 0, 1, 2)
        self.resize(400, 400)

    def _rows(self) -> list[tuple[str | None, str]]:
        """A state that was removed and then typed again is the same state."""
        rows = [(item.data(_ORIGIN), item.text()) for item in map(self.states.item, range(self.states.count()))]
        kept = {origin for origin, _ in rows}
        removed = {fold(state): state for state in self._variable.states if state not in kept}
        return [(origin or removed.pop(fold(text), None), text) for origin, text in rows]

    def _append(self, origin: str | None, text: str) -> QListWidgetItem:
        item = QListWidgetItem(text)
        item.setData(_ORIGIN, origin)
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        self.states.addItem(item)
        return item

    def _add(self) -> None:
        self.states.setFocus()
        taken = {fold(text) for _, text in self._rows()}
        text = next(text for number in count(self.states.count() + 1) if (text := f"state{number}") not in taken)
        self.states.setCurrentItem(self._append(None, text))
        self._rename()

    def _rename(self) -> None:
        self.states.setFocus()
        self.states.editItem(self.states.currentItem())

    def _up(self) -> None:
        self._move(-1)

    def _down(self) -> None:
        self._move(1)

    def _move(self, step: int) -> None:
        row = self.states.currentRow()
        self.states.insertItem(row + step, self.states.takeItem(row))
        self.states.setCurrentRow(row + step)
        self._enable()

    def _remove(self) -> None:
        self.states.takeItem(self.states.currentRow())
        self._enable()

    def _make_boolean(self) -> None:
        """States that read as true or false become those; the first of the rest fill the gaps."""
        self.states.setFocus()
        rows = self._rows()
        meanings = {"true": "true", "yes": "true", "false": "false", "no": "false"}
        named = {meanings[fold(text)]: origin for origin, text in rows if fold(text) in meanings}
        rest = iter(origin for origin, text in rows if fold(text) not in meanings)
        self.states.clear()
        for state in BOOLEAN:
            self._append(named[state] if state in named else next(rest, None), state)
        self.states.setCurrentRow(0)

    def _ask_for_range(self) -> None:
        self.reject()
        self.range_wanted.emit()

    def _side_effect(self) -> str:
        if self._variable.range:
            return f"⚠ {self._variable.name} is numeric. These states will take the place of its range."
        stated = editing.rows_over(self._document.study, self._variable.name)
        if not stated or all(origin for origin, _ in self._rows()):
            return ""
        return f"⚠ A new state will get the chance 0 from {plural(len(stated), 'statement')}. Correct that afterwards."

    def _enable(self) -> None:
        row, size = self.states.currentRow(), self.states.count()
        self.error.hide()
        self.warning.say(self._side_effect())
        self.buttons["rename"].setEnabled(row >= 0)
        self.buttons["up"].setEnabled(row > 0)
        self.buttons["down"].setEnabled(0 <= row < size - 1)
        self.buttons["remove"].setEnabled(row >= 0 and size > 2)
