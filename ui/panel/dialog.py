"""The panel view: everyone's ranges for each quantity, and where each expert stands."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from ..dialogs import Companion
from ..document import Document
from ..sampling.live import Live
from ..widgets.indicators import outline
from ..widgets.tabs import Tabs
from .experts_page import ExpertsPage
from .quantities_page import QuantitiesPage


class PanelDialog(Companion):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("Panel view", QSize(960, 660), document, live, parent)
        self.quantities, self.experts = QuantitiesPage(document, live), ExpertsPage(document, live)
        self.tabs = Tabs()
        self.tabs.addTab(self.quantities, "By &quantity")
        self.tabs.addTab(self.experts, "By &expert")
        self.hide_names = QCheckBox("&Hide names")
        self.hide_names.setToolTip("Show aliases throughout Elicit, for a group discussion")
        outline(self.hide_names)
        foot = QHBoxLayout()
        foot.addWidget(self.hide_names)
        foot.addWidget(self.buttons)
        layout = QVBoxLayout(self)
        layout.addWidget(self.tabs)
        layout.addLayout(foot)
        self.tabs.currentChanged.connect(self._focus_page)
        self.hide_names.clicked.connect(document.hide_names)
        self.experts.ranges_wanted.connect(self._show_ranges)
        document.names_changed.connect(self._follow_if_shown)
        self.quantities.forest.setFocus()
        # To the right, so that the statement that a click leads to can be seen.
        corner = parent.geometry().topRight()
        self.move(max(corner.x() - self.width() - 4, parent.x()), corner.y())

    def _follow(self) -> None:
        self.hide_names.setChecked(self._document.names_hidden)
        self.quantities.follow()
        self.experts.follow()

    def _rest(self) -> None:
        self.experts.rest()

    def _focus_page(self, index: int) -> None:
        """Unless the arrow keys are still walking along the tabs."""
        if not self.tabs.tabBar().hasFocus():
            (self.quantities.forest, self.experts.table)[index].setFocus()

    def _show_ranges(self, name: str) -> None:
        self.quantities.show_only(name)
        self.tabs.setCurrentWidget(self.quantities)
        self.quantities.forest.setFocus()
