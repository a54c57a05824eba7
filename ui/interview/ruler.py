"""A numeric variable's range, on which the expert points to its average."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter, QPen

from elicit.interview.replies import figure

from .. import theme
from ..widgets.fonts import styled
from ..widgets.painting import CENTRE, draw_box, draw_line
from .picker import Key, Picker, dot_pen, reach_colour

_MARGIN = 48
_MOST_TICKS = 8


class Ruler(Picker):
    def __init__(self) -> None:
        super().__init__("Scale")

    def set_ends(self, low: float, high: float) -> None:
        self.low, self.high, self.step = low, high, 10 ** math.floor(math.log10((high - low) / 30))
        self.update()

    def point_of(self, value: float) -> QPointF:
        share = (value - self.low) / (self.high - self.low)
        return QPointF(_MARGIN + share * (self.width() - 2 * _MARGIN), self.height() / 2)

    def value_at(self, point: QPointF) -> float:
        return self._snapped(self.low + (point.x() - _MARGIN) / (self.width() - 2 * _MARGIN) * (self.high - self.low))

    def _moves(self) -> dict[int, int]:
        return {Key.Key_Left: -1, Key.Key_Right: 1, Key.Key_Down: -10, Key.Key_Up: 10}

    def _ticks(self) -> list[float]:
        steps = (self.step * factor for factor in (5, 10, 20, 50, 100))
        most = _MOST_TICKS if max(len(figure(self.low)), len(figure(self.high))) < 7 else _MOST_TICKS // 2
        step = next(step for step in steps if (self.high - self.low) / step <= most)
        return [n * step for n in range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)]

    def _paint(self, painter: QPainter) -> None:
        c, middle = theme.colours(), self.height() / 2
        if self.reach:
            left, right = (self.point_of(end).x() for end in self.reach)
            draw_box(painter, QRectF(left, middle - 22, right - left, 44), reach_colour(), radius=3)
        painter.setPen(QPen(c.faint, 2))
        painter.drawLine(self.point_of(self.low), self.point_of(self.high))
        for tick in self._ticks():
            x = self.point_of(tick).x()
            draw_line(painter, QRectF(x - 50, middle + 26, 100, 24), figure(tick), self.font(), c.faint, CENTRE)
            painter.drawLine(QLineF(x, middle - 7, x, middle + 7))
        if (shown := self._hovered if self.value is None else self.value) is not None:
            point, colour = self.point_of(shown), c.faint if self.value is None else c.accent
            place = QRectF(point.x() - 80, middle - 60, 160, 32)
            draw_line(painter, place, figure(shown), styled(self.font(), 1.3, bold=True), colour, CENTRE)
            painter.setPen(dot_pen(colour, 22))
            painter.drawPoint(point)
