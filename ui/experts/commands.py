"""The commands that weigh the experts, doubt them and hide their names."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from ..actions import CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow


class ExpertCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)

    def entries(self) -> list[QAction | None]:
        return []
