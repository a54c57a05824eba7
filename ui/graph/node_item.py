"""A variable on the canvas: its name, a port to drag links from, and a row for each state."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from elicit.layout.boxes import Box
from elicit.study.model import Variable

from .. import theme
from ..widgets.painting import CENTRE, RIGHT, draw_box, draw_line, faded
from .drawing import FLAG_RADIUS, draw_flag, font, font_to_fit, glow
from .node_shape import FOOT, HEADER, PAD, PORT_RADIUS, ROW, footnote, label_width, node_size, row_states

CACHED = QGraphicsItem.CacheMode.DeviceCoordinateCache
_FAR_MEDIAN_WIDTH = 50
_DETAIL_ZOOM = 0.6
_BAR_OPACITY = 0.51


class Reading(NamedTuple):
    """One row. `bar` is the 5th, 50th and 95th percentile, from 0 to 1 along the range."""

    median: str = "…"
    range: str = ""
    bar: tuple[float, ...] = ()


class NodeLook(NamedTuple):
    """`known` is the state that the case gives it. `stale` readings are out of date or unsettled, and will stay so."""

    readings: tuple[Reading, ...] = ()
    known: str | None = None
    stale: bool = False
    flagged: bool = False
    selected: bool = False
    aimed_at: bool = False
    clashing: bool = False


class NodeItem(QGraphicsItem):
    def __init__(self, variable: Variable) -> None:
        super().__init__()
        self.variable = replace(variable, position=None)
        self.size = width, height = node_size(variable)
        self.look = NodeLook()
        self.frame = QRectF(-width / 2, -height / 2, width, height)
        self.port = self.frame.topRight() + QPointF(-PORT_RADIUS - 6, HEADER / 2)
        self.body = self.frame.adjusted(PAD, HEADER, -PAD, -FOOT)
        self._label_width = label_width(variable)
        self.more = footnote(variable)
        self._bounds = self.frame.adjusted(-16, -16, 8, 8)
        self.setZValue(2)
        self.setCacheMode(CACHED)

    @property
    def box(self) -> Box:
        return Box(self.x(), self.y(), *self.size)

    def restyle(self, **changes: Any) -> None:
        look = self.look._replace(**changes)
        if look != self.look:
            self.look = look
            self.update()

    def port_holds(self, point: QPointF) -> bool:
        return _within(self.mapFromScene(point) - self.port, PORT_RADIUS + 4)

    def flag_holds(self, point: QPointF) -> bool:
        return self.look.flagged and _within(self.mapFromScene(point) - self.frame.topLeft(), FLAG_RADIUS + 2)

    def holds(self, point: QPointF) -> bool:
        return self.frame.contains(self.mapFromScene(point)) or self.flag_holds(point)

    def boundingRect(self) -> QRectF:
        return self._bounds

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        zoom = option.levelOfDetailFromTransform(painter.worldTransform())
        detailed = zoom >= _DETAIL_ZOOM
        self._paint_card(painter, edge=min(max(1.2, 1 / zoom), 4))
        self._paint_port(painter)
        if not detailed:
            self._paint_from_afar(painter)
        else:
            draw_line(painter, self._title, self.variable.name, font(13, bold=True), theme.colours().text)
            if self.look.known is None:
                self._paint_rows(painter)
            else:
                self._paint_known(painter, 12)
        if self.look.flagged:
            draw_flag(painter, self.frame.topLeft(), 1 if detailed else 1.6)

    @property
    def _title(self) -> QRectF:
        return QRectF(self.body.left(), self.frame.top(), self.body.width() - 2 * PORT_RADIUS - 2, HEADER)

    @property
    def _ink(self) -> QColor:
        return theme.colours().faint if self.look.stale else theme.colours().text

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

    def _paint_from_afar(self, painter: QPainter) -> None:
        """Small print could not be read, so the name and the medians take its room."""
        colours, title = theme.colours(), self._title.adjusted(0, -2, 0, 4)
        face = font_to_fit(self.variable.name, title.width(), 25, 17, bold=True)
        draw_line(painter, title, self.variable.name, face, colours.text)
        if self.look.known is not None:
            self._paint_known(painter, 17)
            return
        for index, (state, reading) in enumerate(zip(row_states(self.variable), self.look.readings, strict=False)):
            row, width = self._row(index).translated(0, 2), self.body.width() - _FAR_MEDIAN_WIDTH
            face = font_to_fit(reading.median, _FAR_MEDIAN_WIDTH - 3, 20, 6)
            draw_line(painter, row.adjusted(0, -3, 0, 3), reading.median, face, self._ink, RIGHT)
            if self.variable.is_boolean:
                self._paint_bar(painter, QRectF(row.x(), row.y() + 8, width, 9), reading)
            else:
                draw_line(painter, QRectF(row.x(), row.y() - 3, width, ROW + 6), state, font(18), colours.faint)
        if self.more:
            row = self._row(len(row_states(self.variable))).adjusted(0, 0, 0, 4)
            draw_line(painter, row, self.more, font(17), colours.faint)

    def _paint_rows(self, painter: QPainter) -> None:
        colours, states = theme.colours(), row_states(self.variable)
        for index, (state, reading) in enumerate(zip(states, self.look.readings, strict=False)):
            row = self._row(index)
            line = row.adjusted(0, -1, 0, -8)
            if self._label_width:
                draw_line(painter, QRectF(line.x(), line.y(), self._label_width - 4, 17), state, font(12), colours.text)
            self._paint_figures(painter, line.adjusted(self._label_width, 0, 0, 0), reading)
            self._paint_bar(painter, row.adjusted(0, 17, 0, -3), reading)
        if self.more:
            draw_line(painter, self._row(len(states)), self.more, font(11), colours.faint)

    def _paint_figures(self, painter: QPainter, line: QRectF, reading: Reading) -> None:
        """Long figures shrink, since one that is cut short would read as another."""
        colours = theme.colours()
        size = font_to_fit(f"{reading.median} {reading.range}", line.width() * 1.08, 12, 6, bold=True).pixelSize()
        draw_line(painter, line, reading.median, font(size, True), self._ink)
        draw_line(painter, line, reading.range, font(size - 1), colours.faint, RIGHT)

    def _paint_bar(self, painter: QPainter, track: QRectF, reading: Reading) -> None:
        colours = theme.colours()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(colours.border, _BAR_OPACITY))
        painter.drawRoundedRect(track, 2, 2)
        if reading.bar:
            low, median, high = (track.left() + value * track.width() for value in reading.bar)
            colour = colours.faint if self.look.stale else colours.accent
            painter.setBrush(faded(colour, _BAR_OPACITY))
            painter.drawRect(QRectF(low, track.top(), high - low, track.height()))
            painter.setBrush(colour)
            painter.drawRect(
                QRectF(median - track.height() / 4, track.top() - 1.5, track.height() / 2, track.height() + 3)
            )

    def _paint_known(self, painter: QPainter, size: int) -> None:
        colours = theme.colours()
        pill = QRectF(self.body.left(), self.body.center().y() - 11, self.body.width(), 21)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colours.accent)
        painter.drawRoundedRect(pill, 5, 5)
        text, line = f"known: {self.look.known}", pill.adjusted(4, -3, -4, 3)
        draw_line(painter, line, text, font_to_fit(text, line.width(), size, size - 3, True), colours.card, CENTRE)

    def _row(self, index: int) -> QRectF:
        return QRectF(self.body.left(), self.body.top() + index * ROW, self.body.width(), ROW)


def _within(offset: QPointF, radius: float) -> bool:
    return math.hypot(offset.x(), offset.y()) <= radius
