"""Each source's belief and plausibility in the states of a variable, beside the posterior of those states."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from elicit.evidence.masses import Masses
from elicit.language.words import number_words
from elicit.study.expressions import Probability, Quantity
from elicit.study.model import Statement, Study

from .. import theme
from ..widgets.fonts import small
from ..widgets.painting import RIGHT, draw_box, draw_line, faded
from .axes import draw_bottom_axis
from .figures import brief_figures
from .frame import UNIT
from .overview import Overview

MOST_STATES = 40
_NAMES, _FIGURES = 0.31, 0.25
"""The shares of the width that the words on each side of the bars take."""


class Belief(NamedTuple):
    statement: Statement
    belief: float
    plausibility: float

    @property
    def source(self) -> str:
        return self.statement.source or "Stated"

    @property
    def words(self) -> str:
        return f"{number_words(self.belief)} to {number_words(self.plausibility)}"


def mass_functions(study: Study, name: str) -> list[Statement]:
    return [s for s in study.heard if name in s.variables and isinstance(s.claim, Masses)]


class BeliefsCard(Overview):
    heading = "Belief and plausibility for {}"
    caption = (
        "A source’s bar runs from its belief, the chance that it commits to a state, to its plausibility, the most "
        "that it allows. The result has its median and 90% range."
    )
    flagged: frozenset[int] = frozenset()

    def refresh(self) -> None:
        """A flag can come or go after the results have settled."""
        super().refresh()
        ids = {each.statement.id for bounds in self.bounds.values() for each in bounds}
        flagged = frozenset(id for id in ids if (verdict := self._live.verdict(id)) and verdict.flagged)
        if flagged != self.flagged:
            self.flagged = flagged
            self.update()

    def description(self) -> str:
        return " ".join(self._sentences())

    def _sentences(self) -> Iterator[str]:
        for state, bounds in self.bounds.items():
            yield f"{state}: " + "".join(f"{each.source} {each.words}, " for each in bounds)
            if summary := self.summaries.get(self._chances[state]):
                yield f"result {summary.median_text(2)} ({summary.range_text(2)})."

    def _follow(self, study: Study) -> list[Quantity]:
        variable = study.variable(self.name)
        self._chances = {state: Probability(variable.event(state)) for state in variable.states[:MOST_STATES]}
        self._more = len(variable.states) - len(self._chances)
        stated = [(s, each) for s in mass_functions(study, self.name) for each in s.claim.stated]
        self.bounds = {
            state: [Belief(s, each.low, each.high) for s, each in stated if each.label == state]
            for state in self._chances
        }
        lines = sum(len(bounds) + 2 for bounds in self.bounds.values()) + 1 + bool(self._more)
        self._room.setFixedHeight(lines * self._line + 8)
        return list(self._chances.values())

    def _paint(self, painter: QPainter, room: QRectF) -> None:
        colours, line = theme.colours(), QRectF(room.left(), room.top() + 2, room.width(), self._line)
        for state, bounds in self.bounds.items():
            draw_line(painter, line, state, small(self.font(), bold=True), colours.text)
            for each in bounds:
                line.translate(0, self._line)
                flagged = each.statement.id in self.flagged
                words = ("⚑ " * flagged + each.source, each.words)
                self._paint_row(painter, line, words, (each.belief, each.plausibility), "flag" if flagged else "stated")
            line.translate(0, self._line)
            self._paint_result(painter, line, self._chances[state])
            line.translate(0, self._line)
        draw_bottom_axis(painter, _track(line).adjusted(0, 0, 0, -self._line), UNIT.ticks()[::2], self._font)
        if self._more:
            draw_line(painter, line.translated(0, self._line + 4), f"and {self._more} more", self._font, colours.faint)

    def _paint_result(self, painter: QPainter, line: QRectF, chance: Probability) -> None:
        if summary := self.summaries.get(chance):
            median, spread = brief_figures(chance, summary)
            ends = summary.percentiles[5], summary.percentiles[95]
            tone = "faint" if self.provisional else "accent"
            self._paint_row(painter, line, (f"Result {median}", spread), ends, tone)
            x = (track := _track(line)).left() + summary.percentiles[50] * track.width()
            painter.fillRect(QRectF(x - 1, line.top() + 2, 2, line.height() - 4), theme.colours().text)

    def _paint_row(
        self, painter: QPainter, line: QRectF, words: tuple[str, str], ends: tuple[float, float], tone: str
    ) -> None:
        colour, track = getattr(theme.colours(), tone), _track(line)
        draw_line(painter, line.adjusted(0, 0, track.left() - line.right() - 4, 0), words[0], self._font, colour)
        draw_line(painter, line.adjusted(track.right() - line.left(), 0, 0, 0), words[1], self._font, colour, RIGHT)
        middle = line.center().y()
        painter.fillRect(QRectF(track.left(), middle - 0.5, track.width(), 1), theme.colours().border)
        low, high = (track.left() + end * track.width() for end in ends)
        draw_box(painter, QRectF(low - 1.5, middle - 4, high - low + 3, 8), faded(colour, 0.45), colour, 2)


def _track(line: QRectF) -> QRectF:
    return line.adjusted(_NAMES * line.width() + 4, 0, -_FIGURES * line.width(), 0)
