"""The list of ranked statements, and what the mouse and the keyboard do in it."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QAction, QHelpEvent, QKeyEvent, QKeySequence, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QListView, QToolTip

from elicit.analysis.wording import plausibility_sentence

from .. import theme
from ..widgets.text import plain_tooltip
from .ranking import SURPRISE_HELP, Entry, Ranking
from .ranking_rows import RankingRows

_LEAVE_OUT_HELP = "See the results without this statement (L). It stays in the list, where you can switch it on again."


class RankingView(QListView):
    statement_wanted = Signal(int)
    leave_out_wanted = Signal(int)
    view_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.ranking = Ranking(self)
        self.rows = RankingRows(self.ranking, self)
        self._pressed: tuple[int, bool] | None = None
        self.setModel(self.ranking)
        self.setItemDelegate(self.rows)
        self.setAccessibleName("Statements, the most surprising first")
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.verticalScrollBar().valueChanged.connect(self.view_changed)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._add_action("Show the statement", "eye-outline", "Return").triggered.connect(self._show_current)
        self._add_action("Leave out", "eye-off-outline", "L").triggered.connect(self._leave_out_current)

    def set_rows(self, rows: Sequence[Entry | str]) -> None:
        """The current statement stays current wherever it now ranks, and the list does not scroll."""
        if rows == self.ranking.rows:
            return
        current, position = self.ranking.entry(self.currentIndex()), self.verticalScrollBar().value()
        self.ranking.set_rows(rows)
        self.doItemsLayout()
        self.setCurrentIndex(self.ranking.index_of(current.statement.id if current else None))
        self.verticalScrollBar().setValue(position)
        self.view_changed.emit()

    def seen(self) -> list[Entry]:
        if not self.isVisible():
            return []
        first, last = (self.indexAt(QPoint(0, y)).row() for y in (0, self.viewport().height() - 1))
        rows = self.ranking.rows[max(first, 0) : last + 1 if last >= 0 else None]
        return [row for row in rows if isinstance(row, Entry)]

    def tooltip_at(self, point: QPoint) -> str:
        index = self.indexAt(point)
        entry, rect = self.ranking.entry(index), self.visualRect(index)
        if entry is None:
            return ""
        if self.rows.figure_rect(rect, 0).contains(point):
            return f"{plausibility_sentence(entry.verdict)}\n\n{SURPRISE_HELP}"
        if self.rows.figure_rect(rect, 1).contains(point):
            return self.ranking.shift_help(entry)
        return _LEAVE_OUT_HELP if self._target(point) == (entry.statement.id, True) else entry.details

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), plain_tooltip(self.tooltip_at(event.pos())), self)
            return True
        return super().viewportEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.rows.width != self.viewport().width():
            self.rows.width = self.viewport().width()
            self.scheduleDelayedItemsLayout()
        super().resizeEvent(event)
        self.view_changed.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Clicks go by statement, not by row: the ranking may change between the press and the release."""
        self._pressed = (
            self._target(event.position().toPoint()) if event.button() == Qt.MouseButton.LeftButton else None
        )
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click on "Leave out" must not hit the statement that has moved up."""
        self._pressed = None

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        pressed, self._pressed = self._pressed, None
        if pressed and pressed == self._target(event.position().toPoint()):
            id, on_button = pressed
            (self.leave_out_wanted if on_button else self.statement_wanted).emit(id)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._show_current()
        else:
            super().keyPressEvent(event)

    def _add_action(self, text: str, icon: str, key: str) -> QAction:
        action = QAction(theme.icon(icon), text, self)
        action.setShortcut(QKeySequence(key))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.setAutoRepeat(False)
        self.addAction(action)
        return action

    def _target(self, point: QPoint) -> tuple[int, bool] | None:
        """The id of the statement there, and whether the point is on its button."""
        index = self.indexAt(point)
        entry = self.ranking.entry(index)
        if entry is None:
            return None
        return entry.statement.id, entry.verdict.flagged and self.rows.button_rect(self.visualRect(index)).contains(
            point
        )

    def _show_current(self) -> None:
        if entry := self.ranking.entry(self.currentIndex()):
            self.statement_wanted.emit(entry.statement.id)

    def _leave_out_current(self) -> None:
        if entry := self.ranking.entry(self.currentIndex()):
            self.leave_out_wanted.emit(entry.statement.id)
