"""The command that opens the panel view."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from ..actions import Command, CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow
    from .dialog import PanelDialog


class PanelCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._define({"panel": Command("&Panel view…", self._open, ["Ctrl+Shift+P"], "account-group-outline")})

    @cached_property
    def dialog(self) -> PanelDialog:
        from .dialog import PanelDialog  # its analyses take a while to import

        return PanelDialog(self._window.document, self._window.live, self._window)

    def entries(self) -> list[QAction | None]:
        return self.named("panel")

    def _open(self) -> None:
        self.dialog.open_beside()
