"""The options that several subcommands have, and the study that they describe."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

import elicit
from elicit.analysis import solve
from elicit.cli.inputs import explaining_lesson
from elicit.errors import InputError, blaming
from elicit.study.model import Query, Study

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
OneQuery = Annotated[str | None, typer.Option("--query", help="The query to look at, instead of the study's first.")]
Top = Annotated[int, typer.Option(min=1, help="List at most this many.")]


def opened(
    file: Path,
    prior: str | None = None,
    queries: Iterable[str] | None = None,
    cases: float | None = None,
    scale: int | None = None,
) -> Study:
    with explaining_lesson(file):
        study = elicit.load(file, cases=cases, scale=scale)
    with blaming("--prior"):
        study = solve.with_prior(study, prior)
    with blaming("--query"):
        return solve.with_queries(study, queries or ())


def opened_for(file: Path, prior: str | None, text: str | None) -> tuple[Study, Query]:
    study = opened(file, prior, [] if text is None else [text])
    if not study.queries:
        raise InputError("The study has no query.", 'Give one, as in --query "P(A | B)".')
    return study, study.queries[0 if text is None else -1]
