"""The commands that begin, reset and end a presentation. The rest is loaded when the first one begins."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from ..actions import Command, CommandSet, relabel

if TYPE_CHECKING:
    from ..window import MainWindow
    from .mode import Mode

_BEGIN, _END = "&Present on a projector", "Stop &presenting"


class PresentationCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.mode: Mode | None = None
        self._define(
            {
                "present": Command(_BEGIN, self._switch, ["F11"], "presentation"),
                "reset": Command("Rese&t the presentation", self._reset, ["F12", "Ctrl+R"], "backup-restore"),
            }
        )
        self["reset"].setEnabled(False)
        for name in ("present", "reset"):  # also from a dialog that stays open, such as the sampler's view
            self[name].setShortcutContext(Qt.ShortcutContext.ApplicationShortcut)
            self[name].setAutoRepeat(False)

    def entries(self) -> list[QAction | None]:
        return self.named("present reset")

    def close(self) -> None:
        """For a window that is going, and need not be put back."""
        if self.mode:
            self.mode.end(closing=True)
            self.mode = None

    def _switch(self) -> None:
        from .mode import Mode

        if QApplication.activeModalWidget() or QApplication.mouseButtons():
            return  # making the windows again would call off the question, or the drag
        self._window.start.leave()
        if self.mode:
            self.mode.end()
            self.mode = None
        else:
            self.mode = Mode(self._window, self["reset"], self["present"])
        relabel(self["present"], _END if self.mode else _BEGIN)
        self["reset"].setEnabled(self.mode is not None)

    def _reset(self) -> None:
        if self.mode:
            self._window.start.leave()
            self.mode.baseline.restore()
