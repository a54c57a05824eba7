"""The results column of the window."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QTabBar, QToolButton, QWidget

from .. import theme
from ..document import Document
from ..sampling.live import Live
from ..widgets.tabs import Tabs
from .board import Board
from .bounding import Bounding
from .case import CaseTab


class ResultsPanel(Tabs):
    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.bounding = Bounding(document, live, self)
        self.board, self.case = Board(document, live, self.bounding), CaseTab(document, live, self.bounding)
        self.setMinimumWidth(320)
        self.setAccessibleName("Results")
        self.addTab(self.board, "Results")
        self.addTab(self.case, "For this case")
        document.case_changed.connect(self._count_known)

    def show_case(self) -> None:
        self.setCurrentWidget(self.case)
        first = next(iter(self.case.rows.values()), None)
        (first.first_control if first else self.case.column).setFocus()

    def focus_query(self) -> None:
        self.setCurrentWidget(self.board)
        self.board.query.entry.setFocus()
        self.board.query.entry.selectAll()

    def open_tab(self, page: QWidget, title: str) -> None:
        """One more tab, whose button emits `tabCloseRequested`."""
        if self.indexOf(page) < 0:
            close = QToolButton(autoRaise=True)
            close.setIcon(theme.icon("close", "faint"))
            close.setIconSize(QSize(12, 12))
            close.setFixedSize(16, 16)
            close.setToolTip("Close (Esc)")
            close.setAccessibleName(f"Close the tab “{title}”")
            close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            close.clicked.connect(self._ask_to_close)
            self.tabBar().setTabButton(self.addTab(page, title), QTabBar.ButtonPosition.RightSide, close)
        self.setCurrentWidget(page)
        page.setFocus()

    def close_tab(self, page: QWidget) -> None:
        if self.currentWidget() is page:
            self.setCurrentWidget(self.board)
        self.removeTab(self.indexOf(page))

    def _ask_to_close(self) -> None:
        self.tabCloseRequested.emit(self.count() - 1)

    def _count_known(self) -> None:
        """The graph follows the case too, so it must not be forgotten behind the other tab."""
        known = len(self._document.case)
        self.setTabText(self.indexOf(self.case), f"For this case ({known} known)" if known else "For this case")
