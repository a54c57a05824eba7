"""The way to the start page and back. The page is loaded and made when it is first wanted."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..actions import Command, CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow
    from .notes import Notes
    from .page import StartPage
    from .visit import Visit


class StartCommands(CommandSet):
    """Make it before the lessons: their strip has to be back from behind the page by the time that they hide it."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._visit: Visit | None = None
        self._define({"page": Command("Start pa&ge", self.show, ["Alt+Home"], "home-outline")})
        window.document.leaving.connect(self.leave)
        window.document.editing.connect(self.leave)

    @property
    def shown(self) -> bool:
        return self._visit is not None

    @cached_property
    def page(self) -> StartPage:
        from .page import StartPage

        page = StartPage(self._window)
        page.left.connect(self.leave)
        self._window.stage.addWidget(page, 1)
        return page

    @cached_property
    def notes(self) -> Notes:
        from .notes import Notes

        notes = Notes(self._window.document)
        self._window.stage.insertWidget(0, notes)
        notes.hide()
        return notes

    def show(self) -> None:
        """The open study stays as it is, behind the page."""
        from .visit import Visit

        if self._visit is None:
            self._visit = Visit(self._window, self.page)

    def leave(self) -> None:
        if visit := self._visit:
            self._visit = None
            visit.end()

    def introduce(self) -> None:
        """For the example that a newcomer starts on. Its notes wait until they cannot delay the first picture."""
        self._window.live.updated.connect(self._open_notes_at_leisure)

    def open_example(self, path: Path) -> None:
        """With its notes on what to look at and what to try."""
        before = self._window.document.study
        self._window.files.open(path)
        if self._window.document.study is not before:
            self.notes.open()

    def _open_notes_at_leisure(self) -> None:
        window, live = self._window, self._window.live
        if (live.settled or live.preparing) and not self.shown:
            live.updated.disconnect(self._open_notes_at_leisure)
            if window.files.origin.is_example:
                self.notes.open()
