"""`elicit export FILE -o OUT`."""

import math
import sys
from pathlib import Path
from typing import Annotated

import typer

import elicit
from elicit.analysis import solve
from elicit.cli.options import Cases, PriorText, Queries, Scale, Seed, opened
from elicit.cli.output import check_output, write_output
from elicit.cli.running import OUT_OF_TIME, finished, refusing
from elicit.errors import InputError, blaming
from elicit.exports import kinds
from elicit.exports.exported import Exported, Setup
from elicit.exports.hiding import fit_to_share
from elicit.exports.plain import one_line
from elicit.exports.sampling import OutOfTimeError
from elicit.investigation.jobs import Job
from elicit.language.words import listing
from elicit.report.graph import graph
from elicit.report.svg import svg
from elicit.study.model import Study


def command(
    file: Annotated[Path, typer.Argument(help="Anything that the window opens.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write. Its suffix tells the kind.")],
    draws: Annotated[bool, typer.Option("--draws", help="For .csv: the raw draws instead of percentiles.")] = False,
    hide_names: Annotated[bool, typer.Option("--hide-names", help="Give the experts aliases.")] = False,
    seed: Seed = solve.SEED,
    ess: Annotated[float, typer.Option(help="Sample until every result has this many effective draws.")] = solve.ESS,
    max_seconds: Annotated[float, typer.Option(help="Stop after this long, settled or not.")] = solve.MAX_SECONDS,
    query: Queries = None,
    prior: PriorText = None,
    cases: Cases = None,
    scale: Scale = None,
) -> None:
    """Write a study or its results for another program.

    \b
    .xlsx .csv    percentiles of the queries, variables and statements
    .nc           raw draws for ArviZ (.csv with --draws)
    .bif .xdsl    the reconciled Bayesian network
    .txt .elicit  the study itself
    .svg          its graph
    """
    with refusing():
        solve.check_effort(ess, max_seconds)
        with blaming(output):
            kind = _kind(output, draws)
        check_output(output, file)
        study = opened(file, prior, query, cases, scale)
        study = fit_to_share(study) if hide_names else study
        with blaming(file):
            exported = _exported(kind, study, Setup(elicit.__version__, seed, ess, max_seconds))
        write_output(output, exported.data, file)
    for note in dict.fromkeys((*study.notices, *exported.notes)):
        print(f"Warning: {one_line(note)}", file=sys.stderr)


def _kind(output: Path, draws: bool) -> kinds.Kind:
    picture = kinds.Kind("The graph", ".svg", _graph, samples=False)
    others = (*kinds.TABLES, *kinds.DRAWS, *kinds.NETWORKS, kinds.TEXT, kinds.STUDY_FILE, picture)
    offered = kinds.DRAWS if draws else others
    if kind := kinds.kind_for(output.name, offered):
        return kind
    cause = "Draws cannot be written to a file of this name." if draws else "The name does not tell what to export."
    raise InputError(cause, f"End it in {listing(list(dict.fromkeys(each.suffix for each in offered)), 'or')}.")


def _graph(study: Study, _: Setup) -> Job[Exported]:
    yield None
    return Exported(svg(graph(study)).encode())


def _exported(kind: kinds.Kind, study: Study, setup: Setup) -> Exported:
    """The job keeps its own time, since it has a result to write also if the chains have not settled."""
    kind.check(study)
    try:
        return finished(kind.job(study, setup), "Exporting", math.inf, study.prior.name if kind.samples else None)
    except OutOfTimeError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(OUT_OF_TIME) from None
