"""The list of ranked statements, and what the mouse and the keyboard do in it."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QAction, QHelpEvent, QKeyEvent, QKeySequence, QMouseEvent, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QListView, QToolTip

from elicit.analysis.wording import plausibility_sentence

from .. import theme
from ..widgets.text import plain_tooltip
from .ranking import BLUNDER_HELP, SURPRISE_HELP, Advice, Entry, Heading, More, Ranking, Row, key_of
from .ranking_rows import LEAVE_OUT, REWEIGH, SET_ASIDE, WHAT_IF, WHY, RankingRows, buttons_of

_SHOW = "Show the statement"
_BUTTON_HELP = {
    REWEIGH: "Multiply every expert’s weight by this, as one step that Undo takes back (R).",
    SET_ASIDE: "Let a statement that clashes with the rest lose its pull, as one step that Undo takes back (B).",
    WHY: "Find the statements that this one clashes with (W).",
    WHAT_IF: "What if it were left out? See the results before and after, without changing the study (I).",
    LEAVE_OUT: "See the results without this statement (L). It stays in the list, where you can switch it on again.",
}


class RankingView(QListView):
    statement_wanted = Signal(int)
    why_wanted = Signal(int)
    what_if_wanted = Signal(int)
    leave_out_wanted = Signal(int)
    reweighing_wanted = Signal(float)
    doubt_wanted = Signal()
    unfolding_wanted = Signal(object)
    """A Heading or a More was pressed."""
    view_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.ranking = Ranking(self)
        self.rows = RankingRows(self.ranking, self)
        self._pressed: tuple[object, str] | None = None
        self._heights: object = None
        self.setModel(self.ranking)
        self.setItemDelegate(self.rows)
        self.setAccessibleName("Statements, the most surprising first")
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.verticalScrollBar().valueChanged.connect(self.view_changed)
        self._add_action(_SHOW, "eye-outline", "Return", "")
        self._add_action("Why does it clash?", "help-circle-outline", "W", WHY)
        self._add_action("What if it were left out?", "compare-horizontal", "I", WHAT_IF)
        self._add_action("Leave out", "eye-off-outline", "L", LEAVE_OUT)
        self._add_action("Reweigh the experts", "weight", "R", REWEIGH)
        self._add_action(SET_ASIDE, "filter-outline", "B", SET_ASIDE)
        self.selectionModel().currentChanged.connect(self._suit_actions)
        self._suit_actions()

    def set_rows(self, rows: Sequence[Row]) -> None:
        """The current statement stays current wherever it now ranks, and the list does not scroll."""
        if rows == self.ranking.rows:
            return
        current, position = key_of(self._current), self.verticalScrollBar().value()
        heights, self._heights = self._heights, self.rows.heights(rows)
        if heights == self._heights:
            self.ranking.replace_rows(rows)
        else:
            self.ranking.set_rows(rows)
            self.doItemsLayout()
        self.setCurrentIndex(self.ranking.index_of(current))
        self.verticalScrollBar().setValue(position)
        self._suit_actions()
        self.view_changed.emit()

    def seen(self) -> Sequence[Row]:
        if not self.isVisible():
            return []
        first, last = (self.indexAt(QPoint(0, y)).row() for y in (0, self.viewport().height() - 1))
        return self.ranking.rows[max(first, 0) : last + 1 if last >= 0 else None]

    def update_shifts(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            row = self.visualRect(self.ranking.index_of(key_of(entry)))
            self.viewport().update(self.rows.figure_rect(row, 1))

    def tooltip_at(self, point: QPoint) -> str:
        index = self.indexAt(point)
        entry, rect = self.ranking.row_at(index), self.visualRect(index)
        if isinstance(entry, Heading):
            return f"{entry.title}\n{self.ranking.lean(entry)}".strip()
        if not isinstance(entry, Entry):
            return _BUTTON_HELP.get(self._target(point)[1], "")
        if self.rows.figure_rect(rect, 0).contains(point):
            return f"{plausibility_sentence(entry.verdict)}\n\n{SURPRISE_HELP}"
        if self.rows.figure_rect(rect, 1).contains(point):
            return self.ranking.shift_help(entry)
        if self.ranking.figures > 2 and self.rows.figure_rect(rect, 2).contains(point):
            return BLUNDER_HELP
        return _BUTTON_HELP.get(self._target(point)[1], entry.details)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), plain_tooltip(self.tooltip_at(event.pos())), self)
            return True
        return super().viewportEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        self.rows.exposed = event.region()
        super().paintEvent(event)
        self.rows.exposed = None

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.rows.width != self.viewport().width():
            self.rows.width = self.viewport().width()
            self._heights = None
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
            self._use(self.ranking.row_at(self.ranking.index_of(pressed[0])), pressed[1])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._use(self._current)
        elif event.key() == Qt.Key.Key_Left:
            self._close_group()
        elif event.key() == Qt.Key.Key_Right and isinstance(row := self._current, Heading) and not row.open:
            self._use(row)
        else:
            super().keyPressEvent(event)

    def _suit_actions(self) -> None:
        show, *others, reweigh, set_aside = self.actions()
        for action in others:
            action.setEnabled(isinstance(self._current, Entry))
        reweigh.setVisible(REWEIGH in buttons_of(self._current))
        set_aside.setVisible(SET_ASIDE in buttons_of(self._current))
        show.setText("Open or close" if isinstance(self._current, Heading) else _SHOW)

    @property
    def _current(self) -> Row | None:
        return self.ranking.row_at(self.currentIndex())

    def _add_action(self, text: str, icon: str, key: str, button: str) -> None:
        action = QAction(theme.icon(icon), text, self)
        action.setShortcut(QKeySequence(key))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.setAutoRepeat(False)
        action.triggered.connect(lambda: self._use(self._current, button))
        self.addAction(action)

    def _target(self, point: QPoint) -> tuple[object, str]:
        """The key of the row there, and the button that the point is on, if any."""
        index = self.indexAt(point)
        row, rect = self.ranking.row_at(index), self.visualRect(index)
        buttons = buttons_of(row)
        return key_of(row), next((each for each in buttons if self.rows.button_rect(rect, each).contains(point)), "")

    def _use(self, row: Row | None, button: str = "") -> None:
        if isinstance(row, Entry):
            signals = {WHY: self.why_wanted, WHAT_IF: self.what_if_wanted, LEAVE_OUT: self.leave_out_wanted}
            signals.get(button, self.statement_wanted).emit(row.statement.id)
        elif isinstance(row, Advice) and button == REWEIGH:
            self.reweighing_wanted.emit(row.weight_factor)
        elif button == SET_ASIDE:
            self.doubt_wanted.emit()
        elif isinstance(row, Heading | More) and not button:
            place = self.ranking.index_of(key_of(row)).row()
            self.unfolding_wanted.emit(row)
            self.setCurrentIndex(self.ranking.index(place))
            if isinstance(row, Heading) and not row.open:
                self.scrollTo(self.currentIndex(), QListView.ScrollHint.PositionAtTop)

    def _close_group(self) -> None:
        above = reversed(self.ranking.rows[: self.currentIndex().row() + 1])
        if (heading := next((row for row in above if isinstance(row, Heading)), None)) and heading.open:
            self._use(heading)
