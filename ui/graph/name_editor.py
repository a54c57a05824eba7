"""A line to type a variable's name in, over its node, with room below for what is wrong with it."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from elicit.errors import InputError

from ..widgets.notes import ErrorNote
from .gesture import ENTER


class NameEditor(QLineEdit):
    accepted = Signal()
    rejected = Signal()
    left = Signal()
    """The user has gone on to another control."""

    def __init__(self, text: str, parent: QWidget) -> None:
        super().__init__(text, parent)
        self.error = ErrorNote(parent)
        self._canvas = parent
        self.setAccessibleName("Name of the variable")
        self.textEdited.connect(self.error.hide)
        self.selectAll()

    def place(self, centre: QPoint, width: int) -> None:
        self.resize(min(max(width, 150), self._canvas.width()), self.sizeHint().height())
        self.move(self._kept_inside(self, centre - self.rect().center()))
        width = min(260, self._canvas.width())
        self.error.resize(width, self.error.heightForWidth(width))
        below = self.geometry().bottom() + 4
        top = below if below + self.error.height() < self._canvas.height() else self.y() - self.error.height() - 4
        self.error.move(self._kept_inside(self.error, QPoint(self.x(), top)))

    def complain(self, error: InputError) -> None:
        self.error.report(error)
        self.place(self.geometry().center(), self.width())

    def dismiss(self) -> None:
        for widget in (self, self.error):
            widget.hide()
            widget.deleteLater()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.accepted.emit()
        elif event.key() == Qt.Key.Key_Escape:
            self.rejected.emit()
        else:
            super().keyPressEvent(event)
        event.accept()

    def focusNextPrevChild(self, next: bool) -> bool:
        self.accepted.emit()
        return True

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self.left.emit()

    def _kept_inside(self, widget: QWidget, corner: QPoint) -> QPoint:
        room = self._canvas.size() - widget.size()
        return QPoint(max(0, min(corner.x(), room.width())), max(0, min(corner.y(), room.height())))
