"""The latest results for the open study. Views say what they show, and read it from here on the GUI thread."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from elicit.analysis.snapshot import Snapshot, Verdict
from elicit.analysis.summary import Summary
from elicit.study.expressions import Quantity, mentions
from elicit.study.model import Statement, Study

from .document import Document
from .worker import Report, Request, Worker


class Live(QObject):
    """`problem` says why the study cannot be sampled, if it cannot. `preparing` is true while kernels compile."""

    updated = Signal()
    _reported = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.snapshot: Snapshot | None = None
        self.paused = False
        self.preparing = False
        self.problem = ""
        self._document = document
        self._watched: dict[str, tuple[Quantity, ...]] = {}
        self._summaries: dict[Quantity, Summary] = {}
        self._verdicts: dict[int, Verdict] = {}
        self._weighed = document.study
        self._request = Request(0, 0, 1, document.study, (), False)
        self._answered: Request | None = None
        self._report: Report | None = None
        self._received: Report | None = None
        self._closed = False
        # Views change what they watch in answer to an edit; one request goes out when all of them have.
        self._sending = QTimer(self, singleShot=True, interval=0)
        self._sending.timeout.connect(self._send)
        self._reported.connect(self._receive, Qt.ConnectionType.QueuedConnection)
        document.changed.connect(self._study_changed)
        document.opened.connect(self._study_opened)
        self._worker = Worker(self._deliver)
        self._sending.start()

    @property
    def current(self) -> bool:
        """Whether the snapshot is of the study as it stands. If not, it is the last picture before an edit."""
        return self._answered is not None and self._answered.edition == self._request.edition

    @property
    def stale(self) -> bool:
        """Whether what is shown is out of date, and will stay so until the user acts."""
        return not self.current and bool(self.paused or self.problem)

    @property
    def settled(self) -> bool:
        """Whether all that is watched, and the conflicts, are final for the study as it stands."""
        if not (self.verdicts_current and self.snapshot and self.snapshot.converged):
            return False
        return all(quantity in self.snapshot.summaries for quantity in self._request.quantities)

    @property
    def verdicts(self) -> dict[int, Verdict]:
        """For the included statements. After an edit the earlier ones stay a while, so that flags do not flicker."""
        return self._verdicts

    @property
    def verdicts_current(self) -> bool:
        return self.current and self.snapshot is not None and self.snapshot.weighed

    def verdict(self, id: int) -> Verdict | None:
        return self._verdicts.get(id)

    def as_weighed(self, id: int) -> Statement:
        """A statement that has a verdict, with the numbers that the verdict is about. An edit may have changed them."""
        then = self._weighed.statement(id)
        now = self._document.study.statement(id)
        return now if now.claim == then.claim else replace(now, claim=then.claim, text=then.text)

    def summary(self, quantity: Quantity) -> Summary | None:
        """None until a watched quantity's first picture arrives."""
        return self._summaries.get(quantity)

    def watch(self, view: str, quantities: Iterable[Quantity]) -> None:
        """Replace what this view shows. It restarts nothing."""
        if (wanted := tuple(quantities)) != self._watched.get(view, ()):
            self._watched[view] = wanted
            self._ask(self._request)

    def pause(self) -> None:
        self._set_paused(True)

    def resume(self) -> None:
        self._set_paused(False)

    def restart(self) -> None:
        """Anneal again from the prior, with other random numbers."""
        request = self._request
        self._ask(replace(request, edition=request.edition + 1, epoch=request.epoch + 1, seed=request.seed + 1))
        self._set_paused(False)

    def close(self) -> None:
        """Stop the worker and wait for it."""
        self._closed = True
        self._sending.stop()
        self._worker.close()

    def _set_paused(self, paused: bool) -> None:
        self.paused = paused
        self._ask(replace(self._request, paused=paused))
        self.updated.emit()

    def _study_changed(self) -> None:
        before, study = self._request.study, self._document.study
        same = _essence(before) == _essence(study)
        self._ask(replace(self._request, study=study, edition=self._request.edition + (not same)))
        if not same:
            self._verdicts = _still_apt(self._verdicts, before, study)

    def _study_opened(self) -> None:
        request = self._request
        self._ask(replace(request, edition=request.edition + 1, epoch=request.epoch + 1, seed=1))
        self.snapshot, self._summaries, self._verdicts, self.problem = None, {}, {}, ""
        self._set_paused(False)

    def _ask(self, request: Request) -> None:
        states = request.study.states
        wanted = dict.fromkeys(quantity for quantities in self._watched.values() for quantity in quantities)
        known = (q for q in wanted if all(set(m.states) <= set(states.get(m.variable, ())) for m in mentions(q)))
        self._request = replace(request, quantities=tuple(known))
        if not self._closed:
            self._sending.start()

    def _send(self) -> None:
        """By now every view has heard of the edit, so it is safe to tell them that their results are out of date."""
        self._worker.submit(self._request)
        if not self.settled:
            self.updated.emit()

    def _deliver(self, report: Report) -> None:
        """On the worker's thread. If the window is busy, a newer report takes the place of this one."""
        self._report = report
        self._reported.emit()

    def _receive(self) -> None:
        report = self._report
        if self._closed or report is None or report is self._received:
            return
        self._received = report
        if report.request.epoch != self._request.epoch and not report.preparing:
            return
        self.preparing, self.problem = report.preparing, report.problem
        if report.problem:
            self.snapshot, self._summaries, self._verdicts = None, {}, {}
        elif report.snapshot:
            self._take(report.request, report.snapshot)
        self.updated.emit()
        if report.error:
            raise report.error

    def _take(self, request: Request, snapshot: Snapshot) -> None:
        self.snapshot, self._answered = snapshot, request
        earlier = {q: self._summaries[q] for q in self._request.quantities if q in self._summaries}
        self._summaries = earlier | dict(snapshot.summaries)
        if snapshot.verdicts is not None:
            self._weighed = snapshot.study
            self._verdicts = _still_apt(snapshot.verdicts, snapshot.study, self._request.study)


def _essence(study: Study) -> object:
    """All that results depend on: not positions, sources, notes or pinned queries."""
    return study.states, study.links, study.drawn_links_only, [(s.id, s.claim) for s in study.included]


def _still_apt(verdicts: Mapping[int, Verdict], then: Study, now: Study) -> dict[int, Verdict]:
    """The verdicts on statements that are still included, and still about the same quantities."""
    kept = {s.id for s in now.included if s.id in verdicts and _same_subject(then, now, s.id)}
    return {
        id: replace(verdict, rivals=tuple(r for r in verdict.rivals if r in kept)) if verdict.rivals else verdict
        for id, verdict in verdicts.items()
        if id in kept
    }


def _same_subject(then: Study, now: Study, id: int) -> bool:
    before, after = then.statement(id).claim, now.statement(id).claim
    return before is after or before.quantities == after.quantities
