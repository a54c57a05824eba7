"""The annealing schedule as a staircase: β, on a logarithmic axis, by iteration."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from elicit.language.words import number_words

from .. import theme
from ..exports.offer import PictureOffer
from ..exports.picture import of_widget
from ..results.axes import draw_bottom_axis, draw_left_axis, point
from ..results.frame import ticks_within
from ..widgets.fonts import small
from ..widgets.painting import CENTRE, LEFT, RIGHT, draw_box, draw_line

_MOST_TICKS = 7


def beta_words(beta: float) -> str:
    return f"{beta:.2g}" if beta < 1e-4 else number_words(beta if beta >= 1 else float(f"{beta:.2g}"))


class SchedulePlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.stages: Sequence[float] = (1.0,)
        self.steps = 1
        self.now: float | None = None
        self.setAccessibleName("β by iteration")
        PictureOffer(self, "The annealing schedule", partial(of_widget, self)).as_context_menu()

    def draw(self, stages: Sequence[float], steps: int, now: float | None) -> None:
        """`now` is the β of the run, if the run follows this schedule."""
        self.stages, self.steps, self.now = stages, steps, now
        rise = (
            f"β rises from {beta_words(stages[0])} to {beta_words(stages[-1])} in {len(stages) * steps:,} iterations."
        )
        self.setAccessibleDescription(rise + (f" It is now {beta_words(now)}." if now else ""))
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(420, 210)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, font, line = theme.colours(), small(self.font()), self.fontMetrics().height()
        ticks = [(self._height(10.0**power), beta_words(10.0**power)) for power in self._powers()]
        left = max(self.fontMetrics().horizontalAdvance(label) for _, label in ticks) + 12
        area = QRectF(self.rect()).adjusted(left, line + 12, -18, -2 * line - 8)
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.card, colours.border)
            draw_left_axis(painter, area, ticks, font)
            whole = [tick for tick in ticks_within(0, len(self.stages) * self.steps) if "." not in tick[1]]
            draw_bottom_axis(painter, area, whole, font)
            below = QRectF(area.left(), area.bottom() + line + 3, area.width(), line)
            draw_line(painter, below, "iteration", font, colours.faint, CENTRE)
            above = QRectF(area.left(), 4, area.width(), line)
            draw_line(painter, QRectF(0, 4, left - 4, line), "β", font, colours.faint, RIGHT)
            draw_line(painter, above.adjusted(6, 0, 0, 0), "up to 1, for the results", font, colours.accent)
            draw_line(painter, above, "beyond, for the best fit", font, colours.good, RIGHT)
            first = sum(beta <= 1 for beta in self.stages)
            self._paint_stairs(painter, area, first - 1, len(self.stages), colours.good)
            self._paint_stairs(painter, area, 0, first, colours.accent)
            if self.now:
                self._paint_now(painter, area, self.now)

    def _paint_stairs(self, painter: QPainter, area: QRectF, first: int, end: int, colour: QColor) -> None:
        count = len(self.stages)
        corners = [(i + side, self.stages[i]) for i in range(first, end) for side in (0, 1)]
        painter.setPen(QPen(colour, 2))
        painter.drawPolyline(QPolygonF([point(area, x / count, self._height(beta)) for x, beta in corners]))

    def _paint_now(self, painter: QPainter, area: QRectF, beta: float) -> None:
        colours = theme.colours()
        stage = min(range(len(self.stages)), key=lambda index: abs(math.log(self.stages[index] / beta)))
        at = point(area, (stage + 0.5) / len(self.stages), self._height(self.stages[stage]))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colours.text)
        painter.drawEllipse(at, 4.5, 4.5)
        label, leftwards = QRectF(at.x() + 9, at.y() + 1, 150, self.fontMetrics().height()), at.x() > area.right() - 150
        if leftwards:
            label.moveBottomRight(at + QPointF(-24, 4 + label.height() * (at.y() < area.top() + 8) / 2))
        words = f"now β = {beta_words(beta)}"
        draw_line(painter, label, words, small(self.font(), bold=True), colours.text, RIGHT if leftwards else LEFT)

    def _ends(self) -> tuple[int, int]:
        return min(math.floor(math.log10(self.stages[0])), -1), max(math.ceil(math.log10(self.stages[-1])), 0)

    def _powers(self) -> list[int]:
        low, high = self._ends()
        stride = math.ceil((high - low + 1) / _MOST_TICKS)
        return [power for power in range(low, high + 1) if power % stride == 0]

    def _height(self, beta: float) -> float:
        low, high = self._ends()
        return (math.log10(beta) - low) / (high - low)
