"""The commands that explain a clash and show the bounds."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from ..actions import CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow


class ClashCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)

    def entries(self) -> list[QAction | None]:
        return []
