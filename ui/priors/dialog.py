"""The prior dialog: the choice on the left, and on the right what it does to a result."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QGridLayout, QWidget

from elicit.study.expressions import Quantity

from ..dialogs import Companion
from ..document import Document
from ..sampling.live import Live
from ..widgets.labels import Paragraph
from .chooser import Chooser
from .comparison import Comparison
from .words import PRIORS


class PriorDialog(Companion):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("Prior", QSize(960, 560), document, live, parent)
        self.chooser, self.comparison = Chooser(document), Comparison(document, live)
        self.fallback = Paragraph("stated")
        self.stop = self._add_stop_button(self.comparison.runs)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(20)
        grid.addWidget(self.chooser, 0, 0)
        grid.addWidget(self.comparison, 0, 1)
        grid.addWidget(self.fallback, 1, 0, 1, 2)
        grid.addWidget(self.buttons, 2, 0, 1, 2)
        for column in (0, 1):
            grid.setColumnStretch(column, 1)
        grid.setRowStretch(0, 1)
        self.chooser.changed.connect(self._follow_if_shown)
        live.updated.connect(self._show_fallback)

    def compare(self, quantity: Quantity | None) -> None:
        if quantity is not None:
            self.comparison.query.quantity = quantity
            self._follow_if_shown()
        self.open_beside()
        self.chooser.choices[self._document.study.prior.name].setFocus()

    def _follow(self) -> None:
        self.chooser.follow()
        self.comparison.follow(self.chooser.priors)
        self._show_fallback()

    def _rest(self) -> None:
        self.comparison.runs.forget()

    def _show_fallback(self) -> None:
        words = PRIORS["worlds"]
        self.fallback.say(f"⚠ In use now: {words.name}. {words.explanation}" * (self._live.prior == "worlds"))
