"""The commands that bring in judgments, and send out questionnaires."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence

from .. import preferences, prompts
from ..actions import Command, CommandSet
from ..typing_focus import commit_typing

if TYPE_CHECKING:
    from ..window import MainWindow


class ImportCommands(CommandSet):
    """The readers and dialogs are imported on first use, to keep the window's start quick."""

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
        if not event.matches(QKeySequence.StandardKey.Paste):
            return False
        from elicit.imports.spreadsheets import are_cells

        if cells := are_cells(QGuiApplication.clipboard().text()):
            self.paste()
        return cells

    def paste(self) -> None:
        from .adding import add_cells

        if (text := QGuiApplication.clipboard().text()).strip():
            add_cells(text, self._document, self._window)
        else:
            self._document.message.emit("Copy some cells in a spreadsheet first, with their headings.")

    def merge(self, paths: Sequence[Path]) -> None:
        from .adding import add_files

        commit_typing(self._window)
        add_files(paths, self._document, self._window)

    def _choose_files(self) -> None:
        self.merge(prompts.spreadsheets_to_add(self._window, preferences.working_folder()))

    def _write_questionnaire(self) -> None:
        from .questionnaire_dialog import QuestionnaireDialog

        commit_typing(self._window)
        dialog = QuestionnaireDialog(self._document, self._window)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
