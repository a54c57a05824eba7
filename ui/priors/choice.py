"""A menu of the results that a dialog can look at."""

from itertools import islice

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox

from elicit.language.words import capitalised, quantity_words
from elicit.study.expressions import Quantity

from ..document import Document, Selection
from ..results import questions
from ..sampling.relevance import answerable
from ..widgets.text import shortened

_MOST_UNPINNED = 300


class QuantityChoice(QComboBox):
    """The pinned queries, then the variables. `quantity` is None only if the study has nothing to ask about."""

    picked = Signal()

    def __init__(self, document: Document, name: str) -> None:
        super().__init__()
        self._document = document
        self.quantity: Quantity | None = None
        self._offered: list[Quantity] = []
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.activated.connect(self._pick)

    def follow(self) -> None:
        """With no quantity yet, it takes what is selected, or else the first."""
        study = self._document.study
        unpinned = islice(questions.selected(study, Selection(tuple(study.states))), _MOST_UNPINNED)
        offered = list(dict.fromkeys([*(query.quantity for query in study.queries), *unpinned]))
        if self.quantity is None or not answerable(self.quantity, study):
            self.quantity = next(questions.selected(study, self._document.selection), next(iter(offered), None))
        if self.quantity is not None and self.quantity not in offered:
            offered.insert(0, self.quantity)
        if offered != self._offered:
            self._offered = offered
            self.clear()
            self.addItems([shortened(capitalised(quantity_words(quantity)), 100) for quantity in offered])
        self.setCurrentIndex(-1 if self.quantity is None else offered.index(self.quantity))

    def _pick(self, index: int) -> None:
        self.quantity = self._offered[index]
        self.picked.emit()
