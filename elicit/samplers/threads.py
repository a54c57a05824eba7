"""The threads that all chains share. They are idle between calls, and end with the process."""

import math
import os
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress

from elicit.samplers.work import CHAINS, Work

NAME = "elicit-chains"
_TURN = 0.25
"""Seconds between the pauses of jobs that run together."""
_GRACE = 0.002
"""Seconds for which jobs that run alongside go on into a pause."""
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


def together(jobs: Sequence[Work[object]], most: int = CHAINS) -> Work[None]:
    """Run jobs that share nothing, on up to `most` cores. No thread works while this one pauses."""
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
        pause = time.perf_counter() + _TURN
        count = threads + len(waiting) % threads  # odd jobs share the cores now, rather than leave some idle later
        share(take_turns, range(count), count)
        yield


def alongside(jobs: Sequence[Work[object]], most: int = CHAINS) -> Work[None]:
    """As `together`, but it pauses after every step, and does not wait for the other threads to stop.

    The jobs are begun in order, so the longest should come first.
    """
    threads = min(len(jobs), most, cores()) if jobs[1:] else 1
    waiting, until = deque(jobs), math.inf
    helpers: list[Future[None]] = []

    def step() -> bool:
        try:
            job = waiting.popleft()
        except IndexError:
            return False
        if next(job, True) is None:
            waiting.appendleft(job)
        return True

    def help_out() -> None:
        while time.perf_counter() < until and step():
            pass

    try:
        while (helpers := [helper for helper in helpers if not helper.done() or helper.result()]) or waiting:
            until = math.inf
            with suppress(RuntimeError):  # as in `share`
                for _ in range(min(threads, len(waiting)) - 1 - len(helpers)):
                    helpers.append(_pool.submit(help_out))
            if not step():
                wait(helpers, _GRACE, FIRST_COMPLETED)
            until = time.perf_counter() + _GRACE
            yield
    finally:
        until = 0.0
