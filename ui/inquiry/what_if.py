"""What if: changes on the left, and on the right each result before and after them."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from elicit.analysis.snapshot import Snapshot
from elicit.investigation.changes import LeaveOut, changed
from elicit.investigation.jobs import Job
from elicit.investigation.variants import asking
from elicit.investigation.what_if import Outcome, compared, what_if
from elicit.language.words import plural
from elicit.study.expressions import Quantity
from elicit.study.model import Study

from ..document import Document
from ..sampling.live import Live
from ..sampling.relevance import answerable, essence
from ..statements.voice import LIKELY
from ..widgets.fonts import styled
from ..widgets.labels import Paragraph
from .frame import NOTHING_TO_ASK, SEED, Analysis
from .move_card import MoveCard
from .stack import Stack
from .trials import Trials

_IN_VIEW = 2
"""With more results than this, those that change most come first."""
_SET_ASIDE = "A likely blunder is already set aside, so leaving it out as well changes little."


class WhatIfDialog(Analysis[Outcome]):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("What if", "Sampling…", QSize(1040, 680), document, live, parent)
        self.trials, self.headline = Trials(document), Paragraph()
        self.cards = Stack("Results before and after", MoveCard)
        self.apply, self.reset = self._add_button("&Apply to the study"), self._add_button("&Reset")
        self._first: Quantity | None = None
        self._before: tuple[object, Snapshot] | None = None
        self.headline.setFont(styled(self.font(), 1.15))
        self.headline.setContentsMargins(0, 2, 0, 6)
        self._lay_out()
        self.trials.changed.connect(self._follow)
        self.apply.clicked.connect(self._apply)
        self.reset.clicked.connect(self.trials.reset)
        for signal in (self.finished, document.leaving):
            signal.connect(self._forget)

    def leave_out(self, what: int | str, quantity: Quantity | None = None) -> None:
        """Try only this: a statement by its id, or an expert. `quantity` comes first among the results."""
        self._first = quantity
        self.trials.leave_out(what)
        self.open_beside()

    def _lay_out(self) -> None:
        results, grid = QVBoxLayout(), QGridLayout(self)
        for widget in (self.headline, self.cards, self.notes):
            results.addWidget(widget, widget is self.cards)
        grid.setHorizontalSpacing(16)
        grid.addWidget(self.trials, 0, 0)
        grid.addLayout(results, 0, 1)
        grid.addLayout(self._footer(), 1, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(0, 1)

    def _study(self) -> Study:
        study = self._document.study
        return asking(study, [self._first]) if self._first and answerable(self._first, study) else study

    def _ground(self) -> object:
        """All that "before" depends on."""
        return essence(study := self._study()), compared(study)

    def _follow(self) -> None:
        if self.isVisible():
            self.trials.follow()
            super()._follow()

    def _question(self) -> object:
        return (quantities, self.trials.changes) if (quantities := compared(self._study())) else None

    def _job(self) -> Job[Outcome]:
        before = self._before[1] if self._before and self._before[0] == self._ground() else None
        return what_if(self._study(), self.trials.changes, SEED, before)

    def _show(self) -> None:
        outcome, trying = self.task.result, bool(self.trials.changes)
        if outcome:
            self._before = self._ground(), outcome.before
        moves = list(outcome.moves if outcome else ())
        moves = sorted(moves, key=lambda move: (move.quantity != self._first, -move.size if moves[_IN_VIEW:] else 0))
        for card, move in zip(self.cards.of(len(moves)), moves, strict=True):
            card.compare(move, trying)
        self.headline.say(self._headline(outcome, trying))
        unpinned = ["No query is pinned, so these are the variables."] if moves and not self._study().queries else []
        unmoved = bool(moves) and not any(move.size for move in moves)
        self._remark(unpinned + [_SET_ASIDE] * (unmoved and self._drops_a_blunder()), outcome.notes if outcome else ())
        self.apply.setEnabled(trying and not self.task.problem)
        self.reset.setEnabled(trying)

    def _drops_a_blunder(self) -> bool:
        verdicts = (self._live.verdict(each.id) for each in self.trials.changes if isinstance(each, LeaveOut))
        return self._live.verdicts_current and any(each and (each.blunder or 0) >= LIKELY for each in verdicts)

    def _headline(self, outcome: Outcome | None, trying: bool) -> str:
        if not self._document.study.variables:
            return NOTHING_TO_ASK
        if not trying:
            return "Tick what to leave out, or change a reliability. The study stays as it is until you apply."
        if outcome is None:
            return " "
        moved, count = sum(bool(move.size) for move in outcome.moves), len(outcome.moves)
        if not moved:
            return "No result changes by more than sampling noise."
        if moved == count:
            return "The result changes." if count == 1 else "Every result changes."
        return f"{moved} of {plural(count, 'result')} change{'s' * (moved == 1)}."

    def _apply(self) -> None:
        changes = self.trials.changes
        self.accept()
        self._document.edit("Apply what if", changed(self._document.study, changes))
        self._document.message.emit(f"Applied {plural(len(changes), 'change')}. Undo takes it all back.")

    def _forget(self) -> None:
        self._first = self._before = None
        self.trials.forget()
