"""The end of a sitting: where the expert's own answers clash, and all that they have said."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QScrollArea, QWidget

from elicit.interview.record import entries
from elicit.interview.replies import answer_words, estimate_of, question_of, reply_of
from elicit.interview.review import Mismatch, mismatches
from elicit.language.questions import question
from elicit.language.words import plural
from elicit.study.model import Statement, Study

from ..sampling.live import Live
from ..sampling.tasks import Task
from ..widgets.labels import wrapped_label
from ..widgets.progress import TaskLine
from .parts import button, column, heading, row

_MOST_SHOWN, _MOST_RECALLED = 8, 4
_FITTING = "Nothing that you have said contradicts anything else, given how sure you were."
_CLASHING = (
    "That is common. You may change an answer, say that you are less sure of it, or leave it as it "
    "is. Your first answers stay on record."
)


class ReviewPage(QWidget):
    went_back = Signal()
    went_on = Signal()
    finished = Signal()
    change_wanted = Signal(int, str)
    """With the id of a statement, and the answers that it clashes with."""

    def __init__(self, live: Live) -> None:
        super().__init__()
        self._study, self._expert = Study(), ""
        self.task: Task[tuple[Mismatch, ...]] = Task(live)
        self.title, self.advice = heading(), wrapped_label()
        self.changes: list[QPushButton] = []
        self._progress = TaskLine(self.task, "Comparing your answers with each other…")
        self._list = QScrollArea(widgetResizable=True)
        self._list.setFrameShape(QFrame.Shape.NoFrame)
        self._list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.back, self.more = button("Back", self.went_back.emit), button("", self.went_on.emit)
        self.finish = button("Finish", self.finished.emit, main=True)
        layout = column(self, 12)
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
        layout = column(content, 12)
        layout.setContentsMargins(0, 0, 6, 0)
        for mismatch in (found or ())[:_MOST_SHOWN]:
            layout.addWidget(self._card(mismatch.explanation, mismatch.statements, clash=True))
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

    def _card(self, title: str, statements: Sequence[Statement], clash: bool = False) -> QWidget:
        card = QFrame(frameShape=QFrame.Shape.StyledPanel)
        card.setAutoFillBackground(True)
        card.setBackgroundRole(QPalette.ColorRole.Base)
        grid = QGridLayout(card)
        grid.setHorizontalSpacing(18)
        grid.setContentsMargins(16, 12, 16, 12)
        grid.addWidget(heading(title, 1), 0, 0, 1, 3)
        said = {statement.id: self._said(statement) for statement in statements}
        for line, statement in enumerate(statements, 1):
            for place, text in enumerate(said[statement.id]):
                grid.addWidget(wrapped_label(text), line, place)
            if question_of(statement.claim):
                others = [" ".join(said[id]) for id in said if id != statement.id] if clash else []
                context = "\n".join(["This does not fit with:", *others]) if 0 < len(others) <= _MOST_RECALLED else ""
                change = QPushButton("Change", autoDefault=True)
                change.setAccessibleDescription(said[statement.id][0])
                change.clicked.connect(partial(self._want, statement.id, context))
                self.changes.append(change)
                grid.addWidget(change, line, 2)
        grid.setColumnStretch(0, 2)
        grid.setColumnStretch(1, 1)
        return card

    def _said(self, statement: Statement) -> tuple[str, str]:
        """The question and its answer. Other kinds of statement have their sentence."""
        if (asked := question_of(statement.claim)) is None:
            return statement.claim.sentence(), ""
        of = reply_of(asked, statement.claim).of
        return question(asked, self._study, of), answer_words(asked, estimate_of(statement.claim), of)

    def _want(self, id: int, context: str, _: bool = False) -> None:
        self.change_wanted.emit(id, context)
