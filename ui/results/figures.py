"""The numbers under a histogram, and the answer that stands in for one. They are painted, not laid out, as they
change many times a second."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from elicit.analysis.summary import Summary
from elicit.language.words import number_words
from elicit.study.expressions import Probability, Quantity, is_comparison

from .. import theme
from ..widgets.fonts import small, styled
from ..widgets.painting import CENTRE, draw_box, draw_line, faded

LEVELS = {10: "low 10%", 25: "low 25%", 50: "median", 75: "top 25%", 90: "top 10%"}
"""Percentiles, named so that none is taken for a 90% range."""


def brief_figures(quantity: Quantity, summary: Summary) -> tuple[str, str]:
    """The median and the 90% range. Two digits do for a chance, but not for a mean such as the year 2014."""
    if summary.defined and isinstance(quantity, Probability):
        return summary.median_text(2), summary.range_text(2)
    return full_figures(quantity, summary)


def full_figures(quantity: Quantity, summary: Summary | None) -> tuple[str, str]:
    if summary is None or not summary.defined:
        return "undefined" if summary else "", ""
    if is_comparison(quantity):
        return summary.text(summary.mean), "chance it holds"
    return summary.percentile_text(50), f"{summary.percentile_text(5)} to {summary.percentile_text(95)}"


def best_text(value: float, summary: Summary | None) -> str:
    """To a place that suits the width of the posterior, so that a fit at 0 does not show as 0.00000312."""
    spread = summary.percentiles[95] - summary.percentiles[5] if summary and summary.defined else 0
    if not spread:
        return number_words(value)
    places = 1 - math.floor(math.log10(spread / 2))
    return f"{round(value, places) + 0.0:,.{max(places, 0)}f}" if places <= 9 else f"{value:.3g}"


class Percentiles(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.texts: dict[int, str] = {}
        self._summary: Summary | None = None
        self._provisional = True
        self._small, self._fonts = (
            small(self.font()),
            {level: styled(self.font(), bold=level == 50) for level in LEVELS},
        )
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFixedHeight(2 * self.fontMetrics().height() + 2)
        self.setAccessibleName("Percentiles")

    def set(self, summary: Summary, provisional: bool) -> None:
        known, self._summary = summary is self._summary, summary
        texts = self.texts if known else {level: summary.percentile_text(level) for level in LEVELS}
        if (texts, provisional) != (self.texts, self._provisional):
            before = self.texts if provisional == self._provisional else {}
            self.texts, self._provisional = texts, provisional
            self.setAccessibleDescription(", ".join(f"{LEVELS[level]}: {text}" for level, text in texts.items()))
            for column, (level, text) in enumerate(texts.items()):
                if text != before.get(level):
                    self.update(self._cell(column).toAlignedRect() if before else self.rect())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, metrics, region = theme.colours(), self.fontMetrics(), event.region()
        titles = event.rect().top() < self.height() // 2
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours.card)
            draw_box(painter, QRectF(self.rect()), colours.window, radius=3)
            for column, (level, text) in enumerate(self.texts.items()):
                cell = self._cell(column)
                if titles:
                    title = cell.translated(0, -cell.height())
                    draw_line(painter, title, LEVELS[level], self._small, colours.faint, CENTRE)
                elif not region.intersects(cell.toRect().adjusted(2, 0, -2, 0)):
                    continue
                # A number must never be cut short, so a long one is set smaller.
                scale = 0.85 * cell.width() / metrics.horizontalAdvance(text)
                font = self._fonts[level] if scale >= 1 else styled(self.font(), scale, level == 50)
                colour = colours.faint if self._provisional else colours.text
                draw_line(painter, cell, text, font, colour, CENTRE)

    def _cell(self, column: int) -> QRectF:
        width, half = self.width() / len(LEVELS), self.height() / 2
        return QRectF(column * width, half, width, half - 2)


class Answer(QWidget):
    """A single figure or word with a remark beside it, and a bar under both if the figure is a `chance`."""

    def __init__(self) -> None:
        super().__init__()
        self.figure, self.remark = "", ""
        self._chance: float | None = None
        self._provisional = True

    def set(self, figure: str, remark: str, provisional: bool, chance: float | None = None) -> None:
        if (figure, remark, provisional, chance) != (self.figure, self.remark, self._provisional, self._chance):
            self.figure, self.remark, self._provisional, self._chance = figure, remark, provisional, chance
            self.setAccessibleName(f"{figure} {remark}".strip())
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, large = theme.colours(), styled(self.font(), 1.5, bold=True)
        area = QRectF(self.rect()).adjusted(0, 0, 0, 0 if self._chance is None else -10)
        indent = max(QFontMetrics(large).horizontalAdvance(text) for text in (self.figure, "0.000")) + 12
        with QPainter(self) as painter:
            draw_line(painter, area, self.figure, large, colours.faint if self._provisional else colours.text)
            painter.setFont(self.font())
            painter.setPen(colours.faint)
            flags = (
                Qt.AlignmentFlag.AlignVCenter
                | Qt.TextFlag.TextWordWrap
                | (Qt.AlignmentFlag.AlignLeft if self.figure else CENTRE)
            )
            painter.drawText(area.adjusted(indent if self.figure else 0, 0, 0, 0), flags, self.remark)
            if self._chance is not None:
                bar = QRectF(0, self.height() - 9, self.width(), 7)
                draw_box(painter, bar, colours.accent_wash, radius=3)
                bar.setWidth(bar.width() * self._chance)
                draw_box(painter, bar, faded(colours.accent, 0.55 if self._provisional else 0.9), radius=3)
