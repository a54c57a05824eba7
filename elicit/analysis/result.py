"""The outcome of a run, in the form that `elicit run --json` prints."""

import copy
import math
from typing import Any

from elicit.analysis.conflicts import ranked
from elicit.analysis.snapshot import Snapshot, Verdict
from elicit.analysis.summary import LEVELS, Summary, shift
from elicit.language.words import plural
from elicit.study.model import Query, Statement

_UNDEFINED = Summary()


def as_data(snapshot: Snapshot, seconds: float) -> dict[str, Any]:
    study = snapshot.study
    verdicts = snapshot.verdicts or ranked({s.id: Verdict(None, False) for s in study.included})
    return {
        "prior": "graph",
        "converged": snapshot.converged,
        "seconds": round(seconds, 3),
        "warnings": warnings(snapshot),
        "queries": [_query(query, snapshot.summaries.get(query.quantity, _UNDEFINED)) for query in study.queries],
        "statements": [_statement(statement, verdicts[statement.id], snapshot) for statement in study.included],
    }


def warnings(snapshot: Snapshot) -> list[str]:
    lines = [*snapshot.study.notices, *snapshot.warnings]
    for query in snapshot.study.queries:
        summary = snapshot.summaries.get(query.quantity)
        if summary and not summary.defined:
            lines.append(f"{query.text} is undefined: a condition in it cannot happen, or its arithmetic has no value.")
        elif summary and summary.skipped:
            lines.append(f"{query.text} is undefined in {100 * summary.skipped:.2g}% of the draws, which are skipped.")
    if not snapshot.converged:
        stage = "the chains settled" if snapshot.draws else "annealing ended"
        lines.append(f"Time ran out before {stage}, so the results are not to be relied on. Allow more seconds.")
    if snapshot.verdicts is None:
        lines += ["Time ran out before the conflicts were weighed."] if snapshot.study.included else []
    elif not snapshot.weighed:
        lines.append("Time ran out while the conflicts were being weighed, so their ranking is provisional.")
    elif rough := sum(verdict.rough for verdict in snapshot.verdicts.values()):
        lines.append(f"The surprise of {plural(rough, 'statement')} is only approximate.")
    return lines


def _query(query: Query, summary: Summary) -> dict[str, Any]:
    figures = {"mean": summary.mean, "sd": summary.sd, "ess": math.floor(summary.ess), "rhat": summary.rhat}
    return {"text": query.text, **_numbers(figures, summary), "percentiles": _percentiles(summary)}


def _statement(statement: Statement, verdict: Verdict, snapshot: Snapshot) -> dict[str, Any]:
    """A row reports its entry that has shifted most, and lists them all under "entries"."""
    entries = []
    for stated in statement.claim.stated:
        summary = snapshot.summaries.get(stated.quantity, _UNDEFINED)
        figures = _numbers({"mean": summary.mean, "shift": (summary.mean - stated.value) / stated.sd}, summary)
        entries.append({"mean": figures["mean"], "percentiles": _percentiles(summary), "shift": figures["shift"]})
    leading, _ = shift(statement.claim, snapshot.summaries) or (0, 0)
    data: dict[str, Any] = {"line": statement.line, "expert": statement.source or None, "text": statement.text}
    data |= copy.deepcopy(entries[leading])
    data |= {"surprise": verdict.surprise, "rank": verdict.rank, "flagged": verdict.flagged}
    if len(entries) > 1:
        states = (stated.label for stated in statement.claim.stated)
        data["entries"] = [{"state": state, **entry} for state, entry in zip(states, entries, strict=True)]
    return data


def _percentiles(summary: Summary) -> dict[str, float | None]:
    return {str(level): summary.percentiles.get(level) for level in LEVELS}


def _numbers(figures: dict[str, float], summary: Summary) -> dict[str, Any]:
    return {name: value if summary.defined and math.isfinite(value) else None for name, value in figures.items()}
