"""`elicit report FILE -o OUT`."""

import math
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from elicit import __version__
from elicit.analysis import solve
from elicit.cli.options import Cases, File, PriorText, Queries, Scale, Seed, opened
from elicit.cli.output import check_output, write_output
from elicit.cli.running import finished, refusing
from elicit.errors import InputError, blaming
from elicit.report.compose import Render, rendered, title_for
from elicit.report.material import Settings
from elicit.report.web import as_html

_ESS_HELP = "Sample until every finding has this many effective draws: 4000, or 1000 with over 100 statements."
_UNSETTLED = "Warning: The results did not settle, and the report says so. Allow more time with --max-seconds."


def command(
    context: typer.Context,
    file: File,
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write, ending in .html or .pdf.")],
    title: Annotated[str | None, typer.Option(help="Instead of the name of the study's file.")] = None,
    hide_names: Annotated[bool, typer.Option("--hide-names", help="Put aliases in place of all names.")] = False,
    seed: Seed = solve.SEED,
    ess: Annotated[float | None, typer.Option(help=_ESS_HELP)] = None,
    max_seconds: Annotated[float, typer.Option(help="Stop sampling after this long.")] = solve.MAX_SECONDS,
    query: Queries = None,
    prior: PriorText = None,
    cases: Cases = None,
    scale: Scale = None,
) -> None:
    """Sample a study, and write a report for readers who know no notation."""
    with refusing():
        solve.check_effort(solve.ESS if ess is None else ess, max_seconds)
        check_output(output, file)
        with blaming(output):
            render = _renderer(output, context.obj)
        study, title = opened(file, prior, query, cases, scale), title or title_for(file)
        settings = Settings(
            title, __version__, hide_names, seed, ess, max_seconds, _options(prior, query or [], cases, scale)
        )
        with blaming(file):  # the job keeps its own time, and ends with a report in any case
            report, data = finished(rendered(study, settings, render), "Writing", math.inf, study.prior.name)
        write_output(output, data, file)
    if report.alert:
        print(_UNSETTLED, file=sys.stderr)


def _renderer(output: Path, start_pdf: Callable[[], Render] | None) -> Render:
    suffix = output.suffix.lower()
    if suffix in (".html", ".htm"):
        return as_html
    if suffix != ".pdf":
        raise InputError("A report is written as HTML or as PDF.", "End the name after -o in .html or .pdf.")
    if start_pdf is None:
        raise InputError("No PDF can be written from here.", "Use the command “elicit”, or end the name in .html.")
    return start_pdf()


def _options(prior: str | None, queries: list[str], cases: float | None, scale: int | None) -> tuple[str, ...]:
    given = [("--prior", prior), ("--cases", None if cases is None else f"{cases:.12g}")]
    given += [("--scale", None if scale is None else str(scale)), *(("--query", text) for text in queries)]
    return tuple(word for name, value in given if value is not None for word in (name, value))
