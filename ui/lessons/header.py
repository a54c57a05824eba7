"""The top line of a lesson: its title, how far the learner is, and the ways on."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QFont
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from elicit.lessons.attempt import Stage

from ..widgets.fonts import styled
from ..widgets.labels import Line, TonedLabel
from .course import Course

if TYPE_CHECKING:
    from .commands import LessonCommands


_MOST_MARKS = 12


class Header(QWidget):
    def __init__(self, commands: LessonCommands) -> None:
        super().__init__()
        self._commands = commands
        self.title, self.marks, self.progress = Line(), TonedLabel(tone="accent"), TonedLabel(tone="faint")
        self.title.setFont(styled(self.font(), bold=True))
        self.back, self.next = self._button("Back", "back"), self._button("Next", "next")
        self.restart, self.leave = self._button("Restart", "restart"), self._button("Leave lesson", "leave")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for label in (self.title, self.marks, self.progress):
            row.addWidget(label)
        row.addStretch(1)
        for button in (self.restart, self.leave, self.back, self.next):
            row.addWidget(button)
        row.insertSpacing(row.indexOf(self.back), 16)

    def refresh(self, course: Course) -> None:
        done = [attempt.stage is Stage.DONE for attempt in course.attempts]
        self.title.say(course.lesson.title)
        self.marks.setText(" ".join("●" if each else "○" for each in done) if len(done) <= _MOST_MARKS else "")
        self.marks.setAccessibleName(f"{sum(done)} of {len(done)} steps done")
        self.progress.setText(
            "Lesson complete" if course.at_end and all(done) else f"Step {course.index + 1} of {len(done)}"
        )
        self.back.setEnabled(course.index > 0)
        self.next.setText(self._way_on(course, done[course.index]))
        self.next.setDefault(done[course.index])
        self.next.setFont(styled(QFont(), bold=done[course.index]))  # so that its size follows the strip's

    def _way_on(self, course: Course, done: bool) -> str:
        if course.at_end:
            return "Next lesson" if self._commands.following else "Finish"
        return "Next" if done else "Skip"

    def _button(self, text: str, command: str) -> QPushButton:
        button, action = QPushButton(text, autoDefault=True), self._commands[command]
        button.setToolTip(action.toolTip())
        button.clicked.connect(action.trigger)
        return button
