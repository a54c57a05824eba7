"""The Help menu. What it opens is loaded and made when it is first wanted."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from ..actions import Command, CommandSet
from ..dialogs import come_forward

if TYPE_CHECKING:
    from ..window import MainWindow
    from .guide import Guide
    from .viewer import Viewer


class ManualCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._define(
            {
                "guide": Command("&How to read this", self._show_guide, ["F1"], "help-circle-outline"),
                "tutorial": Command("Ten-minute &tutorial", self._show_tutorial, [], "school-outline"),
                "manual": Command("&Manual", self._show_manual, ["Shift+F1"], "book-open-outline"),
                "about": Command("&About Elicit", self._show_about),
            }
        )

    @cached_property
    def guide(self) -> Guide:
        from .guide import Guide

        self._window.live.closing.connect((guide := Guide(self._window)).close)
        return guide

    @cached_property
    def viewer(self) -> Viewer:
        from .viewer import Viewer

        return Viewer(self._window)

    def entries(self) -> list[QAction | QMenu | None]:
        return [*self.named("guide tutorial manual | about")]

    def _show_guide(self) -> None:
        come_forward(self.guide)

    def _show_about(self) -> None:
        from .about import show_about

        show_about(self._window)

    def _show_manual(self) -> None:
        self.viewer.open_wide()

    def _show_tutorial(self) -> None:
        self.viewer.open_small("tutorial.md")
