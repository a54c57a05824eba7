"""Type and symbols that nodes, links and the legend share. Sizes are in scene units."""

from functools import cache, lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QApplication, QGraphicsItem, QGraphicsRectItem

from .. import theme
from ..widgets.painting import faded

CACHED = QGraphicsItem.CacheMode.DeviceCoordinateCache
"""Such an item keeps its pixels until it is updated, or the zoom changes."""
FLAG_RADIUS = 9
_FLAG = QPolygonF([QPointF(*at) for at in ((-4, -5), (5, -5), (3, -2), (5, 1), (-2.6, 1), (-2.6, 5.5), (-4, 5.5))])


class Bounded(QGraphicsRectItem):
    """An item that paints within its `rect`. Qt asks for the bounds many times a frame, and so need not ask Python."""

    def __init__(self, parent: QGraphicsItem | None = None) -> None:
        super().__init__(parent)
        self.setPen(Qt.PenStyle.NoPen)


@cache
def font(size: int, bold: bool = False) -> QFont:
    result = QApplication.font()
    result.setPixelSize(size)
    result.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    # Hinted text does not keep its width as the view zooms.
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return result


def is_detailed(zoom: float) -> bool:
    """Whether small print can be read."""
    return zoom >= 0.6


def text_width(text: str, face: QFont) -> float:
    return QFontMetricsF(face).horizontalAdvance(text)


@lru_cache(maxsize=1024)
def font_to_fit(text: str, width: float, largest: int, smallest: int, bold: bool = False) -> QFont:
    size = int(largest * (width - 1) / max(text_width(text, font(largest, bold)), 1))
    return font(min(max(size, smallest), largest), bold)


def glow() -> QColor:
    """Around the parts that a clash is about."""
    return faded(theme.DARK.stated, 0.55)


def link_pen(colour: QColor, width: float, dashed: bool) -> QPen:
    pen = QPen(colour, width, c=Qt.PenCapStyle.FlatCap)
    if dashed:
        pen.setDashPattern([4, 3])
    return pen


def draw_flag(painter: QPainter, centre: QPointF, scale: float = 1) -> None:
    colours = theme.colours()
    painter.save()
    painter.translate(centre)
    painter.scale(scale, scale)
    painter.setPen(QPen(colours.canvas, 1))
    painter.setBrush(colours.flag)
    painter.drawEllipse(QPointF(), FLAG_RADIUS, FLAG_RADIUS)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours.canvas)
    painter.drawPolygon(_FLAG)
    painter.restore()
