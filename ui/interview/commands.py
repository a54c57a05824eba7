"""The command that starts or resumes an interview."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from ..actions import CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow


class InterviewCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)

    def entries(self) -> list[QAction | None]:
        return []
