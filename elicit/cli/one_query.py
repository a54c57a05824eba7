"""What `elicit what-if`, `elicit tornado` and `elicit ask` share."""

import math
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console

from elicit.analysis.summary import Summary
from elicit.cli.common import opened
from elicit.cli.printing import plain
from elicit.errors import InputError
from elicit.study.model import Query, Study

OneQuery = Annotated[str | None, typer.Option("--query", help="The query to look at, instead of the study's first.")]
Top = Annotated[int, typer.Option(min=1, help="List at most this many.")]


def opened_for(file: Path, prior: str | None, text: str | None) -> tuple[Study, Query]:
    study = opened(file, prior, [] if text is None else [text])
    if not study.queries:
        raise InputError("The study has no query.", 'Give one, as in --query "P(A | B)".')
    return study, study.queries[0 if text is None else -1]


def summary_data(summary: Summary) -> dict[str, Any]:
    figures = {"mean": summary.mean, "sd": summary.sd, "ess": math.floor(summary.ess)}
    known = {key: value if summary.defined else None for key, value in figures.items()}
    return {**known, "percentiles": summary.percentile_data()}


def print_lines(console: Console, lines: Iterable[str], warnings: Iterable[str] = ()) -> None:
    for line in lines:
        console.print(plain(line), soft_wrap=True)
    for warning in warnings:
        console.print(plain(f"Warning: {warning}"), style="yellow", soft_wrap=True)
