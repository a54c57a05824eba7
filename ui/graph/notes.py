"""Small cards that lie on the canvas: hints and the legend."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QSizePolicy, QWidget

from .. import theme
from ..widgets.labels import PlainLabel
from ..widgets.notes import Note
from .drawing import draw_flag, link_pen


class Hint(Note):
    def __init__(self) -> None:
        self.label = faint_label("")
        super().__init__(self.label)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)


class Legend(Note):
    def __init__(self) -> None:
        self.implied = _Sample(flag=False), faint_label("implied link")
        self.flagged = _Sample(flag=True), faint_label("flagged statement")
        super().__init__(*self.implied, *self.flagged)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def explain(self, implied: bool, flagged: bool, hidden: int) -> None:
        """`hidden` is the number of implied links, if they are too many to show."""
        many = f"{hidden:,} implied links: select a variable to see its own"
        self.implied[1].setText(many if hidden else "implied link")
        for widgets, present in ((self.implied, implied), (self.flagged, flagged)):
            for widget in widgets:
                widget.setVisible(present)
        self.setVisible(implied or flagged)


class _Sample(QWidget):
    def __init__(self, flag: bool) -> None:
        super().__init__()
        self._flag = flag
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(18 if self._flag else 30, 16)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._flag:
                draw_flag(painter, QPointF(10, 8), 0.85)
            else:
                painter.setPen(link_pen(theme.colours().faint, 1.6, dashed=True))
                painter.drawLine(0, 8, self.width(), 8)


def faint_label(text: str, wrap: bool = False) -> PlainLabel:
    label = PlainLabel(text, wrap=wrap)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label
