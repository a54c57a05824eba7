"""The conflicts panel: whether the statements agree, and which of them stand out."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from elicit import editing
from elicit.analysis.summary import shift
from elicit.analysis.wording import cause_sentence, overview, rival_sets

from ..document import Document
from ..live import Live
from ..widgets.fonts import small
from ..widgets.labels import panel_heading, wrapped_label
from ..widgets.text import plain_tooltip
from .lull import Lull
from .notices import Notices
from .ranking import SHIFT_HELP, SURPRISE_HELP, Entry, has_shift
from .ranking_view import RankingView


class ConflictsPanel(QWidget):
    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._live = document, live
        self._lull = Lull(document, live, self)
        self._ranked: object = None
        self._overview = ""
        self._checked_before = False
        self.headline = wrapped_label()
        self.list = RankingView()
        self.notices = Notices()
        self._titles = QWidget()
        self._lay_out()
        self._rewatch = QTimer(self, singleShot=True, interval=0)
        self._rewatch.timeout.connect(self._watch)
        self.list.view_changed.connect(self._rewatch.start)
        self.list.statement_wanted.connect(document.statement_wanted)
        self.list.leave_out_wanted.connect(self._leave_out)
        document.changed.connect(self._refresh)
        document.opened.connect(self._start_afresh)
        live.updated.connect(self._refresh)
        self._lull.began.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._rewatch.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._rewatch.start()

    def _lay_out(self) -> None:
        self.headline.setMinimumHeight(2 * self.fontMetrics().height())  # so that the list stays put as it changes
        titles = QHBoxLayout(self._titles)
        titles.setSpacing(0)
        titles.setContentsMargins(0, 0, 0, 0)
        for text, explanation in (("Surprise", SURPRISE_HELP), ("Shift", SHIFT_HELP)):
            title = wrapped_label(text, faint=True)
            title.setFont(small(self.font()))
            title.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom)
            title.setFixedWidth(self.list.rows.figure_width)
            title.setToolTip(plain_tooltip(explanation))
            titles.addWidget(title)
        top = QHBoxLayout()
        top.setSpacing(10)
        top.addWidget(panel_heading("Conflicts"))
        top.addWidget(self.headline, 1)
        top.addWidget(self._titles)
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
        self._refresh()

    def _refresh(self) -> None:
        live, study = self._live, self._document.study
        # While a slider is dragged the verdicts lag behind, and the list need not be laid out anew at every step.
        source = (live.verdicts, study.statements if live.verdicts_current else None)
        if source != self._ranked:
            self._ranked = source
            self._rank()
        self._checked_before |= live.verdicts_current and bool(live.verdicts)
        if live.stale != self.list.rows.stale:
            self.list.rows.stale = live.stale
            self.list.viewport().update()
        self._update_shifts()
        self.headline.setText(self._headline())
        problem = "" if live.verdicts else live.problem
        self.notices.set_lines(tuple(dict.fromkeys(filter(None, (problem, *live.warnings, *study.notices)))))
        self._titles.setVisible(bool(self.list.ranking.rows))

    def _rank(self) -> None:
        study, verdicts = self._document.study, self._live.verdicts
        weighed = (self._live.as_weighed(s.id) if s.id in verdicts else s for s in study.statements)
        study = replace(study, statements=tuple(weighed))
        self._overview, *ties = overview(study, verdicts)
        # A tie is told just above its first statement: at the top it would seem to cover a clear culprit too.
        tie_above = {group[0]: tie for group, tie in zip(rival_sets(verdicts), ties, strict=False)}
        order = sorted(verdicts, key=lambda id: verdicts[id].rank)
        entries = (Entry(study.statement(id), verdicts[id], cause_sentence(study, verdicts, id)) for id in order)
        rows = (row for entry in entries for row in (tie_above.get(entry.statement.id), entry))
        self.list.set_rows([row for row in rows if row])

    def _headline(self) -> str:
        live = self._live
        if live.problem and live.verdicts:
            return "Nothing can be sampled until one of these is changed or left out."
        if live.problem:
            return "Not checked: the study cannot be sampled."
        if not self._document.study.included or (live.verdicts_current and not self._lull.dragging):
            return self._overview
        if live.paused:
            return "Paused: the statements as they stand are not checked."
        if live.current and live.snapshot and live.snapshot.finished and not live.verdicts_current:
            return "The check ran out of time, so this list is not final."
        return "Rechecking after the change…" if self._checked_before else "Checking the statements…"

    def _watch(self) -> None:
        claims = (entry.statement.claim for entry in self.list.seen() if has_shift(entry.statement.claim))
        self._live.watch("conflicts", [quantity for claim in claims for quantity in claim.quantities])
        self._titles.setContentsMargins(0, 0, self.list.width() - self.list.viewport().width() + 8, 0)
        self._update_shifts()

    def _update_shifts(self) -> None:
        if not self._live.current:
            return
        shifts = self.list.ranking.shifts
        for entry in self.list.seen():
            id = entry.statement.id
            claim = self._document.study.statement(id).claim
            summaries = {quantity: self._live.summary(quantity) for quantity in claim.quantities}
            found = shift(claim, summaries) if has_shift(claim) else None
            if found != shifts.get(id):
                shifts[id] = found
                self.list.viewport().update()

    def _leave_out(self, id: int) -> None:
        study = self._document.study
        self._document.edit(
            "Leave out statement", editing.put_statement(study, replace(study.statement(id), included=False))
        )
        self._document.message.emit("The statement is left out. Undo, or its switch in the list, brings it back.")
