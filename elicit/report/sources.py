"""Who spoke, how much each counts, and who shares information."""

from collections import Counter
from collections.abc import Iterator

from elicit.language.words import listing, number_words, percent_words
from elicit.report.content import Block, Column, Section, Table, Text, row
from elicit.report.material import Material
from elicit.study.names import fold, name_order
from elicit.study.panel import Panel

_WEIGHTS = (
    "A weight of 1 counts a source’s statements as they were given, 0.5 as if they rested on half the cases, and a "
    "muted source not at all."
)
_DOUBT = (
    "Doubt is the chance, allowed in advance, that a statement is a blunder and has nothing to do with the truth. A "
    "doubted statement that the others oppose strongly is then set aside, and no longer drags the findings."
)
_GROUPS = (
    "The members of a group share information, so what several of them say of one quantity counts for less. At a "
    "correlation of 1 they count as one voice, and at 0 as independent voices."
)
_HIDDEN = "Names are hidden. The numbers of the aliases follow neither the alphabet nor the order of speaking."


def sources(material: Material) -> Iterator[Section]:
    study, panel, blocks = material.study, material.study.panel, list[Block]()
    if not study.statements:
        return
    if study.experts:
        blocks += [Text(f"{_WEIGHTS} {_HIDDEN * material.settings.hide_names}".strip()), _experts(material)]
    else:
        blocks.append(Text("No statement names its source."))
    if panel.doubt or any(each.doubt for each in study.experts) or any(each.doubt for each in study.included):
        rest = f"it is {percent_words(panel.doubt)}" if panel.doubt else "there is none"
        blocks.append(Text(f"{_DOUBT} Unless a source or a statement has its own, {rest}."))
    else:
        blocks.append(
            Text("No statement is doubted: none is set aside as a blunder, however much the others oppose it.")
        )
    if panel.groups:
        blocks += [Text("Groups", "subheading"), Text(_GROUPS), _groups(panel)]
    yield Section("The sources", blocks)


def _experts(material: Material) -> Table:
    study = material.study
    kinds = study.statements, [s for s in study.statements if not s.included], map(study.statement, material.flagged)
    counts = [Counter(fold(statement.source) for statement in kind) for kind in kinds]
    rows = []
    for expert in sorted(study.experts, key=lambda expert: name_order(expert.name)):
        made, off, flags = (f"{count[fold(expert.name)]:,}" for count in counts)
        weight = number_words(expert.weight) if expert.power else "muted"
        doubt = study.panel.doubt if expert.doubt is None else expert.doubt
        rows.append(row(expert.name, made, off, flags if material.verdicts else "–", weight, percent_words(doubt)))
    headings = "Statements", "Switched off", "Flagged", "Weight", "Doubt"
    return Table([Column("Source", 35), *(Column(heading, 13, True) for heading in headings)], rows)


def _groups(panel: Panel) -> Table:
    rows = [row(g.name, listing(sorted(g.members, key=name_order)), number_words(g.correlation)) for g in panel.groups]
    return Table([Column("Group", 30), Column("Members", 55), Column("Correlation", 15, True)], rows)
