"""The axes of the plots that are painted directly."""

from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from .. import theme
from ..widgets.painting import CENTRE, RIGHT, draw_line, faded

Ticks = Iterable[tuple[float, str]]
"""Each has its place, from 0 to 1, and its label."""


def point(area: QRectF, across: float, up: float) -> QPointF:
    return QPointF(area.left() + across * area.width(), area.bottom() - up * area.height())


def draw_bottom_axis(painter: QPainter, area: QRectF, ticks: Ticks, font: QFont) -> None:
    """The labels take a line and 4 pixels below the area."""
    colours, metrics = theme.colours(), QFontMetricsF(font)
    painter.setPen(colours.border)
    painter.drawLine(QLineF(area.bottomLeft(), area.bottomRight()))
    for place, label in ticks:
        foot, width = point(area, place, 0), metrics.horizontalAdvance(label) + 2
        painter.setPen(colours.border)
        painter.drawLine(foot, foot + QPointF(0, 3))
        left = min(max(foot.x() - width / 2, 0), painter.window().width() - width)
        draw_line(painter, QRectF(left, foot.y() + 4, width, metrics.height()), label, font, colours.faint, CENTRE)


def draw_left_axis(painter: QPainter, area: QRectF, ticks: Ticks, font: QFont) -> None:
    """A faint line across the area for each tick, with its label to the left."""
    colours, line = theme.colours(), QFontMetricsF(font).height()
    for place, label in ticks:
        start = point(area, 0, place)
        painter.setPen(faded(colours.border, 0.5))
        painter.drawLine(start, point(area, 1, place))
        draw_line(painter, QRectF(0, start.y() - line / 2, area.left() - 4, line), label, font, colours.faint, RIGHT)
