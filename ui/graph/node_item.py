"""A variable on the canvas: its name, a port to drag links from, and a row for each state."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from elicit.layout.boxes import Box
from elicit.study.model import Variable

from .. import theme
from ..widgets.painting import draw_box, draw_line
from .drawing import CACHED, FLAG_RADIUS, Bounded, draw_flag, font, font_to_fit, glow, is_detailed
from .node_rows import NodeRows, Reading, RowsLook
from .node_shape import FOOT, HEADER, PAD, PORT_RADIUS, node_size


class NodeLook(NamedTuple):
    """The first three are those of its rows."""

    readings: tuple[Reading, ...] = ()
    known: str | None = None
    stale: bool = False
    flagged: bool = False
    selected: bool = False
    aimed_at: bool = False
    clashing: bool = False


class NodeItem(Bounded):
    def __init__(self, variable: Variable) -> None:
        super().__init__()
        self.variable = replace(variable, position=None)
        self.size = width, height = node_size(variable)
        self.look = NodeLook()
        self.frame = QRectF(-width / 2, -height / 2, width, height)
        self.port = self.frame.topRight() + QPointF(-PORT_RADIUS - 6, HEADER / 2)
        self.body = self.frame.adjusted(PAD, HEADER, -PAD, -FOOT)
        self.rows = NodeRows(self.variable, self.body, self)
        self.setRect(self.frame.adjusted(-16, -16, 8, 8))
        self.setZValue(2)
        self.setCacheMode(CACHED)

    @property
    def box(self) -> Box:
        return Box(self.x(), self.y(), *self.size)

    def restyle(self, **changes: Any) -> None:
        if all(getattr(self.look, part) == value for part, value in changes.items()):
            return
        before, self.look = self.look, self.look._replace(**changes)
        self.rows.wear(RowsLook(*self.look[:3]))
        if self.look[3:] != before[3:]:
            self.update()

    def port_holds(self, point: QPointF) -> bool:
        return _within(self.mapFromScene(point) - self.port, PORT_RADIUS + 4)

    def flag_holds(self, point: QPointF) -> bool:
        return self.look.flagged and _within(self.mapFromScene(point) - self.frame.topLeft(), FLAG_RADIUS + 2)

    def holds(self, point: QPointF) -> bool:
        return self.frame.contains(self.mapFromScene(point)) or self.flag_holds(point)

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        zoom = option.levelOfDetailFromTransform(painter.worldTransform())
        detailed, name = is_detailed(zoom), self.variable.name
        self._paint_card(painter, edge=min(max(1.2, 1 / zoom), 4))
        self._paint_port(painter)
        title = self._title if detailed else self._title.adjusted(0, -2, 0, 4)
        face = font(13, bold=True) if detailed else font_to_fit(name, title.width(), 25, 17, bold=True)
        draw_line(painter, title, name, face, theme.colours().text)
        if self.look.flagged:
            draw_flag(painter, self.frame.topLeft(), 1 if detailed else 1.6)

    @property
    def _title(self) -> QRectF:
        return QRectF(self.body.left(), self.frame.top(), self.body.width() - 2 * PORT_RADIUS - 2, HEADER)

    def _paint_card(self, painter: QPainter, edge: float) -> None:
        colours, look = theme.colours(), self.look
        if look.clashing:
            draw_box(painter, self.frame.adjusted(-7, -7, 7, 7), glow(), radius=13)
        if look.selected or look.aimed_at:
            painter.setPen(
                QPen(colours.accent, 2 * edge, Qt.PenStyle.DotLine if look.aimed_at else Qt.PenStyle.SolidLine)
            )
            painter.setBrush(colours.accent_wash)
            painter.drawRoundedRect(self.frame.adjusted(-3, -3, 3, 3), 10, 10)
        painter.setPen(QPen(colours.flag if look.flagged else colours.border, edge))
        painter.setBrush(colours.flag_wash if look.flagged else colours.card)
        painter.drawRoundedRect(self.frame, 7, 7)

    def _paint_port(self, painter: QPainter) -> None:
        colours = theme.colours()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colours.accent_wash)
        painter.drawEllipse(self.port, PORT_RADIUS, PORT_RADIUS)
        painter.setPen(QPen(colours.accent, 1.3, c=Qt.PenCapStyle.RoundCap))
        for tail in (QPointF(-3.5, 0), QPointF(0.5, -3), QPointF(0.5, 3)):
            painter.drawLine(self.port + tail, self.port + QPointF(3.5, 0))


def _within(offset: QPointF, radius: float) -> bool:
    return math.hypot(offset.x(), offset.y()) <= radius
