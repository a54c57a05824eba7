"""One stated number: a slider, and a field for typing it."""

import re
from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.evidence.masses import Masses
from elicit.language.amounts import read_amount
from elicit.language.notation import number_text
from elicit.language.numbers import read_probability
from elicit.language.scope import Scope
from elicit.language.words import capitalised, listing, number_words
from elicit.study.claim import Claim, Knob
from elicit.study.expressions import Probability

from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.fonts import small
from ..widgets.labels import Line
from .comparison import caption_width
from .number import read_alone
from .slider import CHANCES, Slider, ladder_between

_FORMS = "Give one number, such as 0.7, 70% or 1/3."
_FROM_ONE_UP = re.compile(r"[1-9]\d*(\.\d+)?")


def caption(text: str) -> Line:
    label = Line(text, "faint")
    label.setFont(small(label.font()))
    label.setFixedWidth(caption_width(label))
    return label


def widen_captions(captions: Sequence[Line]) -> None:
    """Make room for long names of states, and keep their sliders in line."""
    needed = max((label.fontMetrics().horizontalAdvance(label.text()) + 2 for label in captions), default=0)
    for label in captions:
        usual = caption_width(label)
        label.setFixedWidth(min(max(needed, usual), 2 * usual))


class ValueControl(QWidget):
    """Its signals carry `index`, the number's place in its claim, and `chosen` also whether it was typed.

    With `of_100`, it answers “how many of 100?”, so that a typed 1 is 1%, and not certainty.
    """

    chosen = Signal(int, float, bool)
    finished = Signal()

    def __init__(self, index: int) -> None:
        super().__init__()
        self._index = index
        self._is_chance = True
        self.of_100 = False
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

    def follow(self, knob: Knob, claim: Claim) -> None:
        self._is_chance = (knob.low, knob.high) == (0, 1)
        label, name = _names(knob, claim)
        self.caption.say(label)
        self.slider.setAccessibleName(name)
        self.field.setAccessibleName(f"{name}, as a number")
        exact = number_text(knob.value)
        self.field.follow(
            exact if len(exact) <= 8 else number_words(knob.value) if self._is_chance else f"{knob.value:.6g}"
        )
        if not self.slider.held:
            self.slider.follow(knob.value, ladder_between(knob.low, knob.high))

    def refuse(self, error: InputError) -> None:
        self.field.mark(error.span)
        self.feedback.show_error(error)

    def _choose(self, value: float, typed: bool = False) -> None:
        self._forgive()
        self.chosen.emit(self._index, value, typed)

    def _read(self) -> None:
        text = self.field.text().rstrip()
        text += "%" * bool(self.of_100 and _FROM_ONE_UP.fullmatch(text.lstrip()))
        try:
            value = read_alone(text, read_probability if self._is_chance else read_amount, Scope(), _FORMS)
        except InputError as error:
            self.refuse(error)
            return
        self._choose(value, typed=True)
        self.finished.emit()
        if self.feedback.isHidden():
            self.field.revert()

    def _forgive(self) -> None:
        self.field.mark(None)
        self.feedback.clear()


def _names(knob: Knob, claim: Claim) -> tuple[str, str]:
    """The caption, and a name that is clear without the card around it."""
    first = claim.stated[0]
    if isinstance(claim, Masses):
        label = "any state" if knob.label == listing(claim.states, "or") else knob.label
        return label, f"Mass for {label}"
    if claim.spread_over:
        return knob.label, f"Chance of {knob.label}"
    if first.sd is None and len(claim.knobs) == 1:
        return "Limit", "Limit"
    label = capitalised(knob.label) or ("Chance" if isinstance(first.quantity, Probability) else "Value")
    return label, label
