"""The sliders and fields of one claim, for cards and for the builder."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.study.claim import Claim

from ..widgets.feedback import Feedback
from ..widgets.fonts import small
from ..widgets.labels import Line
from .comparison import Comparison
from .rows import with_value_keeping
from .slider import CASES, Slider
from .value import ValueControl, caption, widen_captions

_ENTRIES_AT_FIRST = 8
_USUAL, _WIDEST_LABEL = "± 0.00005, like 110,000 cases", 190
_RELIABILITY_TIP = "How reliable the statement is: its 90% range, and the number of observed cases that would give it."


class ClaimControls(QWidget):
    """It only proposes claims, each with a name for the change, and its owner answers with `follow`.

    A drag works from the claim that it began with, so that rounding does not build up along the way.
    """

    proposed = Signal(object, str)
    finished = Signal()
    rebuilt = Signal()

    def __init__(self, claim: Claim, compared: bool = False) -> None:
        super().__init__()
        self.values: list[ValueControl] = []
        self.comparisons: list[Comparison] = []
        self.reliability = Slider("Reliability", CASES, step=2)
        self.reliability_label = Line()
        self.feedback = Feedback(self)
        self.more = QToolButton(self)
        self._claim = claim
        self._origin: Claim | None = None
        self._from_reliability: Claim | None = None
        self._set_earlier: list[int] = []
        self._compared = compared
        self._limit: int | None = _ENTRIES_AT_FIRST
        self._entries, self._bars = QVBoxLayout(), QVBoxLayout()
        self._lay_out()
        self.reliability.chosen.connect(self._set_cases)
        self.reliability.finished.connect(self._finish)
        self.more.clicked.connect(self._show_all)
        self.follow(claim)

    @property
    def tab_stops(self) -> list[QWidget]:
        return [*(stop for value in self.values for stop in (value.slider, value.field)), self.more, self.reliability]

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
        if claim.quantities != self._claim.quantities:
            self._set_earlier.clear()
        self._claim = claim
        shown = claim.stated[: self._limit]
        resized = len(shown) != len(self.values)
        if resized:
            self._make_entries(len(shown))
        for value, stated in zip(self.values, shown, strict=True):
            value.follow(stated)
        widen_captions([value.caption for value in self.values])
        self.more.setText(f"Show all {len(claim.stated)} states")
        self.more.setVisible(len(shown) < len(claim.stated))
        label = claim.reliability_label()
        self.reliability_label.say(label)
        if not self.reliability.held:  # a slider must not change its length under the pointer
            widths = map(self.reliability_label.fontMetrics().horizontalAdvance, (_USUAL, label))
            self.reliability_label.setFixedWidth(min(max(widths), _WIDEST_LABEL))
        self.reliability.setAccessibleDescription(label)
        # Claims round their reliability. Following that would pull the handle back, and could trap the arrow keys.
        if claim != self._from_reliability:
            self._from_reliability = None
            self.reliability.follow(claim.cases)
        if resized:
            self.rebuilt.emit()

    def _lay_out(self) -> None:
        label = self.reliability_label
        label.setFont(small(self.font()))
        label.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.reliability.setToolTip(_RELIABILITY_TIP)
        self.more.setAutoRaise(True)
        row = QHBoxLayout()
        row.setSpacing(6)
        for widget in (caption("How sure"), self.reliability, label):
            row.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(self._entries)
        layout.addWidget(self.more)
        layout.addLayout(row)
        layout.addWidget(self.feedback)
        layout.addLayout(self._bars)
        self._bars.setContentsMargins(0, 3, 0, 0)

    def _make_entries(self, count: int) -> None:
        """A lone value has its bars at the foot; in a row, each entry has its own beneath it."""
        for widget in (*self.values, *self.comparisons):
            widget.hide()
            widget.deleteLater()
        self.values = [ValueControl(index) for index in range(count)]
        self.comparisons = [Comparison() for _ in range(count if self._compared else 0)]
        for index, value in enumerate(self.values):
            value.chosen.connect(self._set_value)
            value.finished.connect(self._finish)
            self._entries.addWidget(value)
            if self._compared:
                (self._entries if count > 1 else self._bars).addWidget(self.comparisons[index])

    def _show_all(self) -> None:
        self._limit = None
        self.follow(self._claim)
        self.values[_ENTRIES_AT_FIRST].slider.setFocus()

    def _set_value(self, index: int, value: float) -> None:
        self._origin = self._origin or self._claim
        self._set_earlier = [*(earlier for earlier in self._set_earlier if earlier != index), index]
        try:
            claim = with_value_keeping(self._origin, index, value, self._set_earlier)
        except InputError as error:
            self.values[index].refuse(error)
            return
        self.proposed.emit(claim, "Change a value")

    def _set_cases(self, cases: float) -> None:
        self._origin = self._origin or self._claim
        try:
            self._from_reliability = self._origin.with_cases(cases)
        except InputError as error:
            self.feedback.show_error(error)
            return
        self.feedback.clear()
        self.proposed.emit(self._from_reliability, "Change a reliability")

    def _finish(self) -> None:
        self._origin = None
        self.follow(self._claim)
        self.finished.emit()
