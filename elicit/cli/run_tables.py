"""The readable form of `elicit run`."""

import math
from collections.abc import Sequence

from rich.console import Console

from elicit.analysis import result, wording
from elicit.analysis.snapshot import Snapshot, Verdict
from elicit.analysis.summary import Summary, shift
from elicit.cli.printing import make_console, make_table, plain, print_lines
from elicit.cli.story import print_story
from elicit.investigation.flag_groups import MANY, Verdicts, flagged
from elicit.investigation.flag_story import story
from elicit.investigation.topics import topics
from elicit.language.declarations import used_prior_text
from elicit.language.words import number_words
from elicit.study.expressions import Quantity, is_comparison
from elicit.study.model import Query, Statement

_SHOWN_LEVELS = (10, 25, 50, 75, 90)
_MOST_ROWS, _LEADING_ROWS = 500, 30


def print_tables(snapshot: Snapshot, seconds: float, best: bool = False) -> None:
    console = make_console()
    study, verdicts, fit = snapshot.study, snapshot.verdicts, ["Best fit"] * best
    if study.queries:
        table = make_table(["Query"], [*fit, "Mean", *(f"{level}%" for level in _SHOWN_LEVELS), "ESS", "R-hat"])
        for query in study.queries:
            cells = _query_cells(query, snapshot.summaries.get(query.quantity))
            table.add_row(*map(plain, [query.text, *[_best_text([query.quantity], snapshot)] * best, *cells]))
        console.print(table, "")
    if verdicts:
        _print_statements(console, snapshot, verdicts, best)
        _print_conflicts(console, snapshot, verdicts)
    if not study.queries:
        console.print('The study has no queries. Ask one with --query "P(…)".')
    print_lines(console, (), result.warnings(snapshot, best))
    state = "Settled" if snapshot.converged else "NOT SETTLED"
    prior = used_prior_text(study.prior, snapshot.prior)
    console.print(plain(f"{state} after {snapshot.draws:,} draws and {seconds:.2f} s, under the prior “{prior}”."))


def _print_statements(console: Console, snapshot: Snapshot, verdicts: Verdicts, best: bool) -> None:
    doubted = any(verdict.blunder is not None for verdict in verdicts.values())
    figures = [*["Best fit"] * best, "Reconciled (90%)", "Shift", "Surprise", *["Blunder"] * doubted, "Flag"]
    table = make_table(["Rank", "Line", "Statement"], figures)
    statements = sorted(snapshot.study.included, key=lambda statement: verdicts[statement.id].rank)
    for statement in statements[:_LEADING_ROWS] if len(statements) > _MOST_ROWS else statements:
        verdict = verdicts[statement.id]
        cells = [str(verdict.rank), str(statement.line or ""), statement.cited]
        cells += [_best_text(statement.claim.quantities, snapshot)] * best
        cells += _statement_cells(statement, verdict, snapshot) + [wording.blunder_text(verdict)] * doubted
        table.add_row(*map(plain, [*cells, "FLAGGED" * verdict.flagged]))
    console.print(table, "")
    if table.row_count < len(statements):
        console.print(f"These are the first {table.row_count} of {len(statements):,}. --json lists them all.\n")


def _print_conflicts(console: Console, snapshot: Snapshot, verdicts: Verdicts) -> None:
    study, ids = snapshot.study, flagged(verdicts)
    if len(ids) >= MANY:
        print_story(console, story(study, verdicts, topics(study)), snapshot)
        return
    print_lines(console, wording.overview(study, verdicts))
    for statement in map(study.statement, ids):
        sentence = wording.conflict_sentence(statement, verdicts[statement.id])
        cause = wording.cause_sentence(study, verdicts, statement.id)
        print_lines(console, [f"  {statement.reference}: {sentence} {cause}".rstrip()])


def _query_cells(query: Query, summary: Summary | None) -> list[str]:
    if summary is None or not summary.defined:
        return ["undefined" if summary else "not reached"]
    points = ["" if is_comparison(query.quantity) else summary.percentile_text(n) for n in _SHOWN_LEVELS]
    rhat = f"{summary.rhat:.3f}" if math.isfinite(summary.rhat) else "–"
    return [summary.text(summary.mean), *points, f"{summary.ess:,.0f}", rhat]


def _best_text(quantities: Sequence[Quantity], snapshot: Snapshot) -> str:
    values = (result.best_value(quantity, snapshot) for quantity in quantities)
    return ", ".join("–" if value is None else number_words(value) for value in values)


def _statement_cells(statement: Statement, verdict: Verdict, snapshot: Snapshot) -> list[str]:
    """A row shows its entry that has shifted most; a mass function, every state."""
    found = shift(statement.claim, snapshot.summaries)
    shown = [statement.claim.stated[found[0]]] if found else statement.claim.stated
    ranges = [(stated.label, snapshot.summaries.get(stated.quantity, Summary()).range_text(2)) for stated in shown]
    reconciled = "; ".join(dict.fromkeys(f"{label} {text}".strip() for label, text in ranges))
    shifted = f"{round(found[1], 1) + 0.0:+,.1f}" if found else "–"
    return [reconciled, shifted, wording.surprise_text(verdict)]
