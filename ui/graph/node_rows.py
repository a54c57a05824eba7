"""The rows of a node. They are an item of their own, since they change far more often than the rest of it."""

from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from elicit.study.model import Variable

from .. import theme
from ..outcomes import outcome_words
from ..widgets.painting import CENTRE, RIGHT, draw_line, faded
from .drawing import CACHED, Bounded, font, font_to_fit, is_detailed
from .node_shape import ROW, footnote, label_width, row_states

_FAR_MEDIAN_WIDTH = 50
_BAR_OPACITY = 0.51


class Reading(NamedTuple):
    """One row. `bar` is the 5th, 50th and 95th percentile, from 0 to 1 along the range."""

    median: str = "…"
    range: str = ""
    bar: tuple[float, ...] = ()


class RowsLook(NamedTuple):
    """`known` is the state that the case gives it. `stale` readings are out of date or unsettled, and will stay so."""

    readings: tuple[Reading, ...] = ()
    known: str | None = None
    stale: bool = False


class NodeRows(Bounded):
    def __init__(self, variable: Variable, body: QRectF, node: QGraphicsItem) -> None:
        super().__init__(node)
        self.variable, self.body, self.more = variable, body, footnote(variable)
        self.look = RowsLook()
        self._states, self._label_width = row_states(variable), label_width(variable)
        self.setRect(body.adjusted(-4, -2, 4, 5))
        self.setCacheMode(CACHED)

    def wear(self, look: RowsLook) -> None:
        if look != self.look:
            self.look = look
            self.update()

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        detailed = is_detailed(painter.worldTransform().m11())
        if self.look.known is not None:
            self._paint_known(painter, self.look.known, 12 if detailed else 17)
        elif detailed:
            self._paint_rows(painter)
        else:
            self._paint_from_afar(painter)

    @property
    def _ink(self) -> QColor:
        return theme.colours().faint if self.look.stale else theme.colours().text

    def _paint_from_afar(self, painter: QPainter) -> None:
        """Small print could not be read, so the medians take its room."""
        colours = theme.colours()
        for index, (state, reading) in enumerate(zip(self._states, self.look.readings, strict=False)):
            row, width = self._row(index).translated(0, 2), self.body.width() - _FAR_MEDIAN_WIDTH
            face = font_to_fit(reading.median, _FAR_MEDIAN_WIDTH - 3, 20, 6)
            draw_line(painter, row.adjusted(0, -3, 0, 3), reading.median, face, self._ink, RIGHT)
            if self.variable.is_boolean:
                self._paint_bar(painter, QRectF(row.x(), row.y() + 8, width, 9), reading)
            else:
                draw_line(painter, QRectF(row.x(), row.y() - 3, width, ROW + 6), state, font(18), colours.faint)
        if self.more:
            row = self._row(len(self._states)).adjusted(0, 0, 0, 4)
            draw_line(painter, row, self.more, font(17), colours.faint)

    def _paint_rows(self, painter: QPainter) -> None:
        colours, states = theme.colours(), self._states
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
        ground, band, mark = _bar_brushes(theme.colours() is theme.DARK, self.look.stale)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(ground)
        painter.drawRoundedRect(track, 2, 2)
        if reading.bar:
            low, median, high = (track.left() + value * track.width() for value in reading.bar)
            painter.setBrush(band)
            painter.drawRect(QRectF(low, track.top(), high - low, track.height()))
            painter.setBrush(mark)
            painter.drawRect(
                QRectF(median - track.height() / 4, track.top() - 1.5, track.height() / 2, track.height() + 3)
            )

    def _paint_known(self, painter: QPainter, known: str, size: int) -> None:
        colours = theme.colours()
        pill = QRectF(self.body.left(), self.body.center().y() - 11, self.body.width(), 21)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colours.accent)
        painter.drawRoundedRect(pill, 5, 5)
        text, line = f"known: {outcome_words(self.variable, known)}", pill.adjusted(4, -3, -4, 3)
        draw_line(painter, line, text, font_to_fit(text, line.width(), size, size - 3, True), colours.card, CENTRE)

    def _row(self, index: int) -> QRectF:
        return QRectF(self.body.left(), self.body.top() + index * ROW, self.body.width(), ROW)


@cache
def _bar_brushes(dark: bool, stale: bool) -> tuple[QBrush, QBrush, QBrush]:
    colours = theme.DARK if dark else theme.LIGHT
    colour = colours.faint if stale else colours.accent
    return QBrush(faded(colours.border, _BAR_OPACITY)), QBrush(faded(colour, _BAR_OPACITY)), QBrush(colour)
