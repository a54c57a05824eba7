"""`elicit why FILE`."""

from collections.abc import Mapping
from typing import Annotated, Any

import typer

from elicit.analysis import solve
from elicit.analysis.snapshot import Verdict
from elicit.cli.data import bounds_data, links_data, print_json, statement_data
from elicit.cli.options import AsJson, File, MaxSeconds, PriorText, Seed, opened
from elicit.cli.printing import make_console, plain
from elicit.cli.running import finished, refusing
from elicit.errors import InputError, blaming
from elicit.evidence.spans import Span
from elicit.investigation.explanation import Explanation
from elicit.investigation.flag_groups import flagged
from elicit.investigation.jobs import Job, in_turn, part, sampled
from elicit.investigation.stating import span_words
from elicit.language.notation import quantity_text, quote
from elicit.language.words import plural
from elicit.study.model import Statement, Study
from elicit.study.values import finite

_MOST_EXPLAINED = 3
_LINE_HELP = f"The statement on this line, instead of the first {_MOST_EXPLAINED} flagged ones. It may be repeated."


def command(
    file: File,
    line: Annotated[list[int] | None, typer.Option(help=_LINE_HELP)] = None,
    as_json: AsJson = False,
    seed: Seed = solve.SEED,
    max_seconds: MaxSeconds = solve.MAX_SECONDS,
    prior: PriorText = None,
) -> None:
    """Say why a statement clashes, and with which others."""
    with refusing():
        study = opened(file, prior)
        with blaming("--line"):
            ids = [_on_line(study, number).id for number in dict.fromkeys(line or ())]
        with blaming(file):
            job = _explained(study, ids, seed)
            found, notes = finished(job, "Looking for the cause", max_seconds, study.prior.name)
    warnings = [*study.notices, *notes]
    if as_json:
        print_json({"warnings": warnings, "statements": [_data(study, own) for own in found]})
        return
    console = make_console()
    for text in (*(text for own in found for text in _lines(study, own)), *warnings):
        console.print(plain(text))


def _on_line(study: Study, line: int) -> Statement:
    if not (found := [statement for statement in study.statements if statement.line == line]):
        raise InputError(f"There is no statement on line {line}.", "“elicit run FILE” lists them with their lines.")
    return found[0]


def _explained(study: Study, ids: list[int], seed: int) -> Job[tuple[list[Explanation], list[str]]]:
    from elicit.investigation.why import why  # Numba takes a while to import

    notes, start = [], 0.0 if ids else 0.4
    verdicts: Mapping[int, Verdict] = {}
    if not ids:
        verdicts = (yield from part(sampled(study, (), seed, 1000, weigh=True), 0, start)).snapshot().verdicts or {}
        ranked = flagged(verdicts)
        if not (ids := ranked[:_MOST_EXPLAINED]):
            notes.append("No statement is flagged. Name one with --line to see how it stands.")
        if more := len(ranked) - len(ids):
            notes.append(f"That leaves {plural(more, 'flagged statement')}. Name any of them with --line.")
    return (yield from part(in_turn([why(study, id, seed, verdicts.get(id)) for id in ids]), start, 1.0)), notes


def _data(study: Study, found: Explanation) -> dict[str, Any]:
    said, implied = found.said, found.implied
    return statement_data(study.statement(found.id)) | {
        "kind": found.kind.value,
        "case": found.case and found.case.value,
        "explanation": found.sentence,
        "others": [statement_data(study.statement(id)) for id in found.others],
        "smallest": found.smallest,
        "irreducible": found.irreducible,
        "surprise": found.surprise,
        "links": links_data(found.links),
        "quantity": quantity_text(said.quantity),
        "stated": {"value": finite(said.value), "low": finite(said.low), "high": finite(said.high)},
        "implied": {"mean": implied.mean, "percentiles": implied.percentile_data()} if implied.defined else None,
        "bounds": bounds_data(found.bounds),
        "warnings": list(found.warnings),
    }


def _lines(study: Study, found: Explanation) -> list[str]:
    said, bounds = found.said, found.bounds
    figures = [f"it says {span_words(Span(said.low, said.high), said.quantity)}"]
    figures += [f"the others imply {found.implied.range_text()}"] * found.implied.defined
    figures += [f"logic allows {bounds.words}{' (outer bounds)' * bounds.outer}"] * bool(bounds.span)
    body = [
        f"{found.headline}{f': {found.case.label.lower()}' if found.case else ''}.",
        found.sentence,
        *[found.set_words] * bool(found.others),
        *(f"  {_cited(study.statement(id))}" for id in found.others),
        f"Of {quantity_text(said.quantity)}, {'; '.join(figures)}.",
        *(f"To add it, write: link {quote(parent)} -> {quote(child)}" for parent, child in found.links),
        *found.warnings,
    ]
    return [_cited(study.statement(found.id)), *(f"  {text}" for text in body), ""]


def _cited(statement: Statement) -> str:
    return f"Line {statement.line}, {statement.cited}" if statement.line else statement.cited
