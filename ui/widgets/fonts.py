"""The few variants of the window's font."""

from PySide6.QtGui import QFont


def styled(font: QFont, scale: float = 1.0, bold: bool = False, italic: bool = False) -> QFont:
    result = QFont(font)
    if scale != 1:
        result.setPointSizeF(font.pointSizeF() * scale)
    result.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    result.setItalic(italic)
    return result


def small(font: QFont, bold: bool = False, italic: bool = False) -> QFont:
    return styled(font, 0.9, bold, italic)
