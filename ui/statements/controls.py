"""The sliders and fields of one claim, for cards and for the builder."""

import math
from itertools import zip_longest

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.language.words import amount_words
from elicit.study.claim import Claim

from ..widgets.feedback import Feedback
from ..widgets.fonts import small
from ..widgets.labels import Line
from .bars import drawn_quantities
from .comparison import Comparison
from .lines import discard
from .rows import with_value_keeping
from .slider import FIRMNESS, Slider
from .value import ValueControl, caption, widen_captions

_ENTRIES_AT_FIRST = 8
_USUAL, _WIDEST_LABEL = "± 0.00005, like 110,000 cases", 190
_RELIABILITY_TIP = "How reliable the statement is: further right, it pulls harder. A ± is a 90% range."


class ClaimControls(QWidget):
    """It only proposes claims, each with a name for the change, and its owner answers with `follow`.

    A drag works from the claim that it began with, so that rounding does not build up along the way.
    """

    proposed = Signal(object, str)
    finished = Signal()
    rebuilt = Signal()

    def __init__(self, claim: Claim | None = None, compared: bool = False) -> None:
        super().__init__()
        self.values: list[ValueControl] = []
        self.comparisons: list[Comparison] = []
        self.reliability = Slider("How sure", FIRMNESS, step=2)
        self.reliability_label = Line()
        self.feedback = Feedback(self)
        self.more = QToolButton(self)
        self._claim = claim
        self._origin: Claim | None = None
        self._from_reliability: Claim | None = None
        self._set_earlier: list[int] = []
        self._compared = compared
        self._shape = (0, 0, False)
        self._outline: object = None
        self._sureness = QWidget()
        self._limit: int | None = _ENTRIES_AT_FIRST
        self._entries, self._bars = QVBoxLayout(), QVBoxLayout()
        self._lay_out()
        self.reliability.chosen.connect(self._set_firmness)
        self.reliability.finished.connect(self._finish)
        self.more.clicked.connect(self._show_all)
        if claim:
            self.follow(claim)

    @property
    def tab_stops(self) -> list[QWidget]:
        return [*(stop for value in self.values for stop in (value.slider, value.field)), self.more, self.reliability]

    @property
    def sliders(self) -> list[Slider]:
        return [*(value.slider for value in self.values), self.reliability]

    @property
    def unfinished(self) -> bool:
        return any(value.field.unfinished for value in self.values)

    def forget(self) -> None:
        """The next claim is another statement's."""
        self._set_earlier.clear()
        self._from_reliability, self._limit = None, _ENTRIES_AT_FIRST
        self.feedback.clear()
        for comparison in self.comparisons:
            comparison.forget()

    def follow(self, claim: Claim) -> None:
        if not self._claim or claim.quantities != self._claim.quantities:
            self._set_earlier.clear()
        self._claim = claim
        knobs, stated = claim.knobs, claim.stated
        paired = len(knobs) > 1 and [knob.label for knob in knobs] == [each.label for each in stated]
        paired &= all(each.sd is not None for each in stated)
        drawn = drawn_quantities(claim) if self._compared else ()
        shape = (len(knobs[: self._limit]), len(drawn[: self._limit]), paired)
        resized, self._shape = shape != self._shape, shape
        if resized:
            self._make_entries(*shape)
        for value, knob in zip(self.values, knobs, strict=False):
            value.follow(knob, claim)
        most = max(len(knobs), len(drawn))
        outline = [value.caption.text() for value in self.values], most, len(stated), self._limit
        if resized or outline != self._outline:
            self._outline = outline
            widen_captions([value.caption for value in self.values])
            self.more.setText(f"Show all {most} {'states' if most == len(stated) else 'numbers'}")
            self.more.setVisible(most > (self._limit or most))
        self._follow_reliability(claim)
        if resized:
            self.rebuilt.emit()

    def _follow_reliability(self, claim: Claim) -> None:
        self._sureness.setVisible(claim.firmness is not None)
        if claim.firmness is None:
            return
        label = claim.reliability_label()
        self.reliability_label.say(label)
        if not self.reliability.held:  # a slider must not change its length under the pointer
            widths = map(self.reliability_label.fontMetrics().horizontalAdvance, (_USUAL, label))
            self.reliability_label.setFixedWidth(min(max(widths), _WIDEST_LABEL))
        self.reliability.setAccessibleDescription(label)
        # Claims round their reliability. Following that would pull the handle back, and could trap the arrow keys.
        if claim != self._from_reliability:
            self._from_reliability = None
            self.reliability.follow(claim.firmness)

    def _lay_out(self) -> None:
        label = self.reliability_label
        label.setFont(small(self.font()))
        label.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        label.setFixedHeight(label.fontMetrics().height())  # or each new text would lay out the card
        self.reliability.setToolTip(_RELIABILITY_TIP)
        self.more.setAutoRaise(True)
        self.more.setAccessibleName("Show the rest")
        row = QHBoxLayout(self._sureness)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(6)
        for widget in (caption("How sure"), self.reliability, label):
            row.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(self._entries)
        for part in (self.more, self._sureness, self.feedback):
            layout.addWidget(part)
        layout.addLayout(self._bars)
        self._bars.setContentsMargins(0, 3, 0, 0)

    def _make_entries(self, values: int, comparisons: int, paired: bool) -> None:
        """The bars are at the foot, except that each entry of a row has its own beneath it."""
        for widget in (*self.values, *self.comparisons):
            discard(widget)
        self.values = [ValueControl(index) for index in range(values)]
        self.comparisons = [Comparison() for _ in range(comparisons)]
        for value, comparison in zip_longest(self.values, self.comparisons):
            if value:
                value.chosen.connect(self._set_value)
                value.finished.connect(self._finish)
                self._entries.addWidget(value)
            if comparison:
                (self._entries if paired else self._bars).addWidget(comparison)

    def _show_all(self) -> None:
        assert self._claim
        self._limit = None
        self.follow(self._claim)
        next((value.slider for value in self.values[_ENTRIES_AT_FIRST:]), self.reliability).setFocus()

    def _set_value(self, index: int, value: float, typed: bool) -> None:
        """A slider stops where it has to, but a typed number is taken as it is or not at all."""
        self._origin = self._origin or self._claim
        assert self._origin
        self._set_earlier = [*(earlier for earlier in self._set_earlier if earlier != index), index]
        try:
            claim = with_value_keeping(self._origin, index, value, self._set_earlier)
            if typed and not math.isclose(nearest := claim.knobs[index].value, value, rel_tol=1e-9):
                cause = f"This cannot be {amount_words(value)}: the nearest that fits is {amount_words(nearest)}."
                raise InputError(cause, "Stay within the quantity’s range, and on this side of the other end.")
        except InputError as error:
            self.values[index].refuse(error)
            return
        self.proposed.emit(claim, "Change a value")

    def _set_firmness(self, firmness: float) -> None:
        self._origin = self._origin or self._claim
        assert self._origin
        try:
            self._from_reliability = self._origin.with_firmness(firmness)
        except InputError as error:
            self.feedback.show_error(error)
            return
        self.feedback.clear()
        self.proposed.emit(self._from_reliability, "Change a reliability")

    def _finish(self) -> None:
        assert self._claim
        self._origin = None
        self.follow(self._claim)
        self.finished.emit()
