"""A table of text that can be copied."""

from collections.abc import Collection, Mapping, Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from .. import theme
from ..widgets.fonts import styled
from ..widgets.text import plain_tooltip

Row = Sequence[str]
Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_MOST_LINES = 5
_FEWEST_LETTERS = 18


class TextTable(QTableView):
    """The first column has words, and the rest figures. `caption` heads the table when it is copied."""

    def __init__(self, name: str, titles: Row, bold: Collection[int], figure_width: int) -> None:
        super().__init__()
        self.caption = ""
        self.divided_at: Collection[int] = ()
        """The columns that have a line on their left."""
        self.content = _Content(self, titles, bold)
        self.setModel(self.content)
        self.setAccessibleName(name)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self._fitted: tuple[int, list[str]] = (0, [])
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self._figure_width = figure_width * self.fontMetrics().horizontalAdvance("0")
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultSectionSize(self._figure_width)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        header.sectionResized.connect(self._fit_words)

    def show_rows(self, rows: Sequence[Row], tones: Mapping[int, str]) -> None:
        """`tones` names the colours of some columns. A figure is never cut short: its column widens."""
        self.content.replace(rows, tones)
        for column in range(1, len(self.content.titles)):
            longest = max((row[column] for row in rows), key=len, default="")
            width = round(1.1 * self.fontMetrics().horizontalAdvance(longest)) + 12
            self.setColumnWidth(column, max(width, self.columnWidth(column) if rows else self._figure_width))
        self._fit_words()

    def as_text(self, chosen: Collection[int] | None = None) -> str:
        """With tabs between the columns, as spreadsheets read it."""
        rows = [row for index, row in enumerate(self.content.rows) if chosen is None or index in chosen]
        lines = ("\t".join(" ".join(cell.split()) for cell in row) for row in (self.content.titles, *rows))
        return "\n".join(filter(None, (self.caption, *lines))) + "\n"

    def copy_all(self) -> None:
        QGuiApplication.clipboard().setText(self.as_text())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_words()

    def _fit_words(self) -> None:
        """They take the width that the figures leave. If that is too little, the table scrolls."""
        left = self.viewport().width() - sum(map(self.columnWidth, range(1, len(self.content.titles))))
        self.setColumnWidth(0, max(left, _FEWEST_LETTERS * self.fontMetrics().horizontalAdvance("0")))
        self._fit_rows()

    def _fit_rows(self) -> None:
        """Long words wrap. Qt's own way would ask the model for every cell."""
        wanted = self.columnWidth(0), [row[0] for row in self.content.rows]
        if wanted != self._fitted:
            self._fitted, metrics = wanted, self.fontMetrics()
            room = QRect(0, 0, max(wanted[0] - 8, 1), 0)
            for row, words in enumerate(wanted[1]):
                height = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, words).height()
                self.setRowHeight(row, min(height, _MOST_LINES * metrics.lineSpacing()) + 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setPen(theme.colours().faint)
            for x in map(self.columnViewportPosition, self.divided_at):
                painter.drawLine(x + 1, 0, x + 1, self.viewport().height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            chosen = {index.row() for index in self.selectionModel().selectedRows()}
            QGuiApplication.clipboard().setText(self.as_text(chosen or None))
        else:
            super().keyPressEvent(event)


class _Content(QAbstractTableModel):
    def __init__(self, view: QTableView, titles: Row, bold: Collection[int]) -> None:
        super().__init__(view)
        self.titles, self._bold, self._font = titles, bold, styled(view.font(), bold=True)
        self.rows: Sequence[Row] = ()
        self._tones: Mapping[int, str] = {}

    def replace(self, rows: Sequence[Row], tones: Mapping[int, str]) -> None:
        """New figures leave the selection and the scrolling as they are."""
        if len(rows) != len(self.rows):
            self.beginResetModel()
            self.rows, self._tones = rows, tones
            self.endResetModel()
        elif (rows, tones) != (self.rows, self._tones):
            self.rows, self._tones = rows, tones
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(self.titles) - 1))

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        return {Role.DisplayRole: self.titles[section], Role.TextAlignmentRole: _alignment(section)}.get(Role(role))

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        column = index.column()
        match role:
            case Role.DisplayRole:
                return self.rows[index.row()][column]
            case Role.ToolTipRole if column == 0:
                return plain_tooltip(self.rows[index.row()][0])
            case Role.TextAlignmentRole:
                return _alignment(column)
            case Role.FontRole if column in self._bold:
                return self._font
            case Role.ForegroundRole if column in self._tones:
                return getattr(theme.colours(), self._tones[column])
        return None


def _alignment(column: int) -> Qt.AlignmentFlag:
    return (Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft) | Qt.AlignmentFlag.AlignVCenter
