"""The commands that start or resume an interview, and show its record."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from ..actions import Command, CommandSet
from .takeover import Takeover

if TYPE_CHECKING:
    from ..window import MainWindow
    from .preparation import Preparation
    from .records import Records
    from .room import Room


class InterviewCommands(CommandSet):
    """The pages and dialogs are imported on first use, to keep the window's start quick."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.room: Room | None = None
        self._define(
            {
                "start": Command("&Interview an expert…", self._prepare_new, ["Ctrl+Shift+I"], "account-voice"),
                "records": Command("Interview &records…", self._show_records),
            }
        )
        window.document.interview_wanted.connect(self._prepare)

    def entries(self) -> list[QAction | None]:
        return self.named("start records")

    @cached_property
    def preparation(self) -> Preparation:
        from .preparation import Preparation

        dialog = Preparation(self._window.document, self._window.live, self._window)
        dialog.started.connect(self._start)
        return dialog

    @cached_property
    def records(self) -> Records:
        from .records import Records

        return Records(self._window.document, self._window.live, self._window)

    def _prepare_new(self) -> None:
        self._prepare("")

    def _prepare(self, expert: str) -> None:
        if self.room is None:
            self.preparation.prepare(expert)

    def _show_records(self) -> None:
        self.records.open_beside()

    def _start(self, expert: str, questions: int) -> None:
        from .room import Room

        window = self._window
        self.room = Room(window.document, window.live, window.files, expert, questions)
        self.room.left.connect(self._end)
        self._takeover = Takeover(window, self.room)
        window.activateWindow()
        self.room.greet()

    def _end(self) -> None:
        self.room = None
        self._takeover.end()
        self._window.document.message.emit("The first answers are under Experts > Interview records.")
