"""A long job on a thread of its own."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait

from elicit.samplers.work import Work


class Aside:
    def __init__(self, work: Work[None]) -> None:
        self._stopping, self._began = threading.Event(), time.perf_counter()
        self._pool = ThreadPoolExecutor(1, "elicit-aside")
        self._outcome = self._pool.submit(self._serve, work)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    def done(self, patience: float) -> bool:
        """Waits up to so many seconds. Raises what the job raised."""
        wait([self._outcome], patience)
        return self._outcome.done() and self._outcome.result()

    def stop(self) -> None:
        """Returns once the thread has ended."""
        self._stopping.set()
        self._pool.shutdown()

    def _serve(self, work: Work[None]) -> bool:
        return not any(self._stopping.is_set() for _ in work)
