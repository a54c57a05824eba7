"""The logical bounds of the quantities on show, found in the background once the edits pause."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from elicit.analysis.snapshot import Snapshot
from elicit.investigation.jobs import Job
from elicit.study.expressions import Quantity
from elicit.study.model import Study

from .. import preferences
from ..document import Document
from ..sampling.live import Live
from ..sampling.lull import Lull
from ..sampling.tasks import Task

if TYPE_CHECKING:
    from elicit.investigation.bounds import Bounds
    from elicit.investigation.limits import Ranges

_Found = tuple["Ranges", "Bounds"]
_HEAD_START_MS = 500
"""For the first histograms, unless they settle sooner: the first bounds have to wait for a slow import."""


class Bounding(QObject):
    """After an edit the earlier bounds stay until new ones come, as the histograms do, but are not `current`."""

    updated = Signal()

    def __init__(self, document: Document, live: Live, parent: QObject) -> None:
        super().__init__(parent)
        self.shown = preferences.shows_bounds()
        self._document, self._live = document, live
        self._wanted: dict[str, list[Quantity]] = {}
        self._found: dict[Quantity, Bounds] = {}
        self._current: set[Quantity] = set()
        self._ranges: Ranges | None = None
        self._asked: Quantity | None = None
        self._task: Task[_Found] = Task(live)
        self._lull = Lull(document, live, self)
        self._lull.began.connect(self._go_on)
        self._opening = QTimer(self, singleShot=True, interval=_HEAD_START_MS)
        self._opening.timeout.connect(self._go_on)
        self._pictured = False
        self._task.finished.connect(self._take)
        document.changed.connect(self._follow_study)
        document.leaving.connect(self._found.clear)
        document.opened.connect(self._forget)
        live.closing.connect(self._opening.stop)
        live.updated.connect(self._go_on)

    def bounds(self, quantity: Quantity) -> Bounds | None:
        return self._found.get(quantity) if self.shown else None

    def current(self, quantity: Quantity) -> bool:
        return quantity in self._current

    def watch(self, view: str, quantities: Iterable[Quantity]) -> None:
        self._wanted[view] = list(quantities)
        self._go_on()

    def show(self, shown: bool) -> None:
        self.shown = shown
        preferences.set_shows_bounds(shown)
        self._task.cancel()
        self._go_on()
        self.updated.emit()

    def _follow_study(self) -> None:
        if not self._live.current:
            self._forget()

    def _forget(self) -> None:
        self._task.cancel()
        wanted = {quantity for own in self._wanted.values() for quantity in own}
        for quantity in self._found.keys() - wanted:
            del self._found[quantity]
        self._current, self._ranges = set(), None

    def _go_on(self) -> None:
        """Only for a quantity that has its histogram, which also shows that the study can answer it."""
        free = self.shown and not (self._task.working or self._lull.editing)
        if free and self._live.current and (snapshot := self._live.snapshot):
            due = (q for own in self._wanted.values() for q in own if q in snapshot.summaries and not self.current(q))
            if (quantity := next(due, None)) and not self._holds_back(snapshot):
                self._asked = quantity
                self._task.start(_bounded(self._document.study, self._ranges, quantity), None)

    def _holds_back(self, snapshot: Snapshot) -> bool:
        """While a large study's results are rough, a third busy thread would hold up both them and the window."""
        if self._live.turns.large and not (snapshot.converged or snapshot.finished or self._live.paused):
            return True
        if not self._pictured:
            self._pictured = True
            self._opening.start()
        if snapshot.converged:
            self._opening.stop()
        return self._opening.isActive()

    def _take(self) -> None:
        from elicit.investigation.bounds import Bounds

        assert self._asked
        self._ranges, bounds = self._task.result or (None, Bounds(self._asked, obstacle=self._task.problem))
        self._found[self._asked] = bounds
        self._current.add(self._asked)
        self._go_on()
        self.updated.emit()


def _bounded(study: Study, ranges: Ranges | None, quantity: Quantity) -> Job[_Found]:
    from elicit.investigation.bounds import bounds_of  # the first picture does not wait for these
    from elicit.investigation.limits import ranges_of

    ranges = ranges or (yield from ranges_of(study))
    return ranges, (yield from bounds_of(ranges, quantity, ranges.limits))
