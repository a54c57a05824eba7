"""The trace of a quantity along the chain, and its histogram."""

import math
from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from elicit.analysis.trace import LATEST, Thinned, Trace
from elicit.language.words import percent_words, plural
from elicit.study.values import Floats

from .. import theme
from ..results.axes import draw_bottom_axis, draw_left_axis, point
from ..results.frame import ticks_within
from ..widgets.fonts import small
from ..widgets.painting import CENTRE, draw_box, draw_line, faded
from .player import Earlier
from .words import beta_text, value_text

_FILLED_BY = 200
"""Until the histogram has so many values its bars grow, rather than share out a fixed area."""


class _Plot(QWidget):
    """A card with a `title` and a `remark` above its plot. `ends` are those of the quantity's axis."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.title, self.remark, self.ends = "", "", (0.0, 1.0)
        self.setAccessibleName(name)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 6 * self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, font, line = theme.colours(), small(self.font()), self.fontMetrics().height()
        heading = QRectF(8, 2, self.width() - 16, line)
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.card, colours.border)
            draw_line(painter, heading, self.title, font, colours.text)
            draw_line(painter, heading.translated(0, 0.9 * line), self.remark, font, colours.faint)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            self._paint(painter, QRectF(self.rect()).adjusted(12, 2.3 * line, -12, -line - 6))

    def _say(self, title: str, remark: str) -> None:
        self.title, self.remark = title, remark
        self.setAccessibleDescription(f"{title}. {remark}")
        self.update()

    def _place(self, values: Floats) -> Floats:
        return np.clip((values - self.ends[0]) / (self.ends[1] - self.ends[0]), 0, 1)

    def _paint(self, painter: QPainter, area: QRectF) -> None:
        raise NotImplementedError


class TracePlot(_Plot):
    def __init__(self) -> None:
        super().__init__("Trace")
        self._numbers: Floats = np.zeros(0)
        self._values: Floats = np.zeros(0)
        self._span = 0, LATEST
        self._marks: Mapping[int, float] = {}

    def show_trace(self, trace: Trace, ends: tuple[float, float], whole: bool) -> None:
        """The `whole` chain, or else its latest proposals."""
        end, stride = trace.start + trace.whole.count, trace.whole.stride if whole else 1
        self.ends, self._values = ends, trace.whole.kept if whole else trace.latest
        first = trace.start if whole else end - len(trace.latest)
        self._numbers = (first + 1 + stride * np.arange(len(self._values))).astype(float)
        self._span = first, max(end, first + LATEST)
        self._marks = {trace.start + count: beta for count, beta in trace.marks.items()}
        now = f": now {value_text(trace.latest[-1])}" if len(trace.latest) else ""
        self._say(f"Trace{now}", f"one proposal in {stride:,}" if stride > 1 else "after each proposal")

    def _paint(self, painter: QPainter, area: QRectF) -> None:
        font, (first, last), ticks = small(self.font()), self._span, ticks_within(*self.ends)
        area.setLeft(max(self.fontMetrics().horizontalAdvance(label) for _, label in ticks) + 8)
        crowded = area.height() < len(ticks) * self.fontMetrics().height()
        draw_left_axis(painter, area, ticks[:: 1 + crowded], font)
        draw_bottom_axis(painter, area, [(0, f"{first:,}"), (1, f"{last:,}")], font)
        painter.setPen(QPen(theme.colours().accent, 1))  # a wider pen is many times slower
        painter.drawPath(_path(area, (self._numbers - first) / (last - first), self._place(self._values)))
        self._paint_marks(painter, area)

    def _paint_marks(self, painter: QPainter, area: QRectF) -> None:
        """Each change of β, and its value where the stretch has room for it."""
        colours, font, (first, last), right = theme.colours(), small(self.font()), self._span, area.right()
        marks = list(self._marks.items())
        changes = [mark for index, mark in enumerate(marks) if not index or mark[1] != marks[index - 1][1]]
        for number, beta in reversed(changes):
            x = point(area, max(number - first, 0) / (last - first), 0).x()
            if number > first:
                painter.setPen(QPen(colours.text, 1, Qt.PenStyle.DashLine))
                painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
            text = beta_text(beta)
            label = QRectF(x + 2, 0, self.fontMetrics().horizontalAdvance(text) + 2, self.fontMetrics().height())
            label.moveBottom(area.bottom() - 1)
            if label.right() < right:
                painter.fillRect(label, faded(colours.card, 0.8))
                draw_line(painter, label, text, font, colours.text, CENTRE)
            right = x


class Histogram(_Plot):
    """`counts` are of the bins between the `edges`."""

    def __init__(self) -> None:
        super().__init__("Histogram")
        self.counts, self.edges = np.zeros(1), np.arange(2.0)
        self._earlier: Floats | None = None
        self._stated: Sequence[float] = ()

    def show_pile(
        self, pile: Thinned, beta: float, edges: Floats, earlier: Earlier | None, stated: Sequence[float]
    ) -> None:
        self.edges, self._stated, self.ends = edges, stated, (edges[0], edges[-1])
        self.counts = self._binned(pile.kept)
        self._earlier = earlier and self._binned(earlier.values)
        undefined = int(np.isnan(pile.kept).sum())
        left_out = {"undefined": undefined, "off the axis": len(pile.kept) - undefined - self.counts.sum()}
        remarks = [f"{percent_words(float(f'{n / len(pile.kept):.1g}'))} {why}" for why, n in left_out.items() if n]
        remarks += [f"dashed: {earlier.label}"] if earlier else []
        remarks += ["▼ stated"] if stated else []
        self._say(f"{plural(pile.count, 'value')} at {beta_text(beta)}", "; ".join(remarks))

    def _binned(self, values: Floats) -> Floats:
        return np.histogram(values, len(self.edges) - 1, self.ends)[0].astype(float)

    def _paint(self, painter: QPainter, area: QRectF) -> None:
        colours, font, line = theme.colours(), small(self.font()), self.fontMetrics().height()
        shares = self.counts / max(self.counts.sum(), _FILLED_BY)
        earlier = np.zeros(1) if self._earlier is None else self._earlier / max(self._earlier.sum(), 1)
        top = max(shares.max(), 1.5 / len(shares), min(earlier.max(), max(2 * shares.max(), 0.3)))
        bars = self._stairs(area, shares / top)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.fillPath(bars, faded(colours.accent, 0.5))
        painter.strokePath(bars, QPen(colours.accent))
        if self._earlier is not None:
            dashes = QPen(colours.text, 1, Qt.PenStyle.DashLine)
            painter.strokePath(self._stairs(area, np.minimum(earlier / top, 1)), dashes)
        draw_bottom_axis(painter, area, ticks_within(*self.ends), font)
        for place in self._place(np.array(self._stated)):
            mark = QRectF(point(area, place, 0).x() - line, area.bottom() - 0.8 * line, 2 * line, line)
            draw_line(painter, mark, "▼", font, colours.stated, CENTRE)

    def _stairs(self, area: QRectF, heights: Floats) -> QPainterPath:
        return _path(area, np.repeat(self._place(self.edges), 2), np.pad(np.repeat(heights, 2), 1))


def _path(area: QRectF, across: Floats, up: Floats) -> QPainterPath:
    """It has gaps where a value is undefined."""
    xs, ys = (area.left() + area.width() * across).tolist(), (area.bottom() - area.height() * up).tolist()
    path = QPainterPath()
    for undefined, run in groupby(zip(xs, ys, strict=True), lambda place: math.isnan(place[1])):
        if not undefined:
            path.addPolygon(QPolygonF([QPointF(x, y) for x, y in run]))
    return path
