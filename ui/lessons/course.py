"""A lesson that is being taken: it sets the study up for each step, and looks at what the learner does with it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QWidget

from elicit import editing
from elicit.lessons.attempt import Attempt, Stage
from elicit.lessons.model import Lesson
from elicit.lessons.tasks import Change, Draw, Scene, Select, Switch
from elicit.study.model import Study

from ..document import Selection
from ..typing_focus import commit_typing
from .noticing import asked_quantities, in_mid_gesture, statement_at
from .tidying import tidy

if TYPE_CHECKING:
    from ..window import MainWindow

_UNTIL_LET_GO_MS = 80


class Course(QObject):
    moved = Signal()
    """It is at another step."""
    updated = Signal()

    def __init__(self, lesson: Lesson, window: MainWindow) -> None:
        super().__init__(window)
        self.lesson, self.index = lesson, 0
        self.attempts = [Attempt(step) for step in lesson.steps]
        self._window, self._document, self._live = window, window.document, window.live
        self._selected: int | None = None
        self._looking = QTimer(self, singleShot=True)
        self._looking.timeout.connect(self._look)
        document, app = self._document, QApplication.instance()
        assert isinstance(app, QApplication)
        news = (document.changed, document.selection_changed, document.case_changed, self._live.updated)
        self._connections = [
            *(signal.connect(self._look_soon) for signal in news),
            *(signal.connect(self._select) for signal in (document.statement_wanted, document.why_wanted)),
            app.focusChanged.connect(self._follow_focus),
        ]

    @property
    def attempt(self) -> Attempt:
        return self.attempts[self.index]

    @property
    def at_end(self) -> bool:
        return self.index == len(self.attempts) - 1

    def turn(self, steps: int) -> None:
        if self._may_replace():
            self._go_to(self.index + steps)

    def restart(self) -> None:
        self.attempts = [Attempt(step) for step in self.lesson.steps]
        self._go_to(0)

    def commit(self, guess: float) -> None:
        self.attempt.commit(guess)
        self._look()

    def show_me(self) -> None:
        if not self._may_replace():
            return
        step = self.attempt.step
        self._put("Show me", step.after)
        if isinstance(step.task, Select):
            self._document.statement_wanted.emit(step.task.statement.id)
        self._look()

    def put_back(self, label: str = "Put the lesson’s study back") -> None:
        step = self.attempt.step
        self._put(label, step.after if self.attempt.stage is Stage.DONE else step.before)

    def close(self) -> None:
        self._looking.stop()
        for connection in self._connections:
            QObject.disconnect(connection)
        self._live.watch("lesson", ())
        self.deleteLater()

    def _may_replace(self) -> bool:
        """Work of the learner's own is not dropped unasked by a control that does not say so."""
        commit_typing(self._window)
        return self._has_nothing_to_save() or self._window.files.may_leave()

    def _has_nothing_to_save(self) -> bool:
        return self._document.path is None and self.lesson.covers(self._document.study)

    def _go_to(self, index: int) -> None:
        """What was asked or selected before might give the new step's answer away."""
        commit_typing(self._window)
        self._window.start.leave()
        self.index = index
        self._document.select(Selection())
        self._document.set_case({})
        self._window.results.setCurrentWidget(self._window.results.board)
        self.put_back(f"Go to step {index + 1}")
        tidy(self._window)
        if isinstance(task := self.attempt.step.task, Change | Switch):
            self._document.statement_wanted.emit(task.statement.id)
        self._selected = None
        self._look()
        self.moved.emit()

    def _put(self, label: str, study: Study) -> None:
        """As a step to undo. The variables stay where the learner has moved them."""
        now = self._document.study
        self._window.files.detach(f"{self.lesson.title} (lesson)")
        self._document.edit(
            label, editing.move_variables(study, {v.name: v.position for v in now.variables if v.position})
        )
        if self._live.paused:
            self._live.resume()
        if not self.lesson.covers(now):
            self._document.message.emit("The lesson has put its own study back. Undo brings back your changes.")

    def _select(self, id: int) -> None:
        self._selected = id
        self._look_soon()

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if new and new.window() is self._window and (id := statement_at(new)) is not None:
            self._select(id)

    def _look_soon(self) -> None:
        """Once every view has heard the news, and has said what it watches."""
        self._looking.start(0)

    def _look(self) -> None:
        """A slider that only passes through the right place does not count."""
        document, live, attempt = self._document, self._live, self.attempt
        if in_mid_gesture():
            self._looking.start(_UNTIL_LET_GO_MS)
            return
        scene = Scene(document.study, asked_quantities(document), self._selected)
        live.watch("lesson", attempt.step.quantities if attempt.step.is_met(scene) else ())
        was_met = attempt.met
        attempt.look(scene, live if live.settled else None)
        if attempt.met and not was_met and isinstance(attempt.step.task, Draw):
            document.select(Selection())  # its results would push the step's own out of sight
        if not document.history.isClean() and self._has_nothing_to_save():
            document.history.setClean()
        self.updated.emit()
