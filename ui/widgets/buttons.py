"""The small buttons of cards and forms."""

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QCheckBox, QStyle, QStyleOptionButton, QToolButton

from .. import theme
from .fonts import small
from .painting import draw_box, faded


class _IconButton(QToolButton):
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click may have put this button under the pointer, by unfolding or deleting a card."""


def icon_button(icon: str, name: str) -> QToolButton:
    button = _IconButton()
    button.setIcon(theme.icon(icon, "faint"))
    button.setAutoRaise(True)
    button.setFixedSize(22, 20)
    button.setAccessibleName(name)
    button.setToolTip(name)
    return button


class LinkButton(_IconButton):
    """Words in one of the theme's colours, which take no more room than they need."""

    def __init__(self, text: str, tip: str, tone: str = "accent") -> None:
        super().__init__()
        self._tone = tone
        self.setText(text)
        self.setAccessibleName(text)
        self.setToolTip(tip)
        self.setFont(small(self.font(), bold=tone == "flag"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedSize(self.fontMetrics().size(0, text) + QSize(4, 2))

    def paintEvent(self, event: QPaintEvent) -> None:
        font = self.font()
        font.setUnderline(self.underMouse())
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.setPen(getattr(theme.colours(), self._tone))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self.text())
            if self.hasFocus():
                painter.setPen(QPen(theme.colours().text, 1, Qt.PenStyle.DotLine))
                painter.drawRect(self.rect().adjusted(0, 0, -1, -1))


def add_button(text: str = "") -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setAccessibleName(text)
    button.setIcon(theme.icon("plus", "accent"))
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setAutoRaise(True)
    return button


class Tick(QCheckBox):
    """A check box with an outline that shows in the dark theme too."""

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """As for an icon button."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        option = QStyleOptionButton()
        self.initStyleOption(option)
        box = self.style().subElementRect(QStyle.SubElement.SE_CheckBoxIndicator, option, self)
        edge = theme.colours().accent if self.hasFocus() else theme.colours().faint
        with QPainter(self) as painter:
            draw_box(painter, QRectF(box), faded(edge, 0), edge, 1)


class Switch(QCheckBox):
    """A check box drawn as a switch, since it acts at once and selects nothing."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFixedSize(QSize(32, 20))

    def hitButton(self, position: QPoint) -> bool:
        return self.rect().contains(position)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, on = theme.colours(), self.isChecked()
        track = QRectF(3, 3, 26, 14)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.hasFocus():
                painter.setPen(QPen(colours.text, 1, Qt.PenStyle.DotLine))
                painter.drawRoundedRect(track.adjusted(-2.5, -2.5, 2.5, 2.5), 9.5, 9.5)
            painter.setPen(colours.accent if on else colours.faint)
            painter.setBrush(colours.accent if on else colours.card)
            painter.drawRoundedRect(track, 7, 7)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.card if on else colours.faint)
            painter.drawEllipse(QPointF(track.right() - 7 if on else track.left() + 7, track.center().y()), 5, 5)
