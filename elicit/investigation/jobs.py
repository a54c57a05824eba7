"""An analysis is a generator, like all long work here. Its caller owns the loop, and cancels it by dropping it."""

from collections.abc import Collection, Generator, Sequence
from typing import TYPE_CHECKING, TypeVar

from elicit.study.expressions import Quantity
from elicit.study.model import Study

if TYPE_CHECKING:
    from elicit.analysis.run import Run

T = TypeVar("T")
Job = Generator[float | None, None, T]
"""Every few milliseconds it yields how much is done, from 0 to 1, or None for no news."""


def part(job: Job[T], start: float, end: float) -> Job[T]:
    """The same job, as the stretch from `start` to `end` of a larger one."""
    while True:
        try:
            done = next(job)
        except StopIteration as stop:
            result: T = stop.value
            return result
        yield None if done is None else start + done * (end - start)


def in_turn(jobs: Sequence[Job[T]]) -> Job[list[T]]:
    results = []
    for index, job in enumerate(jobs):
        results.append((yield from part(job, index / len(jobs), (index + 1) / len(jobs))))
    return results


def sampled(study: Study, quantities: Collection[Quantity], seed: int, ess: float, weigh: bool = False) -> "Job[Run]":
    """A finished run. With `weigh`, its snapshot has the verdicts. Raises InputError."""
    from elicit.analysis.run import Run  # Numba takes a while to import

    run = Run(study, seed, ess, weigh=weigh)
    run.watch(quantities)
    yield from part(run.steps(), 0, 0.7 if weigh else 1)
    return run
