"""What the icon array and the ruler share: a value that starts unset, its range, the mouse and the keys."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from .. import theme
from ..widgets.painting import draw_box, faded

Key = Qt.Key


def reach_colour() -> QColor:
    """The brighter of the two colours for what is stated: the other turns muddy as a wash."""
    return faded(theme.DARK.stated, 0.4)


def dot_pen(colour: QColor, size: float) -> QPen:
    """Its points are discs."""
    return QPen(colour, size, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap)


class Picker(QWidget):
    """`value` and `reach`, the ends of its range, are in the units that the expert sees."""

    picked = Signal(float)
    typed = Signal(str)
    """A digit, which belongs in the field."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.value: float | None = None
        self.reach: tuple[float, float] | None = None
        self.low, self.high, self.step = 0.0, 100.0, 1.0
        self._hovered: float | None = None
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(300, 240)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setMouseTracking(True)

    def show_value(self, value: float | None, reach: tuple[float, float] | None) -> None:
        self.value, self.reach = value, reach
        self.update()

    def value_at(self, point: QPointF) -> float:
        raise NotImplementedError

    def _moves(self) -> dict[int, int]:
        """The steps that each key takes."""
        raise NotImplementedError

    def _paint(self, painter: QPainter) -> None:
        raise NotImplementedError

    def _snapped(self, value: float) -> float:
        return min(max(float(f"{round(value / self.step) * self.step:.12g}"), self.low), self.high)

    def paintEvent(self, event: QPaintEvent) -> None:
        c = theme.colours()
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), c.card, c.accent if self.hasFocus() else c.border, 8)
            self._paint(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(self.value_at(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hovered = self.value_at(event.position())
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.picked.emit(self._hovered)
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, moves = event.key(), self._moves()
        if key in moves and not event.modifiers() & Qt.KeyboardModifier.AltModifier:
            start = self.low if self.value is None else self.value
            self.picked.emit(self._snapped(start + moves[key] * self.step))
        elif key in (Key.Key_Home, Key.Key_End):
            self.picked.emit(self.low if key == Key.Key_Home else self.high)
        elif event.text() and event.text() in "0123456789.-":
            self.typed.emit(event.text())
        else:
            super().keyPressEvent(event)
