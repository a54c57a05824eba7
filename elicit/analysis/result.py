"""The outcome of a run, in the form that `elicit run --json` prints."""

import copy
import math
from typing import Any

from elicit.analysis.snapshot import Snapshot, Verdict, ranked
from elicit.analysis.summary import Summary, shift
from elicit.language.words import plural
from elicit.study.claim import Stated
from elicit.study.expressions import Quantity
from elicit.study.model import Query, Statement
from elicit.study.voices import doubt_of

_UNDEFINED = Summary()
_FEW_EMPTY = 0.01
"""A sample of worlds now and then lacks a condition. Up to this share of the draws, that is not worth a warning."""


def as_data(snapshot: Snapshot, seconds: float, best: bool = False) -> dict[str, Any]:
    """`best` says that the most probable fit was asked for."""
    study = snapshot.study
    verdicts = snapshot.verdicts or ranked(study, {s.id: Verdict(None, False) for s in study.included})
    return {
        "prior": snapshot.prior,
        "converged": snapshot.converged,
        "seconds": round(seconds, 3),
        "warnings": warnings(snapshot, best),
        "queries": [_query(query, snapshot) | _best(query.quantity, snapshot, best) for query in study.queries],
        "statements": [_statement(statement, verdicts[statement.id], snapshot, best) for statement in study.included],
    }


def warnings(snapshot: Snapshot, best: bool = False) -> list[str]:
    lines = [*snapshot.study.notices, *snapshot.warnings]
    for query in snapshot.study.queries:
        summary = snapshot.summaries.get(query.quantity)
        if summary and not summary.defined:
            lines.append(f"{query.text} is undefined: a condition in it cannot happen, or its arithmetic has no value.")
        elif summary and summary.skipped > (_FEW_EMPTY if snapshot.prior == "paass" else 0):
            lines.append(f"{query.text} is undefined in {100 * summary.skipped:.2g}% of the draws, which are skipped.")
    if not snapshot.converged:
        stage = "the chains settled" if snapshot.draws else "annealing ended"
        lines.append(f"Time ran out before {stage}, so the results are not to be relied on. Allow more seconds.")
    if best and snapshot.best is None:
        lines.append("Time ran out before the most probable fit was found.")
    if snapshot.verdicts is None:
        lines += ["Time ran out before the conflicts were weighed."] if snapshot.study.included else []
    elif not snapshot.weighed:
        lines.append("Time ran out while the conflicts were being weighed, so their ranking is provisional.")
    elif rough := sum(verdict.rough for verdict in snapshot.verdicts.values()):
        lines.append(f"The surprise of {plural(rough, 'statement')} is only approximate.")
    return lines


def best_value(quantity: Quantity, snapshot: Snapshot) -> float | None:
    value = (snapshot.best or {}).get(quantity, math.nan)
    return value if math.isfinite(value) else None


def _best(quantity: Quantity, snapshot: Snapshot, asked: bool) -> dict[str, float | None]:
    return {"best": best_value(quantity, snapshot)} if asked else {}


def _query(query: Query, snapshot: Snapshot) -> dict[str, Any]:
    summary = snapshot.summaries.get(query.quantity, _UNDEFINED)
    figures = {"mean": summary.mean, "sd": summary.sd, "ess": math.floor(summary.ess), "rhat": summary.rhat}
    return {"text": query.text, **_numbers(figures, summary), "percentiles": summary.percentile_data()}


def _statement(statement: Statement, verdict: Verdict, snapshot: Snapshot, best: bool) -> dict[str, Any]:
    """A row or a mass function reports its entry that has shifted most, and lists them all under "entries"."""
    claim = statement.claim
    entries = [_entry(stated, snapshot) | _best(stated.quantity, snapshot, best) for stated in claim.stated]
    leading, _ = shift(claim, snapshot.summaries) or (0, 0)
    data: dict[str, Any] = {"line": statement.line, "expert": statement.source or None, "text": statement.full_text}
    data |= copy.deepcopy(entries[leading])
    data |= {"surprise": verdict.surprise, "rank": verdict.rank, "flagged": verdict.flagged}
    if doubt_of(snapshot.study, statement):
        data["blunder"] = verdict.blunder
    if claim.spread_over:
        data["entries"] = [_state(stated) | entry for stated, entry in zip(claim.stated, entries, strict=True)]
    return data


def _state(stated: Stated) -> dict[str, Any]:
    return {"state": stated.label} | ({"belief": stated.low, "plausibility": stated.high} if stated.sd is None else {})


def _entry(stated: Stated, snapshot: Snapshot) -> dict[str, Any]:
    summary = snapshot.summaries.get(stated.quantity, _UNDEFINED)
    mean, shifted = (summary.mean, stated.shift(summary.mean)) if summary.defined else (None, None)
    return {"mean": mean, "percentiles": summary.percentile_data(), "shift": shifted}


def _numbers(figures: dict[str, float], summary: Summary) -> dict[str, Any]:
    return {name: value if summary.defined and math.isfinite(value) else None for name, value in figures.items()}
