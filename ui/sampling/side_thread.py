"""The thread of the side runs. It shares its time equally among them, and touches no Qt object."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from elicit.analysis.snapshot import Snapshot
from elicit.analysis.summary import Summary
from elicit.errors import InputError
from elicit.samplers.schedule import Schedule
from elicit.study.expressions import Quantity
from elicit.study.model import Study

from . import worker
from .compiling import Compiler

if TYPE_CHECKING:
    from elicit.analysis.run import Run

_SEED = 1
_FRAME, _POLL = 0.25, 0.05
_FEW = 40
"""More quantities than this are held to the lesser targets of incidental ones, or the worst would never meet them."""


@dataclass(frozen=True)
class Variant:
    """Two are equal if they give the same results."""

    essence: object
    study: Study = field(compare=False)
    schedule: Schedule = field(compare=False)


@dataclass(frozen=True)
class Outcome:
    snapshot: Snapshot | None = None
    problem: str = ""
    preparing: bool = False

    @property
    def settled(self) -> bool:
        return self.snapshot is not None and self.snapshot.converged

    def summary(self, quantity: Quantity) -> Summary | None:
        """None while β is below 1, since the picture is then not of the posterior."""
        return self.snapshot.summaries.get(quantity) if self.snapshot and self.snapshot.beta >= 1 else None


class SideThread(threading.Thread):
    """It waits for the `earlier` thread to end, and takes over the runs that still serve. `tell` is called on it."""

    def __init__(
        self,
        variants: Mapping[str, Variant],
        quantities: tuple[Quantity, ...],
        compiler: Compiler,
        tell: Callable[[], None],
        earlier: SideThread | None,
    ) -> None:
        super().__init__(name="side runs", daemon=True)
        self.outcomes: dict[str, Outcome] = {}
        self.error: Exception | None = None
        self.cancelled = self.done = False
        self._variants, self._quantities, self._tell, self._earlier = variants, quantities, tell, earlier
        self._compiler = compiler
        self._runs: dict[str, Run] = {}
        self._spent: dict[str, float] = {}
        """The seconds that each unfinished run has had."""
        self._due: dict[str, float] = {}

    def cancel(self) -> None:
        self.cancelled = True

    def run(self) -> None:
        self._inherit()
        waiting = list(self._variants)
        deadline = time.perf_counter() + worker.GIVE_UP_AFTER
        while (waiting or self._spent) and not self.cancelled and time.perf_counter() < deadline:
            waiting = [name for name in waiting if not self._admit(name)]
            if self._spent:
                self._take_turn(min(self._spent, key=self._spent.__getitem__))
            else:
                time.sleep(_POLL)
        self.done = True
        self._tell()

    def _inherit(self) -> None:
        if earlier := self._earlier:
            earlier.join()
            self._runs = {n: run for n, run in earlier._runs.items() if earlier._variants[n] == self._variants.get(n)}
            for name in earlier._runs.keys() - self._runs.keys():
                earlier._runs[name].close()
        self._earlier = None

    def _admit(self, name: str) -> bool:
        """A run joins the others once its kernels are compiled."""
        if ready := self._compiler.ready(self._variants[name].study.prior.name):
            self._spent[name] = min(self._spent.values(), default=0.0)
        elif name not in self.outcomes:
            self._report(name, Outcome(preparing=True))
        return ready

    def _take_turn(self, name: str) -> None:
        started, first = time.perf_counter(), name not in self._due
        reporting = first or started > self._due[name]
        going = self._advance(name, first, reporting)
        self._spent[name] += (took := time.perf_counter() - started)
        if reporting:
            self._due[name] = started + (_FRAME if first else max(_FRAME, min(10 * took, 2.0)))
        if not going:
            del self._spent[name]

    def _advance(self, name: str, first: bool, reporting: bool) -> bool:
        """One step of one run. False if it has no more to do."""
        try:
            run = self._begin(name) if first else self._runs[name]
            run.step()
            if reporting or run.finished:
                self._report(name, Outcome(run.snapshot(last=run.finished)))
            return not run.finished
        except InputError as error:
            problem = f"{error.cause} {error.fix}"
        except Exception as error:  # the other runs can still give their answers
            self.error, problem = error, f"Sampling failed: {error!r}"
        self._runs.pop(name, None)
        self._report(name, Outcome(problem=problem))
        return False

    def _begin(self, name: str) -> Run:
        from elicit.analysis.run import Run  # as in the worker, the window should not wait for Numba

        if name not in self._runs:
            study, schedule = self._variants[name].study, self._variants[name].schedule
            self._runs[name] = Run(study, _SEED, worker.ess_for(study), schedule=schedule, weigh=False)
        run, few = self._runs[name], len(self._quantities) <= _FEW
        run.watch(self._quantities if few else (), self._quantities)
        return run

    def _report(self, name: str, outcome: Outcome) -> None:
        self.outcomes = self.outcomes | {name: outcome}
        self._tell()
