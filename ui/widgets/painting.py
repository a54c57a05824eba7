"""Small steps that painted widgets and items share."""

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QIcon, QPaintEngine, QPainter, QPen

LEFT = Qt.AlignmentFlag.AlignLeft
CENTRE = Qt.AlignmentFlag.AlignHCenter
RIGHT = Qt.AlignmentFlag.AlignRight
_IN_LINE = {side: int(side | Qt.AlignmentFlag.AlignVCenter) for side in (LEFT, CENTRE, RIGHT)}
_ELIDED = Qt.TextElideMode.ElideRight


def faded(colour: QColor, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def draw_line(
    painter: QPainter, rect: QRectF, text: str, font: QFont, colour: QColor, align: Qt.AlignmentFlag = LEFT
) -> None:
    """One line of plain text, cut short with an ellipsis if need be."""
    painter.setFont(font)
    painter.setPen(colour)
    painter.drawText(rect, _IN_LINE[align], QFontMetricsF(font).elidedText(text, _ELIDED, rect.width()))


def draw_icon(painter: QPainter, icon: QIcon, rect: QRect) -> None:
    """An icon is a letter of a font that the reader of an SVG file will not have, so there it goes as pixels."""
    if painter.paintEngine().type() == QPaintEngine.Type.SVG:
        painter.drawPixmap(rect, icon.pixmap(rect.size() * 4))
    else:
        icon.paint(painter, rect)


def draw_box(painter: QPainter, rect: QRectF, fill: QColor, outline: QColor | None = None, radius: float = 5) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(outline) if outline else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(fill)
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5) if outline else rect, radius, radius)
