"""`elicit bounds FILE`."""

from typing import Any

from elicit.analysis import solve
from elicit.cli.data import bounds_data, print_json, statement_data
from elicit.cli.options import AsJson, File, MaxSeconds, Queries, opened
from elicit.cli.printing import make_console, make_table, plain
from elicit.cli.running import finished, refusing
from elicit.editing import marginal_queries
from elicit.errors import blaming
from elicit.investigation.bounds import Bounds, all_bounds
from elicit.investigation.limits import Ranges
from elicit.language.words import listing
from elicit.study.model import Query, Study


def command(
    file: File, as_json: AsJson = False, query: Queries = None, max_seconds: MaxSeconds = solve.MAX_SECONDS
) -> None:
    """Print the lowest and highest value that each query can take if every stated range holds.

    Without any query, it takes each variable's overall chances, or its average.
    """
    with refusing():
        study = opened(file, None, query)
        queries = study.queries or marginal_queries(study)
        with blaming(file):
            job = all_bounds(study, [own.quantity for own in queries])
            ranges, found = finished(job, "Finding the bounds", max_seconds, None)
    pairs, warnings = list(zip(queries, found, strict=True)), _warnings(ranges, found)
    if as_json:
        print_json({"warnings": warnings, "queries": [_data(study, *pair) for pair in pairs]})
    else:
        _print(study, pairs, warnings)


def _warnings(ranges: Ranges, found: list[Bounds]) -> list[str]:
    study, unused = ranges.study, sorted({id for bounds in found for id in bounds.unusable})
    lines = [*study.notices, *(f"{study.statement(id).reference} is left out. {ranges.left_out[id]}" for id in unused)]
    return lines if found else [*lines, "The study has no variables, so there is nothing to bound."]


def _data(study: Study, query: Query, bounds: Bounds) -> dict[str, Any]:
    clash = [statement_data(study.statement(id)) for id in bounds.clash.ids] if bounds.clash else []
    return {"text": query.text, **bounds_data(bounds), "clash": clash}


def _print(study: Study, pairs: list[tuple[Query, Bounds]], warnings: list[str]) -> None:
    console, table, notes = make_console(), make_table(["Query"], ["Lowest", "Highest", "Note"]), dict[str, int]()
    for query, bounds in pairs:
        note = _note(study, bounds)
        ends = [f"{end:.6g}" for end in bounds.span] if bounds.span else ["–", "–"]
        mark = f"{'outer ' * bounds.outer}({notes.setdefault(note, len(notes) + 1)})" if note else ""
        table.add_row(plain(query.text), *ends, mark)
    if pairs:
        console.print(table)
        console.print("\nThese hold if every stated range does. They owe nothing to the links or the prior.")
    for line in (*(f"({number}) {note}" for note, number in notes.items()), *(f"Warning: {w}" for w in warnings)):
        console.print(plain(line))


def _note(study: Study, bounds: Bounds) -> str:
    if not bounds.clash:
        return bounds.remark
    cited = listing([study.statement(id).reference.replace("Line", "line", 1) for id in bounds.clash.ids])
    return f"{bounds.remark} {bounds.clash.sentence} See {cited}."
