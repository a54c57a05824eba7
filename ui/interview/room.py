"""The interview as the expert sees it: a bar with the progress, above one page at a time."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QProgressBar, QScrollArea, QStackedWidget, QWidget

from elicit.interview.record import Entry
from elicit.interview.replies import question_of
from elicit.language.words import plural
from elicit.study.aliases import masked
from elicit.study.expressions import Measure
from elicit.study.interview import Turn

from ..document import Document
from ..files import StudyFiles
from ..sampling.live import Live
from ..widgets.fonts import styled
from ..widgets.labels import Line, TonedLabel
from .answer_form import Draft, draft_of
from .notice_page import NoticePage
from .parts import button, centred, column, row
from .question_page import QuestionPage
from .review_page import ReviewPage
from .sitting import Sitting

_WIDEST, _TALLEST = 1120, 800
_WELCOME = (
    "Nobody expects exact numbers. Give your best estimate, and then say how sure you are: a guess that is marked as "
    "a guess is useful too.",
    "You can skip a question, go back, or stop and go on another day. You will not see anyone else’s answers. At the "
    "end you can look over your own, and change them.",
)
_HAND_BACK = "Please hand the computer back now. Leaving the interview shows the whole study, with everyone’s answers."


class Room(QScrollArea):
    left = Signal()

    def __init__(self, document: Document, live: Live, files: StudyFiles, expert: str, questions: int) -> None:
        super().__init__(widgetResizable=True)
        self._document, self._files = document, files
        self.sitting = Sitting(document, live, expert, questions)
        self.place = self.sitting.done
        self._revising: Entry | None = None
        self._drafts: dict[Measure, Draft] = {}
        self.begin, self.resume = button("Begin", self._show, main=True), button("Back to the questions", self._show)
        self.leave = button("Leave the interview", self._leave)
        self.save, self.stop = button("Save", self._save), button("Stop for now", self._say_goodbye)
        self.keep = button("Save my answers", self._save, main=True)
        self.welcome, self.goodbye = NoticePage(self.begin, None), NoticePage(self.keep, self.resume, None, self.leave)
        self.asking, self.review = QuestionPage(), ReviewPage(live)
        self.pages = QStackedWidget()
        self.name = Line("Interview" if document.names_hidden else f"Interview: {expert}", "faint")
        self.count, self.saved = TonedLabel(), TonedLabel(tone="faint")
        self.progress = QProgressBar(textVisible=False)
        self._lay_out()
        self.asking.answered.connect(self._answer)
        self.asking.skipped.connect(self._skip)
        self.asking.went_back.connect(self._go_back)
        self.review.went_back.connect(self._go_back)
        self.review.went_on.connect(self._go_on)
        self.review.finished.connect(self._say_goodbye)
        self.review.change_wanted.connect(self._revise)
        document.history.cleanChanged.connect(self._show_bar)

    def greet(self) -> None:
        done, left = self.place, len(self.sitting.steps) - self.place
        ahead = f"There {'is' if left == 1 else 'are'} {plural(left, 'more question' if done else 'question')}."
        self.welcome.say("Welcome back" if done else "Welcome", ahead if left else "No questions are left.", *_WELCOME)
        self._turn_to(self.welcome)
        self.begin.setFocus()
        self.window().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride:  # no key reaches the window's own commands
            event.accept()
            return True
        if event.type() == QEvent.Type.Close:
            self._keep()
        return super().eventFilter(watched, event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Save):
            self._save()

    def _lay_out(self) -> None:
        self.setFont(styled(self.font(), 1.15))
        for page in (self.welcome, self.asking, self.review, self.goodbye):
            self.pages.addWidget(page)
        self.progress.setFixedHeight(6)
        content = QWidget()
        middle = centred(content, _WIDEST)
        middle.setMaximumHeight(_TALLEST)
        layout = column(middle, 12)
        layout.addLayout(bar := row(self.count, self.name, self.saved, self.save, self.stop))
        bar.setStretchFactor(self.name, 1)
        layout.addWidget(self.progress)
        layout.addWidget(self.pages, 1)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setWidget(content)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    @property
    def _step(self) -> Entry:
        return self._revising or self.sitting.steps[self.place]

    @property
    def _reason(self) -> str:
        """With real names in place of any aliases."""
        return masked(self.asking.form.draft.reason, self._document.shown, self._document.study)

    def _show(self) -> None:
        """The question at `place`, or the review after the last."""
        sitting = self.sitting
        if not self._revising and self.place >= len(sitting.steps):
            self.place = len(sitting.steps)
            self._turn_to(self.review)
            self.review.review(sitting.study, sitting.expert, sitting.further())
            return
        turn, statement = self._step
        draft = draft_of(turn.question, statement) if statement else Draft(reason="" if turn.first else turn.reason)
        draft = draft._replace(reason=masked(draft.reason, sitting.study, self._document.shown))
        self._turn_to(self.asking)
        self.asking.offer(bool(self.place or self._revising), bool(statement), bool(self._revising))
        self.asking.form.ask(sitting.study, turn.question, statement, self._drafts.pop(turn.question, draft))

    def _turn_to(self, page: QWidget) -> None:
        self.pages.setCurrentWidget(page)
        self._show_bar()

    def _show_bar(self) -> None:
        page, total = self.pages.currentWidget(), len(self.sitting.steps)
        asking = page is self.asking and not self._revising
        self.count.setText(f"Question {self.place + 1} of {total}")
        self.count.setVisible(asking)
        self.progress.setRange(0, max(total, 1))
        self.progress.setValue(min(self.place, total))
        for control in (self.save, self.stop):
            control.setVisible(page is not self.goodbye)
        clean = self._document.history.isClean()
        self.saved.setText("" if clean and not self.sitting.done else "Saved" if clean else "Not saved yet")
        later = " You can go on later from where you stopped." * (self.sitting.done < total)
        keeping = "Everything is saved." if clean else "Press “Save my answers” before you go."
        self.goodbye.say("Thank you", keeping + later, _HAND_BACK)

    def _keep(self) -> None:
        """A whole answer goes into the study, and half of one is kept for when its question is shown again."""
        if self.pages.currentWidget() is not self.asking:
            return
        step, form = self._step, self.asking.form
        if form.claim:
            self.sitting.answer(step, form.claim, self._reason)
            if self._revising and step.statement:
                self._revising = step._replace(statement=self.sitting.study.statement(step.statement.id))
        elif not step.statement:
            self._drafts[step.turn.question] = form.draft

    def _move(self, steps: int) -> None:
        self.place = len(self.sitting.steps) if self._revising else self.place + steps
        self._revising = None
        self.asking.form.context.say("")
        self._show()

    def _answer(self) -> None:
        self._keep()
        self._move(1)

    def _skip(self) -> None:
        self.sitting.skip(self._step, self._reason)
        self._move(1)

    def _go_back(self) -> None:
        if not self._revising:
            self._keep()
        self._move(-1)

    def _go_on(self) -> None:
        self.sitting.go_on()
        self._show()

    def _revise(self, id: int, context: str) -> None:
        statement = self.sitting.study.statement(id)
        if question := question_of(statement.claim):
            self._revising = Entry(Turn(question), statement)
            self.asking.form.context.say(context)
            self._show()

    def _save(self) -> None:
        self._keep()
        self._files.save()
        if self.pages.currentWidget() is self.asking:
            self._show()

    def _say_goodbye(self) -> None:
        self._keep()
        self._turn_to(self.goodbye)
        self.keep.setFocus()

    def _leave(self) -> None:
        self.sitting.ranking.cancel()
        self.review.task.cancel()
        self.window().removeEventFilter(self)
        self.left.emit()
