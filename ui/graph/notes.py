"""Small cards that lie on the canvas: hints, the legend, errors."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QHBoxLayout, QLayout, QSizePolicy, QWidget

from elicit.errors import InputError

from .. import theme
from ..widgets.labels import PlainLabel
from .drawing import draw_flag, link_pen


class Note(QWidget):
    """A row of widgets on a card. It never makes the panel wider."""

    inset = 0

    def __init__(self, *widgets: QWidget, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(*(margin + self.inset for margin in (9, 4, 9, 4)))
        self.row.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self.setMinimumWidth(1)
        for widget in widgets:
            self.row.addWidget(widget)

    def colours(self) -> tuple[QColor, QColor]:
        """Of the edge and of the face."""
        return theme.colours().border, theme.colours().card

    def paintEvent(self, event: QPaintEvent) -> None:
        edge, face = self.colours()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(edge)
            painter.setBrush(face)
            inset = self.inset + 0.5
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(inset, inset, -inset, -inset), 6, 6)


class ErrorNote(Note):
    def __init__(self, parent: QWidget | None = None) -> None:
        self.label = PlainLabel(wrap=True)
        super().__init__(self.label, parent=parent)
        self.hide()

    def report(self, error: InputError) -> None:
        self.label.setText(f"{error.cause} {error.fix}")
        self.show()

    def colours(self) -> tuple[QColor, QColor]:
        return theme.colours().flag, theme.colours().flag_wash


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
