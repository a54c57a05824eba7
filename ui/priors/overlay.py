"""One quantity's histogram under each prior, or before and after a change, with a legend of figures."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from elicit.analysis.summary import Summary

from .. import theme
from ..results.axes import draw_bottom_axis, point
from ..results.frame import Frame, shared_frame
from ..widgets.fonts import small, styled
from ..widgets.painting import CENTRE, RIGHT, draw_box, draw_line, faded

BINS = 40
_LOOKS = {
    "graph": ("accent", Qt.PenStyle.SolidLine),
    "open": ("open_prior", Qt.PenStyle.DashLine),
    "paass": ("paass_prior", Qt.PenStyle.DotLine),
    "before": ("faint", Qt.PenStyle.DashLine),
    "after": ("accent", Qt.PenStyle.SolidLine),
}
_STRIP = 9


class Layer(NamedTuple):
    """`summary` is None where there is no distribution to draw. `state` is empty once it has settled."""

    look: str
    title: str
    aside: str
    median: str
    range: str
    state: str
    summary: Summary | None


class Overlay(QWidget):
    """A `compact` one has room for two layers, and its legend has no asides or states."""

    def __init__(self, name: str, compact: bool = False) -> None:
        super().__init__()
        self._lines, self._most = (1, 2) if compact else (2, 3)
        self.layers: Sequence[Layer] = ()
        self._frame: Frame | None = None
        self._remark = ""
        self.setAccessibleName(name)

    def plot(self, layers: Sequence[Layer], bounded: bool) -> None:
        """At least one layer has a summary. `bounded` is for a probability."""
        drawn = [layer.summary for layer in layers if layer.summary]
        frame = shared_frame(drawn, bounded)
        outside = max(map(frame.share_outside, drawn))
        self.draw(layers, frame, f"up to {outside:.0%} off the plot" * (outside >= 0.005))

    def draw(self, layers: Sequence[Layer], frame: Frame | None, remark: str) -> None:
        """With no frame, the remark takes the place of the plot."""
        self.layers, self._frame, self._remark = layers, frame, remark
        self.setAccessibleDescription(". ".join(" ".join(filter(None, layer[1:6])) for layer in layers))
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(300, 110 + (2 + self._lines * self._most) * self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, line = theme.colours(), self.fontMetrics().height()
        inside = QRectF(self.rect()).adjusted(12, 8, -12, -6)
        legend = inside.adjusted(0, inside.height() - (self._lines * len(self.layers) + 1) * line, 0, 0)
        plot = QRectF(inside.topLeft(), legend.topRight()).adjusted(8, line, -8, -line - 10 - self._most * _STRIP)
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.card, colours.border)
            if self._frame:
                self._paint_plot(painter, plot, self._frame)
                top = QRectF(inside.left(), inside.top(), inside.width(), line)
                draw_line(painter, top, self._remark, small(self.font(), italic=True), colours.faint, RIGHT)
            else:
                draw_line(painter, plot, self._remark, self.font(), colours.faint, CENTRE)
            if self.layers:
                self._paint_legend(painter, QRectF(legend.left(), legend.top(), legend.width(), line))

    def _paint_plot(self, painter: QPainter, area: QRectF, frame: Frame) -> None:
        """A value on a bar's edge counts to its right, whatever the rounding, or equal worlds would give a comb."""
        nudge = 1e-9 * (frame.high - frame.low)
        drawn = {layer: layer.summary for layer in self.layers if layer.summary}
        shares = {
            layer: each.histogram(frame.low - nudge, frame.high + nudge / 99, BINS)[1] for layer, each in drawn.items()
        }
        tallest = max(float(each.max()) for each in shares.values()) or 1.0
        draw_bottom_axis(painter, area.adjusted(0, 0, 0, self._most * _STRIP + 4), frame.ticks(), small(self.font()))
        for index, (layer, summary) in enumerate(drawn.items()):
            tops = [point(area, (i + side) / BINS, h / tallest) for i, h in enumerate(shares[layer]) for side in (0, 1)]
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(_colour(layer), 0.13))
            painter.drawPolygon(QPolygonF([area.bottomLeft(), *tops, area.bottomRight()]))
            painter.setPen(_pen(layer))
            painter.drawPolyline(QPolygonF(tops))
            below = QPointF(0, (index + 0.8) * _STRIP)
            low, median, high = (
                point(area, frame.clamped_place(summary.percentiles[n]), 0) + below for n in (5, 50, 95)
            )
            painter.drawLine(low, high)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(_colour(layer))
            painter.drawEllipse(median, 3.5, 3.5)

    def _paint_legend(self, painter: QPainter, line: QRectF) -> None:
        colours, font = theme.colours(), self.font()
        self._paint_figures(painter, line, "Median", "90% range", colours.faint, heading=True)
        for layer in self.layers:
            line.translate(0, line.height())
            painter.setPen(_pen(layer))
            painter.drawLine(QLineF(line.left(), line.center().y(), line.left() + 24, line.center().y()))
            draw_line(painter, line.adjusted(32, 0, -185, 0), layer.title, font, colours.text)
            self._paint_figures(
                painter, line, layer.median, layer.range, colours.faint if layer.state else colours.text
            )
            if self._lines > 1:
                line.translate(0, line.height())
                aside = line.adjusted(32, -2, 0, -2)
                draw_line(painter, aside, layer.aside, small(font), colours.faint)
                tone = colours.faint if layer.state.endswith("…") else colours.flag
                draw_line(painter, aside, layer.state, small(font, italic=True), tone, RIGHT)

    def _paint_figures(
        self, painter: QPainter, line: QRectF, median: str, spread: str, colour: QColor, heading: bool = False
    ) -> None:
        for text, right, width, bold in ((median, 120, 70, True), (spread, 0, 115, False)):
            scale = min(0.9 if heading else 1, 0.9 * width / max(self.fontMetrics().horizontalAdvance(text), 1))
            cell = QRectF(line.right() - right - width, line.top(), width, line.height())
            draw_line(painter, cell, text, styled(self.font(), scale, bold and not heading), colour, RIGHT)


def _colour(layer: Layer) -> QColor:
    return faded(getattr(theme.colours(), _LOOKS[layer.look][0]), 0.6 if layer.state else 1.0)


def _pen(layer: Layer) -> QPen:
    return QPen(_colour(layer), 1.8, _LOOKS[layer.look][1])
