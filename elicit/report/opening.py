"""The first page: what the study is about, and what came of it."""

import re
from collections.abc import Iterator

from elicit.analysis.wording import is_blunder
from elicit.investigation.flag_groups import main_source
from elicit.language.words import plural
from elicit.report.conflicts import verdict_lines
from elicit.report.content import Block, Card, Column, Table, Text, cell, row
from elicit.report.findings import figures, main_findings
from elicit.report.material import Material
from elicit.report.method import in_report_words, warnings
from elicit.study.model import Study
from elicit.study.names import fold

_MOST_FINDINGS, _MOST_FLAGS, _MOST_WARNINGS = 6, 3, 2
_UNSETTLED = (
    "Time ran out before the sampling settled, so every figure in this report may be wrong, and its range too. "
    "Write the report again with more time allowed."
)
_READING = (
    "A chance runs from 0 (never) to 1 (always), so 0.2 means 20 in 100. The best estimate is the median: the truth "
    "is as likely to lie above it as below. It lies within the 90% range with a chance of 9 in 10, if the sources are "
    "as reliable as stated and the prior is apt."
)


def opening(material: Material) -> Iterator[Block]:
    if not material.snapshot.converged:
        yield Card(
            cell(Text("These results are not settled. Do not rely on them.", "subheading"), _UNSETTLED), tone="flag"
        )
    yield from (Text(each.strip()) for each in re.split(r"\n\s*\n", material.study.description) if each.strip())
    yield Text("Summary", "heading")
    yield Text(_scope(material.study, material.settings.hide_names))
    yield from _answers(material)
    if material.study.included:
        clear = material.snapshot.weighed and not material.flagged
        first, *more = verdict_lines(material)
        yield Card(
            cell(Text(first, "strong"), *more, *_leading_flags(material), _effect(material)),
            tone="accent" if clear else "flag",
        )
    yield from _warnings(material)


def _scope(study: Study, hidden: bool) -> str:
    variables = plural(len(study.variables), "variable")
    if not study.variables:
        return "The study is empty: it has no variables and no statements, so there is nothing to find."
    if not study.heard:
        return f"The study has {variables}, but no statement that counts. So these figures are only the prior."
    experts = len({fold(statement.source) for statement in study.heard if statement.source})
    sources = f", from {plural(experts, 'source' if hidden else 'named source')}" if experts else ""
    idle = len(study.statements) - len(study.heard)
    rest = f" {idle:,} more {'is' if idle == 1 else 'are'} switched off or muted." if idle else ""
    text = f"This report reconciles {plural(len(study.heard), 'statement')} about {variables}{sources}."
    return f"{text} Each counts by its reliability, and together they must obey the laws of probability.{rest}"


def _answers(material: Material) -> Iterator[Block]:
    if not (main := main_findings(material)):
        return
    rows = []
    for finding in main[:_MOST_FINDINGS]:
        centre, spread = figures(finding.quantity, material.summary(finding.quantity))
        rows.append(row(finding.words, cell(Text(centre, "strong")), spread))
    yield Table([Column("Finding", 60), Column("Best estimate", 17, True), Column("90% range", 23, True)], rows)
    more = f"These are the first {len(rows)} of {len(main):,} findings. " if len(main) > len(rows) else ""
    yield Text(more + _READING, "small")


def _leading_flags(material: Material) -> Iterator[str]:
    for id in [] if material.story else material.flagged[:_MOST_FLAGS]:
        statement, aside = material.study.statement(id), is_blunder(material.verdicts[id])
        yield (
            f"{material.named(statement)}: {statement.claim.sentence()}"
            + " It is set aside as a likely blunder." * aside
        )
    if not material.story and (rest := material.flagged[_MOST_FLAGS:]):
        main = main_source([*map(material.study.statement, material.flagged)])
        most = f" Of all {len(material.flagged)}, {main[1]} come from {main[0]}." if main else ""
        yield f"And {len(rest)} more: see “Conflicts”.{most}"


def _effect(material: Material) -> str:
    if not (material.without_flags and (move := material.without_flags[0]).defined):
        return ""
    before, after = (figures(move.quantity, summary)[0] for summary in (move.before, move.after))
    fate = f"be {after}, not {before}" if move.moved and before != after else "not clearly change"
    return f"With all that is flagged left out, the best estimate of the first finding would {fate}."


def _warnings(material: Material) -> Iterator[Block]:
    """Those about the results themselves are spelt out; the rest are only counted."""
    first = in_report_words(material, material.snapshot.warnings[:_MOST_WARNINGS])
    count = len(warnings(material))
    where = Text(f"“Method and checks”, at the end, has {plural(count, 'warning')}.", "small")
    if first:
        yield Card(cell(Text("Take care", "strong"), *first, where if count > len(first) else None), tone="stated")
    elif count:
        yield where
