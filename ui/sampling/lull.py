"""Tell a burst of edits, such as a slider drag, from the calm after it."""

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication

from elicit.analysis.summary import Summary

from ..document import Document
from .live import Live

CALM_AFTER_MS = 350


class Lull(QObject):
    """The sampler can settle between two steps of a drag. Views that showed it at once would flicker."""

    began = Signal()

    def __init__(self, document: Document, live: Live, parent: QObject) -> None:
        super().__init__(parent)
        self._live = live
        self._timer = QTimer(self, singleShot=True, interval=CALM_AFTER_MS)
        self._timer.timeout.connect(self._expire)
        document.changed.connect(self._note_edit)
        document.opened.connect(self._timer.stop)

    @property
    def editing(self) -> bool:
        return self._timer.isActive()

    @property
    def dragging(self) -> bool:
        return self.editing and bool(QApplication.mouseButtons() & Qt.MouseButton.LeftButton)

    def settled(self, summary: Summary | None, was_settled: bool) -> bool:
        """Whether to show a summary as final. It stays so while the sampler goes on for other quantities."""
        snapshot = self._live.snapshot
        if not (summary and snapshot and self._live.current) or self.editing:
            return False
        return not summary.defined or (summary.ess > 0 and (snapshot.converged or was_settled))

    def _note_edit(self) -> None:
        if not self._live.current:
            self._timer.start()

    def _expire(self) -> None:
        if QApplication.mouseButtons() & Qt.MouseButton.LeftButton:
            self._timer.start()
        else:
            self._live.turns.do(self._begin)  # the lulls of all the views come at the same moment

    def _begin(self) -> None:
        if not self.editing:
            self.began.emit()
