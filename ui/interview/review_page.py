"""The end of a sitting: where the expert's own answers clash, and all that they have said."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from elicit.interview.record import entries
from elicit.interview.replies import answer_words, estimate_of, question_of, reply_of
from elicit.interview.review import Mismatch, mismatches
from elicit.language.questions import question
from elicit.language.words import plural
from elicit.study.model import Statement, Study

from ..live import Live
from ..tasks import Task
from ..widgets.labels import wrapped_label
from ..widgets.progress import TaskLine
from .parts import button, heading, row

_MOST_SHOWN = 8
_FITTING = "Nothing that you have said contradicts anything else, given how sure you were."
_CLASHING = (
    "This happens to nearly everyone. You may change an answer, say that you are less sure of it, or leave it as it "
    "is. Your first answers stay on record."
)


class ReviewPage(QWidget):
    went_back = Signal()
    went_on = Signal()
    finished = Signal()
    change_wanted = Signal(int)
    """With the id of a statement."""

    def __init__(self, live: Live) -> None:
        super().__init__()
        self._study, self._expert = Study(), ""
        self.task: Task[tuple[Mismatch, ...]] = Task(live)
        self.title, self.advice = heading(), wrapped_label()
        self.changes: list[QPushButton] = []
        self._progress = TaskLine(self.task, "Comparing your answers with each other…")
        self._list = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        self._list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.back, self.more = button("Back", self.went_back.emit), button("", self.went_on.emit)
        self.finish = button("Finish", self.finished.emit, main=True)
        layout = QVBoxLayout(self, spacing=12)
        for part in (self.title, self.advice, self._progress):
            layout.addWidget(part)
        layout.addWidget(self._list, 1)
        layout.addLayout(row(self.back, None, self.more, self.finish))
        self._progress.again.connect(self._search)
        self.task.finished.connect(self._show)

    def review(self, study: Study, expert: str, more: int) -> None:
        """`more` questions are on offer."""
        self._study, self._expert = study, expert
        self.more.setText(f"Answer {plural(more, 'more question')}")
        self.more.setVisible(more > 0)
        self.back.setEnabled(bool(study.panel.expert(expert).interview))
        self._search()
        self._show()
        self.title.setFocus()  # not a button: Enter has just been pressed many times

    def _search(self) -> None:
        self.task.start(mismatches(self._study, self._expert), None)

    def _show(self) -> None:
        found = self.task.result
        self._head(found)
        self.changes = []
        content = QWidget()
        layout = QVBoxLayout(content, spacing=12)
        layout.setContentsMargins(0, 0, 6, 0)
        for mismatch in (found or ())[:_MOST_SHOWN]:
            layout.addWidget(self._card(mismatch.explanation, mismatch.statements))
        if answers := [entry.statement for entry in entries(self._study, self._expert) if entry.statement]:
            layout.addWidget(self._card("All your answers", answers))
        layout.addStretch()
        if old := self._list.takeWidget():
            old.deleteLater()
        self._list.setWidget(content)
        for before, after in pairwise((self.title, *self.changes, self.finish, self.more, self.back)):
            self.setTabOrder(before, after)

    def _head(self, found: Sequence[Mismatch] | None) -> None:
        if found:
            places = "one place" if len(found) == 1 else f"{len(found)} places"
            title, advice = f"In {places}, your answers do not fit together", _CLASHING
            advice += f" Here are the first {_MOST_SHOWN}." * (len(found) > _MOST_SHOWN)
        elif not self._study.statements_by(self._expert):
            title, advice = "You have given no answers", "You can go back to the questions that you skipped."
        else:
            title, advice = ("Your answers", "") if found is None else ("Your answers fit together", _FITTING)
        self.title.setText(title)
        self.advice.setText(advice)

    def _card(self, title: str, statements: Sequence[Statement]) -> QWidget:
        card = QFrame(frameShape=QFrame.Shape.StyledPanel, autoFillBackground=True)
        card.setBackgroundRole(QPalette.ColorRole.Base)
        grid = QGridLayout(card, horizontalSpacing=18, verticalSpacing=6)
        grid.setContentsMargins(16, 12, 16, 12)
        grid.addWidget(heading(title, 1), 0, 0, 1, 3)
        for line, statement in enumerate(statements, 1):
            if (asked := question_of(statement.claim)) is None:
                grid.addWidget(wrapped_label(statement.claim.sentence()), line, 0, 1, 3)
                continue
            of = reply_of(asked, statement.claim).of
            words = question(asked, self._study, of)
            change = QPushButton("Change", autoDefault=True, accessibleDescription=words)
            change.clicked.connect(partial(self._want, statement.id))
            self.changes.append(change)
            answer = wrapped_label(answer_words(asked, estimate_of(statement.claim), of))
            for column, part in enumerate((wrapped_label(words), answer, change)):
                grid.addWidget(part, line, column)
        grid.setColumnStretch(0, 2)
        grid.setColumnStretch(1, 1)
        return card

    def _want(self, id: int, _: bool = False) -> None:
        self.change_wanted.emit(id)
