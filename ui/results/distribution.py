"""The distribution of a numeric variable, cumulative and as a density, each with its 90% band."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from elicit.language.notation import number_text
from elicit.study.expressions import Probability, Quantity, Threshold
from elicit.study.model import Study

from .. import theme
from ..outcomes import between, space_of
from ..widgets.painting import draw_line, faded
from . import lanes
from .axes import draw_bottom_axis, draw_left_axis, point
from .frame import ticks_within
from .marks import marks_for
from .overview import Overview

Curve = list[tuple[float, Mapping[int, float]]]
"""Values of the variable, each with the 5th, 50th and 95th percentile of the height there."""

_BAND = (5, 50, 95)
_BINS_A_STEP = 4
_CUMULATIVE_HEIGHT, _DENSITY_HEIGHT = 84, 56


def step_edges(edges: Sequence[float], cuts: Sequence[float]) -> list[float]:
    """Edges some bins apart, with the cuts among them. A single bin's share is too uncertain to show anything."""
    chosen = [0]
    for start, end in pairwise([0, *map(edges.index, cuts), len(edges) - 1]):
        steps = max(1, round((end - start) / _BINS_A_STEP))
        chosen += [start + round((end - start) * step / steps) for step in range(1, steps + 1)]
    return [edges[index] for index in chosen]


class DistributionCard(Overview):
    heading = "How {} is distributed"
    caption = "Median and 90% band. Dashed: a threshold. ◆: stated."

    def cumulative(self) -> Curve:
        inner = [(x, self.summaries[q].percentiles) for x, q in self._below.items() if q in self.summaries]
        ends = (self._low, dict.fromkeys(_BAND, 0.0)), (self._high, dict.fromkeys(_BAND, 1.0))
        return [ends[0], *inner, ends[1]] if inner else []

    def density(self) -> Curve:
        """The chance of each step, divided by its width."""
        return [
            (x, {level: self.summaries[quantity].percentiles[level] / (high - low) for level in _BAND})
            for (low, high), quantity in self._steps.items()
            if quantity in self.summaries
            for x in (low, high)
        ]

    def description(self) -> str:
        found = ((cut, self.summaries.get(self._below[cut])) for cut in self.cuts)
        return " ".join(f"Below {number_text(x)}: {s.median_text()} ({s.range_text()})." for x, s in found if s)

    def _follow(self, study: Study) -> list[Quantity]:
        name, space = self.name, space_of(study)
        edges, self.cuts = space.edges[name], space.cuts[name]
        self._low, self._high = edges[0], edges[-1]
        self._below = {edge: Probability(Threshold(name, "<", edge)) for edge in edges[1:-1]}
        self._steps = {ends: Probability(between(name, *ends)) for ends in pairwise(step_edges(edges, self.cuts))}
        self.stated = [(x, m.value) for x in self.cuts for m in marks_for(self._below[x], study) if not m.span]
        self._room.setFixedHeight(_CUMULATIVE_HEIGHT + _DENSITY_HEIGHT + 3 * self._line + 16)
        return [*self._below.values(), *self._steps.values()]

    def _paint(self, painter: QPainter, room: QRectF) -> None:
        left = room.left() + 22
        upper = QRectF(left, room.top() + self._line + 4, room.right() - left - 8, _CUMULATIVE_HEIGHT)
        lower = QRectF(left, upper.bottom() + self._line + 8, upper.width(), _DENSITY_HEIGHT)
        draw_left_axis(painter, upper, [(0, "0"), (0.5, "0.5"), (1, "1")], self._font)
        draw_bottom_axis(painter, lower, ticks_within(self._low, self._high), self._font)
        density = self.density()
        self._paint_curve(painter, upper, "Chance of being below", self.cumulative(), 1)
        tallest = max((at[95] for _, at in density), default=0) or 1
        self._paint_curve(painter, lower, "How common each value is", density, tallest)
        self._paint_cuts(painter, upper, lower)

    def _paint_curve(self, painter: QPainter, area: QRectF, title: str, curve: Curve, top: float) -> None:
        colours, strength = theme.colours(), 0.6 if self.provisional else 1.0
        heading = QRectF(area.left(), area.top() - self._line - 2, area.width(), self._line)
        draw_line(painter, heading, title, self._font, colours.text)
        low, median, high = ([point(area, self._place(x), at[level] / top) for x, at in curve] for level in _BAND)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(colours.accent, 0.28 * strength))
        painter.drawPolygon(QPolygonF([*low, *reversed(high)]))
        painter.setPen(QPen(faded(colours.accent, strength), 1.8))
        painter.drawPolyline(QPolygonF(median))

    def _paint_cuts(self, painter: QPainter, upper: QRectF, lower: QRectF) -> None:
        colours, free = theme.colours(), 0.0
        for cut in self.cuts:
            painter.setPen(QPen(colours.faint, 1, Qt.PenStyle.DashLine))
            for area in (upper, lower):
                painter.drawLine(point(area, self._place(cut), 0), point(area, self._place(cut), 1))
            top, text = point(upper, self._place(cut), 1), number_text(cut)
            width = self.fontMetrics().horizontalAdvance(text) + 2
            label = QRectF(top + QPointF(3, 0), top + QPointF(3 + width, self._line))
            if top.x() > upper.center().x():  # the curve rises, so the corner at the lower right is free
                label.moveBottomRight(QPointF(top.x() - 1, upper.bottom()))
            if label.left() > free:
                draw_line(painter, label, text, self._font, colours.faint)
                free = label.right()
        for cut, value in self.stated:
            lanes.draw_symbol(painter, point(upper, self._place(cut), value), colours.stated)

    def _place(self, value: float) -> float:
        return (value - self._low) / (self._high - self._low)
