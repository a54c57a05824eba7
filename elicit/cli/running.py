"""Running a subcommand: its progress bar, its time limit, and how it ends on bad input."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import typer

from elicit.analysis import solve
from elicit.errors import InputError
from elicit.investigation.jobs import Job, T

OUT_OF_TIME = 3
"""The exit status of an analysis that has no result by `--max-seconds`."""


def finished(job: Job[T], doing: str, max_seconds: float, prior: str | None) -> T:
    """If the job samples, `prior` names the kernels that it needs. Compiling them does not count as its time."""
    solve.check_effort(solve.ESS, max_seconds)
    with progress_bar() as show:
        if prior:
            from elicit.samplers.choice import load_kernels

            load_kernels(prior)
        deadline = time.perf_counter() + max_seconds
        while time.perf_counter() < deadline:
            try:
                done = next(job)
            except StopIteration as stop:
                result: T = stop.value
                return result
            if done is not None:
                show(done, doing)
    print(f"There was no result after {max_seconds:g} s.\n  Fix: Allow more with --max-seconds.", file=sys.stderr)
    raise typer.Exit(OUT_OF_TIME)


@contextmanager
def refusing() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(2) from None


@contextmanager
def progress_bar() -> Iterator[Callable[[float, str], None]]:
    """Gives a function that takes how much is done, from 0 to 1, and of what. Only a terminal shows anything."""
    if not sys.stderr.isatty():
        yield lambda done, doing: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TimeElapsedColumn

    with Progress(
        "{task.description}", BarColumn(), TimeElapsedColumn(), console=Console(stderr=True), transient=True
    ) as bar:
        task = bar.add_task("Preparing the sampler", total=None)
        yield lambda done, doing: bar.update(task, total=1, completed=done, description=doing)
