"""The commands that open the manual."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from ..actions import Command, CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow
    from .viewer import Viewer


class ManualCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._define(
            {
                "tutorial": Command("Ten-minute &tutorial", self._show_tutorial, [], "school-outline"),
                "manual": Command("&Manual", self._show_manual, ["Shift+F1"], "book-open-outline"),
            }
        )

    @cached_property
    def viewer(self) -> Viewer:
        from .viewer import Viewer  # the first picture needs no Markdown

        return Viewer(self._window)

    def entries(self) -> list[QAction | QMenu | None]:
        return [*self.named("tutorial manual")]

    def _show_manual(self) -> None:
        self.viewer.open_wide()

    def _show_tutorial(self) -> None:
        self.viewer.open_small("tutorial.md")
