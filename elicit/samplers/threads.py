"""The threads that all chains share. They are idle between calls, and end with the process."""

import os
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from elicit.samplers.work import CHAINS, Work

NAME = "elicit-chains"
_TURN = 0.15
"""Seconds between the pauses of jobs that run together."""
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


def together(jobs: Sequence[Work[object]], most: int = CHAINS, turn: float = _TURN) -> Work[None]:
    """Run jobs that share nothing, on up to `most` cores. No thread works while this one pauses, after a `turn`."""
    threads = min(len(jobs), most, cores()) if jobs[1:] else 1
    if threads == 1:
        for job in jobs:
            yield from job
        return
    waiting = deque(jobs)

    def take_turns(_: int) -> None:
        while time.perf_counter() < pause:
            try:
                job = waiting.popleft()
            except IndexError:
                return
            if next(job, True) is None:
                waiting.append(job)

    while waiting:
        pause = time.perf_counter() + turn
        count = threads + len(waiting) % threads  # odd jobs share the cores now, rather than leave some idle later
        share(take_turns, range(count), count)
        yield
