"""A ring that stands around a control for a few seconds."""

from PySide6.QtCore import QDeadlineTimer, QPoint, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QHideEvent, QPainter, QPaintEvent, QPen, QShowEvent
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from .. import theme

_LASTING_MS, _FOLLOWING_MS = 6000, 50
_ROOM = 6


class Ring(QWidget):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.control: QWidget | None = None
        self._part: QRect | None = None
        self._end = QDeadlineTimer()
        self._following = QTimer(self, interval=_FOLLOWING_MS)
        self._following.timeout.connect(self._follow)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def point_at(self, control: QWidget, part: QRect | None) -> None:
        self.control, self._part, self._end = control, part, QDeadlineTimer(_LASTING_MS)
        self.show()
        self.raise_()
        self._follow()

    def showEvent(self, event: QShowEvent) -> None:
        self._following.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._following.stop()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(theme.colours().stated, 3))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(2, 2, -2, -2), 8, 8)

    def _follow(self) -> None:
        """The control may scroll, or go."""
        control = self.control
        if self._end.hasExpired() or not (control and isValid(control) and control.isVisible()):
            self.hide()
            return
        area = (self._part or control.rect()).translated(control.mapTo(self.window(), QPoint()))
        self.setGeometry(area.adjusted(-_ROOM, -_ROOM, _ROOM, _ROOM) & self.window().rect())
