"""A small table that is painted anew in each frame, and shows as many rows as it has room for."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from .. import theme
from ..widgets.fonts import small
from ..widgets.painting import LEFT, draw_line


class Column(NamedTuple):
    """It is at least as wide as its `sample` of text, so that it seldom moves. The one with none takes the rest."""

    title: str
    sample: str = ""


class Row(NamedTuple):
    """`tone` names the colour of the last cell."""

    cells: tuple[str, ...]
    tone: str


class Rows(QWidget):
    def __init__(self, name: str, columns: Sequence[Column], counts_rest: bool) -> None:
        """With `counts_rest`, the last line says how many rows found no room."""
        super().__init__()
        self.rows: Sequence[Row] = ()
        self._columns, self._counts_rest, self._expected = columns, counts_rest, 2
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def show_rows(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        self.setAccessibleDescription(". ".join(", ".join(row.cells) for row in rows[: self.room]))
        self.update()

    def expect(self, rows: int) -> None:
        """Ask for the room of so many."""
        if rows != self._expected:
            self._expected = rows
            self.updateGeometry()

    @property
    def room(self) -> int:
        return self.height() // self.fontMetrics().height() - 1

    def sizeHint(self) -> QSize:
        return QSize(0, (self._expected + 1) * self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 3 * self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, font, line = theme.colours(), small(self.font()), self.fontMetrics().height()
        rows = self.rows[: self.room - (self._counts_rest and len(self.rows) > self.room)]
        left = 0.0
        with QPainter(self) as painter:
            for index, width in enumerate(self._widths(rows)):
                cell = QRectF(left, 0, width - line / 3, line)
                draw_line(painter, cell, self._columns[index].title, font, colours.faint)
                for place, row in enumerate(rows, 1):
                    colour = getattr(colours, row.tone) if index == len(self._columns) - 1 else colours.text
                    draw_line(painter, cell.translated(0, place * line), row.cells[index], font, colour, LEFT)
                left += width
            if self._counts_rest and (rest := len(self.rows) - len(rows)):
                last = QRectF(0, (len(rows) + 1) * line, self.width(), line)
                draw_line(painter, last, f"and {rest:,} more, whose factors are no further from 1", font, colours.faint)
            painter.setPen(colours.border)
            painter.drawLine(0, line - 1, self.width(), line - 1)

    def _widths(self, rows: Sequence[Row]) -> list[float]:
        metrics = QFontMetrics(small(self.font()))
        texts = ([*column, *(row.cells[index] for row in rows)] for index, column in enumerate(self._columns))
        widths = [
            max(map(metrics.horizontalAdvance, own)) + 0.7 * metrics.height() if column.sample else 0.0
            for column, own in zip(self._columns, texts, strict=True)
        ]
        return [width or max(self.width() - sum(widths), 0.0) for width in widths]
