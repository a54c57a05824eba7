"""What a search has found, beside the page."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from .. import theme
from ..widgets.fonts import small, styled
from . import search
from .pages import Page

_ADDRESS = Qt.ItemDataRole.UserRole
_MARGIN = 6


class Findings(QListWidget):
    chosen = Signal(str)

    def __init__(self, pages: Mapping[str, Page]) -> None:
        super().__init__()
        self._pages = pages
        self.setAccessibleName("Sections found")
        self.setItemDelegate(_Finding(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.currentItemChanged.connect(self._choose)
        self.itemClicked.connect(self._choose)

    def seek(self, words: Sequence[str]) -> None:
        self.blockSignals(True)
        self.clear()
        sections = (section for page in self._pages.values() for section in page.sections)
        for section in search.find(sections, words) if words else ():
            lines = section.title, self._pages[section.page].title, search.excerpt(section, words)
            item = QListWidgetItem("\n".join(lines), self)
            item.setData(_ADDRESS, section.address)
        self.blockSignals(False)

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(item.data(_ADDRESS))


class _Finding(QStyledItemDelegate):
    """A line each for the heading and the page, and two for the excerpt."""

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(0, 4 * option.fontMetrics.height() + 2 * _MARGIN)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        c, line = theme.colours(), option.fontMetrics.height()
        heading, page, excerpt = index.data().split("\n")
        box = option.rect.adjusted(_MARGIN, _MARGIN, -_MARGIN, 0)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, c.accent_wash)
        painter.setPen(c.accent if option.state & QStyle.StateFlag.State_HasFocus else c.border)
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        for text, font, colour in ((heading, styled(option.font, bold=True), c.text), (page, option.font, c.accent)):
            painter.setFont(font)
            painter.setPen(colour)
            painter.drawText(box, painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, box.width()))
            box.setTop(box.top() + line)
        painter.setFont(small(option.font))
        painter.setPen(c.faint)
        box.setHeight(2 * painter.fontMetrics().lineSpacing())
        painter.drawText(box, Qt.TextFlag.TextWordWrap, excerpt)
        painter.restore()
