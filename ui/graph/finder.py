"""Find a variable by its name, and go to it."""

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from elicit.study import names

from ..document import Selection
from .view import GraphView


class Finder(QLineEdit):
    def __init__(self, view: GraphView) -> None:
        super().__init__(placeholderText="Find a variable")
        self._view, self._document = view, view.graph.document
        self._names, self._listed = QStringListModel(self), list[str]()
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        # Queued, so that the completer has put the name in the field before the field is cleared.
        completer.activated.connect(self._go, Qt.ConnectionType.QueuedConnection)
        self.setCompleter(completer)
        self.setAccessibleName("Find a variable")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # like the tools beside it, it has a key
        self.setMaximumWidth(170)
        self.returnPressed.connect(self._go)
        self._document.changed.connect(self._list_names)
        self._list_names()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def _list_names(self) -> None:
        if (listed := list(self._document.study.states)) != self._listed:
            self._listed = listed
            self._names.setStringList(listed)

    def _go(self) -> None:
        if not (typed := self.text().strip()):
            return
        known = self._document.study.states
        holding = sorted((name for name in known if names.fold(typed) in names.fold(name)), key=len)
        if name := next(iter(holding), None) or names.closest(typed, known):
            self._document.select(Selection((name,)))
            self._view.close_in(self._view.graph.extent([name]))
            self._leave()
        else:
            self._document.message.emit(f"No variable has “{typed}” in its name.")

    def _leave(self) -> None:
        self.clear()
        self._view.setFocus()
