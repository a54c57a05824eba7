"""The thread that writes recovery copies. It keeps its own time, so a busy or frozen window does not hold it up."""

import math
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module

from elicit.study.model import Study

from .copies import Copy

DELAY = 0.5
"""Seconds from an edit to the start of the write that holds it. Further edits do not put that off."""
RETRY = 5.0
_LONGEST_FLUSH = 20.0


class Writer:
    """`tell` is called on its thread whenever `failure` changes. The methods are for the GUI thread."""

    def __init__(self, tell: Callable[[], None], clock: Callable[[], float] = time.monotonic) -> None:
        self.failure: Exception | None = None
        self.due = math.inf
        """When the next write starts, by the clock."""
        self._tell, self._clock = tell, clock
        self._wake = threading.Condition()
        self._waiting: tuple[Copy, Study] | None = None
        self._unwanted: list[Copy] = []
        self._busy = self._closing = False
        self._thread = threading.Thread(target=self._serve, name="autosave", daemon=True)

    def prepare(self) -> None:
        """Start the thread, which begins with the imports that a write needs."""
        with self._wake:
            self._rouse()

    def write(self, copy: Copy, study: Study) -> None:
        with self._wake:
            self._waiting, due = (copy, study), self._clock() + DELAY
            if due < self.due:
                self.due = due
                self._rouse()

    def discard(self, copy: Copy) -> None:
        """Along with anything that waits to be written."""
        with self._wake:
            self._waiting, self.due = None, math.inf
            self._unwanted.append(copy)
            self._rouse()

    def flush(self) -> bool:
        """Write now, and wait. False if that fails, or the disk does not answer."""
        with self._wake:
            if self._waiting:
                self.due = -math.inf
                self._wake.notify_all()
            return self._wake.wait_for(self._rests, _LONGEST_FLUSH) and not self.failure

    def close(self) -> None:
        self.flush()
        with self._wake:
            self._closing = True
            self._wake.notify_all()
        if self._thread.is_alive():
            self._thread.join(_LONGEST_FLUSH)

    def _rouse(self) -> None:
        if self._thread.ident is None:
            self._thread.start()
        self._wake.notify_all()

    def _rests(self) -> bool:
        return self._closing or not (self._busy or self._unwanted or self.due <= self._clock())

    def _serve(self) -> None:
        with suppress(Exception):  # a write meets it again, and reports it
            import_module("elicit.formats.native")
        while job := self._next_job():
            failure = job()
            changed, self.failure = repr(failure) != repr(self.failure), failure
            if changed:
                self._tell()

    def _next_job(self) -> Callable[[], Exception | None] | None:
        with self._wake:
            self._busy = False
            self._wake.notify_all()
            while self._rests():
                if self._closing:
                    return None
                self._wake.wait(self.due - self._clock() if self._waiting else None)
            self._busy = True
            if self._unwanted:
                return self._unwanted.pop().discard
            assert self._waiting
            waiting, self._waiting, self.due = self._waiting, None, math.inf
            return partial(self._try, *waiting)

    def _try(self, copy: Copy, study: Study) -> Exception | None:
        try:
            copy.write(study)
        except Exception as error:  # the thread has to outlive a fault, since a later write may succeed
            with self._wake:
                if not (self._waiting or copy in self._unwanted):
                    self._waiting, self.due = (copy, study), self._clock() + RETRY
            return error
        return None
