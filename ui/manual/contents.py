"""The contents, beside the page."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from ..widgets.fonts import styled
from ..widgets.text import plain_tooltip
from .pages import CONTENTS, Page, Section

_ADDRESS = Qt.ItemDataRole.UserRole


class Contents(QTreeWidget):
    """Each page over its main headings, in the groups that the page of contents has."""

    chosen = Signal(str)

    def __init__(self, pages: Mapping[str, Page]) -> None:
        super().__init__()
        self.setAccessibleName("Contents")
        self.setHeaderHidden(True)
        self._items: dict[str, QTreeWidgetItem] = {}
        for group in pages[CONTENTS].sections:
            self._add_group(group)
            for name in group.links:
                self._add(pages[name])
        self.currentItemChanged.connect(self._choose)
        self.itemClicked.connect(self._choose)

    def point_at(self, address: str) -> None:
        """Only the page that is being read is unfolded."""
        item = self._items.get(address) or self._items[address.partition("#")[0]]
        self.blockSignals(True)
        self.collapseAll()
        (item.parent() or item).setExpanded(True)
        self.setCurrentItem(item)
        self.blockSignals(False)

    def _add_group(self, group: Section) -> None:
        self._items[group.address] = item = _item(group)
        item.setFont(0, styled(self.font(), bold=True))
        item.setSizeHint(0, QSize(0, 2 * self.fontMetrics().height()))
        self.addTopLevelItem(item)

    def _add(self, page: Page) -> None:
        top = item = _item(page.sections[0])
        self.addTopLevelItem(top)
        for section in page.sections:
            if section.level == 2:
                top.addChild(item := _item(section))
            self._items[section.address] = item

    def _choose(self, item: QTreeWidgetItem) -> None:
        self.chosen.emit(item.data(0, _ADDRESS))


def _item(section: Section) -> QTreeWidgetItem:
    item = QTreeWidgetItem([section.title])
    item.setData(0, _ADDRESS, section.address)
    item.setToolTip(0, plain_tooltip(section.title))
    return item
