"""The studies that several parts measure, and how one run of them is timed."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import elicit
from elicit.analysis.run import Run
from elicit.analysis.snapshot import Snapshot

LARGE_RHAT = 1.05

FOUR_CYCLE = """
link A -> B -> C -> D -> A
links drawn
P(A) = 0.7 ± 0.1
P(B | A) = 0.8 ± 0.1
P(C | B) = 0.8 ± 0.2
P(D | C) = 0.8 ± 0.2
P(A | D) = 0.8 ± 0.1
? P(D | B)
? P(A and B and C and D)
? P(D | not A and not B)
"""


def small_studies() -> dict[str, elicit.Study]:
    networks = {seed: elicit.generate(seed=seed, variables=8, statements=24, queries=5) for seed in (1, 2, 3)}
    return {"four-node cycle": elicit.parse(FOUR_CYCLE)} | {f"8-node network {n}": s for n, s in networks.items()}


def load_kernels() -> None:
    elicit.run(elicit.parse(FOUR_CYCLE))


def timed(study: elicit.Study, **options: Any) -> tuple[dict[str, Any], float]:
    """The result and the seconds of all of `elicit.run`: circuits, annealing, draws, diagnostics and conflicts."""
    started = time.perf_counter()
    data = elicit.run(study, **options).to_dict()
    return data, time.perf_counter() - started


def rate(data: dict[str, Any], seconds: float) -> float:
    """Effective draws a second, of the worst query."""
    return float(min(query["ess"] for query in data["queries"]) / seconds)


@contextmanager
def on_cores(count: int, first: int = 0) -> Iterator[None]:
    """Hold every thread of this process, and those that they start, to so many cores. It needs Linux."""

    def hold(cores: set[int]) -> None:
        for thread in os.listdir("/proc/self/task"):  # noqa: PTH208
            with suppress(ProcessLookupError):  # it has just ended
                os.sched_setaffinity(int(thread), cores)

    allowed = os.sched_getaffinity(0)
    hold(set(sorted(allowed)[first : first + count]))
    try:
        yield
    finally:
        hold(allowed)


def settle(study: elicit.Study, seed: int, limit: float) -> tuple[Snapshot, float]:
    """Until the queries have LARGE_RHAT, which is a run's own goal for quantities that it watches as incidental."""
    started = time.perf_counter()
    run = Run(study, seed, 100, weigh=False)
    run.watch((), (query.quantity for query in study.queries))
    while not run.finished and time.perf_counter() - started < limit:
        run.step()
    seconds = time.perf_counter() - started
    return run.snapshot(last=True), seconds
