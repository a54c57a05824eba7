"""What the subcommands share: their usual options, refusing bad input, and running a job under a progress bar."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

import elicit
from elicit.analysis import solve
from elicit.errors import InputError, blaming
from elicit.investigation.jobs import Job
from elicit.study.model import Statement, Study

T = TypeVar("T")
File = Annotated[Path, typer.Argument(help="A study, a text file of statements, a spreadsheet or a network.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")]
Seed = Annotated[int, typer.Option(help="The same seed gives the same results.")]
MaxSeconds = Annotated[float, typer.Option(help="Give up after this long.")]
Queries = Annotated[list[str] | None, typer.Option("--query", help="A further query. It may be repeated.")]
PriorText = Annotated[
    str | None, typer.Option("--prior", help="Instead of the study's: graph, open, paass, or in quotes “paass 50”.")
]
Cases = Annotated[float | None, typer.Option(help="The reliability of imported numbers that state none.")]
Scale = Annotated[int | None, typer.Option(help="Whether a spreadsheet's probabilities run to 1 or to 100.")]
OUT_OF_TIME = 3
"""The exit status of an analysis that has no result by `--max-seconds`."""


def opened(
    file: Path,
    prior: str | None = None,
    queries: Iterable[str] | None = None,
    cases: float | None = None,
    scale: int | None = None,
) -> Study:
    study = elicit.load(file, cases=cases, scale=scale)
    with blaming("--prior"):
        study = solve.with_prior(study, prior)
    with blaming("--query"):
        return solve.with_queries(study, queries or ())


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


def statement_data(statement: Statement) -> dict[str, Any]:
    return {"line": statement.line, "expert": statement.source or None, "text": statement.full_text}


def links_data(links: Iterable[tuple[str, str]]) -> list[dict[str, str]]:
    return [{"parent": parent, "child": child} for parent, child in links]


def print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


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
