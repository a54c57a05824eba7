"""The statements in order of surprise, as a list model."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QModelIndex, QObject, QPersistentModelIndex, QStringListModel, Qt

from elicit.analysis.snapshot import Verdict
from elicit.analysis.summary import Summary
from elicit.analysis.wording import blunder_text, conflict_sentence, plausibility_sentence, surprise_text
from elicit.evidence.sources import with_source
from elicit.investigation.flag_groups import FlagGroup
from elicit.study.claim import Claim
from elicit.study.expressions import Quantity
from elicit.study.model import Statement

Index = QModelIndex | QPersistentModelIndex

SURPRISE_HELP = (
    "Surprise: how much less plausible the other statements make this one. 0 is no effect, 1 is ten times less "
    "plausible, 2 a hundred times. Above 1 it is flagged; below 0 the others support it. “≈” marks a rough figure. "
    "A range, comparison, yes or no, or mass function is also flagged when the others all but rule out what it says."
)
SHIFT_HELP = (
    "Shift: how far the others have moved the stated value up (+) or down (−), in units of the statement’s own "
    "uncertainty (its standard deviation). Up to 1 is little, and 2 is more than its source thought likely. That shows "
    "who yields, not who is wrong: a confident mistake drags the others along."
)
BLUNDER_HELP = (
    "Blunder: the chance that the statement has nothing to do with the truth, given all the statements. Only a doubted "
    "statement has one, and it counts for that much less."
)

_NO_SHIFT = "A range, comparison, yes or no, mass function or rule states no single value, so it has no shift."


def has_shift(claim: Claim) -> bool:
    return all(stated.sd is not None for stated in claim.stated)


@dataclass(frozen=True)
class Entry:
    statement: Statement
    verdict: Verdict
    cause: str = ""

    @property
    def sentence(self) -> str:
        source, sentence = self.statement.source, self.statement.sentence
        return f"{source}: {sentence}" if source else sentence

    @cached_property
    def finding(self) -> str:
        """The clash in words, or why the statement was not weighed. Most statements have none."""
        if self.verdict.flagged:
            return conflict_sentence(self.statement, self.verdict)
        return self.verdict.remark

    @property
    def details(self) -> str:
        return "\n".join([self.sentence, with_source(self.statement), plausibility_sentence(self.verdict)])


@dataclass(frozen=True)
class Heading:
    """Of a group that opens. That of the statements without a flag has no `group`."""

    title: str
    count: str
    group: FlagGroup | None = None
    open: bool = False

    @property
    def quantity(self) -> Quantity | None:
        return self.group.topic.quantity if self.group and self.group.topic else None


@dataclass(frozen=True)
class More:
    """Stands for the statements under a title that are not listed yet."""

    title: str
    count: int

    @property
    def text(self) -> str:
        return f"Show more ({self.count:,} to go)"


@dataclass(frozen=True)
class Advice:
    """What can be done about many flags. With a `weight_factor` or `wants_doubt`, a button does it."""

    text: str
    weight_factor: float | None
    wants_doubt: bool


Row = Entry | Heading | More | Advice | str
"""A string is a sentence about several statements."""


def key_of(row: Row | None) -> object:
    """What stays the same of a row when the figures change."""
    if isinstance(row, Heading | More):
        return type(row), row.title
    return row.statement.id if isinstance(row, Entry) else row


class Ranking(QStringListModel):
    """`shifts`, by id, and `reconciled` have those worked out so far. `figures` counts the columns of numbers.

    The strings are empty. They let Qt count the rows without asking Python, which it does several times for each.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: Sequence[Row] = ()
        self.figures = 2
        self.reconciled: dict[Quantity | None, Summary | None] = {}
        self.shifts: dict[int, tuple[int, float] | None] = {}

    def set_rows(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self.setStringList([""] * len(rows))

    def replace_rows(self, rows: Sequence[Row]) -> None:
        """With as many that are as high, which spares the list a new layout."""
        self.rows = rows
        self.dataChanged.emit(self.index(0), self.index(len(rows) - 1))

    def row_at(self, index: Index) -> Row | None:
        return self.rows[index.row()] if index.isValid() else None

    def index_of(self, key: object) -> QModelIndex:
        """A statement's key is its id."""
        return self.index(next((i for i, row in enumerate(self.rows) if key_of(row) == key), -1))

    def lean(self, heading: Heading) -> str:
        return heading.group.lean(self.reconciled.get(heading.quantity)) if heading.group else ""

    def shift_text(self, entry: Entry) -> str:
        shift = self.shifts.get(entry.statement.id)
        if shift is None:
            return "–"
        value = round(shift[1], 0 if abs(shift[1]) >= 10 else 1)
        return f"{value:+,.{0 if abs(value) >= 10 else 1}f}" if value else "0.0"

    def shift_help(self, entry: Entry) -> str:
        if not has_shift(entry.statement.claim):
            return _NO_SHIFT
        shift = self.shifts.get(entry.statement.id)
        stated = entry.statement.claim.stated
        label = stated[shift[0]].label if shift and shift[0] < len(stated) else ""
        return f"This is the shift for “{label}”, which moved furthest.\n\n{SHIFT_HELP}" if label else SHIFT_HELP

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return None
        row = self.row_at(index)
        if row is None or isinstance(row, str):
            return row
        if isinstance(row, More | Advice):
            return row.text
        if isinstance(row, Heading):
            return f"{row.title}: {row.count}. {self.lean(row)} {'Open' if row.open else 'Closed'}."
        blunder = "" if row.verdict.blunder is None else f", chance of a blunder {blunder_text(row.verdict)}"
        figures = f"Surprise {surprise_text(row.verdict)}, shift {self.shift_text(row)}{blunder}."
        return " ".join(filter(None, ["Flagged." * row.verdict.flagged, row.finding, row.sentence, figures]))
