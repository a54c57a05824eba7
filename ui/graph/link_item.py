"""A link on the canvas: an arrow, dashed if it is only implied."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPainterPathStroker, QPen
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from .. import theme
from .drawing import FLAG_RADIUS, Bounded, draw_flag, glow, link_pen
from .routing import Curve

_HEAD, _NEAR = 10, 16


class LinkLook(NamedTuple):
    """A link is `lit` while one of its ends is selected, and `pale` if it is ignored or one of too many to follow.

    It is `clashing` within a statement of the clash that is being explained. One that is `offered` would mend that.
    """

    implied: bool = False
    flagged: bool = False
    selected: bool = False
    lit: bool = False
    pale: bool = False
    hidden: bool = False
    clashing: bool = False
    offered: bool = False


class LinkItem(Bounded):
    def __init__(self) -> None:
        super().__init__()
        self.look = LinkLook()
        self._path = QPainterPath()
        self._route: Callable[[], Curve] | None = None
        self._curve: Curve | None = None
        self._head = QPainterPath()
        self._bounds = QRectF()

    @property
    def path(self) -> QPainterPath:
        self._find_way()
        return self._path

    @property
    def middle(self) -> QPointF:
        return self.path.pointAtPercent(0.5)

    def wear(self, look: LinkLook) -> None:
        if look != self.look:
            self.look = look
            self.setZValue(
                1 if look.selected or look.lit or look.clashing or look.offered else 0.5 if look.flagged else 0
            )
            self.setVisible(not look.hidden)
            self.update()
        if not look.hidden:
            self._find_way()

    def aim(self, route: Callable[[], Curve]) -> None:
        """The curve is found when it next wears a look that shows. In a dense graph most links are hidden."""
        self._route = route

    def follow(self, curve: Curve) -> None:
        if curve == self._curve:
            return
        self._curve = start, first, second, tip = curve
        back = (second - tip) / (abs(second - tip) or 1) * _HEAD
        self._head = QPainterPath(_point(tip))
        for side in (0.42j, -0.42j):
            self._head.lineTo(_point(tip + back * (1 + side)))
        self._path = QPainterPath(_point(start))
        self._path.cubicTo(_point(first), _point(second + 0.8 * back), _point(tip + 0.8 * back))
        self._bounds = self._path.boundingRect().adjusted(-_HEAD - 2, -_HEAD - 2, _HEAD + 2, _HEAD + 2)
        self.setRect(self._bounds)
        self.update()

    def passes(self, point: QPointF, within: float) -> bool:
        self._find_way()
        if not self._bounds.adjusted(-within, -within, within, within).contains(point):
            return False
        stroker = QPainterPathStroker()
        stroker.setWidth(2 * within)
        on_flag = self.look.flagged and (point - self.middle).manhattanLength() <= 1.3 * FLAG_RADIUS
        return on_flag or stroker.createStroke(self.path).contains(point) or self._head.boundingRect().contains(point)

    def sweeps(self, rect: QRectF) -> bool:
        """Whether something there is close to the curve, or inside its bend."""
        return self._bounds.intersects(rect) and self._path.intersects(rect.adjusted(-_NEAR, -_NEAR, _NEAR, _NEAR))

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        look = self.look
        pen, brush = _inks(look, theme.colours() is theme.DARK)
        if look.selected or look.clashing:
            halo = theme.colours().accent_wash if look.selected else glow()
            painter.strokePath(self._path, link_pen(halo, 10, dashed=False))
        painter.strokePath(self._path, pen)
        painter.fillPath(self._head, brush)
        if look.flagged:
            draw_flag(painter, self.middle, 0.9)

    def _find_way(self) -> None:
        if route := self._route:
            self._route = None
            self.follow(route())


@cache
def _inks(look: LinkLook, dark: bool) -> tuple[QPen, QBrush]:
    colour = _colour(look, theme.DARK if dark else theme.LIGHT)
    return link_pen(colour, 2.6 if look.selected or look.offered else 1.6, look.implied), QBrush(colour)


def _colour(look: LinkLook, colours: theme.Colours) -> QColor:
    if look.offered:
        return colours.good
    if look.flagged and not look.selected:
        return colours.flag
    if look.selected or look.lit:
        return colours.accent
    return colours.border if look.pale else colours.faint


def _point(point: complex) -> QPointF:
    return QPointF(point.real, point.imag)
