"""The menus that make up an event."""

from collections.abc import Iterable

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from elicit.study.model import BOOLEAN, Study

from .. import theme
from .buttons import icon_button
from .clauses import Clause, Term


class Menu(QComboBox):
    """With a `hint`, one can also type a name that is not on it."""

    def __init__(self, name: str, items: Iterable[str] = (), hint: str = "", letters: int = 8) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)
        self.addItems(list(items))
        self.setEditable(bool(hint))
        if (edit := self.lineEdit()) and (completer := self.completer()):
            self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            edit.setPlaceholderText(hint)
            # Completing inline would turn a new name into the longer one that it begins.
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)

    def choose(self, text: str) -> None:
        self.setCurrentIndex(self.findText(text))
        self.setCurrentText(text)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class TermRow(QWidget):
    changed = Signal()

    def __init__(self, study: Study, term: Term) -> None:
        super().__init__()
        self._study = study
        self.joint = Menu("And or or", ("and", "or"), letters=2)
        self.variable = Menu("Variable", study.states, "Choose, or type a new name")
        self.verb = Menu("Is or is not", ("is", "is not"), letters=4)
        self.state = Menu("State")
        self.remove = icon_button("close", "Remove this line")
        self.variable.choose(term.variable)
        self._list_states()
        self.state.setCurrentText(term.state)
        self.verb.setCurrentIndex(term.negated)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget, stretch in zip(self.tab_stops, (0, 3, 0, 2, 0), strict=True):
            layout.addWidget(widget, stretch)
        policy = self.remove.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.remove.setSizePolicy(policy)
        self.variable.currentTextChanged.connect(self._list_states)
        self.verb.currentIndexChanged.connect(self.changed)
        self.state.currentIndexChanged.connect(self.changed)

    @property
    def tab_stops(self) -> list[QWidget]:
        return [self.joint, self.variable, self.verb, self.state, self.remove]

    @property
    def term(self) -> Term:
        return Term(self.variable.currentText(), self.state.currentText(), self.verb.currentIndex() == 1)

    def _list_states(self) -> None:
        name, chosen = self.variable.currentText(), self.state.currentText()
        with QSignalBlocker(self.state):
            self.state.clear()
            self.state.addItems(self._study.variable(name).states if self._study.has_variable(name) else BOOLEAN)
            self.state.setCurrentText(chosen)
        self.changed.emit()


class ClauseMenus(QWidget):
    """A `required` clause keeps at least one line. All lines share one "and" or "or", so none needs brackets."""

    changed = Signal()

    def __init__(self, study: Study, clause: Clause, required: bool) -> None:
        super().__init__()
        self.rows: list[TermRow] = []
        self.add = QToolButton()
        self._study, self._required, self._either = study, required, clause.either
        self.add.setIcon(theme.icon("plus", "accent"))
        self.add.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.add.setAutoRaise(True)
        self.add.clicked.connect(self._add_blank)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(4)
        self._layout.addWidget(self.add)
        for term in clause.terms:
            self._add_row(term)
        self._tidy()

    @property
    def tab_stops(self) -> list[QWidget]:
        return [*(stop for row in self.rows for stop in row.tab_stops), self.add]

    @property
    def clause(self) -> Clause:
        return Clause(tuple(row.term for row in self.rows), self._either)

    def _add_row(self, term: Term) -> None:
        row = TermRow(self._study, term)
        self._layout.insertWidget(len(self.rows), row)
        self.rows.append(row)
        row.changed.connect(self.changed)
        row.joint.activated.connect(self._join)
        row.remove.clicked.connect(self._remove_row)

    def _add_blank(self) -> None:
        self._add_row(Term("", ""))
        self._tidy()
        self.rows[-1].variable.setFocus()

    def _remove_row(self) -> None:
        row = next(row for row in self.rows if row.remove is self.sender())
        self.rows.remove(row)
        self.add.setFocus()
        row.hide()
        row.deleteLater()
        self._tidy()

    def _join(self, choice: int) -> None:
        self._either = choice == 1
        self._tidy()

    def _tidy(self) -> None:
        for index, row in enumerate(self.rows):
            row.joint.setCurrentIndex(self._either)
            row.joint.setVisible(index > 0)
            row.remove.setVisible(len(self.rows) > self._required)
        self.add.setText("and / or…" if self.rows else "Add a condition")
        self.changed.emit()
