"""One live histogram. It is the only view that uses pyqtgraph."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import QGraphicsScene, QWidget

from elicit.analysis.summary import Summary

from .. import theme
from ..widgets.fonts import small
from ..widgets.painting import LEFT, RIGHT, draw_line, faded
from . import lanes
from .axes import draw_bottom_axis, point
from .figures import best_text
from .footer import paint_bounds
from .frame import Frame
from .marks import Mark
from .plotting import GraphicsObject, GraphicsView

if TYPE_CHECKING:
    from elicit.investigation.bounds import Bounds

BINS = 50
_BARS_HEIGHT = 54
_STRIP_HEIGHT = 11
_OVERLAP = 2
"""Qt asks for so many pixels more than it shows, on each side."""
_EVERYWHERE = QRectF(0, 0, 1e5, 1e5)
_LEVELS = (10, 25, 50, 75, 90)
_SHADES = (0.35, 0.6, 0.9, 0.6, 0.35)
"""The opacity of the bars, which changes at each of these percentiles but the median."""


@dataclass(frozen=True)
class Picture:
    summary: Summary
    frame: Frame
    marks: Sequence[Mark]
    flagged: Collection[int]
    provisional: bool
    remark: str
    best: float | None = None
    bounds: Bounds | None = None
    span: str = ""
    """The 90% range in words. It is left out where the remarks leave no room for all of it."""

    @property
    def notes(self) -> tuple[str, str, str]:
        """The words above the bars: the remark, the best fit and the range."""
        best = "" if self.best is None else f"▲ best fit {best_text(self.best, self.summary)}"
        return self.remark, best, self.span


def plot_height(marks: int, line: int) -> int:
    """The lanes, a line for the remark, the bars, the percentile strip and the axis."""
    return (min(marks, lanes.MOST_LANES) + 2) * line + _BARS_HEIGHT + _STRIP_HEIGHT + 5


class _Bars(GraphicsObject):  # type: ignore[misc]
    """In the view's pixels. A BarGraphItem in a ViewBox would work out its ranges anew for every picture."""

    def __init__(self) -> None:
        super().__init__()
        self.area, self.strength = QRectF(), 1.0
        self.heights: list[float] = []
        self.bands: list[tuple[float, float, float]] = []

    def boundingRect(self) -> QRectF:
        """It never changes, or the scene would have the window painted once more, ahead of its layout."""
        return _EVERYWHERE

    def paint(self, painter: QPainter, *_: object) -> None:
        left, bottom, width = self.area.left(), self.area.bottom(), self.area.width() / BINS
        painter.setPen(Qt.PenStyle.NoPen)
        for start, end, opacity in self.bands:
            first = math.floor(start)
            edges = [start, *range(first + 1, math.ceil(end)), end]
            parts = zip(edges, edges[1:], self.heights[first:], strict=False)
            if bars := [QRectF(left + a * width, bottom - rise, (b - a) * width, rise) for a, b, rise in parts if rise]:
                painter.setBrush(theme.brush("accent", opacity * self.strength))
                painter.drawRects(bars)


