"""Shares out the GUI thread's time, so that no frame has to do and paint everything.

While results stream in, the histograms show each at once, and the other views take turns. In a large study even one
answer to a gesture is too much for a frame, so the parts of it that can wait take turns too.
"""

import time
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer, Signal, SignalInstance

from .right_of_way import RightOfWay

GAP_MS = 50
"""Between one view's turn and the next one's."""
_BREATH_MS = 8
"""After a gesture or a job, so that it is painted and the next key is heard first."""
_LATE_MS, _MOST_PUT_OFF = 2, 3
"""A turn that comes so late has found the window busy. It looks again, a few times, in case a gesture is waiting."""


class _Turn(QObject):
    came = Signal()


class Turns(QObject):
    """`large` is true of a large study. Only then do jobs wait, and other threads keep to the `right_of_way`."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.large = False
        self.right_of_way = RightOfWay(self)
        self._all: list[_Turn] = []
        self._waiting: list[_Turn] = []
        self._jobs: list[Callable[[], None]] = []
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._give_next)
        self._due, self._put_off = 0.0, 0

    @property
    def pending(self) -> bool:
        return bool(self._waiting or self._jobs)

    def join(self) -> SignalInstance:
        """A signal for one view."""
        self._all.append(turn := _Turn(self))
        return turn.came

    def give_soon(self) -> None:
        self._waiting += [turn for turn in self._all if turn not in self._waiting]
        if not self._timer.isActive():
            self._plan()

    def give_now(self) -> None:
        self._waiting.clear()
        self._plan()
        for turn in self._all:
            turn.came.emit()

    def do(self, job: Callable[[], None]) -> None:
        """At once, or in a large study ahead of the views' turns. A job that is waiting already is done only once."""
        if not self.large:
            job()
        elif job not in self._jobs:
            self._jobs.append(job)
            self._plan()
            self.make_room()

    def make_room(self) -> None:
        """For a gesture: no turn comes until it has been painted. Other threads also wait for the jobs it leaves."""
        self.claim_way()
        if self.large and 0 <= self._timer.remainingTime() < _BREATH_MS:
            self._wait(_BREATH_MS)

    def claim_way(self) -> None:
        """Beside a busy thread, the window's work takes twice as long."""
        if self.large:
            self.right_of_way.claim(_BREATH_MS if self._jobs else 0)

    def stop(self) -> None:
        self.large = False
        self._waiting.clear()
        self._jobs.clear()
        self._timer.stop()
        self.right_of_way.release()

    def _plan(self) -> None:
        if self.pending:
            self._wait(_BREATH_MS if self._jobs else GAP_MS)
        else:
            self._timer.stop()

    def _wait(self, milliseconds: int) -> None:
        self._due = time.monotonic() + milliseconds / 1000
        self._timer.start(milliseconds)

    def _give_next(self) -> None:
        if self.large and self._put_off < _MOST_PUT_OFF and time.monotonic() > self._due + _LATE_MS / 1000:
            self._put_off += 1
            self._wait(_LATE_MS)
            return
        self._put_off = 0
        self.make_room()
        try:
            self._jobs.pop(0)() if self._jobs else self._waiting.pop(0).came.emit()
        finally:
            self._plan()
            self.make_room()
