"""The tab that says why one statement clashes. It follows every edit for as long as it is on show."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.analysis.snapshot import Verdict
from elicit.investigation.explanation import Explanation
from elicit.investigation.jobs import Job
from elicit.study.model import Study

from ..document import Document
from ..graph.spotlight import Spotlight
from ..sampling.live import Live
from ..sampling.lull import CALM_AFTER_MS
from ..sampling.tasks import Task
from ..widgets.column import Column
from ..widgets.focus_ring import FocusRing
from ..widgets.progress import TaskLine
from .citation import Citation
from .finding import widgets_for

_SEED = 1


class WhyPage(QWidget):
    """`id` is the statement that it is about. `task.result` is always of the study as it stands."""

    lit = Signal(Spotlight)
    close_wanted = Signal()

    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self.id: int | None = None
        self.task: Task[Explanation] = Task(live)
        self.line = TaskLine(self.task, "Looking for the cause…")
        self.column = Column("Why it clashes", spacing=6)
        self._document, self._live = document, live
        self._due = False
        self._calm = QTimer(self, singleShot=True, interval=CALM_AFTER_MS)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 0, 0)
        self.line.setContentsMargins(6, 0, 6, 0)
        layout.addWidget(self.line)
        layout.addWidget(self.column, 1)
        self.setFocusProxy(self.column)
        FocusRing(self.column)
        self._calm.timeout.connect(self._start)
        self.line.again.connect(self._start)
        self.task.finished.connect(self._show)
        document.changed.connect(self._follow_study)
        document.names_changed.connect(self._show)
        document.leaving.connect(self.close_wanted)
        live.closing.connect(self._calm.stop)

    def explain(self, id: int | None) -> None:
        """With no id, it lets go of the statement."""
        self.id = id
        self._start()
        self._show()
        self.column.verticalScrollBar().setValue(0)

    def showEvent(self, event: QShowEvent) -> None:
        if self._due:
            self._start()
        self._light()

    def hideEvent(self, event: QHideEvent) -> None:
        self.lit.emit(Spotlight())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close_wanted.emit()
        else:
            super().keyPressEvent(event)

    def _start(self) -> None:
        self._calm.stop()
        self._due = self.id is not None and not self.isVisible()
        if self.id is None or self._due:
            self.task.cancel()
            return
        study, verdict = self._document.study, self._live.verdict(self.id) if self._live.verdicts_current else None
        self.task.start(_why(study, self.id, verdict), study.prior.name)

    def _follow_study(self) -> None:
        if self.id is None:
            return
        if not self._document.study.has_statement(self.id):
            self.close_wanted.emit()
            return
        if not self._live.current:
            self.task.cancel()
            self._calm.start()
        self._show()

    def _show(self) -> None:
        document, found = self._document, self.task.result
        subject = [] if self.id is None else [Citation(document.shown.statement(self.id), document)]
        self.column.set_widgets([*subject, *(widgets_for(found, document) if found else ())])
        self._light()

    def _light(self) -> None:
        if self.isVisible() and self.id is not None:
            found = self.task.result
            ids, links = ((self.id, *found.others), found.links) if found else ((self.id,), ())
            self.lit.emit(Spotlight.on(map(self._document.study.statement, ids), links))


def _why(study: Study, id: int, verdict: Verdict | None) -> Job[Explanation]:
    from elicit.investigation.why import why  # Numba takes a while to import

    return (yield from why(study, id, _SEED, verdict))
