"""`elicit [FILE]` and `elicit run FILE`."""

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
from elicit.language.cursor import Cursor
from elicit.language.declarations import read_prior
from elicit.language.scope import Scope

OpenWindow = Callable[[Path | None], int]


def main(open_window: OpenWindow | None = None) -> None:
    """The window is handed in, since the core knows nothing of Qt."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    settings = {"help_option_names": ["-h", "--help"]}
    if sys.argv[1:2] == ["run"]:
        app.command(context_settings=settings)(run)
        app(sys.argv[2:], prog_name="elicit run")
    else:
        app.command(context_settings=settings)(_window_command(open_window))
        app(sys.argv[1:], prog_name="elicit")


def _window_command(open_window: OpenWindow | None) -> Callable[..., None]:
    def window(
        file: Annotated[Path | None, typer.Argument(help="A study to open, instead of the example.")] = None,
        version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
    ) -> None:
        """Open the window. For results without one, see: elicit run --help"""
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
    prior: Annotated[str, typer.Option(help="The prior. This version has only “graph”.")] = "graph",
    cases: Annotated[float | None, typer.Option(help="The reliability of imported numbers that state none.")] = None,
) -> None:
    """Sample a study, and print its queries and its conflicts."""
    try:
        with _blaming("--prior"):
            read_prior(Cursor(prior, Scope()))
        solve.check_effort(ess, max_seconds)
        study = elicit.load(file)
        with _blaming("--query"):
            study = solve.with_queries(study, query or ())
        if cases is not None:
            study = replace(study, notices=(*study.notices, _unused_cases(cases)))
        with _blaming(str(file)), _progress_bar() as progress:
            snapshot, seconds = solve.solve(study, seed, ess, max_seconds, progress)
    except InputError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(2) from None
    if as_json:
        print(json.dumps(result.as_data(snapshot, seconds), indent=2, allow_nan=False))
    else:
        from elicit.cli.tables import print_tables

        print_tables(snapshot, seconds)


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
