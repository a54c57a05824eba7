"""Clear away what the last learner left in the panels, beyond the study."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..window import MainWindow


def tidy(window: MainWindow) -> None:
    statements, board = window.statements, window.results.board
    statements.search.clear()
    statements.tools.lift_filters()
    statements.list.highlight(None)
    for column in (statements.list, board.column):
        column.verticalScrollBar().setValue(0)
