"""Small steps that the painted parts of the results share."""

import re

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPalette, QPen

from ..widgets.labels import PlainLabel

LEFT = Qt.AlignmentFlag.AlignLeft
CENTRE = Qt.AlignmentFlag.AlignHCenter
RIGHT = Qt.AlignmentFlag.AlignRight


def styled(font: QFont, scale: float = 1.0, bold: bool = False, italic: bool = False) -> QFont:
    result = QFont(font)
    if scale != 1:
        result.setPointSizeF(font.pointSizeF() * scale)
    result.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    result.setItalic(italic)
    return result


def small(font: QFont, bold: bool = False, italic: bool = False) -> QFont:
    return styled(font, 0.9, bold, italic)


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
    shown = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, rect.width())
    painter.drawText(rect, align | Qt.AlignmentFlag.AlignVCenter, shown)


def draw_box(painter: QPainter, rect: QRectF, fill: QColor, outline: QColor | None = None, radius: float = 5) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(outline) if outline else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(fill)
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5) if outline else rect, radius, radius)


def breakable(text: str) -> str:
    """Qt wraps only between words, and would cut off a very long name."""
    return re.sub(r"\S{30}(?=\S)", "\\g<0>\u200b", text)


def wrapped_label(text: str = "", faint: bool = False, bold: bool = False) -> PlainLabel:
    """A label that takes the width it is given, however long its longest word."""
    label = PlainLabel(breakable(text), wrap=True)
    label.setMinimumWidth(1)
    label.setFont(styled(label.font(), bold=bold))
    if faint:
        label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label
