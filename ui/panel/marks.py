"""The marks of the forest plot. As elsewhere, a diamond is what was said, and a dot the reconciled value."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from elicit.study.claim import Stated

from .. import theme
from ..statements.scale import Scale
from ..widgets.painting import faded


def across(area: QRectF, scale: Scale, value: float) -> float:
    return area.left() + scale.share(value) * area.width()


def draw_stated(
    painter: QPainter, area: QRectF, scale: Scale, stated: Stated, colour: QColor, size: float, shape: str
) -> None:
    """Along the middle of the area. `shape` is "solid", "hollow" or "cross". A step has brackets, and no value."""
    low, middle, high = (across(area, scale, value) for value in (stated.low, stated.value, stated.high))
    y = area.center().y()
    painter.setPen(QPen(faded(colour, 0.9 if size > 4 else 0.45), size / 2.5, c=Qt.PenCapStyle.FlatCap))
    painter.drawLine(QLineF(low, y, high, y))
    painter.setPen(QPen(colour, 1.8 if shape == "cross" else 1.3))
    if stated.sd is None:
        for end, x in ((stated.low, low), (stated.high, high)):
            if scale.holds([end]):
                painter.drawLine(QLineF(x, y - size, x, y + size))
    if shape == "cross":
        painter.drawLines([QLineF(middle - size, y - side, middle + size, y + side) for side in (size, -size)])
    elif stated.sd is not None:
        painter.setBrush(colour if shape == "solid" else theme.colours().card)
        corners = ((-size, 0), (0, -size), (size, 0), (0, size))
        painter.drawPolygon(QPolygonF([QPointF(middle + dx, y + dy) for dx, dy in corners]))


def draw_reconciled(painter: QPainter, area: QRectF, scale: Scale, points: tuple[float, ...], settled: bool) -> None:
    low, middle, high = (across(area, scale, value) for value in points)
    y, colours = area.center().y(), theme.colours()
    colour = colours.accent if settled else faded(colours.accent, 0.5)
    painter.setPen(QPen(colour, 4, c=Qt.PenCapStyle.FlatCap))
    painter.drawLine(QLineF(low, y, high, y))
    painter.setPen(QPen(colours.card, 1))
    painter.setBrush(colour)
    painter.drawEllipse(QPointF(middle, y), 5, 5)


def draw_band(painter: QPainter, area: QRectF, scale: Scale, points: tuple[float, ...]) -> None:
    """The reconciled range, running down behind the experts' rows."""
    low, middle, high = (across(area, scale, value) for value in points)
    accent = theme.colours().accent
    painter.fillRect(QRectF(low, area.top(), high - low, area.height()), faded(accent, 0.14))
    painter.fillRect(QRectF(middle - 0.5, area.top(), 1, area.height()), faded(accent, 0.8))


def draw_tally(painter: QPainter, area: QRectF, scale: Scale, values: list[float]) -> None:
    """Where the stated values lie, as a column for each twentieth of the scale."""
    places = [round(20 * scale.share(value)) for value in values]
    tallest, width = max(map(places.count, range(21))), area.width() / 20
    for place in set(places):
        height = max(area.height() * places.count(place) / max(tallest, 3), 1.5)
        column = QRectF(area.left() + (place - 0.3) * width, area.bottom() - height, 0.6 * width, height)
        painter.fillRect(column, faded(theme.colours().stated, 0.6))
