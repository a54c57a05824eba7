"""`elicit tornado FILE`."""

from typing import Any

from elicit.analysis import solve
from elicit.cli.data import print_json, statement_data, summary_data
from elicit.cli.options import AsJson, File, MaxSeconds, OneQuery, PriorText, Seed, Top, opened_for
from elicit.cli.printing import make_console, make_table, plain, print_lines
from elicit.cli.running import finished, refusing
from elicit.errors import blaming
from elicit.investigation import findings
from elicit.investigation.influence import Effect
from elicit.investigation.tornado import BARS, Bar, tornado
from elicit.language.words import number_words


def command(
    file: File,
    query: OneQuery = None,
    top: Top = BARS,
    as_json: AsJson = False,
    seed: Seed = solve.SEED,
    prior: PriorText = None,
    max_seconds: MaxSeconds = solve.MAX_SECONDS,
) -> None:
    """List the statements that move a query most."""
    with refusing():
        study, asked = opened_for(file, prior, query)
        with blaming(file):
            found = finished(tornado(study, asked.quantity, seed, top), "Varying", max_seconds, study.prior.name)
    state, remarks = findings.now_sentence(asked.quantity, found.now), findings.tornado_remarks(found)
    warnings = [*study.notices, *found.warnings]
    if as_json:
        bars = [statement_data(study.statement(bar.id)) | _data(bar) for bar in found.bars]
        data = {"query": {"text": asked.text, **summary_data(found.now)}, "statements": bars}
        print_json({"warnings": warnings + remarks + [state] * (not found.now.defined), **data})
        return
    console = make_console()
    print_lines(console, [f"{asked.text}: {state}", ""])
    if found.bars:
        table = make_table(["Line", "Statement", "Its own range"], ["At its low end", "At its high end", "Left out"])
        for bar in found.bars:
            statement = study.statement(bar.id)
            table.add_row(*map(plain, [str(statement.line or ""), statement.cited, *_cells(bar)]))
        console.print(table, "")
    notes = [f"Without line {study.statement(bar.id).line}: {note}" for bar in found.bars for note in bar.notes]
    print_lines(console, notes + remarks, warnings)


def _cells(bar: Bar) -> list[str]:
    span = f"{bar.label} {' to '.join(number_words(end.stated) for end in bar.ends)}".strip()
    ends = [findings.change_text(end.effect) for end in bar.ends] or ["–", "–"]
    return [span or "–", *ends, findings.change_text(bar.without)]


def _data(bar: Bar) -> dict[str, Any]:
    ends = [{"stated": end.stated, **_effect(end.effect)} for end in bar.ends]
    low, high = (ends[0], ends[1]) if ends else (None, None)
    return {"state": bar.label or None, "low": low, "high": high, "without": bar.without and _effect(bar.without)}


def _effect(effect: Effect) -> dict[str, Any]:
    return {"change": effect.change, "error": effect.error, "approximate": effect.rough}
