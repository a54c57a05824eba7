"""The threads that all chains share. They are idle between calls, and end with the process."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from elicit.samplers.work import CHAINS

NAME = "elicit-chains"
_pool = ThreadPoolExecutor(CHAINS - 1, NAME)  # it starts a thread only when none is idle


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, CHAINS)


def share(job: Callable[[int], None], indices: Iterable[int], threads: int) -> None:
    """Returns when all are done. The caller works too, and never waits for a thread that has yet to begin."""
    waiting = list(indices)

    def work() -> None:
        while True:
            try:
                index = waiting.pop()
            except IndexError:
                return
            job(index)

    helpers: list[Future[None]] = []
    with suppress(RuntimeError):  # the process is ending, or can have no more threads
        for _ in range(threads - 1):
            helpers.append(_pool.submit(work))
    try:
        work()
    finally:
        waiting.clear()
        for begun in [helper for helper in helpers if not helper.cancel()]:
            begun.result()
