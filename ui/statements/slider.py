"""A slider over a ladder of values, which tells when a gesture on it ends."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSlider, QStyle, QStyleOptionSlider

from .scale import round_above

_RARE = (0, 0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005)
CHANCES = (*_RARE, *(step / 100 for step in range(1, 100)), *(round(1 - rare, 4) for rare in reversed(_RARE)))
"""Hundredths, with finer steps towards 0 and 1 so that rare events are within reach."""
FIRMNESS = tuple(step / 120 for step in range(121))
_LONGEST_HOLD_MS = 40


@lru_cache(maxsize=256)
def ladder_between(low: float, high: float) -> Sequence[float]:
    """The ends, and 80 to 200 round values between them. Over a wide positive range they grow by ratios."""
    if (low, high) == (0, 1):
        return CHANCES
    if high <= low:
        return (low,)
    if 0 < 50 * low <= high:
        inner = [float(f"{low * (high / low) ** (step / 150):.2g}") for step in range(150)]
    else:
        size = round_above((high - low) / 200)
        inner = [float(f"{step * size:.12g}") for step in range(math.ceil(low / size), math.ceil(high / size))]
    return tuple(sorted({low, high, *(value for value in inner if low < value < high)}))


class Slider(QSlider):
    """`chosen` comes only from the user. `finished` follows the last one of a drag or of a held key."""

    chosen = Signal(float)
    finished = Signal()

    def __init__(self, name: str, ladder: Sequence[float], step: int = 1) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.held = False
        self._ladder = ladder
        self._unsaid: int | None = None
        self._holding = QTimer(self, singleShot=True)
        self._holding.timeout.connect(self._catch_up)
        self.setAccessibleName(name)
        self.setRange(0, len(ladder) - 1)
        self.setSingleStep(step)
        self.setPageStep(10 * step)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.valueChanged.connect(self._choose)

    @property
    def holding_back(self) -> bool:
        return self._holding.isActive()

    def follow(self, value: float, ladder: Sequence[float] = ()) -> None:
        with QSignalBlocker(self):
            self._ladder = ladder or self._ladder
            self.setMaximum(len(self._ladder) - 1)
            above = min(bisect_left(self._ladder, value), len(self._ladder) - 1)
            self.setValue(min(max(above - 1, 0), above, key=lambda step: abs(self._ladder[step] - value)))

    def hold_back(self) -> None:
        """For a moment, the moves of a drag only move the handle. The last of them is chosen afterwards."""
        if self.isSliderDown():
            self._holding.start(_LONGEST_HOLD_MS)

    def go_on(self) -> None:
        """Once the window has been painted."""
        if self.holding_back:
            self._holding.start(0)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            event.ignore()
            return
        self.held = True
        self._jump(event)
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._let_go()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.held = True
        super().keyPressEvent(event)
        self.held = event.isAccepted() or self.isSliderDown()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if not (event.isAutoRepeat() or self.isSliderDown()):
            self._let_go()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._let_go()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def _jump(self, event: QMouseEvent) -> None:
        """Bring the handle under the pointer, where the press then grabs it."""
        option = QStyleOptionSlider()
        self.initStyleOption(option)
        control, part = QStyle.ComplexControl.CC_Slider, QStyle.SubControl.SC_SliderHandle
        handle = self.style().subControlRect(control, option, part, self)
        x = round(event.position().x())
        if not handle.left() <= x <= handle.right():
            room = self.width() - handle.width()
            backwards = self.isRightToLeft()
            self.setValue(QStyle.sliderValueFromPosition(0, self.maximum(), x - handle.width() // 2, room, backwards))

    def _choose(self, step: int) -> None:
        if self.holding_back:
            self._unsaid = step
            return
        self.chosen.emit(self._ladder[step])
        if not self.held:
            self.finished.emit()

    def _catch_up(self) -> None:
        step, self._unsaid = self._unsaid, None
        if step is not None:
            self.chosen.emit(self._ladder[step])

    def _let_go(self) -> None:
        self._catch_up()
        self._holding.stop()
        if self.held:
            self.held = False
            self.finished.emit()
