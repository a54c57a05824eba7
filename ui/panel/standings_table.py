"""The experts and their two measures, as a table that sorts."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from elicit.investigation import standing_words as words
from elicit.investigation.gaps import Gap
from elicit.investigation.standings import Standing
from elicit.study.names import name_order

from .. import theme
from ..widgets.focus_ring import FocusRing
from ..widgets.painting import LEFT, RIGHT
from ..widgets.text import plain_tooltip

_COLUMNS = {
    "Expert": "",
    "Weight": "How much the expert counts. It has no effect on their own two measures.",
    "Flagged": "How many of their statements are flagged",
    "Alone\n(points)": words.ALONE_HELP,
    "Alone\n(sd)": words.SDS_HELP,
    "From others\n(points)": words.APART_HELP,
    "From others\n(sd)": words.SDS_HELP,
}
_NAME_LETTERS = 20


@dataclass(frozen=True)
class Member:
    """`name` is the one to show. `flags` and `standing` are None until they are known."""

    name: str
    real_name: str
    weight: float
    statements: int
    flags: int | None
    standing: Standing | None


@dataclass(frozen=True)
class _Cell:
    text: str
    size: float | None = None
    tone: str = "text"


class StandingsTable(QTableWidget):
    chosen_changed = Signal()

    def __init__(self) -> None:
        super().__init__(0, len(_COLUMNS))
        self.members: list[Member] = []
        self._sorted_by, self._rising = 0, True
        self.setAccessibleName("Experts")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self._set_up_header(self.horizontalHeader())
        FocusRing(self)
        self.itemSelectionChanged.connect(self.chosen_changed)

    @property
    def chosen(self) -> Member | None:
        return next((self.members[index.row()] for index in self.selectionModel().selectedRows()), None)

    def choose(self, name: str | None) -> None:
        self.setCurrentCell(next((row for row, member in enumerate(self.members) if member.name == name), -1), 0)

    def sort_by(self, column: int) -> None:
        """Names from A, and figures from the largest; a second time, the other way round."""
        self._rising = not self._rising if column == self._sorted_by else column == 0
        self._sorted_by = column
        self.show_members(self.members)

    def show_members(self, members: Sequence[Member]) -> None:
        """Ties go by the names shown, so that the order betrays no others."""
        chosen, position = self.chosen, self.verticalScrollBar().value()
        by_name = sorted(members, key=lambda m: name_order(m.name), reverse=not (self._sorted_by or self._rising))
        with QSignalBlocker(self):
            self.members = sorted(by_name, key=self._place)
            self.setRowCount(len(members))
            for row, member in enumerate(self.members):
                for column, cell in enumerate(_cells(member)):
                    self.setItem(row, column, _item(cell, column))
            self.choose(chosen.name if chosen else None)
        self.verticalScrollBar().setValue(position)
        order = Qt.SortOrder.AscendingOrder if self._rising else Qt.SortOrder.DescendingOrder
        self.horizontalHeader().setSortIndicator(self._sorted_by, order)
        self.chosen_changed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        column = event.key() - Qt.Key.Key_1
        if 0 <= column < len(_COLUMNS):
            self.sort_by(column)
        else:
            super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.rowCount():
            self.show_members(self.members)

    def _set_up_header(self, header: QHeaderView) -> None:
        header.setHighlightSections(False)
        header.setSortIndicatorShown(True)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.sectionClicked.connect(self.sort_by)
        for column, (title, help) in enumerate(_COLUMNS.items()):
            item = QTableWidgetItem(title)
            item.setToolTip(plain_tooltip(f"{help}\n\nClick to sort, or press {column + 1}.".strip()))
            item.setTextAlignment(_alignment(column))
            self.setHorizontalHeaderItem(column, item)
            self.setColumnWidth(column, self.fontMetrics().size(0, title).width() + 26)
        figures = sum(map(self.columnWidth, range(1, len(_COLUMNS))))
        name = self.fontMetrics().averageCharWidth() * _NAME_LETTERS
        self.setMinimumWidth(name + figures + self.verticalScrollBar().sizeHint().width() + 2 * self.frameWidth())

    def _place(self, member: Member) -> tuple[bool, float]:
        """Those who have no figure come last either way."""
        size = _cells(member)[self._sorted_by].size
        return size is None, (size or 0.0) * (1 if self._rising else -1)


def _cells(member: Member) -> list[_Cell]:
    waiting, standing, flags = _Cell("…", tone="faint"), member.standing, member.flags
    cells = [
        _Cell(member.name, tone="text" if member.weight else "faint"),
        _Cell(f"{member.weight:g}", member.weight) if member.weight else _Cell("muted", 0, "faint"),
        waiting if flags is None else _Cell(f"{flags:,} of {member.statements:,}", flags / member.statements),
    ]
    if standing is None:
        return cells + [waiting] * 4
    return cells + _gap_cells(standing.alone.gap, words.UNTESTED) + _gap_cells(standing.apart, words.NO_OVERLAP)


def _gap_cells(gap: Gap | None, otherwise: str) -> list[_Cell]:
    if gap is None:
        return [_Cell(otherwise, tone="faint"), _Cell("–", tone="faint")]
    sds = _Cell(words.sds_text(gap, marked=True), gap.sds, "flag" if gap.beyond else "text")
    return [_Cell(words.points_text(gap), gap.points), sds]


def _item(cell: _Cell, column: int) -> QTableWidgetItem:
    item = QTableWidgetItem(cell.text)
    item.setForeground(getattr(theme.colours(), cell.tone))
    item.setTextAlignment(_alignment(column))
    item.setToolTip("" if column else plain_tooltip(cell.text))
    return item


def _alignment(column: int) -> Qt.AlignmentFlag:
    return Qt.AlignmentFlag.AlignVCenter | (RIGHT if column else LEFT)
