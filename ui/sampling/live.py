"""The latest results for the open study. Views say what they show, and read it from here on the GUI thread."""

import math
from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from elicit.analysis.snapshot import Snapshot, Verdict
from elicit.analysis.summary import Summary
from elicit.samplers.schedule import Schedule
from elicit.study.expressions import Quantity
from elicit.study.links import same_links
from elicit.study.model import Statement

from ..document import Document
from .compiling import Compiler
from .messages import each_in_window_words, in_window_words
from .relevance import essence, still_apt
from .right_of_way import RightOfWay
from .turns import Turns
from .verdicts import of_clash
from .watchlist import Watchlist
from .worker import Report, Request, Worker


class Live(QObject):
    """`problem` says why the study cannot be sampled, if it cannot, in the window's words.

    `preparing` is true while kernels compile. A view that is costly to paint joins `turns` rather than hear of every
    update: it is told a little later of rough results, or of a large study's.
    """

    updated = Signal()
    closing = Signal()
    _reported = Signal()
    _failed = Signal(object)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.snapshot: Snapshot | None = None
        self.paused = False
        self.preparing = False
        self.seed_fixed = False
        self.problem = ""
        self._worded: tuple[Snapshot | None, tuple[str, ...]] = None, ()
        self.turns = Turns(self)
        self._document = document
        self._watched = Watchlist()
        self._summaries: dict[Quantity, Summary] = {}
        self._best: dict[Quantity, float] = {}
        self._verdicts: dict[int, Verdict] = {}
        self._weighed = document.study
        self._request = Request(0, 0, 1, document.study, (), False)
        self._essence = essence(document.study)
        self._sent: Request | None = None
        self._answered: Request | None = None
        self._clashing: int | None = None
        """The edition whose hard limits cannot all hold."""
        self._report: Report | None = None
        self._received: Report | None = None
        self._closed = self._fell_back = self._rough = self._only_numbers = False
        # Views change what they watch in answer to an edit; one request goes out when all of them have.
        self._sending = QTimer(self, singleShot=True, interval=0)
        self._sending.timeout.connect(self._send)
        # A timer's turn comes after any painting that is due, so that an edit and its answer make no single long wait.
        self._receiving = QTimer(self, singleShot=True, interval=0)
        self._receiving.timeout.connect(self._receive)
        self._reported.connect(self._expect, Qt.ConnectionType.QueuedConnection)
        self._failed.connect(self._raise, Qt.ConnectionType.QueuedConnection)
        document.editing.connect(self.turns.make_room)
        document.selection_changed.connect(self.turns.make_room)
        document.changed.connect(self._study_changed)
        document.shown_to_all.connect(self._hurry)
        document.opened.connect(self._study_opened)
        self.compiler = Compiler()
        self._edit = RightOfWay(self)
        document.editing.connect(self._note_edit)
        self._worker = Worker(self._deliver, self.compiler, self.turns.right_of_way.give_way, self._edit.is_claimed)
        self._sending.start()

    @property
    def current(self) -> bool:
        """Whether the snapshot is of the study as it stands. If not, it is the last picture before an edit."""
        return self._answered is not None and self._answered.edition == self._request.edition

    @property
    def warnings(self) -> tuple[str, ...]:
        """The snapshot's, in the window's words."""
        snapshot, (before, words) = self.snapshot, self._worded
        if snapshot and not (before and before.study is snapshot.study and before.warnings == snapshot.warnings):
            words = each_in_window_words(snapshot.warnings, snapshot.study)
        self._worded = snapshot, words
        return words if snapshot else ()

    @property
    def awaiting_picture(self) -> bool:
        """Whether an edit has yet to show in the histograms. Other threads may ask, in order to give way."""
        return not (self.current or self.paused or self.problem or self.preparing)

    @property
    def stale(self) -> bool:
        """Whether what is shown is out of date, and will stay so until the user acts."""
        return not self.current and self.paused and not self.problem

    @property
    def gave_up(self) -> bool:
        """Whether the sampler has stopped before the results settled."""
        return bool(self.current and self.snapshot and self.snapshot.finished and not self.snapshot.converged)

    @property
    def prior(self) -> str:
        """The one in use. After an edit the fallback to "worlds" is taken to last until a snapshot says otherwise."""
        chosen = self._document.study.prior.name
        return "worlds" if chosen == "graph" and self._fell_back and self.snapshot else chosen

    @property
    def settled(self) -> bool:
        """Whether all that is watched, and the conflicts, are final for the study as it stands."""
        if not (self.verdicts_current and self.snapshot and self.snapshot.converged):
            return False
        return all(quantity in self.snapshot.summaries for quantity in self._request.watched)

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
        return now if now is then or now.claim == then.claim else replace(now, claim=then.claim, text=then.text)

    def summary(self, quantity: Quantity) -> Summary | None:
        """None until a watched quantity's first picture arrives."""
        return self._summaries.get(quantity)

    def best(self, quantity: Quantity) -> float | None:
        """A watched quantity's value in the most probable fit. None until that is found for the study as it stands."""
        value = self._best.get(quantity, math.nan)
        return value if math.isfinite(value) else None

    @property
    def best_wanted(self) -> bool:
        return self._request.best

    @property
    def best_found(self) -> bool:
        return bool(self.best_wanted and self.current and self.snapshot and self.snapshot.best is not None)

    def find_best(self) -> None:
        """Anneal on past β = 1. The next edit or restart clears the fit."""
        self._ask(replace(self._request, best=True))
        self._set_paused(False)

    @property
    def schedule(self) -> Schedule:
        return self._request.schedule

    def watch(self, view: str, quantities: Iterable[Quantity], incidental: bool = False) -> None:
        """Replace what this view shows. It restarts nothing. `incidental` quantities need fewer draws to settle."""
        if self._watched.put(view, quantities, incidental):
            self.turns.make_room()
            self._ask(self._request)

    def pause(self) -> None:
        self._set_paused(True)

    def resume(self) -> None:
        self._set_paused(False)

    def restart(self, schedule: Schedule | None = None) -> None:
        """Anneal again, with other random numbers unless `seed_fixed`. A new schedule holds from now on."""
        seed = 1 if self.seed_fixed else self._request.seed + 1
        self._begin_anew(replace(self._request, seed=seed, schedule=schedule or self.schedule))

    def close(self) -> None:
        """Stop the worker and wait for it."""
        self._closed = True
        self._sending.stop()
        self._receiving.stop()
        self.turns.stop()
        self._edit.release()
        self.closing.emit()
        self._worker.close()
        self.compiler.close()

    def _begin_anew(self, request: Request) -> None:
        self._ask(replace(request, edition=request.edition + 1, epoch=request.epoch + 1))
        self._set_paused(False)

    def _set_paused(self, paused: bool) -> None:
        self.paused = paused
        self._ask(replace(self._request, paused=paused))
        self._tell(rough=False)

    def _tell(self, rough: bool) -> None:
        self._rough = rough
        self.updated.emit()
        if rough or (self.turns.large and not self.paused):
            self.turns.give_soon()
        else:
            self.turns.give_now()

    def _note_edit(self) -> None:
        if not self._closed:
            self._edit.claim()

    def _study_changed(self) -> None:
        before, study = self._request.study, self._document.study
        self.turns.large = study.is_large and not self._closed
        earlier, self._essence = self._essence, essence(study)
        same = earlier == self._essence
        self._ask(replace(self._request, study=study, edition=self._request.edition + (not same)))
        if not same:
            self._only_numbers = study.variables is before.variables and same_links(before, study)
            self._verdicts = still_apt(self._verdicts, before, study)

    def _hurry(self) -> None:
        """If only numbers have changed, no view will watch anything else, and the worker can begin while they paint."""
        if self._only_numbers:
            self._only_numbers = False
            self._submit()

    def _study_opened(self) -> None:
        self.snapshot, self._summaries, self._verdicts, self.problem = None, {}, {}, ""
        self._fell_back = False
        self._begin_anew(replace(self._request, seed=1))

    def _ask(self, request: Request) -> None:
        if request.edition != self._request.edition:
            request, self._best = replace(request, best=False), {}
        main, lesser = (self._watched.within(request.study, incidental) for incidental in (False, True))
        self._request = replace(request, quantities=main, incidental=lesser)
        if not self._closed:
            self._sending.start()

    def _send(self) -> None:
        """By now every view has heard of the edit, so it is safe to tell them that their results are out of date."""
        self._submit()
        if not self.settled and not (self._rough and self.awaiting_picture):
            self._tell(rough=not self.paused)

    def _submit(self) -> None:
        """Another try at limits that clash would only make the flags flicker."""
        request, sent = self._request, self._sent
        if request.edition != self._clashing and not (sent and replace(sent, study=request.study) == request):
            self._sent = request
            self._worker.submit(request)

    def _deliver(self, report: Report) -> None:
        """On the worker's thread. If the window is busy, a newer report takes the place of this one."""
        self._report = report
        if report.error:
            self._failed.emit(report.error)
        self._reported.emit()

    def _expect(self) -> None:
        if not self._closed:
            self._receiving.start()

    def _receive(self) -> None:
        report = self._report
        if self._closed or report is None or report is self._received:
            return
        self._received = report
        self.turns.claim_way()
        if report.request.epoch != self._request.epoch and not report.preparing:
            return
        before = self.problem, self.prior, self._verdicts
        if self.problem:
            self._verdicts = {}
        self.preparing, self.problem = report.preparing, ""
        if report.problem:
            self._take_problem(report.request, report.problem, report.clashing)
        elif report.snapshot:
            self._take(report.request, report.snapshot)
        final = self.current and self.snapshot and (self.snapshot.converged or self.snapshot.finished)
        self._tell(rough=not (final or self.paused) and before == (self.problem, self.prior, self._verdicts))

    def _raise(self, error: BaseException) -> None:
        """A fault is reported even if its report has been overtaken."""
        raise error

    def _take_problem(self, request: Request, problem: str, clashing: tuple[int, ...]) -> None:
        study, limits = request.study, [s for s in request.study.included if s.id in clashing]
        self._clashing = request.edition if limits else None
        self.snapshot, self._summaries = None, {}
        self.problem, self._weighed = in_window_words(problem, study), study
        self._verdicts = still_apt(of_clash(limits), study, self._request.study)

    def _take(self, request: Request, snapshot: Snapshot) -> None:
        self.snapshot, self._answered = snapshot, request
        known, self._summaries = self._summaries | dict(snapshot.summaries), dict(snapshot.summaries)
        if len(known) > len(self._summaries):
            self._summaries |= {q: known[q] for q in self._request.watched if q in known}
        if snapshot.stages:  # until then the run has not chosen its sampler
            self._fell_back = snapshot.prior == "worlds"
        if snapshot.best and self.current:
            self._best |= snapshot.best
        if snapshot.verdicts is not None:
            self._weighed = snapshot.study
            self._verdicts = still_apt(snapshot.verdicts, snapshot.study, self._request.study)
