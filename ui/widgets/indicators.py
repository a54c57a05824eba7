"""Tick boxes and radio buttons that can be seen in the dark theme, where Fusion may outline them in black."""

from functools import cache

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication, QProxyStyle, QStyle, QStyleOption, QWidget

from .. import theme
from .painting import draw_box, faded

Element = QStyle.PrimitiveElement
_RADII = {Element.PE_IndicatorCheckBox: 1, Element.PE_IndicatorItemViewItemCheck: 1, Element.PE_IndicatorRadioButton: 7}


def outline(*widgets: QWidget) -> None:
    """Only for the widgets that need it: a style written in Python would slow the painting of all the rest."""
    for widget in widgets:
        widget.setStyle(_style())


@cache
def _style() -> QStyle:
    style = _Outlined("fusion")
    style.setParent(QApplication.instance())
    return style


class _Outlined(QProxyStyle):
    def drawPrimitive(
        self, element: Element, option: QStyleOption, painter: QPainter, widget: QWidget | None = None
    ) -> None:
        super().drawPrimitive(element, option, painter, widget)
        if element in _RADII and (colours := theme.colours()) is theme.DARK:
            painter.save()
            draw_box(painter, QRectF(option.rect), faded(colours.card, 0), colours.faint, _RADII[element])
            painter.restore()
