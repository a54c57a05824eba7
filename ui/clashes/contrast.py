"""What one statement says, above what the others imply and what logic allows, on one axis."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from elicit.evidence.spans import Span
from elicit.investigation.explanation import Explanation, Kind
from elicit.investigation.stating import span_words, value_words
from elicit.study.expressions import Probability

from .. import theme
from ..results.axes import draw_bottom_axis, point
from ..results.footer import paint_bounds
from ..results.frame import Frame, frame_over
from ..results.lanes import draw_symbol
from ..widgets.fonts import small
from ..widgets.painting import RIGHT, draw_box, draw_line, faded

_BINS, _BARS, _BAR = 50, 56, 16


class Contrast(QWidget):
    """`rows` are the words and the figures of the three things drawn."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[tuple[str, str]] = []
        self._found: Explanation | None = None
        self._line = self.fontMetrics().height()
        self.setFixedHeight(4 * self._line + _BARS + _BAR + 26)
        self.setAccessibleName("What it says against what the others imply")

    def draw(self, found: Explanation) -> None:
        said, bounds, self._found = found.said, found.bounds, found
        stated = span_words(Span(said.low, said.high), said.quantity)
        they = ("The prior implies", "That one implies", "These alone imply")[min(len(found.others), 2)]
        self.rows = [
            ("It says", stated if said.sd is None else f"{value_words(said)} ({stated})"),
            ("The others imply" if found.kind == Kind.NONE else they, found.implied.range_text(2)),
            ("Logic allows at most" if bounds.outer else "Logic allows", bounds.words or "no bounds"),
        ]
        self.setAccessibleDescription(". ".join(map(" ".join, self.rows)))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (found := self._found):
            return
        colours, frame = theme.colours(), _frame(found)
        inside = QRectF(self.rect()).adjusted(10, 5, -10, -5)
        plot = QRectF(inside.left() + 6, inside.top() + 3 * self._line + 6, inside.width() - 12, _BAR + _BARS + 4)
        ink = colours.stated if found.kind == Kind.NONE else colours.flag
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.card, colours.border)
            for index, colour in enumerate((ink, colours.accent, colours.faint)):
                line = QRectF(inside.left(), inside.top() + index * self._line, inside.width(), self._line)
                self._paint_key(painter, line, index, colour)
            if found.bounds.span:
                paint_bounds(painter, plot, frame, found.bounds.span, found.bounds.outer)
            _paint_implied(painter, plot.adjusted(0, _BAR + 4, 0, 0), frame, found)
            _paint_said(painter, plot, frame, found, ink)
            draw_bottom_axis(painter, plot, frame.ticks(), small(self.font()))

    def _paint_key(self, painter: QPainter, line: QRectF, index: int, colour: QColor) -> None:
        swatch = QRectF(line.left(), line.center().y() - 4.5, 13, 9)
        if index == 0:
            draw_symbol(painter, swatch.center(), colour)
        else:
            draw_box(painter, swatch, faded(colour, 0.75) if index == 1 else theme.colours().card, colour, 1)
        words, figures = self.rows[index]
        draw_line(painter, line.adjusted(19, 0, 0, 0), words, small(self.font()), theme.colours().text)
        taken = 23 + painter.fontMetrics().horizontalAdvance(words)
        draw_line(painter, line.adjusted(taken, 0, 0, 0), figures, small(self.font(), bold=True), colour, RIGHT)


def _frame(found: Explanation) -> Frame:
    said, percentiles = found.said, found.implied.percentiles
    shown = [said.value, *((said.low, said.high) if said.sd else ()), *percentiles.values()]
    return frame_over(min(shown), max(shown), isinstance(said.quantity, Probability))


def _paint_implied(painter: QPainter, area: QRectF, frame: Frame, found: Explanation) -> None:
    _, shares = found.implied.histogram(frame.low, frame.high, _BINS)
    for index, share in enumerate(shares / (shares.max() or 1)):
        bar = QRectF(point(area, index / _BINS, share), point(area, (index + 1) / _BINS, 0))
        painter.fillRect(bar.adjusted(0.3, 0, -0.3, 0), faded(theme.colours().accent, 0.75))


def _paint_said(painter: QPainter, area: QRectF, frame: Frame, found: Explanation, colour: QColor) -> None:
    said, y = found.said, area.top() + _BAR / 2 + 1
    low, value, high = (point(area, frame.clamped_place(x), 0).x() for x in (said.low, said.value, said.high))
    painter.fillRect(QRectF(low, y, high - low, area.bottom() - y), faded(colour, 0.1))
    painter.setPen(QPen(colour, 2.5, c=Qt.PenCapStyle.RoundCap))
    painter.drawLine(QPointF(low, y), QPointF(high, y))
    if said.sd is not None or high - low < 2:
        painter.setPen(QPen(colour, 1.2, Qt.PenStyle.DashLine))
        painter.drawLine(QPointF(value, y), QPointF(value, area.bottom()))
        draw_symbol(painter, QPointF(value, y), colour)
