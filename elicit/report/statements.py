"""Every statement, with its source and reason, and what became of it."""

from collections.abc import Iterator

from elicit.analysis import wording
from elicit.evidence import binomial
from elicit.evidence import row as rows
from elicit.investigation.stating import value_words
from elicit.investigation.topics import stated_range_words
from elicit.language.words import amount_words, percent_words
from elicit.report.content import Block, Cell, Column, Row, Section, Table, Text, cell, row
from elicit.report.findings import figures
from elicit.report.material import Material
from elicit.study.claim import Claim, Stated
from elicit.study.expressions import Operation, Probability
from elicit.study.model import Statement

_READING = (
    "“Stated” is what the source said, and “Reconciled” is the median once all the statements are taken together. "
    "Under each is its 90% range. A statement that is “like 50 cases” weighs as much as a count of 50 cases would: "
    "the more cases, the less it gives way. Shaded ones are flagged: see “Conflicts”."
)
_COLUMNS = (Column("No.", 6.5), Column("Source", 14), Column("Statement", 41), Column("Reliability", 14))
_STATED, _RECONCILED = Column("Stated", 13, True), Column("Reconciled", 16, True)


def statements(material: Material) -> Iterator[Section]:
    ordered, blocks = [*map(material.study.statement, material.numbers)], list[Block]()
    if counted := [each for statement in ordered if statement.included for each in _rows(material, statement)]:
        blocks += [Text(_READING), Table([*_COLUMNS, _STATED, _RECONCILED], counted)]
    if off := [each for statement in ordered if not statement.included for each in _rows(material, statement)]:
        blocks += [Text("Switched off", "subheading"), Text("These are on record, but count for nothing above.")]
        blocks.append(Table([*_COLUMNS, _STATED], off))
    if blocks:
        yield Section("The statements", blocks)


def reason(statement: Statement) -> Text:
    return Text(statement.note and f"Note: {statement.note}", "note")


def _rows(material: Material, statement: Statement) -> Iterator[Row]:
    """One, and then one for each state if it speaks of several."""
    claim, verdict = statement.claim, material.verdicts.get(statement.id)
    flagged, several = bool(verdict and verdict.flagged), len(claim.stated) > 1
    words = cell(claim.sentence(), Text(statement.text, "small"), reason(statement))
    source = cell(statement.source or "–", Text("Flagged" * flagged, "flag"))
    head = str(material.numbers[statement.id]), source, words + _standing(material, statement), _reliability(statement)
    own = [_values(material, statement, stated) for stated in claim.stated]
    yield row(*head, *([()] * len(own[0]) if several else own[0]), flagged=flagged)
    if several:
        for stated, values in zip(claim.stated, own, strict=True):
            yield row("", "", f"Chance of {stated.label}", "", *values, flagged=flagged, joined=True)


def _standing(material: Material, statement: Statement) -> Cell:
    verdict, muted = material.verdicts.get(statement.id), not material.study.panel.expert(statement.source).power
    if muted and statement.included:
        return cell(Text("It does not count: its source is muted.", "label"))
    remarks = ["An assumption."] * statement.assumed
    if verdict is None:
        return cell(Text(" ".join(remarks), "label"))
    remarks += [verdict.remark] * bool(verdict.remark)
    if verdict.blunder is not None and (verdict.flagged or verdict.blunder >= 0.1):
        remarks.append(f"Chance of a blunder: {wording.blunder_text(verdict)}.")
    return cell(Text(" ".join(remarks), "flag" if verdict.flagged else "label"))


def _reliability(statement: Statement) -> Cell:
    first, _, more = statement.claim.reliability_label().partition(", ")
    doubt = "" if statement.doubt is None else f"doubt {percent_words(statement.doubt)}"
    return cell(first, *(Text(text, "small") for text in (more, "by default" * _is_bare(statement.claim), doubt)))


def _is_bare(claim: Claim) -> bool:
    return isinstance(claim, binomial.Binomial | rows.Row) and claim.reliability.unsaid


def _values(material: Material, statement: Statement, stated: Stated) -> list[Cell]:
    if statement.is_rule:
        return [cell("–")] * (1 + statement.included)
    if not statement.included:
        return [_said(stated)]
    centre, spread = figures(stated.quantity, material.summary(stated.quantity))
    return [_said(stated), cell(Text(centre, "strong"), Text(spread, "small"))]


def _said(stated: Stated) -> Cell:
    if stated.sd is None:
        difference = isinstance(stated.quantity, Operation) and stated.quantity.name == "-"
        return cell(value_words(stated), Text("the difference" * difference, "small"))
    value = value_words(stated) if isinstance(stated.quantity, Probability) else amount_words(stated.value)
    return cell(value, Text(stated_range_words(stated), "small"))
