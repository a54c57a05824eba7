"""A stated value and the reconciled one, each with its 90% range, drawn on one scale."""

from decimal import Decimal
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QWidget

from elicit.analysis.summary import Summary
from elicit.language.words import number_words
from elicit.study.claim import Stated

from .. import theme
from ..widgets.fonts import small
from ..widgets.text import plain_tooltip
from .scale import Scale, scale_for

_GAP = 8
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class Bar(NamedTuple):
    """`points` are the low end, the value and the high end, if there are any to draw."""

    caption: str
    numbers: str
    points: tuple[float, ...] = ()


class Comparison(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.bars: tuple[Bar, ...] = ()
        self.stale = False
        self.scale = Scale()
        self._numbers_width = 0
        self.setFont(small(self.font()))
        self._pitch = self.fontMetrics().height() - 2
        self.setFixedHeight(3 * self._pitch - 1)
        self.setAccessibleName("Stated and reconciled value")

    def forget(self) -> None:
        self.bars, self.scale = (), Scale()

    def compare(self, statement, index, live) -> None:
        stated = statement.claim.stated[index]
        summary, included, stale = live.summary(stated.quantity), statement.included, live.stale
        bars = (_stated_bar(stated), _reconciled_bar("Reconciled" if included else "Without it", summary))
        if (bars, stale) == (self.bars, self.stale):
            return
        if bars[:1] != self.bars[:1] and not QApplication.mouseButtons():
            self._numbers_width = 0
        self.scale = scale_for([point for bar in bars for point in bar.points], self.scale)
        # Between edits, and during a drag, the column only grows, or the bars would shake as digits come and go.
        texts = ("0.00  (0.00 to 0.00)0", *(bar.numbers for bar in bars))
        self._numbers_width = max(self._numbers_width, *map(self.fontMetrics().horizontalAdvance, texts))
        self.bars, self.stale = bars, stale
        words = "\n".join(f"{bar.caption}: {bar.numbers}" for bar in bars)
        self.setAccessibleDescription(words)
        self.setToolTip(plain_tooltip(f"{words}\nBars and brackets show 90% ranges."))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        left = caption_width(self) + _GAP
        width = max(self.width() - left - self._numbers_width - _GAP, 50)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_axis(painter, QRectF(left, 0, width, 2 * self._pitch))
            for row, (bar, colour) in enumerate(zip(self.bars, (colours.stated, colours.accent), strict=False)):
                track = QRectF(left, row * self._pitch, width, self._pitch)
                painter.setOpacity(0.4 if row and self.stale else 1)
                self._paint_words(painter, bar, track, colour)
                if bar.points:
                    self._paint_bar(painter, bar, track, colour, diamond=row == 0)

    def _paint_axis(self, painter: QPainter, area: QRectF) -> None:
        painter.setPen(theme.colours().border)
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        for x in (area.left(), area.center().x(), area.right()):
            painter.drawLine(QLineF(x, area.top() + 2, x, area.bottom() + 2))
        painter.setPen(theme.colours().faint)
        for value, x in zip(self.scale, (area.left(), area.right()), strict=True):
            place = QRectF(x - 50, area.bottom(), 100, self._pitch)
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, f"{value:.12g}")

    def _paint_words(self, painter: QPainter, bar: Bar, track: QRectF, colour: QColor) -> None:
        line = QRectF(0, track.top(), self.width(), track.height())
        painter.setPen(colour)
        painter.drawText(line, _MIDDLE | Qt.TextFlag.TextDontClip, bar.caption)
        line.setLeft(track.right() + _GAP)
        painter.setPen(theme.colours().text)
        numbers = self.fontMetrics().elidedText(bar.numbers, Qt.TextElideMode.ElideRight, int(line.width()) + 1)
        painter.drawText(line, _MIDDLE | Qt.TextFlag.TextDontClip, numbers)

    def _paint_bar(self, painter: QPainter, bar: Bar, track: QRectF, colour: QColor, diamond: bool) -> None:
        low, x, high = (track.left() + track.width() * self.scale.share(point) for point in bar.points)
        y = track.center().y()
        painter.setPen(QPen(colour, 3, c=Qt.PenCapStyle.FlatCap))
        painter.drawLine(QLineF(low, y, high, y))
        painter.setPen(QPen(theme.colours().card, 1))
        painter.setBrush(colour)
        if diamond:
            painter.drawPolygon([QPointF(x - 5, y), QPointF(x, y - 6), QPointF(x + 5, y), QPointF(x, y + 6)])
        else:
            painter.drawEllipse(QPointF(x, y), 4.2, 4.2)


def _stated_bar(stated: Stated) -> Bar:
    ends = ((_rounded(stated.low, digits), _rounded(stated.high, digits)) for digits in range(2, 10))
    low, high = next((pair for pair in ends if pair[0] != pair[1]), (number_words(stated.value),) * 2)
    numbers = f"{number_words(stated.value)}  ({low} to {high})"
    return Bar("Stated", numbers, (stated.low, stated.value, stated.high))


def _reconciled_bar(caption: str, summary: Summary | None) -> Bar:
    if summary is None:
        return Bar(caption, "…")
    if not summary.defined:
        return Bar(caption, "undefined")
    points = tuple(summary.percentiles[level] for level in (5, 50, 95))
    return Bar(caption, f"{summary.median_text(2)}  ({summary.range_text(2)})", points)


def _rounded(value: float, digits: int) -> str:
    """The leading nines of a value near 1 do not count as digits."""
    rounded = 1 - Decimal(f"{1 - value:.{digits}g}") if value > 0.99 else Decimal(f"{value:.{digits}g}")
    return f"{rounded:f}" if value >= 1e-9 else f"{value:.{digits}g}"


def caption_width(widget: QWidget) -> int:
    """The width of the column that names a card's controls and bars."""
    return widget.fontMetrics().horizontalAdvance("Reconciled") + 2
