"""The rows of the forest plot, as a list model: each quantity, and under it each expert who spoke of it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from PySide6.QtCore import QAbstractListModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from elicit.analysis.snapshot import Verdict
from elicit.analysis.summary import Summary
from elicit.analysis.wording import blunder_text, is_blunder, said
from elicit.investigation.topics import Opinion, Topic, spread_sentence, stated_range_words
from elicit.study.expressions import Quantity
from elicit.study.model import Study
from elicit.study.names import name_order

from ..results.figures import brief_figures
from ..statements.scale import Scale, scale_for

Index = QModelIndex | QPersistentModelIndex
NO_SOURCE = "No source"


@dataclass(frozen=True, eq=False)
class TopicRow:
    topic: Topic
    open: bool

    @cached_property
    def spread(self) -> str:
        return spread_sentence(self.topic)

    @cached_property
    def extent(self) -> tuple[float, float]:
        stated = (opinion.stated for opinion in self.topic.opinions)
        points = [point for each in stated for point in (each.low, each.value, each.high) if math.isfinite(point)]
        return min(points), max(points)


@dataclass(frozen=True, eq=False)
class ExpertRow:
    """All that one expert says of a quantity. `name` is empty for a statement without a source."""

    head: TopicRow
    name: str
    opinions: tuple[Opinion, ...]
    muted: bool

    @property
    def figures(self) -> str:
        first, *more = (opinion.stated for opinion in self.opinions)
        if more:
            return ", ".join(said(opinion.stated) for opinion in self.opinions)
        return f"{said(first)}  ({stated_range_words(first)})" if first.sd else said(first)


Row = TopicRow | ExpertRow


def expert_rows(head: TopicRow, study: Study, names: Mapping[str, str]) -> list[ExpertRow]:
    """From the lowest to the highest. `names` has each source as its expert's name is spelt."""
    own: dict[tuple[str, int], list[Opinion]] = {}
    for opinion in head.topic.opinions:
        source = opinion.statement.source
        own.setdefault((names[source], 0) if source else ("", opinion.statement.id), []).append(opinion)
    rows = (ExpertRow(head, name, tuple(each), not study.panel.expert(name).power) for (name, _), each in own.items())
    return sorted(rows, key=lambda row: (median(o.stated.value for o in row.opinions), name_order(row.name)))


def head_of(row: Row) -> TopicRow:
    return row.head if isinstance(row, ExpertRow) else row


class Forest(QAbstractListModel):
    """`summaries` and `verdicts` hold only what is of the study as it stands."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: Sequence[Row] = ()
        self.summaries: Mapping[Quantity, Summary] = {}
        self.verdicts: Mapping[int, Verdict] = {}
        self.settled = False

    def set_rows(self, rows: Sequence[Row]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()

    def reconciled(self, head: TopicRow) -> tuple[float, float, float] | None:
        """The ends of the 90% range, with the median between them."""
        summary = self.summaries.get(head.topic.quantity)
        return (
            (summary.percentiles[5], summary.percentiles[50], summary.percentiles[95])
            if summary and summary.defined
            else None
        )

    def reconciled_text(self, head: TopicRow) -> str:
        summary = self.summaries.get(head.topic.quantity)
        if summary is None or not summary.defined:
            return "undefined" if summary else "…"
        return "{}  ({})".format(*brief_figures(head.topic.quantity, summary))

    def scale(self, head: TopicRow) -> Scale:
        return scale_for(head.topic.quantity, [*head.extent, *(self.reconciled(head) or ())])

    def is_flagged(self, opinion: Opinion) -> bool:
        verdict = self.verdicts.get(opinion.statement.id)
        return verdict is not None and verdict.flagged

    def is_blunder(self, opinion: Opinion) -> bool:
        return is_blunder(self.verdicts.get(opinion.statement.id))

    def remarks(self, row: ExpertRow) -> str:
        """For several answers, it says to how many each remark applies."""
        counts = {
            "likely blunder": sum(map(self.is_blunder, row.opinions)),
            "flagged": sum(map(self.is_flagged, row.opinions)),
            "assumed": sum(opinion.statement.assumed for opinion in row.opinions),
            "turned round": sum(opinion.turned for opinion in row.opinions),
        }
        words = (f"{count} {text}" if row.opinions[1:] else text for text, count in counts.items() if count)
        return ", ".join([*["muted"] * row.muted, *words])

    def details(self, row: ExpertRow, opinion: Opinion) -> str:
        stated, verdict = opinion.stated, self.verdicts.get(opinion.statement.id)
        sentences = {
            opinion.statement.cited + ".": True,
            f"Turned round, that is {said(stated)} for {row.head.topic.text}.": opinion.turned,
            f"Its 90% range is {stated_range_words(stated)}.": stated.sd,
            "The expert is muted, so it does not count.": row.muted,
            "It is flagged.": self.is_flagged(opinion),
        }
        blunder = [f"Chance of a blunder: {blunder_text(verdict)}."] if verdict and verdict.blunder is not None else []
        return " ".join([*(text for text, applies in sentences.items() if applies), *blunder])

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return None
        row = self.rows[index.row()]
        if isinstance(row, TopicRow):
            return f"{row.topic.words}. {row.spread} Reconciled: {self.reconciled_text(row)}"
        return f"{row.name or NO_SOURCE}: {row.figures} {self.remarks(row)}".strip()
