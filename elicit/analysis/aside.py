"""A long job on a thread of its own."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from elicit.samplers.work import Work

_LOOK_AGAIN = 0.01


class Aside:
    """It takes no step while it is `held`."""

    def __init__(self, work: Work[None], held: Callable[[], bool]) -> None:
        self._work, self._held = work, held
        self._stopping, self._began = threading.Event(), time.perf_counter()
        self._pool = ThreadPoolExecutor(1, "elicit-aside")
        self._outcome = self._pool.submit(self._serve)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    def done(self, patience: float) -> bool:
        """Waits up to so many seconds. Raises what the job raised."""
        wait([self._outcome], patience)
        return self._outcome.done() and self._outcome.result()

    def stop(self) -> None:
        """Returns once the thread has ended. Raises what the job raised, or it would later seem to be done."""
        self._stopping.set()
        self._pool.shutdown()
        self._outcome.result()

    def drop(self) -> None:
        """Returns at once. The job is closed after its step."""
        self._stopping.set()
        self._pool.submit(self._work.close)
        self._pool.shutdown(wait=False)

    def _serve(self) -> bool:
        while not self._stopping.is_set():
            if self._held():
                self._stopping.wait(_LOOK_AGAIN)
            elif next(self._work, True):
                return True
        return False
