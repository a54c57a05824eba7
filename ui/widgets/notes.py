"""Small cards that hold a remark, or an error."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLayout, QWidget

from elicit.errors import InputError

from .. import theme
from .labels import PlainLabel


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
