"""Effective draws a second on two cores against one. The draws are the same, so this is the ratio of the times."""

import os
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import elicit

from .figures import Figure, number, span
from .studies import load_kernels, on_cores, rate, small_studies, timed

SECONDS, ROUNDS = 3, 9
"""The target is set so that one core takes about so long."""


def measure() -> Iterator[Figure]:
    if len(os.sched_getaffinity(0)) < 2:
        raise SystemExit("This part needs two cores.")
    load_kernels()
    for name, study in small_studies().items():
        with on_cores(1):
            ess = float(f"{SECONDS * rate(*timed(study, ess=100_000)):.1g}")
        gains, busy = zip(*(_gain(study, ess, seed) for seed in range(ROUNDS)), strict=True)
        detail = f"{number(ess)} effective draws; {span(gains)}; {number(statistics.median(busy))} cores busy"
        yield Figure(f"Two cores against one, {name}", statistics.median(gains), "times", 1.7, 1.9, detail, True)
    ceiling = _ceiling()
    yield Figure("… two separate processes against one", statistics.median(ceiling), "times", detail=span(ceiling))


def _gain(study: elicit.Study, ess: float, seed: int) -> tuple[float, float]:
    """Also the processor time of the run on two cores, for each second that it took."""
    runs = []
    for count in (1, 2):
        with on_cores(count):
            spent = time.process_time()
            runs.append(timed(study, ess=ess, seed=seed))
    assert runs[0][0]["queries"] == runs[1][0]["queries"], "The number of cores has changed the result."
    return runs[0][1] / runs[1][1], (time.process_time() - spent) / runs[1][1]


def _ceiling() -> list[float]:
    """What the machine itself gives: its cores may be halves of one."""
    with ProcessPoolExecutor(2, get_context("spawn"), load_kernels) as pool:
        list(pool.map(_on_core, (0, 1)))
        return [2 * pool.submit(_on_core, 0).result() / max(pool.map(_on_core, (0, 1))) for _ in range(ROUNDS)]


def _on_core(index: int) -> float:
    with on_cores(1, index):
        return timed(list(small_studies().values())[1], ess=100_000)[1]
