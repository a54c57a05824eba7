"""The conflicts panel: whether the statements agree, and which of them stand out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from elicit.analysis.summary import shift
from elicit.study.expressions import Quantity
from elicit.study.model import Study

from ..document import Document
from ..experts.names import for_display
from ..exports.offer import PictureOffer
from ..exports.picture import MOST_ROWS, Picture, Words, of_rows, stacked
from ..sampling.live import Live
from ..sampling.lull import Lull
from ..widgets.labels import panel_heading, wrapped_label
from .notices import Notices
from .outline import GROUPINGS, Outline
from .ranking import Entry, Heading, More, Row, has_shift
from .ranking_rows import RankingRows
from .ranking_titles import RankingTitles
from .ranking_view import RankingView
from .remedies import Remedies

_PICTURE_WIDTH = 860


class ConflictsPanel(QWidget):
    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._live = document, live
        self._lull = Lull(document, live, self)
        self._ranked: object = None
        self._masked = partial(for_display, document)
        self.outline = Outline(self._masked)
        self._checked_before = False
        self.headline = wrapped_label()
        self.list = RankingView()
        self.notices = Notices()
        self.grouping = QComboBox()
        self.grouping.setAccessibleName("How the flags are grouped")
        self.grouping.addItems(GROUPINGS)
        self.titles = RankingTitles(self.list.rows.figure_width)
        self._lay_out()
        self._rewatch = QTimer(self, singleShot=True, interval=0)
        self._rewatch.timeout.connect(self._watch)
        self.list.view_changed.connect(self._rewatch.start)
        self.list.view_changed.connect(live.turns.make_room)
        Remedies(self.list, document, live)
        self.list.unfolding_wanted.connect(self._unfold)
        self.grouping.textActivated.connect(self._regroup)
        document.changed.connect(self._follow_study)
        document.names_changed.connect(self._refresh)
        document.opened.connect(self._start_afresh)
        live.turns.join().connect(self._refresh)
        self._lull.began.connect(self._refresh)
        PictureOffer(self.list, "The conflicts", self._picture, live, self._pictured).as_context_menu()
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._rewatch.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._rewatch.start()

    def _lay_out(self) -> None:
        self.headline.setMinimumHeight(2 * self.fontMetrics().height())  # so that the list stays put as it changes
        corner = QVBoxLayout()
        corner.setSpacing(0)
        corner.addWidget(self.grouping, 0, Qt.AlignmentFlag.AlignRight)
        corner.addWidget(self.titles)
        top = QHBoxLayout()
        top.setSpacing(10)
        top.addWidget(panel_heading("Conflicts"))
        top.addWidget(self.headline, 1)
        top.addLayout(corner)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 0, 4, 4)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addWidget(self.list, 1)
        layout.addWidget(self.notices)
        self.setMinimumWidth(320)

    def _start_afresh(self) -> None:
        self._checked_before = False
        self.list.ranking.shifts.clear()
        self.list.ranking.reconciled.clear()
        self.outline.forget()
        self._refresh()

    def _follow_study(self) -> None:
        """In a drag or a large study the rows wait for their turn, and may briefly list a statement that has gone."""
        live = self._live
        if (live.turns.large or self._lull.dragging) and not (live.current or live.paused or live.problem):
            self.headline.setText(self._headline())
        else:
            live.turns.do(self._refresh)

    def _refresh(self) -> None:
        live, study = self._live, self._document.study
        # While a slider is dragged the verdicts lag behind, and the list need not be laid out anew at every step.
        current = (study.statements, study.panel) if live.verdicts_current else None
        source = (live.verdicts, current, self._document.names_hidden)
        if source != self._ranked:
            self._ranked = source
            self._rank()
        self._checked_before |= live.verdicts_current and bool(live.verdicts)
        if live.stale != self.list.rows.stale:
            self.list.rows.stale = live.stale
            self.list.viewport().update()
        self._update_figures()
        self.headline.setText(self._headline())
        problem = "" if live.verdicts else live.problem
        lines = dict.fromkeys(filter(None, (problem, *live.warnings, *study.notices)))
        self.notices.set_lines(tuple(map(self._masked, lines)))
        self.titles.setVisible(bool(self.list.ranking.rows))

    def _rank(self) -> None:
        verdicts = self._live.verdicts
        self.outline.take(self._as_weighed(self._document.shown), verdicts)
        doubted = any(verdict.blunder is not None for verdict in verdicts.values())
        self.list.ranking.figures = 2 + doubted
        self.titles.blunder.setVisible(doubted)
        self.grouping.setVisible(self.outline.story is not None)
        self.grouping.setCurrentText(self.outline.grouping)
        self.list.set_rows(self.outline.rows())

    def _as_weighed(self, study: Study) -> Study:
        """With the numbers that the verdicts are about. An edit may have changed them."""
        if self._live.verdicts_current:
            return study
        pairs = ((s, self._live.as_weighed(s.id) if s.id in self._live.verdicts else s) for s in study.statements)
        old = {s.id: replace(s, claim=then.claim, text=then.text) for s, then in pairs if then.claim is not s.claim}
        return replace(study, statements=tuple(old.get(s.id, s) for s in study.statements)) if old else study

    def _regroup(self, grouping: str) -> None:
        self.outline.chosen = grouping
        self.list.set_rows(self.outline.rows())
        self.list.scrollToTop()

    def _unfold(self, row: Heading | More) -> None:
        self.outline.press(row)
        self.list.set_rows(self.outline.rows())

    def _headline(self) -> str:
        live = self._live
        if live.problem and live.verdicts:
            return "Nothing can be sampled until one of these is changed or left out."
        if live.problem:
            return "Not checked: the study cannot be sampled."
        if not self._document.study.included or (live.verdicts_current and not self._lull.dragging):
            return self.outline.headline
        if live.paused:
            return "Paused: the statements as they stand are not checked."
        if live.current and live.snapshot and live.snapshot.finished and not live.verdicts_current:
            return "The check ran out of time, so this list is not final."
        return "Rechecking after the change…" if self._checked_before else "Checking the statements…"

    def _watch(self) -> None:
        self._live.watch("conflicts", _quantities_in(self.list.seen()))
        self.titles.setContentsMargins(0, 0, self.list.width() - self.list.viewport().width() + 8, 0)
        self._update_figures()

    def _pictured(self) -> list[Quantity]:
        return _quantities_in(self.list.ranking.rows[:MOST_ROWS])

    def _picture(self) -> Picture:
        self._refresh()
        self._update_figures(self.list.ranking.rows[:MOST_ROWS])
        headline = Words(self.headline.text(), "text", bold=True)
        rows = self._pictured_rows
        rows.stale, rows.width = self.list.rows.stale, max(self.list.rows.width, _PICTURE_WIDTH)
        has_figures = any(isinstance(row, Entry) for row in self.list.ranking.rows)
        titles = [Picture(rows.width, self.fontMetrics().height() + 4, rows.paint_titles)] * has_figures
        return stacked(headline, *titles, of_rows(self.list, rows, rows.width))

    @cached_property
    def _pictured_rows(self) -> RankingRows:
        """A picture has no tooltips, so it needs more room than the panel gives."""
        return RankingRows(self.list.ranking, self.list)

    def _update_figures(self, rows: Sequence[Row] = ()) -> None:
        """Of these rows, or else of those in sight."""
        if not self._live.current:
            return
        ranking = self.list.ranking
        leans, moved = dict(ranking.reconciled), list[Entry]()
        for row in rows or self.list.seen():
            if isinstance(row, Heading) and row.quantity:
                ranking.reconciled[row.quantity] = self._live.summary(row.quantity)
            elif isinstance(row, Entry) and self._document.study.has_statement(row.statement.id):
                claim = self._document.study.statement(row.statement.id).claim
                summaries = {quantity: self._live.summary(quantity) for quantity in claim.quantities}
                before = ranking.shift_text(row)
                ranking.shifts[row.statement.id] = shift(claim, summaries) if has_shift(claim) else None
                moved += [row] * (ranking.shift_text(row) != before)
        self.list.update_shifts(moved)
        if leans != ranking.reconciled:
            self.list.viewport().update()


def _quantities_in(rows: Sequence[Row]) -> list[Quantity]:
    claims = (row.statement.claim for row in rows if isinstance(row, Entry) and has_shift(row.statement.claim))
    headed = (row.quantity for row in rows if isinstance(row, Heading) and row.quantity)
    return [*(quantity for claim in claims for quantity in claim.quantities), *headed]
