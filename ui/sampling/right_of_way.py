"""While the window answers a gesture, other threads wait between their steps, and so leave it the interpreter."""

import threading

from PySide6.QtCore import QObject, QTimer

_LONGEST_WAIT = 0.2
_AFTER_MS = 5
"""A timer's turn comes after the gesture and its painting. This also lets the views' own timers go first."""


class RightOfWay(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._free = threading.Event()
        self._free.set()
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.release)

    def claim(self, longer_ms: int = 0) -> None:
        self._free.clear()
        self._timer.start(_AFTER_MS + longer_ms)

    def release(self) -> None:
        self._timer.stop()
        self._free.set()

    def is_claimed(self) -> bool:
        return not self._free.is_set()

    def give_way(self) -> None:
        """For any other thread."""
        self._free.wait(_LONGEST_WAIT)
