"""The commands of this part."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from ..actions import CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow


class LessonCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)

    def entries(self) -> list[QAction | QMenu | None]:
        return []
