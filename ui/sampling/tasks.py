"""An analysis in the background. It gives way to the live histograms, reports its progress and can be cancelled."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from elicit.errors import InputError
from elicit.investigation.jobs import Job

from . import worker
from .live import Live

T = TypeVar("T")
_FRAME, _POLL = 0.1, 0.02
_LONGEST_WAIT = 1.0
_TOO_LONG = "This took too long, and was stopped: the results did not settle."


class Task(QObject, Generic[T]):
    """One job at a time: `start` drops the one before. When `working` ends there is a `result` or a `problem`.

    After `cancel` there is neither. Jobs run on another thread, so they must touch no Qt object.
    """

    progressed = Signal()
    """`working` or `progress` has changed."""
    finished = Signal()
    _reported = Signal()

    def __init__(self, live: Live) -> None:
        super().__init__(live)
        self.result: T | None = None
        self.problem = ""
        self.progress = 0.0
        self.working = False
        self._live = live
        self._runner: _Runner[T] | None = None
        self._reported.connect(self._receive, Qt.ConnectionType.QueuedConnection)
        live.closing.connect(self._close)

    def start(self, job: Job[T], prior: str | None) -> None:
        """If the job samples, `prior` names the kernels that it has to wait for."""
        self._halt()
        self.working = True
        self._runner = _Runner(job, prior, self._live, self._reported.emit, self._runner)
        self._runner.start()
        self.progressed.emit()

    def cancel(self) -> None:
        """It returns at once; the thread ends after its step."""
        self._halt()
        self.progressed.emit()

    def _halt(self) -> None:
        self.result, self.problem, self.progress, self.working = None, "", 0.0, False
        if self._runner:
            self._runner.cancelled = True

    def _receive(self) -> None:
        runner = self._runner
        if runner is None or not self.working:
            return
        self.working, self.progress = not runner.done, runner.progress
        if not self.working:
            runner.join()
            self.result, self.problem = runner.result, runner.problem
        self.progressed.emit()
        if not self.working and runner is self._runner:
            self.finished.emit()
            if runner.error:
                raise runner.error

    def _close(self) -> None:
        self._halt()
        if self._runner:
            self._runner.join()


class _Runner(threading.Thread, Generic[T]):
    def __init__(
        self, job: Job[T], prior: str | None, live: Live, tell: Callable[[], None], earlier: _Runner[T] | None
    ) -> None:
        super().__init__(name="analysis", daemon=True)
        self.result: T | None = None
        self.error: Exception | None = None
        self.problem, self.progress = "", 0.0
        self.cancelled = self.done = False
        self._job, self._prior, self._live, self._tell, self._earlier = job, prior, live, tell, earlier

    def run(self) -> None:
        if self._earlier:
            self._earlier.join()
            self._earlier = None
        while self._prior and not (self.cancelled or self._live.compiler.ready(self._prior)):
            time.sleep(_POLL)
        try:
            self._work()
        except StopIteration as stop:
            self.result, self.progress = stop.value, 1.0
        except InputError as error:
            self.problem = f"{error.cause} {error.fix}"
        except Exception as error:
            self.error, self.problem = error, f"The analysis failed: {error!r}"
        self._job.close()
        self.done = True
        self._tell()

    def _work(self) -> None:
        spent = due = 0.0
        while not self.cancelled:
            self._live.turns.right_of_way.give_way()
            started = time.perf_counter()
            self.progress = max(self.progress, next(self._job) or 0.0)
            spent += time.perf_counter() - started
            if spent > worker.GIVE_UP_AFTER:
                self.problem = _TOO_LONG
                return
            if started > due:
                due = started + _FRAME
                self._tell()
            while self._live.awaiting_picture and not self.cancelled and time.perf_counter() < started + _LONGEST_WAIT:
                time.sleep(_POLL)