class Histogram(GraphicsView):  # type: ignore[misc]
    """The bars are placed by their share of the frame, so no scale is too small or too large."""

    picture: Picture | None = None

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, background=None)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setCacheMode(self.CacheModeFlag.CacheNone)  # the bounds are drawn on the background
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)  # so the card is not painted again
        self.labels: list[lanes.Label] = []
        self._font, self._italic = small(self.font()), small(self.font(), italic=True)
        self._line = round(QFontMetricsF(self._font).height())
        self._tallest = 0.0
        self._ticks: list[tuple[float, str]] = []
        self._places: list[float] = []
        self._area = QRectF()
        self._changing = QRect()
        """The bars and the percentile strip."""
        self._bars = _Bars()
        self.scene().setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.addItem(self._bars)

    def draw(self, picture: Picture) -> None:
        before, self.picture = self.picture, picture
        if picture == before:
            return
        reframed = before is None or before.frame != picture.frame
        if reframed:
            self._ticks, self._tallest = picture.frame.ticks(), 0.0
        marked = not before or (before.marks, before.flagged) != (picture.marks, picture.flagged)
        if reframed or marked:
            self._lay_out(picture)
        if reframed or not before or before.summary is not picture.summary:
            self._places = []
        self._bars.strength = 0.6 if picture.provisional else 1.0
        if reframed or marked or not before or before.notes != picture.notes:
            self.viewport().update(0, 0, self.width(), self.height() if reframed else self._axis_top)
        else:
            self.viewport().update(self._changing)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        """The scene is in the view's pixels. pyqtgraph would find that out again by way of ranges and transforms."""
        self.setSceneRect(QRectF(self.rect()))
        if self.picture:
            self._lay_out(self.picture)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(rect, theme.colours().card)
        if (picture := self.picture) and not self._places:
            self._measure_bars(picture)  # only now, since a card just out of view is never painted
        if picture and picture.bounds and picture.bounds.span:
            paint_bounds(painter, self._area, picture.frame, picture.bounds.span, picture.bounds.outer)

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        if picture := self.picture:
            if rect.bottom() > self._axis_top + _OVERLAP:
                draw_bottom_axis(painter, self._area.adjusted(0, 0, 0, _STRIP_HEIGHT), self._ticks, self._font)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_percentiles(painter)
            lanes.paint(painter, self.labels, self._area.bottom(), self._area.top(), self._font)
            self._paint_best(painter, picture)
            if rect.top() < self._area.top() - _OVERLAP:
                self._paint_remark(painter, picture)

    @property
    def _axis_top(self) -> int:
        return round(self._area.bottom()) + _STRIP_HEIGHT

    def _lay_out(self, picture: Picture) -> None:
        side = lanes.OVERHANG
        lanes_area = QRectF(side, 0, self.width() - 2 * side, min(len(picture.marks), lanes.MOST_LANES) * self._line)
        if (area := QRectF(side, lanes_area.bottom() + self._line, lanes_area.width(), _BARS_HEIGHT)) != self._area:
            self._area = self._bars.area = area
            self._changing = QRect(0, round(area.top()), self.width(), _BARS_HEIGHT + _STRIP_HEIGHT)
            self.viewport().update()
        self.labels = lanes.arrange(picture.marks, picture.flagged, picture.frame, lanes_area, self._font)

    def _measure_bars(self, picture: Picture) -> None:
        shares = picture.summary.histogram(picture.frame.low, picture.frame.high, BINS)[1].tolist()
        peak = max(shares) or 1.0
        # The scale has slack, so that the bars visibly grow and sink before it follows them.
        self._tallest = min(max(self._tallest, peak), peak / 0.6)
        self._bars.heights = [_BARS_HEIGHT * share / self._tallest for share in shares]
        self._places = [picture.frame.clamped_place(picture.summary.percentiles[level]) for level in _LEVELS]
        self._bars.bands = _bands(self._places)

    def _paint_percentiles(self, painter: QPainter) -> None:
        """A box from 25% to 75%, whiskers to 10% and 90%, and a stroke at the median."""
        left, width, y = self._area.left(), self._area.width(), self._area.bottom() + _STRIP_HEIGHT / 2
        low, lower, median, upper, high = (left + place * width for place in self._places)
        painter.setPen(theme.pen("accent"))
        painter.drawLines([QLineF(low, y, high, y), *(QLineF(x, y - 2.5, x, y + 2.5) for x in (low, high))])
        painter.setBrush(theme.brush("accent_wash"))
        painter.drawRect(QRectF(lower, y - 3, upper - lower, 6))
        painter.fillRect(QRectF(median - 1, y - 4, 2, 8), theme.brush("text"))

    def _paint_best(self, painter: QPainter, picture: Picture) -> None:
        if picture.best is not None and -1e-9 <= (place := picture.frame.place(picture.best)) <= 1 + 1e-9:
            foot, colours = point(self._area, place, 0), theme.colours()
            for pen in (QPen(faded(colours.card, 0.8), 3.5), QPen(colours.good, 1.6)):
                painter.setPen(pen)
                painter.drawLine(foot, point(self._area, place, 1))
            painter.setPen(QPen(colours.card, 1))
            painter.setBrush(colours.good)
            painter.drawPolygon([foot + QPointF(dx, dy) for dx, dy in ((0, -9), (-5.5, 1), (5.5, 1))])

    def _paint_remark(self, painter: QPainter, picture: Picture) -> None:
        unlabelled = sum(label.box is None for label in self.labels)
        font, colours = self._italic, theme.colours()
        line = QRectF(2, self._area.top() - self._line, self.width() - 4, self._line)
        remark, best, span = picture.notes
        for text, colour, align in (
            (remark, colours.faint, RIGHT),
            (best, colours.good, LEFT),
            (f"{unlabelled} more stated" * bool(unlabelled), colours.faint, LEFT),
            (span, colours.accent, RIGHT),
        ):
            if text:
                width = QFontMetricsF(font).horizontalAdvance(text)
                if text == span and width > line.width():
                    break
                taken = QRectF(line.left() if align == LEFT else line.right() - width, line.top(), width, self._line)
                painter.fillRect(taken & line, colours.card)
                draw_line(painter, line, text, font, colour, align)
                room = width + 8
                line.adjust(room * (align == LEFT), 0, -room * (align == RIGHT), 0)


def _bands(places: Sequence[float]) -> list[tuple[float, float, float]]:
    """Where each shade starts and ends, in bars, and its opacity. It can change in the middle of a bar."""
    low, lower, _, upper, high = (BINS * place for place in places)
    if high - low < 2:  # or nearly all of its bars would be pale tail
        return [(0, BINS, max(_SHADES))]
    ends = (0, low, lower, upper, high, BINS)
    return [band for band in zip(ends, ends[1:], _SHADES, strict=False) if band[0] < band[1]]
