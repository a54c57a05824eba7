"""New, open and save. No work is lost unasked, and what fails leaves the study as it was."""

import errno
import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from elicit.errors import InputError, reason
from elicit.formats import files
from elicit.formats.atomic import remove_leftovers
from elicit.imports.arrivals import Arrival, arrival
from elicit.lessons.recognising import is_lesson
from elicit.study.model import Study

from . import bundled, preferences, prompts
from .document import Document
from .safety.guard import Guard
from .safety.origin import Origin
from .safety.prompts import Choice
from .typing_focus import commit_typing

_NOT_IN_NAMES, _LONGEST_NAME = re.compile(r'[\\/:*?"<>|]'), 60


class StudyFiles(QObject):
    named = Signal()
    """The study has another `name`."""
    lesson_found = Signal(Path)
    """The file to open holds a lesson, which brings its own study."""

    def __init__(self, document: Document, window: QWidget, may_reload: Callable[[], bool] = lambda: True) -> None:
        super().__init__(window)
        self.guard = Guard(window)
        self._document, self._window, self._may_reload = document, window, may_reload
        self._title = ""
        document.opened.connect(self._follow_document)

    @property
    def origin(self) -> Origin:
        return self.guard.origin

    @property
    def name(self) -> str:
        return self._title if self._title and self.origin.path is None else self.origin.name

    def new(self) -> None:
        self.start_with(Study())

    def start_with(self, study: Study) -> bool:
        """A study that has no file. False if the user keeps the open one."""
        if not self.may_leave():
            return False
        self._adopt(study, Origin())
        return True

    def detach(self, title: str) -> None:
        """The study goes by this title and has no file, so that saving it leaves its last file alone."""
        self.guard.follow(Origin())
        self._document.path, self._title = None, title
        self.named.emit()

    def resume(self, study: Study, origin: Origin) -> bool:
        """Take up recovered work, which is still unsaved. False if the user keeps the open study."""
        if not self.may_leave():
            return False
        self._adopt(study, origin)
        self._document.history.resetClean()
        self.guard.mention_other_windows()
        return True

    def choose_and_open(self) -> None:
        if path := prompts.file_to_open(self._window, preferences.working_folder()):
            self.open(path)

    def open(self, path: Path) -> None:
        """A file that cannot be opened is reported before any question about unsaved work."""
        if is_lesson(path):
            self.lesson_found.emit(path)
            return
        try:
            origin, found = Origin.of(path), arrival(path)
        except InputError as error:
            self.report_unopened(path, error)
        else:
            self._take_in(path, origin, found)

    def begin_with(self, path: Path) -> Callable[[], None]:
        """For a window that is not yet shown. Gives what remains to ask or tell the user. Raises InputError."""
        if is_lesson(path):
            return partial(self.lesson_found.emit, path)
        origin, found = Origin.of(path), arrival(path)
        if not isinstance(found, Study):
            return partial(self._take_in, path, origin, found)
        self._adopt(found, origin)
        return self.guard.mention_other_windows

    def load(self, path: Path) -> None:
        """Open with no questions. Raises InputError."""
        origin, study = _read(path)
        self._adopt(study, origin)

    def report_unopened(self, path: Path, error: InputError) -> None:
        if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises for a folder that may not be read)
            preferences.forget(path)
        prompts.unopened(self._window, path, error)

    def save(self) -> bool:
        commit_typing(self._window)
        path = self.origin.own_file
        return self._save_to(path) if path else self.save_as()

    def save_as(self) -> bool:
        commit_typing(self._window)
        path = prompts.file_to_save(self._window, self._suggestion())
        return path is not None and self._save_to(path)

    def may_leave(self) -> bool:
        """Whether the study may go, once the user has had their say about unsaved work."""
        commit_typing(self._window)
        if self._document.history.isClean():
            return True
        answer = prompts.unsaved(self._window, self.name, bool(self.origin.path and not self.origin.own_file))
        return self.save() if answer == prompts.Button.Save else answer == prompts.Button.Discard

    def close(self) -> None:
        self.guard.follow(Origin())

    def _take_in(self, path: Path, origin: Origin, found: Arrival) -> None:
        from .imports import opening

        try:
            study = opening.study_in(found, path, self._document, self._window)
            if study is not None and self.may_leave():
                if Origin.of(path) != origin:  # saving on the way may have replaced this very file
                    origin, study = _read(path)
                self._adopt(study, origin)
                self.guard.mention_other_windows()
        except InputError as error:
            self.report_unopened(path, error)

    def _adopt(self, study: Study, origin: Origin) -> None:
        self.guard.follow(origin)
        self._document.open(study, origin.path)
        if origin.path and not origin.is_example:
            preferences.remember(origin.path)
        if origin.own_file:
            remove_leftovers(origin.own_file)

    def _follow_document(self) -> None:
        """A study that was opened by other means must not be saved over the last one's file."""
        if self._document.path != self.origin.path:
            self.guard.follow(Origin(self._document.path))
        self._title = ""
        self.named.emit()

    def _suggestion(self) -> Path:
        path = self.origin.path
        if path is None or self.origin.is_example:
            stem = path.stem if path else " ".join(_NOT_IN_NAMES.sub(" ", self._title).split())[:_LONGEST_NAME]
            return preferences.working_folder() / f"{stem or 'Untitled'}{files.SUFFIX}"
        return path.with_suffix(files.SUFFIX)

    def _save_to(self, path: Path) -> bool:
        if bundled.is_example(path):
            return self._refuse(path, "this folder holds Elicit’s own examples")
        match self.guard.ask(path, self._may_reload()):
            case Choice.OVERWRITE:
                return self._write(path)
            case Choice.SAVE_AS:
                return self.save_as()
            case Choice.RELOAD:
                self._reload(path)
        return False

    def _write(self, path: Path) -> bool:
        try:
            files.save(self._document.study, path)
        except OSError as error:
            return self._refuse(path, "its folder is not there" if error.errno == errno.ENOENT else reason(error))
        self._agree_with(Origin.of(path), f"Saved {path.name}")
        preferences.remember(path)
        return True

    def _reload(self, path: Path) -> None:
        """As a step to undo, so that the user's own version is not lost by one click."""
        try:
            origin, study = _read(path)
        except InputError as error:
            self.report_unopened(path, error)
        else:
            self._document.edit("Reload the file", study)
            self._agree_with(origin, f"Reloaded {path.name}. Undo brings your version back.")

    def _agree_with(self, origin: Origin, remark: str) -> None:
        """The study is now what this file holds."""
        self.guard.follow(origin)
        self._document.path = origin.path
        self._document.history.setClean()
        self.named.emit()
        self._document.message.emit(remark)

    def _refuse(self, path: Path, why: str) -> bool:
        advice = "Your work is still open, and no file has changed. Use Save as to choose another place."
        prompts.warn(self._window, f"“{path.name}” cannot be saved: {why}.", f"{advice}\n{path.parent}")
        return False


def _read(path: Path) -> tuple[Origin, Study]:
    """In this order, a change to the file in between is noticed later. Raises InputError."""
    return Origin.of(path), files.load(path)
