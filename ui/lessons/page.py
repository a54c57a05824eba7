"""One step: what it says on the left, and on the right what the learner is to do, or what came of it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from elicit.lessons.attempt import Stage

from .. import theme
from ..widgets.fonts import styled
from ..widgets.labels import Paragraph
from .course import Course
from .guesses import guess_for
from .hints import hint_for
from .ring import Ring

if TYPE_CHECKING:
    from ..window import MainWindow

_ASTRAY = "The study has changed in a way that this step did not ask for."
_PLAYED_ON = "You have changed the study since, so these words may no longer fit."


class Page(QWidget):
    remarked = Signal()
    """It has more to say, though the lesson stands where it did."""

    def __init__(self, course: Course, window: MainWindow, ring: Ring) -> None:
        super().__init__()
        self._course, self._attempt, self._window, self._ring = course, course.attempt, window, ring
        self._hint = ""
        step = course.attempt.step
        self.say, self.headline, self.explanation, self.remark = Paragraph(), Paragraph(), Paragraph(), Paragraph()
        self.guess = guess_for(step.prediction) if step.prediction else None
        self.hint = QPushButton(theme.icon("lightbulb-outline"), "Hint", autoDefault=True)
        self.show_me = QPushButton(theme.icon("play-outline"), "Show me", autoDefault=True)
        self.put_back = QPushButton(theme.icon("backup-restore"), "Put it back", autoDefault=True)
        self.hint.setToolTip("Point at the control, and go there")
        self.show_me.setToolTip("Do this step for me. Undo takes it back.")
        self.put_back.setToolTip("Return to this step’s study. Undo brings your changes back.")
        self.headline.setFont(styled(self.font(), bold=True))
        self._lay_out()
        self.say.say(step.say)
        self.hint.clicked.connect(self._give_hint)
        self.show_me.clicked.connect(course.show_me)
        self.put_back.clicked.connect(self._put_back)
        if self.guess:
            self.guess.committed.connect(course.commit)
            self.guess.refused.connect(self.remarked)

    @property
    def first_control(self) -> QWidget | None:
        controls = (self.guess, self.hint, self.put_back)
        return next((control for control in controls if control and not control.isHidden()), None)

    def refresh(self) -> None:
        attempt = self._attempt
        stage, judgment = attempt.stage, attempt.judgment
        self.headline.say(self._headline())
        self.headline.set_tone("good" if stage is Stage.DONE and (not judgment or judgment.right) else "text")
        self.explanation.say(attempt.explanation or "")
        words, tone = self._remark()
        self.remark.say(words)
        self.remark.set_tone(tone)
        if self.guess:
            self.guess.setVisible(stage is Stage.PREDICT)
        for button in (self.hint, self.show_me):
            button.setVisible(stage is Stage.DO and attempt.step.task is not None)
        self.put_back.setVisible(attempt.astray)
        if attempt.met:
            self._ring.hide()

    def _headline(self) -> str:
        attempt = self._attempt
        match attempt.stage:
            case Stage.DO | Stage.WAIT:
                return attempt.step.do
            case Stage.DONE if attempt.judgment:
                return f"{'✓ ' * attempt.judgment.right}{attempt.judgment.words}"
            case Stage.DONE if attempt.step.task:
                return "✓ Done."
        return ""

    def _remark(self) -> tuple[str, str]:
        """With its tone."""
        attempt = self._attempt
        stage, prediction = attempt.stage, attempt.step.prediction
        if attempt.astray:
            return _PLAYED_ON if stage is Stage.DONE else _ASTRAY, "stated"
        if stage is Stage.WAIT:
            return self._why_waiting(), "faint"
        if stage is not Stage.DO:
            return "", "faint"
        if words := " ".join(filter(None, (attempt.nudge, self._hint))):
            return words, "stated"
        return prediction.recalled(attempt.guess) if prediction and attempt.guess is not None else "", "faint"

    def _why_waiting(self) -> str:
        live = self._window.live
        if live.problem:
            return "This study cannot be sampled: the reason stands above the results. You can skip the step."
        if live.paused:
            return "The sampling is paused. Press F4 to go on."
        if live.gave_up or (live.current and live.snapshot and live.snapshot.finished and not live.verdicts_current):
            return "The results did not settle. Press F5 to try again, or skip the step."
        return "Waiting for the results to settle…"

    def _give_hint(self) -> None:
        assert self._attempt.step.task
        hint = hint_for(self._attempt.step.task, self._window)
        self._hint = hint.words
        if hint.control.focusPolicy() != Qt.FocusPolicy.NoFocus:
            hint.control.setFocus(Qt.FocusReason.OtherFocusReason)
        self._ring.point_at(hint.control, hint.part)
        self.remarked.emit()

    def _put_back(self) -> None:
        self._course.put_back()

    def _lay_out(self) -> None:
        row, left, right, foot = QHBoxLayout(self), QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(24)
        row.addLayout(left, 2)
        row.addLayout(right, 3)
        left.addWidget(self.say)
        right.setSpacing(2)
        for widget in filter(None, (self.guess, self.headline, self.explanation)):
            right.addWidget(widget)
        foot.setSpacing(8)
        for button in (self.put_back, self.hint, self.show_me):
            foot.addWidget(button, 0, Qt.AlignmentFlag.AlignTop)
        foot.addWidget(self.remark, 1)
        foot.addStretch()
        self.remark.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        right.addLayout(foot)
        right.addStretch(1)
