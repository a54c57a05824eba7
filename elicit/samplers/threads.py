"""The threads that all chains share. They are idle between calls, and end with the process."""

import math
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress

from elicit.samplers.work import CHAINS, Work

NAME = "elicit-chains"
_GRACE = 0.002
"""Seconds for which jobs that run together go on into a pause."""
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


def together(jobs: Sequence[Work[object]], most: int = CHAINS, in_turn: bool = True) -> Work[None]:
    """Run jobs that share nothing, on up to `most` cores. It pauses after every step.

    Jobs that take their steps `in_turn` end at about the same time. Otherwise each goes on to its end, so the longest
    should come first. Other threads may take one more step in a pause: close this before reading what they change.
    """
    threads = min(len(jobs), most, cores()) if jobs[1:] else 1
    if threads == 1:
        for job in jobs:
            yield from job
        return
    threads += in_turn * (len(jobs) % threads)  # odd jobs share the cores now, rather than leave some idle later
    waiting, until = deque(jobs), math.inf
    helpers: list[Future[None]] = []

    def step() -> bool:
        try:
            job = waiting.popleft()
        except IndexError:
            return False
        if next(job, True) is None:
            waiting.append(job) if in_turn else waiting.appendleft(job)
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
        if not threading.current_thread().name.startswith(NAME):  # collecting garbage, a helper could wait for itself
            wait(helpers)
