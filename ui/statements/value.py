"""One stated number: a slider, and a field for typing it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text
from elicit.language.numbers import read_probability
from elicit.language.scope import Scope
from elicit.language.words import number_words
from elicit.study.claim import Stated

from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.fonts import small
from ..widgets.labels import Line
from .comparison import caption_width
from .slider import CHANCES, Slider

_FORMS = "Give one number, such as 0.7, 70% or 1/3."


def caption(text: str) -> Line:
    label = Line(text, "faint")
    label.setFont(small(label.font()))
    label.setFixedWidth(caption_width(label))
    return label


def widen_captions(captions: Sequence[Line]) -> None:
    """Make room for long names of states, and keep their sliders in line."""
    usual = caption_width(captions[0])
    needed = max(label.fontMetrics().horizontalAdvance(label.text()) + 2 for label in captions)
    for label in captions:
        label.setFixedWidth(min(max(needed, usual), 2 * usual))


class ValueControl(QWidget):
    """Its signals carry `index`, the number's place in its claim."""

    chosen = Signal(int, float)
    finished = Signal()

    def __init__(self, index: int) -> None:
        super().__init__()
        self._index = index
        self.caption = caption("Chance")
        self.slider = Slider("Chance", CHANCES)
        self.field = Field("Chance")
        self.field.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.field.setFixedSize(self.fontMetrics().horizontalAdvance("0.000001") + 12, self.fontMetrics().height() + 4)
        self.field.setToolTip(_FORMS)
        self.feedback = Feedback(self)
        row = QHBoxLayout()
        row.setSpacing(6)
        for widget in (self.caption, self.slider, self.field):
            row.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(row)
        layout.addWidget(self.feedback)
        self.slider.chosen.connect(self._choose)
        self.slider.finished.connect(self.finished)
        self.field.submitted.connect(self._read)
        self.field.textEdited.connect(self._forgive)
        self.field.reverted.connect(self.feedback.clear)

    def follow(self, stated: Stated) -> None:
        self.caption.say(stated.label or "Chance")
        name = f"Chance of {stated.label}" if stated.label else "Chance"
        self.slider.setAccessibleName(name)
        self.field.setAccessibleName(f"{name}, as a number")
        exact = number_text(stated.value)
        self.field.follow(exact if len(exact) <= 8 else number_words(stated.value))
        if not self.slider.held:
            self.slider.follow(stated.value)

    def refuse(self, error: InputError) -> None:
        self.field.mark(error.span)
        self.feedback.show_error(error)

    def _choose(self, value: float) -> None:
        self._forgive()
        self.chosen.emit(self._index, value)

    def _read(self) -> None:
        try:
            cursor = Cursor(self.field.text(), Scope())
            value = read_probability(cursor)
            cursor.finish(_FORMS)
        except InputError as error:
            self.refuse(error)
            return
        self._choose(value)
        self.finished.emit()
        if self.feedback.isHidden():
            self.field.revert()

    def _forgive(self) -> None:
        self.field.mark(None)
        self.feedback.clear()
