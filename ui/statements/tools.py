"""The buttons above the list, which filter it, sort it and make it compact."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QWidget

from elicit.study.names import fold, name_order

from .. import theme
from ..document import Document
from ..widgets.text import shortened, without_mnemonics
from .filtering import STANDINGS
from .forms import kind_name
from .ordering import ENTERED, ORDERS


class Choice(QMenu):
    """A menu with one item ticked. If it has an item for `anything`, that stands for None."""

    changed = Signal()

    def __init__(self, title: str, parent: QWidget, anything: str = "") -> None:
        super().__init__(title, parent)
        self.chosen: str | None = None
        self._anything = anything
        self._group = QActionGroup(self)
        self.setAccessibleName(title)
        self.setStyleSheet("QMenu { menu-scrollable: 1; }")

    def offer(self, options: Iterable[str]) -> None:
        self.clear()
        for option in dict.fromkeys([*([None] if self._anything else []), *options, self.chosen]):
            text = self._anything if option is None else option or "No source"
            action = self.addAction(without_mnemonics(shortened(text, 60)))
            action.setCheckable(True)
            action.setChecked(option == self.chosen)
            action.triggered.connect(partial(self._choose, option))
            self._group.addAction(action)

    def _choose(self, option: str | None, checked: bool = True) -> None:
        self.chosen = option
        self.changed.emit()


class ListTools(QWidget):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.filters = Choice("Filter", self, "All statements")
        self.kinds, self.sources = Choice("Kind", self, "Any kind"), Choice("Expert", self, "Any expert")
        self.orders = Choice("Sort", self)
        self.orders.chosen = ENTERED
        self.orders.offer(ORDERS)
        self.filter = _button("Filter", "Show only some statements", self.filters)
        self.sort = _button("Sort", "Put the statements in another order", self.orders)
        self.compact = _button("Compact", "Compact list: two lines for each statement, until you click it")
        self.compact.setIcon(theme.icon("view-headline"))
        self.compact.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        self.compact.setCheckable(True)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for button in (self.filter, self.sort, self.compact):
            layout.addWidget(button)
        for menu in (self.filters, self.kinds, self.sources, self.orders):
            menu.changed.connect(self.changed)
        self.filters.aboutToShow.connect(self._list_filters)

    def lift_filters(self) -> None:
        self.filters.chosen = self.kinds.chosen = self.sources.chosen = None

    def forget_names(self) -> None:
        self.sources.chosen = None
        self.sources.clear()

    def _list_filters(self) -> None:
        statements = self._document.shown.statements
        self.filters.offer(STANDINGS)
        self.filters.addSeparator()
        self.kinds.offer(sorted({kind_name(statement) for statement in statements}))
        sources = {fold(source): source for source in dict.fromkeys(s.source for s in reversed(statements))}
        self.sources.offer(sorted(sources.values(), key=name_order))
        self.filters.addMenu(self.kinds)
        self.filters.addMenu(self.sources)


def _button(name: str, tip: str, menu: QMenu | None = None) -> QToolButton:
    button = QToolButton()
    button.setText(name)
    button.setAccessibleName(name)
    button.setToolTip(tip)
    button.setAutoRaise(True)
    if menu:
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button
