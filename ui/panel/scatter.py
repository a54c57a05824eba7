"""Each expert as a point: how incoherent alone, and how far from the others."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFont, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from .. import theme
from ..results.axes import draw_bottom_axis, draw_left_axis, point
from ..results.frame import ticks_within
from ..widgets.fonts import small
from ..widgets.painting import RIGHT, draw_box, draw_line, faded
from ..widgets.text import plain_tooltip
from .standings_table import Member

NARROWEST = 260
_ALL_NAMED_UP_TO = 10
_REACH = 10


class Scatter(QWidget):
    """It repeats the table, which is what the keyboard works. Only experts with both measures have a point."""

    picked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.points: dict[str, tuple[float, float]] = {}
        self._chosen: str | None = None
        self.setMinimumHeight(160)
        self.setMouseTracking(True)
        self.setAccessibleName("The two measures of the table, as a scatter plot")

    def show_members(self, members: Sequence[Member], chosen: str | None) -> None:
        known = ((member.name, member.standing) for member in members if member.standing)
        self.points = {name: (s.alone.gap.points, s.apart.points) for name, s in known if s.alone.gap and s.apart}
        self._chosen = chosen
        self.update()

    def places(self) -> dict[str, QPointF]:
        area, top = self._area, self._top
        return {name: point(area, alone / top, apart / top) for name, (alone, apart) in self.points.items()}

    def labels(self) -> dict[str, QRectF]:
        """From the lowest point up, each raised until it is clear of the others."""
        labels: dict[str, QRectF] = {}
        for name, place in sorted(self.places().items(), key=lambda pair: -pair[1].y()):
            if name == self._chosen or len(self.points) <= _ALL_NAMED_UP_TO:
                label = self._label_beside(name, place)
                while below := next(filter(label.intersects, labels.values()), None):
                    label.moveBottom(below.top() - 0.5)
                labels[name] = label
        return labels

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.setToolTip(plain_tooltip(self._name_at(event.position()) or ""))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if name := self._name_at(event.position()):
            self.picked.emit(name)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, font, area = theme.colours(), small(self.font()), self._area
        ticks = ticks_within(0, self._top)
        line = QRectF(8, 4, self.width() - 16, self.fontMetrics().height())
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.card, colours.border, 2)
            draw_left_axis(painter, area, ticks, font)
            draw_bottom_axis(painter, area, ticks, font)
            draw_line(painter, line, "↑ Further from the others (points)", font, colours.faint)
            line.moveBottom(self.height() - 4)
            draw_line(painter, line, "Contradicts themselves more (points) →", font, colours.faint, RIGHT)
            for name, place in sorted(self.places().items(), key=lambda pair: pair[0] == self._chosen):
                self._paint_point(painter, place, name == self._chosen)
            for name, label in self.labels().items():
                painter.fillRect(label, faded(colours.card, 0.8))
                draw_line(
                    painter, label, name, self._font(name), colours.accent if name == self._chosen else colours.text
                )

    def _paint_point(self, painter: QPainter, place: QPointF, chosen: bool) -> None:
        colours = theme.colours()
        painter.setPen(QPen(colours.card, 1) if chosen else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(colours.accent if chosen else faded(colours.stated, 0.65))
        painter.drawEllipse(place, 4 + 2 * chosen, 4 + 2 * chosen)

    def _font(self, name: str) -> QFont:
        return small(self.font(), bold=name == self._chosen)

    def _label_beside(self, name: str, place: QPointF) -> QRectF:
        metrics = QFontMetricsF(self._font(name))
        width = min(metrics.horizontalAdvance(name) + 2, self.width() / 2 - 12)
        left = place.x() + 9 if place.x() + 12 + width < self.width() else place.x() - 9 - width
        return QRectF(left, place.y() - metrics.height() / 2, width, metrics.height())

    @property
    def _area(self) -> QRectF:
        line = self.fontMetrics().height()
        return QRectF(self.rect()).adjusted(32, line + 16, -16, -2 * line - 10)

    @property
    def _top(self) -> float:
        """Both axes end at the same multiple of 10."""
        return 10 * (1 + max(map(max, self.points.values()), default=0) // 10)

    def _name_at(self, position: QPointF) -> str | None:
        distances = {name: (place - position).manhattanLength() for name, place in self.places().items()}
        return min((name for name in distances if distances[name] < _REACH), key=distances.__getitem__, default=None)
