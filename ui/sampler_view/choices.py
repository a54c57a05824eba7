"""The choice of the traced quantity, and of the number of worlds."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSizePolicy, QSpinBox

from elicit.language.declarations import WORLDS
from elicit.language.notation import quantity_text
from elicit.study.expressions import Quantity
from elicit.study.model import Prior, Study

from ..results.questions import about
from ..widgets.text import plain_tooltip

USUAL_WORLDS, MOST_WORLDS = 50, 1000


class TraceChoice(QComboBox):
    """The pinned queries, what the statements are about, and each variable by itself."""

    def __init__(self) -> None:
        super().__init__()
        self._offered: list[Quantity] = []
        self.setAccessibleName("The quantity that is traced")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    @property
    def quantity(self) -> Quantity:
        return self._offered[self.currentIndex()]

    def offer(self, study: Study) -> None:
        stated = (quantity for statement in study.included for quantity in statement.claim.quantities)
        alone = (measure for variable in study.variables for measure in about(study, variable.name).values())
        offered = list(dict.fromkeys([*(query.quantity for query in study.queries), *stated, *alone]))
        if offered != self._offered:
            kept = offered.index(self.quantity) if self._offered and self.quantity in offered else 0
            self._offered = offered
            self.clear()
            self.addItems([quantity_text(quantity) for quantity in offered])
            self.setCurrentIndex(kept)

    def forget(self) -> None:
        self._offered = []
        self.clear()


class WorldsChoice(QSpinBox):
    """It has the study's number if that has one, until the user chooses another."""

    chosen = Signal()

    def __init__(self) -> None:
        super().__init__(minimum=WORLDS[0], maximum=MOST_WORLDS, singleStep=10)
        self.setKeyboardTracking(False)
        self._prior: Prior | None = None
        self.setAccessibleName("The number of worlds")
        self.setToolTip(plain_tooltip(f"From {WORLDS[0]} to {MOST_WORLDS:,}. It does not change the study."))
        self.valueChanged.connect(self.chosen)

    def follow(self, prior: Prior) -> None:
        if prior != self._prior:
            self._prior = prior
            self.blockSignals(True)
            self.setValue(prior.worlds if prior.name == "paass" else USUAL_WORLDS)
            self.blockSignals(False)

    def forget(self) -> None:
        self._prior = None
