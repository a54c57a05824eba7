"""Which statements clash, with which others, and why."""

from collections.abc import Iterator, Sequence

from elicit.analysis import wording
from elicit.investigation.explanation import Explanation
from elicit.investigation.flag_groups import FlagGroup
from elicit.investigation.moves import Move
from elicit.language.words import plural
from elicit.report.content import Block, Card, Cell, Column, Section, Table, Text, cell, row
from elicit.report.findings import Finding, figures
from elicit.report.material import MOST_EXPLAINED, Material
from elicit.report.plots import contrast
from elicit.report.statements import reason
from elicit.study.model import Statement

_MOST_GROUPS, _MOST_CARDS, _MOST_CITED = 20, 20, 8
_MEANING = (
    "Each statement was weighed against all the others. It is flagged if they make it over 10 times less plausible, "
    "or leave what it asserts almost no chance. A flag does not prove it wrong: the fault may lie with the others, or "
    "with a missing link. Unless it says otherwise below, a flagged statement still counts in the findings."
)
_WITHOUT = (
    "The study was sampled once more, with all the flagged statements left out. That shows how much rests on them. "
    "It is not the better answer, since sound statements may be among them."
)


def verdict_lines(material: Material) -> list[str]:
    """Whether there is a conflict, in a sentence or a few."""
    snapshot = material.snapshot
    if snapshot.verdicts is None and material.study.included:
        return ["Time ran out before the statements were weighed against each other, so conflicts are not known."]
    told = material.story
    lines = [told.headline, told.advice] if told else wording.overview(material.study, material.verdicts)
    final = snapshot.weighed or not material.study.included
    return lines if final else ["Time ran out while the statements were being weighed, so this is provisional.", *lines]


def conflicts(material: Material) -> Iterator[Section]:
    if material.study.included:
        yield Section("Conflicts", [Text(" ".join(verdict_lines(material)), "strong"), *_blocks(material)])


def _blocks(material: Material) -> Iterator[Block]:
    ids = material.flagged
    yield Text(_MEANING if ids or not material.verdicts else _MEANING.partition(" A flag does")[0])
    yield from _effects(material.without_flags)
    if told := material.story:
        yield from _groups(material, "By quantity", "Quantity", told.by_quantity)
        if any(group.expert for group in told.by_expert):
            yield from _groups(material, "By source", "Source", told.by_expert)
        ids = ids if len(ids) <= _MOST_CARDS else ids[:MOST_EXPLAINED]
        yield Text(f"The {len(ids)} most surprising", "subheading")
    yield from (_card(material, material.study.statement(id)) for id in ids)
    if ids != material.flagged:
        yield Text("The list of statements marks every flag.", "small")
    elif len(ids) > MOST_EXPLAINED:
        yield Text(f"A cause was sought for the {MOST_EXPLAINED} most surprising only.", "small")


def _effects(moves: Sequence[Move]) -> Iterator[Block]:
    if moves:
        rows = [row(Finding(move.quantity, "").words, *_before_and_after(move)) for move in moves]
        yield Text("Do they matter?", "subheading")
        yield Text(_WITHOUT)
        yield Table([Column("Finding", 54), Column("As reported", 23, True), Column("Without them", 23, True)], rows)


def _before_and_after(move: Move) -> Iterator[Cell]:
    for summary in (move.before, move.after):
        centre, spread = figures(move.quantity, summary)
        yield cell(Text(centre, "strong"), Text(spread, "small"))


def _groups(material: Material, title: str, kind: str, groups: Sequence[FlagGroup]) -> Iterator[Block]:
    if len(groups) == len(material.flagged) <= _MOST_CARDS:  # groups of one only repeat the cards
        return
    yield Text(title, "subheading")
    rows = [
        row(g.title, f"{len(g.ids):,} of {g.among:,}", g.lean(material.summary(g.topic.quantity) if g.topic else None))
        for g in groups[:_MOST_GROUPS]
    ]
    yield Table([Column(kind, 34), Column("Flagged", 14), Column("Which way they err", 52)], rows)
    if rest := groups[_MOST_GROUPS:]:
        yield Text(f"And {len(rest):,} more, with {plural(sum(len(group.ids) for group in rest), 'flag')}.", "small")


def _card(material: Material, statement: Statement) -> Card:
    verdict = material.verdicts[statement.id]
    top = cell(Text(material.named(statement), "flag"), Text(statement.claim.sentence(), "strong"), reason(statement))
    sentences = [
        wording.conflict_sentence(statement, verdict),
        wording.plausibility_sentence(verdict),
        wording.cause_sentence(material.study, material.verdicts, statement.id),
        f"The chance that it is a blunder is {wording.blunder_text(verdict)}." * (verdict.blunder is not None),
        "So it is largely set aside." * wording.is_blunder(verdict),
    ]
    words, found = cell(" ".join(filter(None, dict.fromkeys(sentences)))), material.explanations.get(statement.id)
    why = _why(material, found) if found else ()
    if (index := wording.furthest(statement, verdict)) is None:
        return Card(top + words, bottom=why)
    return Card(top, cell(contrast(statement.claim.stated[index], verdict.others[index], 300)), words, bottom=why)


def _why(material: Material, found: Explanation) -> Cell:
    headline = f"Why? {found.headline}" + (f": {found.case.label.lower()}." if found.case else ".")
    others = map(material.study.statement, found.others[:_MOST_CITED])
    cited = [Text(f"{material.named(s)}: {s.claim.sentence()}", "small") for s in others]
    rest = material.numbered(found.others[_MOST_CITED:])
    more = Text(rest and f"And from the list of statements: {rest}.", "small")
    alone = [f"Against {'these' if found.others[1:] else 'that one'} alone:"] * bool(found.others)
    cause = " ".join([*alone, found.sentence, *found.warnings])
    return cell(Text(headline, "strong"), found.set_words, *cited, more, cause)
