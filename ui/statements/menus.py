"""Drop-down menus, and the line of them that says "this variable is that"."""

from collections.abc import Iterable

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QHBoxLayout, QSizePolicy, QWidget

from elicit.language.cursor import Cursor
from elicit.language.events import read_event
from elicit.language.notation import event_text
from elicit.language.scope import Scope
from elicit.study.expressions import Event, Not, Threshold
from elicit.study.model import Study, Variable

from ..widgets.buttons import icon_button
from .clauses import SIGNS, Term
from .number import NumberField, Unfinished, blaming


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
            edit.textEdited.connect(self._drop_idle_list, Qt.ConnectionType.QueuedConnection)

    def choose(self, text: str) -> None:
        self.setCurrentIndex(self.findText(text))
        self.setCurrentText(text)

    def suggest(self, text: str) -> None:
        """Typing replaces it."""
        self.setEditText(text)
        if edit := self.lineEdit():
            edit.selectAll()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def _drop_idle_list(self) -> None:
        """A list that offers only what is typed already would swallow the next click."""
        completer = self.completer()
        idle = completer and completer.completionCount() == 1 and completer.currentCompletion() == self.currentText()
        if idle and completer and (popup := completer.popup()):
            popup.hide()


def word_menu(name: str, items: Iterable[str]) -> Menu:
    """A menu of fixed words, as wide as the longest."""
    menu = Menu(name, items, letters=0)
    menu.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    menu.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    return menu


class StatesMenu(Menu):
    """The variables that have states. Those that are just true or false come last."""

    def __init__(self, study: Study, first: str) -> None:
        variables = sorted((v for v in study.variables if v.states), key=lambda variable: variable.is_boolean)
        super().__init__("Variable", (variable.name for variable in variables))
        self.setCurrentText(first)
        self._study = study

    @property
    def states(self) -> tuple[str, ...]:
        return self._study.states.get(self.currentText(), ())

    def offer(self, study: Study, new: Variable) -> None:
        self._study = study
        if new.states:
            self.addItem(new.name)
            if self.isVisible():
                self.setCurrentText(new.name)

    def read(self, scope: Scope) -> Variable:
        if not self.count():
            raise Unfinished("This needs a variable with states. Press “New variable…” to make one.")
        return scope.resolve(self.currentText())


class TermRow(QWidget):
    """A variable with states gets a menu of them, and a numeric one a field for a value."""

    changed = Signal()

    def __init__(self, study: Study, term: Term) -> None:
        super().__init__()
        self._study = study
        self.joint = word_menu("And or or", ("and", "or"))
        self.variable = Menu("Variable", study.states, "Choose, or type a name")
        self.verb = word_menu("Is or is not", ("is", "is not"))
        self.state = Menu("State")
        self.side = word_menu("Which side of the value", (f"is {words}" for words in SIGNS.values()))
        self.threshold = NumberField("the value that the variable is compared with")
        self.remove = icon_button("close", "Remove this line")
        self._lay_out()
        self.variable.choose(term.variable)
        self._follow_variable()
        self.state.setCurrentText(term.state)
        self.threshold.follow(term.state if self._variable.range else "")
        self.verb.setCurrentIndex(term.negated)
        self.side.setCurrentIndex(list(SIGNS).index(term.sign))
        self.variable.currentTextChanged.connect(self._follow_variable)
        self.threshold.changed.connect(self.changed)
        for menu in (self.verb, self.state, self.side):
            menu.currentIndexChanged.connect(self.changed)

    @property
    def term(self) -> Term:
        name = self.variable.currentText()
        if self._variable.range:
            return Term(name, self.threshold.text(), sign=list(SIGNS)[self.side.currentIndex()])
        return Term(name, self.state.currentText(), self.verb.currentIndex() == 1)

    def offer(self, study: Study, new: Variable) -> None:
        self._study, typed = study, self.variable.currentText()
        with QSignalBlocker(self.variable):
            self.variable.addItem(new.name)
            self.variable.choose(typed)
        self._follow_variable()

    def read(self, scope: Scope) -> Event:
        term = self.term
        if not term.variable.strip():
            raise Unfinished("Choose a variable on each line, or type the name of a new one.")
        variable = scope.resolve(term.variable)
        if variable.range:
            threshold = Threshold(variable.name, term.sign, self.threshold.value(scope))
            with blaming(self.threshold):
                return read_event(Cursor(event_text(threshold), scope))  # which knows the variable's range
        event = variable.event(term.state)
        if not term.negated:
            return event
        return event.event if isinstance(event, Not) else Not(event)

    @property
    def _variable(self) -> Variable:
        name = self.variable.currentText()
        return self._study.variable(name) if self._study.has_variable(name) else Variable(name)

    def _lay_out(self) -> None:
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.joint, self.variable, self.verb, self.state, self.side, self.threshold, self.remove):
            layout.addWidget(widget, 3 if widget is self.variable else 2 * (widget is self.state))
        policy = self.remove.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.remove.setSizePolicy(policy)

    def _follow_variable(self) -> None:
        variable, chosen = self._variable, self.state.currentText()
        with QSignalBlocker(self.state):
            self.state.clear()
            self.state.addItems(variable.states)
            self.state.setCurrentText(chosen)
        for widget in (self.verb, self.state, self.side, self.threshold):
            widget.setVisible(bool(variable.range) == (widget in (self.side, self.threshold)))
        if variable.range:
            self.threshold.setPlaceholderText("{:g} to {:g}".format(*variable.range))
        self.changed.emit()
