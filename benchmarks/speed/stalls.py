"""How long the GUI thread is kept from answering."""

import time

from PySide6.QtCore import Qt, QTimer


class Pulse:
    """A timer that is due every 2 ms. `gaps` has the seconds between its beats, for each thing that it was `during`."""

    def __init__(self) -> None:
        self.during = ""
        self.gaps: dict[str, list[float]] = {}
        self._last = time.perf_counter()
        self._timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._beat)
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()

    def _beat(self) -> None:
        before, self._last = self._last, time.perf_counter()
        self.gaps.setdefault(self.during, []).append(self._last - before)
