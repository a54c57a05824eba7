"""The forest plot as a list, and what the mouse and the keyboard do in it."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QListView, QToolTip

from ..widgets.text import plain_tooltip
from .forest import ExpertRow, Forest, Row, TopicRow, head_of
from .forest_rows import ForestRows

_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class ForestView(QListView):
    statement_wanted = Signal(int)
    unfolding_wanted = Signal(object)
    """A TopicRow is to be opened or closed."""
    pointed = Signal()
    """Another row, or another answer within it, is now the current one."""
    scrolled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.forest = Forest(self)
        self.rows = ForestRows(self.forest, self)
        self.setModel(self.forest)
        self.setItemDelegate(self.rows)
        self.setAccessibleName("Stated and reconciled ranges")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.verticalScrollBar().valueChanged.connect(self.scrolled)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.selectionModel().currentChanged.connect(lambda: self._point_at(0))

    @property
    def current(self) -> Row | None:
        return self.forest.rows[self.currentIndex().row()] if self.currentIndex().isValid() else None

    @property
    def details(self) -> str:
        row = self.current
        return self.forest.details(row, row.opinions[self.rows.lane]) if isinstance(row, ExpertRow) else ""

    def set_rows(self, rows: Sequence[Row]) -> None:
        """The current statement, or else its quantity, stays current, and the list does not scroll."""
        before, position = self.current, self.verticalScrollBar().value()
        self.forest.set_rows(rows)
        self.doItemsLayout()
        if before:
            quantity = head_of(before).topic.quantity
            alike = [place for place, row in enumerate(rows) if head_of(row).topic.quantity == quantity]
            same = (place for place in alike if _ids(rows[place]) & _ids(before))
            self.setCurrentIndex(self.forest.index(next(same, alike[0] if alike else -1)))
        self.verticalScrollBar().setValue(position)
        self._point_at(0)
        self.scrolled.emit()

    def heads_in_view(self) -> list[TopicRow]:
        top, bottom = self.indexAt(QPoint(0, 0)), self.indexAt(self.viewport().rect().bottomLeft())
        rows = self.forest.rows[max(top.row(), 0) : bottom.row() + 1 or None] if self.isVisible() else ()
        return list(dict.fromkeys(map(head_of, rows)))

    def tooltip_at(self, point: QPoint) -> str:
        if not (index := self.indexAt(point)).isValid():
            return ""
        if isinstance(row := self.forest.rows[index.row()], TopicRow):
            return str(index.data())
        return self.forest.details(row, row.opinions[self.rows.lane_near(self.visualRect(index), row, point)])

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        QToolTip.showText(event.globalPos(), plain_tooltip(self.tooltip_at(event.pos())), self)
        return True

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.scrolled.emit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        point = event.position().toPoint()
        if event.button() == Qt.MouseButton.LeftButton and self.indexAt(point) == self.currentIndex():
            if isinstance(row := self.current, ExpertRow):
                self._point_at(self.rows.lane_near(self.visualRect(self.currentIndex()), row, point))
            self._use()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row, step = self.current, _STEPS.get(Qt.Key(event.key()), 0)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._use()
        elif not (row and step):
            super().keyPressEvent(event)
        elif isinstance(row, ExpertRow) and self.rows.lane + step >= 0:
            self._point_at(min(self.rows.lane + step, len(row.opinions) - 1))
        elif head_of(row).open == (step < 0):
            self.unfolding_wanted.emit(head_of(row))
            self.scrollTo(self.currentIndex())

    def _point_at(self, lane: int) -> None:
        self.rows.lane = lane
        self.viewport().update()
        self.pointed.emit()

    def _use(self) -> None:
        if isinstance(row := self.current, ExpertRow):
            self.statement_wanted.emit(row.opinions[self.rows.lane].statement.id)
        elif row:
            self.unfolding_wanted.emit(row)
            if not row.open:
                self.scrollTo(self.currentIndex(), QListView.ScrollHint.PositionAtTop)


def _ids(row: Row) -> set[int]:
    return {opinion.statement.id for opinion in row.opinions} if isinstance(row, ExpertRow) else set()
