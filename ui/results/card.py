"""One quantity: its title, its pin, and whatever picture suits it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QPoint, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QToolButton, QToolTip, QVBoxLayout, QWhatsThis, QWidget

from elicit import editing
from elicit.analysis.summary import Summary
from elicit.language.notation import quantity_text
from elicit.language.words import capitalised, quantity_words
from elicit.study.expressions import Probability, Quantity, is_comparison

from .. import theme
from ..document import Document
from ..exports.offer import PictureOffer
from ..exports.picture import of_widget
from ..sampling.live import Live
from ..sampling.lull import Lull
from ..widgets.fonts import small
from ..widgets.labels import wrapped_label
from ..widgets.painting import draw_box
from ..widgets.text import plain_tooltip
from . import remarks
from .bounding import Bounding
from .figures import Answer, Percentiles, brief_figures
from .footer import Footer
from .frame import Frame, next_frame
from .histogram import Histogram, Picture, plot_height
from .marks import Mark, marks_for
from .reading import CUTS, estimate_words, in_plain_words

if TYPE_CHECKING:
    from elicit.investigation.bounds import Bounds


class ResultCard(QWidget):
    """It costs little until `refresh` is first called with a distribution to draw: only then is there a `plot`."""

    def __init__(self, quantity: Quantity, document: Document, live: Live, lull: Lull, bounding: Bounding) -> None:
        super().__init__()
        self.quantity = quantity
        self.plot: Histogram | None = None
        self._spare: Histogram | None = None
        self.provisional = True
        self._document, self._live, self._lull, self._bounding = document, live, lull, bounding
        self._frame: Frame | None = None
        self._marks: list[Mark] = []
        self._marked: object = None
        self._plotted: object = None
        self._room: object = None
        self._line = round(QFontMetricsF(small(self.font())).height())
        self.title = wrapped_label(capitalised(quantity_words(quantity)), bold=True)
        self.notation = wrapped_label(quantity_text(quantity), faint=True)
        self.notation.setFont(small(self.font()))
        self.pin = QToolButton(autoRaise=True)
        self.pin.clicked.connect(self._toggle_pin)
        self.compare = QToolButton(autoRaise=True)
        self.compare.setIcon(theme.icon("scale-balance", "faint"))
        self.compare.setToolTip("Show this under each prior: how much of it is assumption?")
        self.compare.setAccessibleName(f"Compare the priors: {self.title.text()}")
        self.compare.clicked.connect(self._compare)
        self.answer, self.percentiles = Answer(), Percentiles()
        self.footer = Footer(quantity, self.title.text(), document, live, self._explain)
        self._pinned: bool | None = None
        self._body = QWidget()
        self._stack = QVBoxLayout(self._body)
        self._lay_out()
        self._make_room(plotted=not is_comparison(quantity))
        self.setAccessibleName(self.title.text())
        PictureOffer(self, quantity_text(quantity), partial(of_widget, self), live).as_context_menu()

    @property
    def lacks_plot(self) -> bool:
        return not (self.plot or self._spare or is_comparison(self.quantity))

    def lay_in_plot(self) -> None:
        """So that a first picture need not wait for the plots of all the cards to be made."""
        self._spare = Histogram(self._body)
        self._spare.hide()
        self._spare.ensurePolished()

    def show_pinned(self, pinned: bool) -> None:
        if pinned != self._pinned:
            self._pinned = pinned
            self.pin.setIcon(theme.icon("pin", "accent") if pinned else theme.icon("pin-outline", "faint"))
            self.pin.setToolTip("Unpin" if pinned else "Pin: keep this among the results, and save it with the study")
            self.pin.setAccessibleName(f"{'Unpin' if pinned else 'Pin'}: {self.title.text()}")

    def refresh(self) -> None:
        summary = self._live.summary(self.quantity)
        self.provisional = not self._lull.settled(summary, not self.provisional)
        self._find_marks()
        self.footer.show_bounds(self._bounds(summary), self._bounding.current(self.quantity))
        if summary is None:
            self._show_answer("", remarks.waiting(self._live), keep_room=True)
        elif not summary.defined:
            self._show_answer("undefined", remarks.why_undefined(self.quantity, self._document.study))
        elif is_comparison(self.quantity):
            self._show_chance(summary)
        elif summary.constant:
            self._show_answer(summary.median_text(6), remarks.why_constant(self._live, self._status()))
        else:
            self._show_plot(summary)

    def tooltip(self) -> str:
        summary = self._live.summary(self.quantity)
        parts = [remarks.diagnostics(summary) if summary else [], remarks.stated_lines(self._marks, self._flagged())]
        if summary and not self.percentiles.isHidden():
            parts[:0] = [estimate_words(self.quantity, summary)], [CUTS]
        return "\n\n".join("\n".join(lines) for lines in parts if lines)

    def reading(self) -> str:
        """What it says, for someone who has never seen a histogram."""
        if (summary := self._live.summary(self.quantity)) is None or self.percentiles.isHidden():
            return self.answer.accessibleName()
        bounds = self._bounds(summary)
        return in_plain_words(self.quantity, summary, bool(self._marks), bool(bounds and bounds.span), self.provisional)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), plain_tooltip(self.tooltip()), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), theme.colours().card, theme.colours().border)

    def _lay_out(self) -> None:
        self._stack.setContentsMargins(0, 0, 0, 0)
        self._stack.setSpacing(0)
        self._stack.addWidget(self.answer)
        self._stack.addWidget(self.percentiles)
        self.percentiles.hide()
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 6, 8, 3)
        grid.setSpacing(0)
        grid.addWidget(self.title, 0, 0)
        grid.addWidget(self.notation, 1, 0)
        grid.addWidget(self.compare, 0, 1, 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.pin, 0, 2, 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self._body, 2, 0, 1, 3)
        grid.addWidget(self.footer, 3, 0, 1, 3)

    def _make_room(self, plotted: bool) -> None:
        if (room := (plotted, len(self._marks))) == self._room:
            return
        self._room = room
        if plotted:
            self._body.setFixedHeight(plot_height(len(self._marks), self._line) + self.percentiles.height())
        else:
            self._body.setFixedHeight(3 * self.fontMetrics().height())

    def _status(self) -> str:
        return remarks.unsettled(self._live) if self.provisional else ""

    def _find_marks(self) -> None:
        study = self._document.shown
        if study is not self._marked:
            self._marked, self._marks = study, marks_for(self.quantity, study)

    def _bounds(self, summary: Summary | None) -> Bounds | None:
        plotted = summary and summary.defined and not (summary.constant or is_comparison(self.quantity))
        return self._bounding.bounds(self.quantity) if plotted else None

    def _flagged(self) -> set[int]:
        ids = (mark.statement.id for mark in self._marks)
        return {id for id in ids if (verdict := self._live.verdict(id)) and verdict.flagged}

    def _show_answer(self, figure: str, remark: str, chance: float | None = None, keep_room: bool = False) -> None:
        self._plotted = None
        if self.plot:
            self.plot.hide()
        self.percentiles.hide()
        self.answer.set(figure, remark, self.provisional, chance)
        self.answer.show()
        self._make_room(plotted=keep_room and not is_comparison(self.quantity))

    def _show_chance(self, summary: Summary) -> None:
        remark = "is the chance that this holds"
        if summary.constant:
            remark += f": it {'held' if summary.mean else 'failed'} in every draw"
        status = self._status()
        self._show_answer(summary.text(summary.mean), f"{remark} ({status})" if status else remark, summary.mean)

    def _show_plot(self, summary: Summary) -> None:
        annealing = self._live.snapshot is not None and self._live.snapshot.beta < 1
        flagged, best, bounds = self._flagged(), self._live.best(self.quantity), self._bounds(summary)
        source = summary, self._marks, flagged, self._status(), best, bounds, annealing, self._lull.editing
        if source == self._plotted:
            return
        first, self._plotted = self._plotted is None, source
        self._make_room(plotted=True)
        if self.plot is None:
            self.plot, self._spare = self._spare or Histogram(self._body), None
            self._stack.insertWidget(0, self.plot)
        bounded = isinstance(self.quantity, Probability)
        if self._frame is None or not annealing:
            self._frame = next_frame(self._frame, summary, bounded, self._lull.editing)
        notes = [*remarks.plot_notes(summary, self._frame, bounded), self._status()]
        remark = " · ".join(filter(None, notes))
        span = "" if self.provisional else f"Result: 90% range {brief_figures(self.quantity, summary)[1]}"
        picture = Picture(summary, self._frame, self._marks, flagged, self.provisional, remark, best, bounds, span)
        self.plot.draw(picture)
        self.percentiles.set(summary, self.provisional)
        if first:
            self.answer.hide()
            self.plot.show()
            self.percentiles.show()

    def _explain(self) -> None:
        beside = QPoint(-24 * self.fontMetrics().horizontalAdvance("0"), 0)  # Qt centres the note on this
        QWhatsThis.showText(self.mapToGlobal(beside), plain_tooltip(self.reading()), self)

    def _compare(self) -> None:
        self._document.priors_wanted.emit(self.quantity)

    def _toggle_pin(self) -> None:
        study = self._document.study
        if self._pinned:
            self._document.edit("Unpin query", editing.unpin(study, self.quantity))
        else:
            self._document.edit("Pin query", editing.pin(study, editing.query_for(self.quantity)))
