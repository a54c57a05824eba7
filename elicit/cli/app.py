"""`elicit [FILE]`, `elicit run FILE` and `elicit generate`."""

import io
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import elicit
from elicit.analysis import result, solve
from elicit.errors import InputError
from elicit.experiments.worlds import with_worlds
from elicit.samplers.schedule import Schedule

OpenWindow = Callable[[Path | None], int]


def main(open_window: OpenWindow | None = None) -> None:
    """The window is handed in, since the core knows nothing of Qt."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    settings = {"help_option_names": ["-h", "--help"]}
    name = sys.argv[1] if sys.argv[1:] else ""
    if name == "run" or (name == "generate" and not Path(name).is_file()):
        app.command(context_settings=settings)(run if name == "run" else generate)
        app(sys.argv[2:], prog_name=f"elicit {name}")
    else:
        app.command(context_settings=settings)(_window_command(open_window))
        app(sys.argv[1:], prog_name="elicit")


def _window_command(open_window: OpenWindow | None) -> Callable[..., None]:
    def window(
        file: Annotated[Path | None, typer.Argument(help="A study to open, instead of the example.")] = None,
        version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
    ) -> None:
        """Open the window. For results without one, see “elicit run --help”; for a random study, “elicit generate”."""
        if version:
            print(f"Elicit {elicit.__version__}")
        elif open_window is None:
            raise typer.BadParameter("Start the window with the command “elicit”, or use “run FILE”.")
        else:
            raise typer.Exit(open_window(file))

    return window


def run(
    file: Annotated[Path, typer.Argument(help="A study file, or a text file of statements.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")] = False,
    seed: Annotated[int, typer.Option(help="The same seed gives the same results.")] = solve.SEED,
    ess: Annotated[float, typer.Option(help="Sample until every query has this many effective draws.")] = solve.ESS,
    max_seconds: Annotated[float, typer.Option(help="Stop after this long, settled or not.")] = solve.MAX_SECONDS,
    query: Annotated[list[str] | None, typer.Option(help="A further query. It may be repeated.")] = None,
    prior: Annotated[
        str | None, typer.Option(help="Instead of the study's: graph, open, paass, or in quotes “paass 50”.")
    ] = None,
    cases: Annotated[float | None, typer.Option(help="The reliability of imported numbers that state none.")] = None,
    worlds: Annotated[bool, typer.Option("--worlds", help="Also ask for every possible world.")] = False,
    best: Annotated[bool, typer.Option("--best", help="Also anneal on to the most probable fit.")] = False,
    anneal_from: Annotated[float | None, typer.Option(help="The β to start at, instead of one that suits.")] = None,
    anneal_to: Annotated[float, typer.Option(help="The β at which --best ends.")] = Schedule.end,
    anneal_steps: Annotated[int, typer.Option(help="The iterations in which β grows fourfold.")] = Schedule.steps,
) -> None:
    """Sample a study, and print its queries and its conflicts."""
    with _refusing():
        solve.check_effort(ess, max_seconds)
        schedule = Schedule(anneal_from, anneal_to, anneal_steps)
        study = elicit.load(file)
        with _blaming("--prior"):
            study = solve.with_prior(study, prior)
        with _blaming("--query"):
            study = solve.with_queries(study, query or ())
        with _blaming("--worlds"):
            study = with_worlds(study) if worlds else study
        if cases is not None:
            study = replace(study, notices=(*study.notices, _unused_cases(cases)))
        with _blaming(str(file)), _progress_bar() as progress:
            snapshot, seconds = solve.solve(study, seed, ess, max_seconds, progress, schedule=schedule, best=best)
    if as_json:
        print(json.dumps(result.as_data(snapshot, seconds, best), indent=2, allow_nan=False))
    else:
        from elicit.cli.tables import print_tables

        print_tables(snapshot, seconds, best)


def generate(
    seed: Annotated[int, typer.Option(help="The same seed gives the same study.")] = 0,
    variables: Annotated[int, typer.Option(help="How many true/false variables.")] = 40,
    statements: Annotated[int, typer.Option(help="How many statements.")] = 400,
    cases: Annotated[int, typer.Option(help="How many cases each statement counts.")] = 50,
    queries: Annotated[int, typer.Option(help="How many queries, on what no statement gives.")] = 200,
    planted: Annotated[int, typer.Option(help="How many statements to make wrong.")] = 0,
    graph: Annotated[bool, typer.Option(help="Whether the study has the true links.")] = True,
) -> None:
    """Print a random study with invented numbers, like the paper's large experiment."""
    from elicit.experiments.random_study import random_study

    with _refusing():
        print(random_study(seed, variables, statements, cases, graph, planted, queries).text.rstrip("\n"))


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(2) from None


@contextmanager
def _blaming(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.file = place
        raise


def _unused_cases(cases: float) -> str:
    if not cases >= 0:
        raise InputError(f"--cases must be 0 or more, not {cases}.", "Give a count such as --cases 50.")
    return "--cases changes nothing here: in a study, a statement without a reliability has the default one."


@contextmanager
def _progress_bar() -> Iterator[Callable[[float], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TimeElapsedColumn

    with Progress(
        "{task.description}", BarColumn(), TimeElapsedColumn(), console=Console(stderr=True), transient=True
    ) as bar:
        task = bar.add_task("Preparing the sampler", total=None)

        def show(done: float) -> None:
            bar.update(task, total=1.1, completed=done, description="Sampling" if done < 1 else "Weighing conflicts")

        yield show
