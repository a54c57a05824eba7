"""What was stated of one quantity, its reconciled value and the best fit, drawn on one scale."""

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QRegion
from PySide6.QtWidgets import QApplication, QWidget

from elicit.language.words import amount_words, capitalised, quantity_words
from elicit.study.expressions import Quantity
from elicit.study.model import Statement

from .. import theme
from ..sampling.live import Live
from ..widgets.fonts import small
from ..widgets.painting import faded
from ..widgets.text import plain_tooltip, shortened
from .bars import Bar, best_bar, reconciled_bar, stated_bar
from .scale import Scale, neutral_value, scale_for

_GAP = 8
_UNCLIPPED = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip


class Comparison(QWidget):
    """The best fit shares its line with the axis, so that a card does not change its height when one is found."""

    def __init__(self) -> None:
        super().__init__()
        self.quantity: Quantity | None = None
        self.bars: tuple[Bar, ...] = ()
        self.stale = False
        self.scale = Scale()
        self.numbers_width = 0
        self._source: object = None
        self._stated: object = None
        self.setFont(small(self.font()))
        self._pitch, self._caption_width = self.fontMetrics().height() - 2, caption_width(self)
        self.setFixedHeight(3 * self._pitch + 1)
        self.setAccessibleName("Stated and reconciled value")

    def forget(self) -> None:
        self.quantity = self._source = None

    def compare(self, statement: Statement, quantity: Quantity, live: Live) -> None:
        summary, best = live.summary(quantity), live.best(quantity)
        if (source := (statement, quantity, summary, best, live.stale)) == self._source:
            return
        self._source = source
        kept = self.bars[0] if self._stated == (statement.claim, quantity) else stated_bar(statement.claim, quantity)
        self._stated = statement.claim, quantity
        reconciled = reconciled_bar("Reconciled" if statement.included else "Without it", summary)
        bars = tuple(filter(None, (kept, reconciled, best_bar(best))))
        same = quantity == self.quantity
        if same and (bars, live.stale) == (self.bars, self.stale):
            return
        before = self._setting
        if not same or (bars[:1] != self.bars[:1] and not QApplication.mouseButtons()):
            self.numbers_width = 0
        self.scale = scale_for(quantity, [point for bar in bars for point in bar.points], self.scale if same else None)
        # Between edits, and during a drag, the column only grows, or the bars would shake as digits come and go.
        texts = ("0.00  (0.00 to 0.00)0", *(bar.numbers for bar in bars))
        self.numbers_width = max(self.numbers_width, *map(self.fontMetrics().horizontalAdvance, texts))
        self.quantity, self.bars, self.stale = quantity, bars, live.stale
        self.setAccessibleDescription("\n".join(f"{bar.caption}: {bar.numbers}" for bar in bars))
        lines = (f"{bar.caption}: {bar.numbers}" + f" – {bar.help}" * bool(bar.help) for bar in bars)
        self.setToolTip(plain_tooltip("\n".join([_title(quantity), *lines])))
        self.update(self._results_region() if same and before == self._setting else QRegion(self.rect()))

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, area = theme.colours(), self._area
        left, whole = area.left(), not (event.region() - self._results_region()).isEmpty()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_axis(painter, area, labelled=whole)
            for row, bar in enumerate(self.bars):
                colour = (colours.stated, colours.accent, colours.good)[row]
                track = QRectF(left, row * self._pitch, area.width(), self._pitch)
                painter.setOpacity(0.4 if row and self.stale else 1)
                self._paint_words(painter, bar, track, colour, beside_axis=row == 2, captioned=whole)
                for ends in bar.ranges:
                    (self._paint_band if bar.value is None else self._paint_range)(painter, ends, track, colour)
                if bar.value is not None:
                    self._paint_mark(painter, QPointF(self._x(bar.value, track), track.center().y()), row, colour)

    @property
    def _setting(self) -> object:
        """All but what was reconciled."""
        captions = [bar.caption for bar in self.bars]
        return self.bars[:1], self.bars[2:], captions, self.scale, self.numbers_width, self.stale

    @property
    def _area(self) -> QRectF:
        left = self._caption_width + _GAP
        return QRectF(left, 0, max(self.width() - left - self.numbers_width - _GAP, 50), 2 * self._pitch)

    def _results_region(self) -> QRegion:
        """The reconciled bar and the column of numbers, which no caption and no label of the axis reaches into."""
        left, right = self._caption_width + 2, round(self._area.right()) + _GAP - 2
        bar = QRegion(left, self._pitch, right - left, self._pitch)
        return bar | QRegion(right, 0, self.width() - right, self.height())

    def _x(self, value: float, track: QRectF) -> float:
        return track.left() + track.width() * self.scale.share(value)

    def _paint_axis(self, painter: QPainter, area: QRectF, labelled: bool) -> None:
        colours, neutral = theme.colours(), neutral_value(self.quantity) if self.quantity else None
        inner = [] if neutral is None or not self.scale.low < neutral < self.scale.high else [neutral]
        painter.setPen(colours.border)
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        for x in (area.left(), area.right(), self._x(inner[0], area) if inner else area.center().x()):
            painter.drawLine(QLineF(x, area.top() + 2, x, area.bottom() + 2))
        painter.setPen(colours.faint)
        taken: list[QRectF] = []
        for value in (self.scale.low, self.scale.high, *inner) if labelled else ():
            text = amount_words(value)
            width = self.fontMetrics().horizontalAdvance(text)
            left = min(max(self._x(value, area) - width / 2, area.left() - 2 * _GAP), area.right() + 2 - width)
            place = QRectF(left, area.bottom(), width, self._pitch)
            if not any(place.adjusted(-3, 0, 3, 0).intersects(other) for other in taken):
                painter.drawText(place, _UNCLIPPED, text)
                taken.append(place)

    def _paint_words(
        self, painter: QPainter, bar: Bar, track: QRectF, colour: QColor, beside_axis: bool, captioned: bool
    ) -> None:
        caption = QRectF(0, track.top(), track.left() - 4, track.height())
        numbers = QRectF(track.right() + _GAP, track.top(), self.width() - track.right() - _GAP, track.height())
        figures, ink = (f"▲ {bar.numbers}", colour) if beside_axis else (bar.numbers, theme.colours().text)
        for place, text, pen in ((caption, bar.caption, colour), (numbers, figures, ink))[not captioned :]:
            painter.setPen(pen)
            shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(place.width()) + 1)
            painter.drawText(place, _UNCLIPPED, shown)

    def _paint_range(self, painter: QPainter, ends: tuple[float, float], track: QRectF, colour: QColor) -> None:
        painter.setPen(QPen(colour, 3, c=Qt.PenCapStyle.FlatCap))
        y = track.center().y()
        painter.drawLine(QLineF(self._x(ends[0], track), y, self._x(ends[1], track), y))

    def _paint_band(self, painter: QPainter, ends: tuple[float, float], track: QRectF, colour: QColor) -> None:
        """An end that lies beyond the scale is an arrow."""
        low, high, y = self._x(ends[0], track), self._x(ends[1], track), track.center().y()
        painter.fillRect(QRectF(low, y - 3, high - low, 6), faded(colour, 0.45))
        painter.setPen(QPen(colour, 1.6))
        for end, x, inwards in ((ends[0], low, 4), (ends[1], high, -4)):
            back = x if self.scale.holds([end]) else x + inwards
            painter.drawPolyline([QPointF(back, y - 4), QPointF(x, y), QPointF(back, y + 4)])

    def _paint_mark(self, painter: QPainter, middle: QPointF, row: int, colour: QColor) -> None:
        """A diamond for the stated value, a dot for the reconciled one, and a triangle on the axis for the best fit."""
        painter.setPen(QPen(theme.colours().card, 1))
        painter.setBrush(colour)
        if row == 1:
            painter.drawEllipse(middle, 4.2, 4.2)
        else:
            top = -self._pitch / 2 - 3
            corners = ((0, top), (5, top + 8), (-5, top + 8)) if row else ((-5, 0), (0, -6), (5, 0), (0, 6))
            painter.drawPolygon([middle + QPointF(*corner) for corner in corners])


@lru_cache(maxsize=64)
def _title(quantity: Quantity) -> str:
    return shortened(capitalised(quantity_words(quantity)), 300)


def line_up(comparisons: Sequence[Comparison]) -> None:
    widest = max((comparison.numbers_width for comparison in comparisons), default=0)
    for comparison in comparisons:
        if comparison.numbers_width != widest:
            comparison.numbers_width = widest
            comparison.update()


def caption_width(widget: QWidget) -> int:
    """The width of the column that names a card's controls and bars."""
    return widget.fontMetrics().horizontalAdvance("Reconciled") + 2
