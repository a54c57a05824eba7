"""Starting and leaving lessons. All else of this part is imported with the first one."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from elicit.errors import InputError

from .. import bundled, preferences, prompts
from ..actions import Command, CommandSet
from ..file_menus import FileMenu

if TYPE_CHECKING:
    from elicit.lessons.listing import Listing

    from ..window import MainWindow
    from .course import Course
    from .strip import Strip

FOLDER = bundled.EXAMPLES.parent / "lessons"
_DURING = ("focus", "next", "back", "restart", "leave")


class LessonCommands(CommandSet):
    changed = Signal()
    """A lesson has begun or ended, or is at another step."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.course: Course | None = None
        self._menu = FileMenu("&Lessons", window)
        self._define(
            {
                "open": Command("&Open a lesson…", self._choose_and_start),
                "focus": Command("&Go to the lesson", self._focus, ["Ctrl+L"]),
                "next": Command("&Next step", self._go_on, ["Alt+Right"]),
                "back": Command("Step &back", self._go_back, ["Alt+Left"]),
                "restart": Command("&Restart the lesson", self.restart),
                "leave": Command("L&eave the lesson", self.leave),
            }
        )
        self._menu.aboutToShow.connect(self._fill_menu)
        self._menu.chosen.connect(self.start)
        self.changed.connect(self._enable)
        window.files.lesson_found.connect(self.start)
        window.document.leaving.connect(self.leave)
        window.live.closing.connect(self.leave)
        self._enable()

    @property
    def active(self) -> bool:
        return self.course is not None

    @cached_property
    def strip(self) -> Strip:
        from .strip import Strip

        return Strip(self._window, self)

    @property
    def following(self) -> Listing | None:
        """The bundled lesson after the open one."""
        paths = [listing.path for listing in self.bundled()]
        if self.course and self.course.lesson.path in paths[:-1]:
            return self.bundled()[paths.index(self.course.lesson.path) + 1]
        return None

    def entries(self) -> list[QAction | QMenu | None]:
        return [self._menu, *self.named(f"open | {' '.join(_DURING)}")]

    def bundled(self) -> Sequence[Listing]:
        """In teaching order."""
        return self._listings

    def start(self, path: Path) -> bool:
        """False if the file has a fault, which is then reported, or if the user keeps their unsaved work."""
        from elicit.lessons.reading import read_lesson

        from .course import Course

        window = self._window
        try:
            lesson = read_lesson(path.resolve())
        except InputError as error:
            window.files.report_unopened(path, error)
            return False
        if not window.files.start_with(lesson.steps[0].before):
            return False
        if lesson.path.parent != FOLDER:
            preferences.remember(lesson.path)
        self.course = Course(lesson, window)
        self.course.moved.connect(self.changed)
        self.strip.follow(self.course)
        self.course.restart()
        return True

    def restart(self) -> None:
        """It asks nothing: any work of the learner's own is one undo away."""
        if self.course:
            self.course.restart()

    def leave(self) -> None:
        """The study stays open."""
        if course := self.course:
            self._window.start.leave()  # or it would bring the strip back
            self.course = None
            course.close()
            if self.strip.isAncestorOf(self._window.focusWidget() or self._window):
                self._window.statements.focus_entry()
            self.strip.follow(None)
            self.changed.emit()

    @cached_property
    def _listings(self) -> Sequence[Listing]:
        from elicit.lessons.listing import lessons_in

        return lessons_in(FOLDER)

    def _fill_menu(self) -> None:
        for listing in () if self._menu.actions() else self.bundled():
            self._menu.add_file(listing.title, listing.path).setStatusTip(listing.summary)

    def _choose_and_start(self) -> None:
        if path := prompts.lesson_to_open(self._window, preferences.working_folder()):
            self.start(path)

    def _focus(self) -> None:
        self._window.start.leave()
        self.strip.take_focus()

    def _go_on(self) -> None:
        if self.course and not self.course.at_end:
            self.course.turn(+1)
        elif following := self.following:
            self.start(following.path)
        else:
            self.leave()

    def _go_back(self) -> None:
        if self.course:
            self.course.turn(-1)

    def _enable(self) -> None:
        for name in _DURING:
            self[name].setEnabled(self.active)
        self["back"].setEnabled(bool(self.course and self.course.index))
