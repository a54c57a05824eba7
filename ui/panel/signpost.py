"""The quantity and the axis of the rows at the top of the forest plot, once their own heading has scrolled away."""

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from .forest import ExpertRow, TopicRow
from .forest_view import ForestView


class Signpost(QWidget):
    def __init__(self, view: ForestView) -> None:
        super().__init__()
        self._view = view
        self.setFixedHeight(self.fontMetrics().height() + 4)
        view.scrolled.connect(self.update)

    @property
    def head(self) -> TopicRow | None:
        top = self._view.indexAt(QPoint(0, 0))
        row = self._view.forest.rows[top.row()] if top.isValid() else None
        return row.head if isinstance(row, ExpertRow) else None

    def paintEvent(self, event: QPaintEvent) -> None:
        if head := self.head:
            rect = QRect(self._view.frameWidth(), 0, self._view.viewport().width(), self.height())
            with QPainter(self) as painter:
                self._view.rows.paint_signpost(painter, rect, head)
