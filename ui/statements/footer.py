"""The foot of a card: the questions that can be asked about its statement, and its own doubt."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QWidget

from elicit.language.words import percent_words

from ..experts.words import DOUBT
from ..widgets.buttons import LinkButton
from ..widgets.text import plain_tooltip

_DOUBTS = (0.0, 0.01, 0.05, 0.1, 0.25, 0.5)


class Footer(QWidget):
    """`own` is the statement's doubt, and `usual` the one that it has without that."""

    doubt_chosen = Signal(object)
    other_doubt_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.own: float | None = None
        self.usual = 0.0
        self.why = LinkButton("Why?", "Find the statements that it clashes with", "flag")
        self.without = LinkButton("What if it were left out?", "Compare the results with and without it")
        self.doubt = LinkButton("Doubt…", plain_tooltip(DOUBT))
        self.menu = QMenu(self)
        self._choices = QActionGroup(self)
        self.doubt.setMenu(self.menu)
        self.doubt.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(8)
        for widget in self.tab_stops:
            row.addWidget(widget)
        row.insertStretch(2)
        self.menu.aboutToShow.connect(self._list_doubts)

    @property
    def tab_stops(self) -> list[QWidget]:
        return [self.why, self.without, self.doubt]

    def _list_doubts(self) -> None:
        self.menu.clear()
        for doubt in (None, *sorted({*_DOUBTS, self.own or 0.0})):
            action = self.menu.addAction(self._words(doubt))
            action.setActionGroup(self._choices)
            action.setCheckable(True)
            action.setChecked(doubt == self.own)
            action.triggered.connect(partial(self._choose, doubt))
        self.menu.addAction("Another chance…").triggered.connect(self.other_doubt_wanted)

    def _words(self, doubt: float | None) -> str:
        if doubt is None:
            return "No doubt of its own" + f" (it then has {percent_words(self.usual)})" * bool(self.usual)
        return f"{percent_words(doubt)} chance of a blunder" if doubt else "Never a blunder"

    def _choose(self, doubt: float | None, checked: bool = True) -> None:
        self.doubt_chosen.emit(doubt)
