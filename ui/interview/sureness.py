"""“How sure are you?”: a slider in words, which has no handle until the expert has chosen."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QSlider

from elicit.interview.replies import SURENESS, Sureness

from .. import theme
from ..widgets.fonts import styled
from ..widgets.painting import draw_box
from .picker import dot_pen

_TRACK = 20
"""From the top."""


class SurenessSlider(QSlider):
    """Its value is 0 while it is unset."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setMaximum(len(SURENESS))
        self.setPageStep(1)
        self.setAccessibleName("How sure are you?")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.valueChanged.connect(self._describe)

    @property
    def sureness(self) -> Sureness | None:
        return SURENESS[self.value() - 1] if self.value() else None

    def set_sureness(self, sureness: Sureness | None) -> None:
        self.setValue(SURENESS.index(sureness) + 1 if sureness else 0)

    def point_of(self, stop: int) -> QPointF:
        return QPointF((stop - 0.5) * self.width() / len(SURENESS), _TRACK)

    def sizeHint(self) -> QSize:
        return QSize(380, _TRACK + 18 + 2 * self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint().boundedTo(QSize(300, 1000))

    def _describe(self) -> None:
        self.setAccessibleDescription(self.sureness.words if self.sureness else "Not chosen")

    def _choose(self, stop: int) -> None:
        self.setValue(min(max(stop, 1), len(SURENESS)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._choose(1 + int(event.position().x() * len(SURENESS) // self.width()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().isdecimal() and 1 <= int(event.text()) <= len(SURENESS):
            self._choose(int(event.text()))
        elif event.modifiers() & Qt.KeyboardModifier.AltModifier:
            event.ignore()
        else:
            super().keyPressEvent(event)
            if event.isAccepted():
                self._choose(self.value())

    def paintEvent(self, event: QPaintEvent) -> None:
        c, width = theme.colours(), self.width() / len(SURENESS)
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), c.card, c.accent if self.hasFocus() else c.border, 8)
            painter.setPen(QPen(c.border, 4))
            painter.drawLine(self.point_of(1), self.point_of(len(SURENESS)))
            for stop, sureness in enumerate(SURENESS, 1):
                chosen, point = stop == self.value(), self.point_of(stop)
                painter.setPen(dot_pen(c.accent if chosen else c.faint, 22 if chosen else 10))
                painter.drawPoint(point)
                painter.setPen(c.text)
                painter.setFont(styled(self.font(), bold=chosen))
                place = QRectF(point.x() - width / 2, _TRACK + 13, width, self.height())
                place &= QRectF(self.rect()).adjusted(4, 0, -4, 0)
                painter.drawText(place, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, sureness.words)
