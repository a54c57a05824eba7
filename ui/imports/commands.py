"""The commands that bring in judgments, and send out questionnaires."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence

from elicit.editing.merging import Merged
from elicit.errors import InputError, blaming
from elicit.imports import arrivals
from elicit.imports.arrivals import Arrival, Spreadsheet
from elicit.imports.loading import unmergeable
from elicit.questionnaire.copies import Copy

from .. import preferences, prompts
from ..actions import Command, CommandSet
from ..typing_focus import commit_typing
from . import copies, outcome

if TYPE_CHECKING:
    from ..window import MainWindow

_CLIPBOARD = "the clipboard"


class ImportCommands(CommandSet):
    """The dialogs are imported on first use, to keep the window's start quick."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._define(
            {
                "merge": Command("Add &judgments from files…", self._choose_files, ["Ctrl+Shift+O"], "table-plus"),
                "paste": Command("&Paste cells…", self.paste, ["Ctrl+V", "Ctrl+Shift+V"]),
                "questionnaire": Command("Write a q&uestionnaire…", self._write_questionnaire),
            }
        )
        window.statements.entry.installEventFilter(self)

    def entries(self) -> list[QAction | None]:
        return self.named("merge paste questionnaire")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Cells that are pasted into the entry line get the preview too."""
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return False
        if event.matches(QKeySequence.StandardKey.Paste) and arrivals.are_cells(QGuiApplication.clipboard().text()):
            self.paste()
            return True
        return False

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        if not text.strip():
            self._document.message.emit("Copy some cells in a spreadsheet first, with their headings.")
            return
        try:
            if merged := self._merge(arrivals.pasted(text), _CLIPBOARD, []):
                outcome.adopt(self._document, self._window, [(_CLIPBOARD, merged)])
        except InputError as error:
            prompts.warn(self._window, "The cells cannot be pasted.", prompts.explained(error))

    def merge(self, paths: Sequence[Path]) -> None:
        """Questionnaires are one step to undo between them. A faulty file does not hold up the others."""
        commit_typing(self._window)
        found: list[tuple[Path, Arrival]] = []
        merges: list[tuple[str, Merged]] = []
        for path in paths:
            with self._reporting(path):
                found.append((path, arrivals.arrival(path)))
        for path, arrival in sorted(found, key=lambda pair: isinstance(pair[1], Copy)):
            with self._reporting(path):
                if merged := self._merge(arrival, path.name, merges):
                    merges.append((path.name, merged))
        outcome.adopt(self._document, self._window, merges)

    def _merge(self, found: Arrival, name: str, earlier: Sequence[tuple[str, Merged]]) -> Merged | None:
        """A spreadsheet goes into the study through its own preview, so only a questionnaire gives a result."""
        if isinstance(found, Copy):
            return copies.merge(found, name, earlier[-1][1].study if earlier else self._document.study, self._window)
        if not isinstance(found, Spreadsheet):
            raise unmergeable()
        from .sheet_dialog import SheetDialog

        SheetDialog(found, name, self._document, self._window).ask(may_open=False)
        return None

    @contextmanager
    def _reporting(self, path: Path) -> Iterator[None]:
        try:
            with blaming(path):
                yield
        except InputError as error:
            prompts.unopened(self._window, path, error)

    def _choose_files(self) -> None:
        self.merge(prompts.spreadsheets_to_add(self._window, preferences.working_folder()))

    def _write_questionnaire(self) -> None:
        from .questionnaire_dialog import QuestionnaireDialog

        commit_typing(self._window)
        dialog = QuestionnaireDialog(self._document, self._window)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
