"""The rows and columns of the experts' table."""

from collections import Counter
from collections.abc import Callable, Iterator
from enum import IntEnum
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal

from elicit.language.notation import number_text, percent_text
from elicit.study.names import fold, name_order
from elicit.study.panel import Expert

from .. import theme
from ..document import Document
from ..sampling.live import Live
from ..tables.table import Index, Role
from ..widgets.text import plain_tooltip
from . import words


class Column(IntEnum):
    EXPERT, STATEMENTS, FLAGGED, WEIGHT, MUTED, DOUBT, GROUPS = range(7)


_TIPS = {
    Column.EXPERT: "Whoever or whatever is named as the source of a statement.",
    Column.FLAGGED: "How many of their statements clash with the rest.",
    Column.WEIGHT: words.WEIGHT,
    Column.MUTED: "A muted expert’s statements stay in the study, and do not count.",
    Column.DOUBT: f"{words.DOUBT} Leave it empty for the study’s.",
}


class Row(NamedTuple):
    """`name` is the real one, for edits. `shown` and `groups` have the names to display."""

    name: str
    shown: Expert
    statements: int
    flagged: int
    groups: str


_ORDERS: dict[int, Callable[[Row], Any]] = {
    Column.EXPERT: lambda row: 0,
    Column.STATEMENTS: lambda row: row.statements,
    Column.FLAGGED: lambda row: row.flagged,
    Column.WEIGHT: lambda row: row.shown.weight,
    Column.MUTED: lambda row: row.shown.muted,
    Column.DOUBT: lambda row: -1 if row.shown.doubt is None else row.shown.doubt,
    Column.GROUPS: lambda row: (not row.groups, name_order(row.groups)),
}


class ExpertsModel(QAbstractTableModel):
    """It only passes on what is typed or ticked. Rows keep their places while numbers change."""

    entered = Signal(str, int, object)
    """The expert's real name, the column, and the text or the tick."""

    def __init__(self, document: Document, live: Live, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: list[Row] = []
        self._document, self._live = document, live
        self._sorting = int(Column.EXPERT), False
        self._around: object = None

    def refresh(self) -> None:
        rows, live = {(row.name, row.shown.name): row for row in self._rows()}, self._live
        order = [(row.name, row.shown.name) for row in self.rows]
        around = self._document.study.panel.doubt, live.verdicts_current, bool(live.verdicts)
        if rows.keys() != set(order):
            self._reset(list(rows.values()))
        elif (fresh := [rows[key] for key in order]) != self.rows or (fresh and around != self._around):
            self.rows = fresh
            self.dataChanged.emit(self.index(0, 0), self.index(len(fresh) - 1, len(Column) - 1))
        self._around = around

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = column, order == Qt.SortOrder.DescendingOrder
        self._reset(self.rows)

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(Column)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        match role:
            case Role.DisplayRole if orientation == Qt.Orientation.Horizontal:
                return Column(section).name.capitalize()
            case Role.ToolTipRole:
                return plain_tooltip(_TIPS.get(Column(section), ""))
            case Role.TextAlignmentRole if orientation == Qt.Orientation.Horizontal:
                return _alignment(section)
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags, column = super().flags(index), index.column()
        if column in (Column.WEIGHT, Column.DOUBT) or (column == Column.EXPERT and not self._document.names_hidden):
            return flags | Qt.ItemFlag.ItemIsEditable
        return flags | Qt.ItemFlag.ItemIsUserCheckable if column == Column.MUTED else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        row, column = self.rows[index.row()], index.column()
        match role:
            case Role.EditRole if column == Column.DOUBT and row.shown.doubt is None:
                return ""
            case Role.DisplayRole | Role.EditRole:
                return self._text(row, column)
            case Role.CheckStateRole if column == Column.MUTED:
                return Qt.CheckState.Checked if row.shown.muted else Qt.CheckState.Unchecked
            case Role.ToolTipRole:
                named = column in (Column.EXPERT, Column.GROUPS)
                return plain_tooltip(self._text(row, column) if named else _TIPS.get(Column(column), ""))
            case Role.TextAlignmentRole:
                return _alignment(column)
            case Role.ForegroundRole:
                return getattr(theme.colours(), self._tone(row, column))
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            value = Qt.CheckState(value) == Qt.CheckState.Checked
        elif value == self.data(index, Role.EditRole):
            return False
        self.entered.emit(self.rows[index.row()].name, index.column(), value)
        return True

    def _reset(self, rows: list[Row]) -> None:
        column, backwards = self._sorting
        by_name = sorted(rows, key=lambda row: name_order(row.shown.name), reverse=backwards and not column)
        self.beginResetModel()
        self.rows = sorted(by_name, key=_ORDERS[column], reverse=backwards)
        self.endResetModel()

    def _rows(self) -> Iterator[Row]:
        study, shown, verdicts = self._document.study, self._document.shown, self._live.verdicts
        made = _by_expert(Counter(s.source for s in study.statements))
        flagged = _by_expert(Counter(s.source for s in study.included if s.id in verdicts and verdicts[s.id].flagged))
        groups = [(group.name, set(map(fold, group.members))) for group in shown.panel.groups]
        for real, expert in zip(study.experts, shown.experts, strict=True):
            own = ", ".join(name for name, members in groups if fold(expert.name) in members)
            yield Row(real.name, expert, made[fold(real.name)], flagged[fold(real.name)], own)

    def _text(self, row: Row, column: int) -> str:
        doubt = self._document.study.panel.doubt if row.shown.doubt is None else row.shown.doubt
        known = self._live.verdicts and row.shown.power
        flagged = "–" if not known else f"⚑ {row.flagged:,}" if row.flagged else "0"
        weight = number_text(row.shown.weight)
        return (row.shown.name, f"{row.statements:,}", flagged, weight, "", percent_text(doubt), row.groups)[column]

    def _tone(self, row: Row, column: int) -> str:
        if not row.shown.power or (column == Column.DOUBT and row.shown.doubt is None):
            return "faint"
        if column == Column.FLAGGED:
            return "faint" if not self._live.verdicts_current else "flag" if row.flagged else "text"
        return "text"


def _by_expert(counts: Counter[str]) -> Counter[str]:
    folded: Counter[str] = Counter()
    for source, count in counts.items():
        folded[fold(source)] += count
    return folded


def _alignment(column: int) -> Qt.AlignmentFlag:
    worded = column in (Column.EXPERT, Column.MUTED, Column.GROUPS)
    return (Qt.AlignmentFlag.AlignLeft if worded else Qt.AlignmentFlag.AlignHCenter) | Qt.AlignmentFlag.AlignVCenter
