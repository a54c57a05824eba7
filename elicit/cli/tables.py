"""The readable form of `elicit run`."""

import math

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from elicit.analysis import result, wording
from elicit.analysis.snapshot import Snapshot, Verdict
from elicit.analysis.summary import Summary, shift
from elicit.study.expressions import is_comparison
from elicit.study.model import Query, Statement

_SHOWN_LEVELS = (10, 25, 50, 75, 90)


def print_tables(snapshot: Snapshot, seconds: float) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 200
    study, verdicts = snapshot.study, snapshot.verdicts
    if study.queries:
        table = _table(["Query"], ["Mean", *(f"{level}%" for level in _SHOWN_LEVELS), "ESS", "R-hat"])
        for query in study.queries:
            table.add_row(*map(_text, _query_cells(query, snapshot.summaries.get(query.quantity))))
        console.print(table, "")
    if verdicts:
        table = _table(["Rank", "Line", "Statement"], ["Reconciled (90%)", "Shift", "Surprise", "Flag"])
        statements = sorted(study.included, key=lambda statement: verdicts[statement.id].rank)
        for statement in statements:
            table.add_row(*map(_text, _statement_cells(statement, verdicts[statement.id], snapshot)))
        console.print(table, "")
        for line in wording.overview(study, verdicts):
            console.print(_text(line), soft_wrap=True)
        for statement in statements:
            if verdicts[statement.id].flagged:
                sentence = wording.conflict_sentence(statement, verdicts[statement.id])
                cause = wording.cause_sentence(study, verdicts, statement.id)
                console.print(_text(f"  {statement.reference}: {sentence} {cause}".rstrip()), soft_wrap=True)
    if not study.queries:
        console.print('The study has no queries. Ask one with --query "P(…)".')
    for warning in result.warnings(snapshot):
        console.print(_text(f"Warning: {warning}"), style="yellow", soft_wrap=True)
    state = "Settled" if snapshot.converged else "NOT SETTLED"
    console.print(f"{state} after {snapshot.draws:,} draws and {seconds:.2f} s, under the prior “graph”.")


def _table(words: list[str], numbers: list[str]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in words:
        table.add_column(heading, overflow="fold")
    for heading in numbers:
        table.add_column(heading, justify="right", overflow="fold")
    return table


def _text(text: str) -> Text:
    """A name cannot hold markup, or a control code for the terminal."""
    return Text(
        "".join(character if character >= " " and not "\x7f" <= character <= "\x9f" else " " for character in text)
    )


def _query_cells(query: Query, summary: Summary | None) -> list[str]:
    if summary is None or not summary.defined:
        return [query.text, "undefined" if summary else "not reached"]
    points = ["" if is_comparison(query.quantity) else summary.percentile_text(n) for n in _SHOWN_LEVELS]
    rhat = f"{summary.rhat:.3f}" if math.isfinite(summary.rhat) else "–"
    return [query.text, summary.text(summary.mean), *points, f"{summary.ess:,.0f}", rhat]


def _statement_cells(statement: Statement, verdict: Verdict, snapshot: Snapshot) -> list[str]:
    reconciled, shifted = "undefined", "–"
    if found := shift(statement.claim, snapshot.summaries):
        stated = statement.claim.stated[found[0]]
        reconciled = f"{stated.label} {snapshot.summaries[stated.quantity].range_text(2)}".strip()
        shifted = f"{round(found[1], 1) + 0.0:+,.1f}"
    figures = reconciled, shifted, wording.surprise_text(verdict), "FLAGGED" if verdict.flagged else ""
    return [str(verdict.rank), str(statement.line or ""), statement.cited, *figures]
