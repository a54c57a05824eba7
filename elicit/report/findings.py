"""The answers to the study's questions, and the chances of each variable alone."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from elicit.analysis.summary import LEVELS, Summary
from elicit.language.notation import quantity_text
from elicit.language.questions import question
from elicit.language.words import capitalised, quantity_words
from elicit.report.content import Block, Card, Cell, Column, Row, Section, Table, Text, cell, row
from elicit.report.material import Material
from elicit.report.plots import gauge, histogram
from elicit.study.expressions import Probability, Quantity, is_comparison, variables_in
from elicit.study.model import Study
from elicit.study.subjects import subject_of

MOST_CARDS = 12
_FEW_LEVELS = (5, 25, 50, 75, 95)
_MOST_MARKS = 12
_READING = (
    "Each histogram shows how plausible each value is, given all the statements: the higher, the more plausible. The "
    "line is the median, and the darker part is the 90% range. Under “5%” stands the value that the truth lies below "
    "with a chance of 5%, and so on. Scales differ, so read each one."
)


class Finding(NamedTuple):
    """`text` is its notation."""

    quantity: Quantity
    text: str

    @property
    def words(self) -> str:
        words = quantity_words(self.quantity)
        return f"Whether {words}" if is_comparison(self.quantity) else capitalised(words)


def main_findings(material: Material) -> list[Finding]:
    """The queries, or if there are none, the variables."""
    alone = (quantity for each in material.marginals.values() for _, quantity in each)
    queries = [Finding(query.quantity, query.text) for query in material.study.queries]
    return queries or [Finding(quantity, quantity_text(quantity)) for quantity in alone]


def figures(quantity: Quantity, summary: Summary | None) -> tuple[str, str]:
    """The median and the 90% range, or for a comparison the chance that it holds."""
    if summary is None or not summary.defined:
        return "undefined" if summary else "not reached", ""
    if is_comparison(quantity):
        return summary.text(summary.mean), "chance that it holds"
    low, median, high = map(summary.percentile_text, (5, 50, 95))
    return median, "exactly" if summary.constant else f"{low} to {high}"


def findings(material: Material) -> Iterator[Section]:
    main, asked = main_findings(material), bool(material.study.queries)
    if not main:
        return
    blocks: list[Block] = [Text("The study asks no question, so these are its variables. " * (not asked) + _READING)]
    if len(main) <= MOST_CARDS:
        stated = _stated_values(material)
        blocks += [_card(material, finding, stated) for finding in main]
    else:
        blocks.append(_queries(material, main) if asked else _variables(material))
    yield Section("Findings", blocks)
    if asked:
        lead = "The chance of each value of each variable, when nothing is known of the other variables."
        yield Section("Each variable alone", [Text(lead), _variables(material)])


def _stated_values(material: Material) -> dict[Hashable, list[float]]:
    """By their subject, which is on the side that the key names."""
    heard, found = {statement.id for statement in material.study.heard}, dict[Hashable, list[float]]()
    for topic in material.topics:
        values = [o.stated.value for o in topic.opinions if o.stated.sd is not None and o.statement.id in heard]
        subject = subject_of(topic.quantity, material.study)
        found[subject] = values
        found[subject._replace(opposite=not subject.opposite)] = [1 - value for value in values]
    return found


def _card(material: Material, finding: Finding, stated: dict[Hashable, list[float]]) -> Card:
    quantity, summary, study = finding.quantity, material.summary(finding.quantity), material.study
    doubt = Text("" if material.snapshot.converged else "Not settled: do not rely on this.", "flag")
    top, (centre, spread) = cell(Text(finding.words, "strong"), Text(finding.text, "small")), figures(quantity, summary)
    if summary is None or not summary.defined:
        cause = "Undefined: a condition in it cannot happen, or its arithmetic has no value."
        return Card(top + cell(cause if summary else "Time ran out before there was a result."))
    if is_comparison(quantity):
        return Card(
            top, cell(gauge(summary.mean, 300)), cell(Text(centre, "figure"), "The chance that it holds", doubt)
        )
    if summary.constant:
        return Card(top + cell(f"It can only be {centre}."))
    values = stated.get(subject_of(quantity, study), [])
    marks = values if len(values) <= _MOST_MARKS else []
    left = cell(
        histogram(quantity, summary, marks, 300, 100), Text("Diamonds: what was stated." * bool(marks), "small")
    )
    right = cell(
        Text(centre, "figure"), f"90% range: {spread}", Text(_in_cases(quantity, summary, study), "small"), doubt
    )
    columns = [Column(heading, 1, True) for heading in (*map(_level_words, LEVELS), "Mean")]
    return Card(top, left, right, Table(columns, [row(*_percentiles(summary, LEVELS), _mean_text(summary))]))


def _in_cases(quantity: Quantity, summary: Summary, study: Study) -> str:
    """The same as a count, if the study has words for it."""
    if not (isinstance(quantity, Probability) and all(map(study.wording.of, variables_in(quantity)))):
        return ""
    median = summary.percentiles[50]
    among = next((among for among in (100, 1000, 10_000) if min(median, 1 - median) * among >= 3), 0)
    if not among or summary.error * among > 5:
        return ""
    return f"{question(quantity, study, among)} About {round(median * among):,}."


def _queries(material: Material, main: Sequence[Finding]) -> Table:
    rows = [_row(material, f.quantity, cell(f.words, Text(f.text, "small"))) for f in main]
    return Table([Column("Question", 34), *_figure_columns()], rows)


def _variables(material: Material) -> Table:
    rows = [
        _row(material, quantity, cell(Text("" if index else name, "strong")), cell(label), joined=index > 0)
        for name, own in material.marginals.items()
        for index, (label, quantity) in enumerate(own)
    ]
    return Table([Column("Variable", 19), Column("Value", 15), *_figure_columns()], rows)


def _figure_columns() -> list[Column]:
    return [Column("Histogram", 22), *(Column(_level_words(level), 9, True) for level in _FEW_LEVELS)]


def _row(material: Material, quantity: Quantity, *names: Cell, joined: bool = False) -> Row:
    summary, blanks = material.summary(quantity), [""] * len(_FEW_LEVELS)
    centre, _ = figures(quantity, summary)
    if summary is None or not summary.defined:
        return row(*names, centre, *blanks, joined=joined)
    if is_comparison(quantity):
        return row(*names, cell(gauge(summary.mean, 136), f"Holds with a chance of {centre}"), *blanks, joined=joined)
    plot = histogram(quantity, summary, (), 136, 40)
    return row(*names, cell(plot), *_percentiles(summary, _FEW_LEVELS), joined=joined)


def _percentiles(summary: Summary, levels: Sequence[int]) -> list[Cell]:
    return [cell(Text(summary.percentile_text(level), "strong" if level == 50 else "body")) for level in levels]


def _mean_text(summary: Summary) -> str:
    """With the digits of the percentiles: three would turn the year 2014 into 2,010."""
    return replace(summary, percentiles=summary.percentiles | {0: summary.mean}).percentile_text(0)


def _level_words(level: int) -> str:
    return "Median" if level == 50 else f"{level}%"
