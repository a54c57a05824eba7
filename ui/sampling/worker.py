"""The sampling thread. It takes numbered requests, a new one replacing any that waits, and touches no Qt object."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING

from elicit.analysis.snapshot import Snapshot
from elicit.errors import ClashError, InputError
from elicit.samplers.schedule import Schedule
from elicit.study.expressions import Quantity
from elicit.study.model import Study

from ..process.tuning import give_back_memory
from .compiling import Compiler

if TYPE_CHECKING:
    from elicit.analysis.run import Run

ESS = 4000
FRAME = 1 / 30
GIVE_UP_AFTER = 180.0
"""Seconds of work on one request. Chains that have not settled by then will hardly do so later."""
SWITCH_INTERVAL = 0.0002
"""Each time that Qt calls Python, the GUI thread may wait this long for the interpreter. Python's own is 0.005."""
_FIRST_PICTURE_GRACE = 0.25
_TO_PAINT = 0.02
"""Seconds for which the window has the interpreter to itself after a first picture."""
_TO_EDIT = 0.005
_QUIET = 0.1
"""Seconds after a request for which a report without a picture would only delay the one that has it."""
_WHILE_WEIGHING = 0.3
"""Seconds between reports once the histograms stand still."""


def ess_for(study: Study) -> int:
    """Draws of a study with many statements are slow, so it settles with fewer. Figures then show fewer digits."""
    return ESS // 4 if study.is_large else ESS


@dataclass(frozen=True)
class Request:
    """A new `edition` starts a new run, which is warm unless the `epoch` is new too, as after a restart."""

    edition: int
    epoch: int
    seed: int
    study: Study
    quantities: tuple[Quantity, ...]
    paused: bool
    incidental: tuple[Quantity, ...] = ()
    schedule: Schedule = field(default_factory=Schedule)
    best: bool = False

    @property
    def watched(self) -> tuple[Quantity, ...]:
        return self.quantities + self.incidental


@dataclass(frozen=True)
class Report:
    request: Request
    snapshot: Snapshot | None = None
    preparing: bool = False
    problem: str = ""
    error: BaseException | None = None
    clashing: tuple[int, ...] = ()
    """The ids of hard limits that cannot all hold, if that is the problem."""


class Worker:
    """Its methods are for the GUI thread. It calls the functions that it is given on others.

    While `editing` is true, a run that has its picture waits: it is about to be out of date.
    """

    def __init__(
        self,
        deliver: Callable[[Report], None],
        compiler: Compiler,
        give_way: Callable[[], None],
        editing: Callable[[], bool],
    ) -> None:
        self._deliver, self._compiler, self._give_way, self._editing = deliver, compiler, give_way, editing
        self._wake = threading.Condition()
        self._waiting: Request | None = None
        self._closing = False
        self._run: Run | None = None
        self._running: Request | None = None
        self._usual_interval = sys.getswitchinterval()
        sys.setswitchinterval(SWITCH_INTERVAL)
        self._thread = threading.Thread(target=self._serve, name="sampling", daemon=True)
        self._thread.start()

    def submit(self, request: Request) -> None:
        with self._wake:
            self._waiting = request
            self._wake.notify()

    def close(self) -> None:
        with self._wake:
            self._closing = True
            self._wake.notify()
        self._thread.join()
        sys.setswitchinterval(self._usual_interval)

    def _serve(self) -> None:
        while request := self._next_request():
            try:
                if not self._prepare(request):
                    continue
                if request.paused:
                    self._look_up(request)
                elif not self._closing:
                    run = self._run_for(request)
                    with run.stepping(not request.study.is_large, self._editing):  # or the window needs that core
                        self._work(run, request)
                    if run.finished and request.study.is_large and not self._waiting:
                        give_back_memory()
            except InputError as error:
                self._running = None
                clashing = error.ids if isinstance(error, ClashError) else ()
                self._deliver(Report(request, problem=f"{error.cause} {error.fix}", clashing=clashing))
            except Exception as error:  # the thread has to outlive a fault, so that the next edit gets its answer
                self._run = self._running = None
                self._deliver(Report(request, problem=f"Sampling failed: {error!r}", error=error))

    def _next_request(self) -> Request | None:
        with self._wake:
            self._wake.wait_for(lambda: self._closing or self._waiting)
            request, self._waiting = self._waiting, None
            return None if self._closing else request

    def _prepare(self, request: Request) -> bool:
        """Wait for the kernels. False if another request comes first, or the end."""
        if not self._compiler.ready(request.study.prior.name):
            self._deliver(Report(request, preparing=True))
            import_module("elicit.analysis.run")  # there is time to spare
        while not self._compiler.ready(request.study.prior.name):
            if self._rest(0.05):
                return False
        return True

    def _look_up(self, request: Request) -> None:
        """While paused, a newly selected node still gets its histogram."""
        if self._running and self._running.edition == request.edition:
            run = self._run_for(request)
            run.catch_up()
            self._deliver(Report(request, run.snapshot()))

    def _work(self, run: Run, request: Request) -> None:
        started = time.perf_counter()
        due, pictured = started + _QUIET, False
        while not (run.finished or self._closing):
            now = time.perf_counter()
            if now - started > GIVE_UP_AFTER:
                break
            # During a drag requests come faster than pictures, so each run may finish its first before it gives way.
            if (waiting := self._waiting) and (pictured or _cuts_in(waiting, request, now - started)):
                if waiting.edition != request.edition:
                    run.close()  # now, or the next picture would wait for a step of the weighing
                return
            if now > due or (not pictured and run.has_picture):
                first, pictured = not pictured and run.has_picture, run.has_picture
                self._give_way()
                now = time.perf_counter()
                self._deliver(Report(request, run.snapshot()))
                period = _WHILE_WEIGHING if run.converged and not request.best else FRAME
                due = (after := time.perf_counter()) + max(period, 4 * (after - now))
                if first:
                    self._rest(_TO_PAINT)
            elif pictured and self._editing():
                self._rest(_TO_EDIT)
            else:
                self._give_way()
                run.step()
        if not self._closing:
            self._deliver(Report(request, run.snapshot(last=True)))

    def _rest(self, seconds: float) -> bool:
        """True if another request comes first, or the end."""
        with self._wake:
            return bool(self._wake.wait_for(lambda: self._closing or self._waiting, seconds))

    def _run_for(self, request: Request) -> Run:
        from elicit.analysis.run import Run  # Numba takes a while to import, and the window should not wait for it

        before, self._running = self._running, request
        if self._run is None or before is None or before.edition != request.edition:
            earlier = self._run if before is not None and before.epoch == request.epoch else None
            if self._run:
                self._run.close()
            self._run = Run(request.study, request.seed, ess_for(request.study), earlier, schedule=request.schedule)
            before = None
        self._run.watch(request.quantities, request.incidental)
        if request.best and not (before and before.best):
            self._run.find_best()
        return self._run


def _cuts_in(waiting: Request, running: Request, spent: float) -> bool:
    """Whether not to wait for the first picture."""
    same_run = waiting.edition == running.edition
    return same_run or waiting.paused or waiting.epoch != running.epoch or spent > _FIRST_PICTURE_GRACE
