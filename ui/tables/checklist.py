"""A titled list of things to tick."""

from collections.abc import Collection, Hashable, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from elicit.study.names import fold

from ..dialogs import label_for
from ..widgets.indicators import outline
from ..widgets.text import plain_tooltip

_SEARCH_ABOVE = 12


class Checklist(QWidget):
    changed = Signal()
    """By the user."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self._labels: dict[Hashable, str] = {}
        self.list, self.search = QListWidget(), QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.list.setAccessibleName(name := title.replace("&", ""))
        outline(self.list)
        self.list.setUniformItemSizes(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setWordWrap(False)
        self.search.setAccessibleName(f"Search: {name}")
        label, layout = label_for(self.list, title), QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        for widget in (label, self.search, self.list):
            layout.addWidget(widget)
        self.setTabOrder(self.search, self.list)
        self.list.itemChanged.connect(self.changed)
        self.search.textChanged.connect(self._filter)

    @property
    def ticked(self) -> list[Hashable]:
        return [
            key for row, key in enumerate(self._labels) if self.list.item(row).checkState() == Qt.CheckState.Checked
        ]

    def offer(self, labels: Mapping[Hashable, str], ticked: Collection[Hashable]) -> None:
        if list(labels.items()) == list(self._labels.items()) and set(ticked) == set(self.ticked):
            return
        self._labels = dict(labels)
        self.list.clear()
        for key, label in labels.items():
            item = QListWidgetItem(label)
            item.setToolTip(plain_tooltip(label))
            item.setCheckState(Qt.CheckState.Checked if key in ticked else Qt.CheckState.Unchecked)
            self.list.addItem(item)
        self.search.setVisible(len(labels) > _SEARCH_ABOVE or bool(self.search.text()))
        self._filter()
        if ticked:
            self.list.setCurrentRow(list(labels).index(self.ticked[0]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The list is filled before it has its size."""
        self.list.scrollTo(self.list.currentIndex())

    def _filter(self) -> None:
        wanted = fold(self.search.text().strip())
        for row, label in enumerate(self._labels.values()):
            self.list.setRowHidden(row, wanted not in fold(label))
