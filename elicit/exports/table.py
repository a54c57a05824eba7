"""The percentiles of the queries, the variables and the statements, as records for any kind of sheet."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from elicit.analysis import result
from elicit.analysis.snapshot import Snapshot
from elicit.analysis.summary import LEVELS
from elicit.editing import marginal_queries
from elicit.exports.exported import NOT_SETTLED, Setup
from elicit.exports.sampling import provenance, sampled_in_time
from elicit.investigation.jobs import Job
from elicit.language.notation import quantity_text
from elicit.study.expressions import Quantity
from elicit.study.model import Query, Statement, Study
from elicit.study.values import finite

Cell = str | float | bool | None
Record = dict[str, Cell]

_FIGURES = ("mean", "sd", *(f"p{level}" for level in LEVELS), "ess", "rhat", "settled")
_STATED = ("stated", "stated_low", "stated_high")
_VERDICT = ("surprise", "rank", "flagged", "blunder")
QUERY_COLUMNS = ("quantity", *_FIGURES)
STATEMENT_COLUMNS = ("source", "statement", "quantity", *_STATED, *_FIGURES, "shift", *_VERDICT, "note")


@dataclass(frozen=True)
class Table:
    """A statement has a record for each number that it states."""

    queries: list[Record]
    variables: list[Record]
    statements: list[Record]
    about: dict[str, str]
    warnings: tuple[str, ...]
    settled: bool


def table_of(study: Study, setup: Setup) -> Job[Table]:
    variables = marginal_queries(study)
    asked = [query.quantity for query in (*study.queries, *variables)]
    snapshot = (yield from sampled_in_time(study, setup, asked, study.stated_quantities, weigh=True)).snapshot(
        last=True
    )
    return Table(
        [_asked(query, snapshot) for query in study.queries],
        [_asked(query, snapshot) for query in variables],
        [record for statement in study.included for record in _stated(statement, snapshot)],
        provenance(snapshot, setup),
        (*(() if snapshot.converged else (NOT_SETTLED,)), *result.warnings(snapshot)),
        snapshot.converged and snapshot.weighed,
    )


def _asked(query: Query, snapshot: Snapshot) -> Record:
    return {"quantity": query.text} | _figures(query.quantity, snapshot)


def _stated(statement: Statement, snapshot: Snapshot) -> Iterator[Record]:
    """A step, such as an interval, states a range but no value."""
    whole: Record = {"source": statement.source, "statement": statement.full_text, "note": statement.note}
    if verdict := (snapshot.verdicts or {}).get(statement.id):
        whole |= {name: getattr(verdict, name) for name in _VERDICT}
    for stated in statement.claim.stated:
        summary = snapshot.summaries[stated.quantity]
        said = (None if stated.sd is None else float(f"{stated.value:.15g}"), finite(stated.low), finite(stated.high))
        own: Record = {"quantity": quantity_text(stated.quantity), **dict(zip(_STATED, said, strict=True))}
        own["shift"] = finite(stated.shift(summary.mean)) if summary.defined else None
        yield whole | own | _figures(stated.quantity, snapshot)


def _figures(quantity: Quantity, snapshot: Snapshot) -> Record:
    summary = snapshot.summaries[quantity]
    if not summary.defined:
        return {"settled": snapshot.converged}
    numbers = summary.mean, summary.sd, *map(summary.percentiles.get, LEVELS), math.floor(summary.ess), summary.rhat
    return dict(zip(_FIGURES, (*map(finite, numbers), snapshot.converged), strict=True))
