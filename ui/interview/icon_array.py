"""A crowd of 100, 1,000 or 10,000 icons, of which the expert fills so many, in reading order."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from .. import theme
from ..widgets.fonts import small
from ..widgets.painting import RIGHT, draw_line, faded
from .picker import Key, Picker, dot_pen, reach_colour

_COLUMNS = {100: 10, 1_000: 40, 10_000: 125}
_LABELLED_ROWS = {100: 1, 1_000: 5, 10_000: 8}
_MARGIN, _LABELS = 14, 52
_SMALLEST_FILLED = 4.5
_ICON = 0.68
"""Of the distance from one icon to the next."""


class IconArray(Picker):
    def __init__(self) -> None:
        super().__init__("Icon array")
        self.of = 100

    def set_crowd(self, of: int) -> None:
        self.of = self.high = of
        self.update()

    def centre_of(self, index: int) -> QPointF:
        """Icons are numbered from 0."""
        return self._cell(self._grid(), index).center()

    def value_at(self, point: QPointF) -> float:
        grid, columns = self._grid(), _COLUMNS[self.of]
        pitch = grid.width() / columns
        row, column = math.floor((point.y() - grid.top()) / pitch), math.ceil((point.x() - grid.left()) / pitch)
        return self._snapped(row * columns + min(max(column, 0), columns))

    def _moves(self) -> dict[int, int]:
        row = _COLUMNS[self.of]
        return {Key.Key_Left: -1, Key.Key_Right: 1, Key.Key_Up: -row, Key.Key_Down: row}

    def _grid(self) -> QRectF:
        columns = _COLUMNS[self.of]
        room = QRectF(self.rect()).adjusted(_MARGIN + 8, _MARGIN, -_MARGIN - _LABELS, -_MARGIN)
        pitch = max(1, math.floor(min(room.width() / columns, room.height() * columns / self.of)))
        width, height = pitch * columns, pitch * self.of // columns
        return QRectF(round(room.center().x() - width / 2), round(room.center().y() - height / 2), width, height)

    def _cell(self, grid: QRectF, index: int) -> QRectF:
        row, column = divmod(index, _COLUMNS[self.of])
        pitch = grid.width() / _COLUMNS[self.of]
        return QRectF(grid.left() + column * pitch, grid.top() + row * pitch, pitch, pitch)

    def _paint(self, painter: QPainter) -> None:
        c, grid, value = theme.colours(), self._grid(), self.value or 0.0
        if self.reach:
            self._paint_reach(painter, grid, *self.reach)
        whole, hovered = math.floor(value), round(self._hovered or 0)
        self._paint_icons(painter, grid, range(whole, self.of), faded(c.faint, 0.3))
        self._paint_icons(painter, grid, range(whole, hovered), faded(c.accent, 0.25))
        self._paint_icons(painter, grid, range(whole), c.accent, least=_SMALLEST_FILLED)
        if value > whole:
            cell = self._cell(grid, whole)
            gap = cell.width() * (1 - _ICON) / 2
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(c.accent)
            painter.drawPie(cell.adjusted(gap, gap, -gap, -gap), 90 * 16, -round(360 * 16 * (value - whole)))
        step = _COLUMNS[self.of] * _LABELLED_ROWS[self.of]
        for count in range(step, self.of + 1, step):
            place = QRectF(grid.right(), self._cell(grid, count - 1).center().y() - 10, _LABELS, 20)
            draw_line(painter, place, f"{count:,}", small(self.font()), c.faint, RIGHT)

    def _paint_icons(self, painter: QPainter, grid: QRectF, indices: range, colour: QColor, least: float = 0) -> None:
        columns = _COLUMNS[self.of]
        pitch = grid.width() / columns
        left, top = grid.left() + pitch / 2, grid.top() + pitch / 2
        painter.setPen(dot_pen(colour, max(pitch * _ICON, least)))
        painter.drawPoints(
            QPolygonF([QPointF(left + i % columns * pitch, top + i // columns * pitch) for i in indices])
        )

    def _paint_reach(self, painter: QPainter, grid: QRectF, low: float, high: float) -> None:
        """Behind the icons that might go either way."""
        columns = _COLUMNS[self.of]
        pitch = grid.width() / columns
        for row in range(int(low // columns), math.ceil(high / columns)):
            start, end = max(low - row * columns, 0), min(high - row * columns, columns)
            band = QRectF(grid.left() + start * pitch, grid.top() + row * pitch, (end - start) * pitch, pitch)
            painter.fillRect(band, reach_colour())
