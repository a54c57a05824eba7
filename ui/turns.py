"""While results stream in, the histograms show each at once, and the other views take turns."""

from PySide6.QtCore import QObject, QTimer, Signal, SignalInstance

GAP_MS = 50
"""Between one view's turn and the next one's, so that no frame has to paint them all."""


class _Turn(QObject):
    came = Signal()


class Turns(QObject):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._all: list[_Turn] = []
        self._waiting: list[_Turn] = []
        self._timer = QTimer(self, singleShot=True, interval=GAP_MS)
        self._timer.timeout.connect(self._give_next)

    @property
    def pending(self) -> bool:
        return bool(self._waiting)

    def join(self) -> SignalInstance:
        """A signal for one view."""
        self._all.append(turn := _Turn(self))
        return turn.came

    def give_soon(self) -> None:
        self._waiting += [turn for turn in self._all if turn not in self._waiting]
        if self._waiting and not self._timer.isActive():
            self._timer.start()

    def give_now(self) -> None:
        self.stop()
        for turn in self._all:
            turn.came.emit()

    def stop(self) -> None:
        self._timer.stop()
        self._waiting.clear()

    def _give_next(self) -> None:
        turn = self._waiting.pop(0)
        if self._waiting:
            self._timer.start()
        turn.came.emit()
