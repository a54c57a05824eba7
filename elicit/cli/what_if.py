"""`elicit what-if FILE`."""

from collections.abc import Iterator
from typing import Annotated, Any

import typer

from elicit.analysis import solve
from elicit.analysis.summary import Summary
from elicit.cli.data import print_json, summary_data
from elicit.cli.options import AsJson, File, MaxSeconds, PriorText, Queries, Seed, opened
from elicit.cli.printing import make_console, make_table, plain, print_lines
from elicit.cli.running import finished, refusing
from elicit.errors import InputError, blaming
from elicit.investigation.changes import Change, LeaveOut, Mute, Weigh, with_reliability
from elicit.investigation.moves import Move, centre_text
from elicit.investigation.what_if import what_if
from elicit.language.cursor import Cursor
from elicit.language.notation import quantity_text
from elicit.language.numbers import read_number
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.expressions import Quantity, is_comparison
from elicit.study.model import Statement, Study
from elicit.study.panel import Expert

Texts = list[str] | None


def command(
    file: File,
    without: Annotated[list[int] | None, typer.Option(metavar="LINE", help="Leave out that line's statement.")] = None,
    reliability: Annotated[Texts, typer.Option(metavar="LINE:TEXT", help="Such as 7:n=10, or “7:sure 80%”.")] = None,
    mute: Annotated[Texts, typer.Option(metavar="EXPERT", help="Leave out that expert.")] = None,
    weight: Annotated[Texts, typer.Option(metavar="EXPERT:WEIGHT", help="Such as Clinic:0.5.")] = None,
    query: Queries = None,
    as_json: AsJson = False,
    seed: Seed = solve.SEED,
    prior: PriorText = None,
    max_seconds: MaxSeconds = solve.MAX_SECONDS,
) -> None:
    """Compare the queries before and after some changes, each of which may be repeated. The file stays as it is."""
    with refusing():
        study = opened(file, prior, query)
        if not (changes := list(_changes(study, without or [], reliability or [], mute or [], weight or []))):
            raise InputError("There is no change to try.", "Give --without, --reliability, --mute or --weight.")
        with blaming(file):
            outcome = finished(what_if(study, changes, seed), "Sampling", max_seconds, study.prior.name)
    texts = {move.quantity: quantity_text(move.quantity) for move in outcome.moves}
    texts |= {each.quantity: each.text for each in study.queries}
    warnings = [*study.notices, *outcome.before.warnings, *outcome.notes]
    if as_json:
        warnings += [f"{texts[move.quantity]}: {move.sentence()}" for move in outcome.moves if not move.defined]
        print_json({"warnings": warnings, "queries": [{"text": texts[m.quantity], **_data(m)} for m in outcome.moves]})
        return
    console, table = make_console(), make_table(["Query", "Before (90%)", "After (90%)", "Change"], [])
    for move in outcome.moves:
        figures = [_figures(move.quantity, summary) for summary in (move.before, move.after)]
        table.add_row(*map(plain, [texts[move.quantity], *figures, move.sentence()]))
    console.print(table, "")
    print_lines(console, ["The study has no queries, so these are its variables."] * (not study.queries), warnings)


def _changes(
    study: Study, without: list[int], reliabilities: list[str], muted: list[str], weights: list[str]
) -> Iterator[Change]:
    with blaming("--without"):
        yield from (LeaveOut(_statement(study, str(line)).id) for line in without)
    with blaming("--reliability"):
        for text in reliabilities:
            line, reliability = _halves(text.partition(":"), "Give a line and a reliability, as in 7:n=10.")
            yield with_reliability(study, _statement(study, line), reliability)
    with blaming("--mute"):
        yield from (Mute(_expert(study, name)) for name in muted)
    with blaming("--weight"):
        for text in weights:
            name, number = _halves(text.rpartition(":"), fix := "Give an expert and a weight, as in Clinic:0.5.")
            expert = Expert(_expert(study, name), read_number(cursor := Cursor(number, Scope())))
            cursor.finish(fix)
            yield Weigh(expert.name, expert.weight)


def _halves(parts: tuple[str, str, str], fix: str) -> tuple[str, str]:
    if not all(part.strip() for part in parts):
        raise InputError(f"“{''.join(parts)}” is not two parts with a colon between them.", fix)
    return parts[0].strip(), parts[2].strip()


def _statement(study: Study, line: str) -> Statement:
    found = [statement for statement in study.included if str(statement.line) == line]
    if len(found) != 1:
        cause = f"Line {line} has {'several statements' if found else 'no statement that is switched on'}."
        raise InputError(cause, "Give a line that “elicit run” lists once.")
    return found[0]


def _expert(study: Study, name: str) -> str:
    if name.strip() and (own := study.statements_by(names.tidy(name))):
        return own[0].source
    fix = names.suggestion(name, (e.name for e in study.experts)) or "Give a name that stands before a statement."
    raise InputError(f"“{name}” has made no statement.", fix)


def _figures(quantity: Quantity, summary: Summary) -> str:
    if not summary.defined:
        return "undefined"
    return centre_text(quantity, summary) + f" ({summary.range_text()})" * (not is_comparison(quantity))


def _data(move: Move) -> dict[str, Any]:
    change, error = (move.change, move.error) if move.defined else (None, None)
    return {"before": summary_data(move.before), "after": summary_data(move.after), "change": change, "error": error}
