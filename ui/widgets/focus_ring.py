"""A ring for what does not show by itself that it has the focus: read-only text, and a table with no current cell."""

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from .. import theme
from .painting import draw_box, faded


class FocusRing(QWidget):
    """It lies over its parent for as long as that has the focus."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()
        parent.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut, QEvent.Type.Resize):
            assert isinstance(watched, QWidget)
            self.setGeometry(watched.rect())
            self.setVisible(watched.hasFocus())
            self.raise_()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        accent = theme.colours().accent
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), faded(accent, 0), accent, 2)


def reading_box(name: str) -> QPlainTextEdit:
    """Text to read, scroll and copy. `name` is for screen readers."""
    box = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
    box.setAccessibleName(name)
    FocusRing(box)
    return box
