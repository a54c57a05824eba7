"""Tiles under a heading, in as many columns as fit."""

from collections.abc import Iterable

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from ..widgets.fonts import styled
from ..widgets.labels import Paragraph, PlainLabel
from .tile import Entry, Tile

_LETTERS_IN_A_TILE = 36


class Shelf(QWidget):
    def __init__(self, title: str, if_empty: str = "") -> None:
        super().__init__()
        self.tiles: list[Tile] = []
        self._if_empty, self._columns = if_empty, 1
        self._remark, self._grid = Paragraph("faint"), QGridLayout()
        self._grid.setSpacing(6)
        heading = PlainLabel(title)
        heading.setFont(styled(self.font(), 1.2, bold=True))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(heading)
        column.addWidget(self._remark)
        column.addLayout(self._grid)

    def fill(self, entries: Iterable[Entry]) -> None:
        for tile in self.tiles:
            self._grid.removeWidget(tile)
            tile.hide()
            tile.deleteLater()
        self.tiles = [Tile(entry) for entry in entries]
        self._remark.say("" if self.tiles else self._if_empty)
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        columns = max(1, self.width() // (_LETTERS_IN_A_TILE * self.fontMetrics().horizontalAdvance("x")))
        if columns != self._columns:
            self._columns = columns
            self._arrange()

    def _arrange(self) -> None:
        for column in range(max(self._columns, self._grid.columnCount())):
            self._grid.setColumnStretch(column, column < self._columns)
        for index, tile in enumerate(self.tiles):
            self._grid.removeWidget(tile)
            self._grid.addWidget(tile, *divmod(index, self._columns))
