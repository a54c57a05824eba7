"""One line of a mass function: a mass, and the states that it points to."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QWidget

from elicit.language.numbers import read_probability
from elicit.language.scope import Scope

from ..widgets.buttons import Tick, icon_button
from ..widgets.labels import PlainLabel
from ..widgets.text import plain_tooltip, shortened, without_mnemonics
from .number import NumberField, Unfinished

_ROOM = 290


class FocalRow(QWidget):
    changed = Signal()

    def __init__(self, states: Sequence[str], ticked: Collection[str]) -> None:
        super().__init__()
        self.mass = NumberField("the mass", read_probability)
        self.boxes = {state: Tick(without_mnemonics(shortened(state, 32))) for state in states}
        self.remove = icon_button("close", "Remove this mass")
        self.mass.changed.connect(self.changed)
        for state, box in self.boxes.items():
            box.setChecked(state in ticked)
            box.setAccessibleName(f"Points to {state}")
            box.setToolTip(plain_tooltip(state))
            box.toggled.connect(self.changed)
        self._lay_out()

    @property
    def ticked(self) -> tuple[str, ...]:
        return tuple(state for state, box in self.boxes.items() if box.isChecked())

    @property
    def blank(self) -> bool:
        return self.mass.blank and not self.ticked

    def read(self, scope: Scope) -> tuple[tuple[str, ...], float]:
        mass = self.mass.value(scope)
        if not self.ticked:
            raise Unfinished("Tick the states that each mass points to. Tick several if it cannot tell them apart.")
        return self.ticked, mass

    def _lay_out(self) -> None:
        boxes, height = list(self.boxes.values()), self.mass.sizeHint().height()
        widths = [box.sizeHint().width() + 6 for box in boxes]
        columns = len(boxes) if sum(widths) <= _ROOM else max(_ROOM // max(widths), 1)
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        for index, box in enumerate(boxes):
            box.setFixedHeight(height)
            grid.addWidget(box, *divmod(index, columns))
        grid.setColumnStretch(columns, 1)
        words = PlainLabel("for")
        words.setFixedHeight(height)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.mass, words, self.remove):
            layout.addWidget(widget, 0, Qt.AlignmentFlag.AlignTop)
        layout.insertLayout(2, grid, 1)
