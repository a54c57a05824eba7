"""The results column of the window."""

from PySide6.QtWidgets import QTabWidget, QWidget

from ..document import Document
from ..live import Live
from .board import Board
from .case import CaseTab


class ResultsPanel(QTabWidget):
    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.board, self.case = Board(document, live), CaseTab(document, live)
        self.setDocumentMode(True)
        self.setMinimumWidth(320)
        self.setAccessibleName("Results")
        self.addTab(self.board, "Results")
        self.addTab(self.case, "For this case")
        document.case_changed.connect(self._count_known)

    def show_case(self) -> None:
        self.setCurrentWidget(self.case)
        first = next(iter(self.case.rows.values()), None)
        (first.choice if first else self.case.column).setFocus()

    def focus_query(self) -> None:
        self.setCurrentWidget(self.board)
        self.board.query.entry.setFocus()
        self.board.query.entry.selectAll()

    def _count_known(self) -> None:
        """The graph follows the case too, so it must not be forgotten behind the other tab."""
        known = len(self._document.case)
        self.setTabText(self.indexOf(self.case), f"For this case ({known} known)" if known else "For this case")
