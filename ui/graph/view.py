"""The canvas. It turns mouse and key events into gestures, and keeps what matters in sight."""

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip, QWidget

from elicit.study.model import Link

from .. import theme
from ..document import Document, Selection
from ..sampling.live import Live
from ..widgets.text import plain_tooltip
from . import edits
from .camera import Camera
from .descriptions import describe
from .gesture import ARROWS, Gesture
from .gesture_band import Band
from .gesture_link import DragLink
from .gesture_move import Move
from .gesture_name import Add, Rename
from .gesture_pan import Pan
from .parts import Part, parts_of, selection_of, toggled
from .readings import Readings
from .scene import GraphScene
from .spotlight import Spotlight
from .walk import Walk

_CONTROL, _SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
_TABS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
_LINK_REACH = 7
_NUDGE, _LONG_NUDGE, _PAN_STEP = 10, 50, 60


class GraphView(Camera):
    """While `hand` is set, every drag pans."""

    gesture_changed = Signal()
    focus_changed = Signal()
    spotlight_changed = Signal()
    states_wanted = Signal()
    menu_wanted = Signal(QPoint, bool)
    """Where, and whether by the mouse."""

    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.gesture: Gesture | None = None
        self.hand = False
        self.graph = GraphScene(document, self)
        self.readings = Readings(self.graph, live)
        self._document, self._walk = document, Walk(self.graph)
        self._content, self._colours = self.graph.extent(), theme.colours()
        self.setScene(self.graph)
        self.setInteractive(False)
        self.setAccessibleName("Graph of the variables")
        self.viewport().setMouseTracking(True)
        self.sight_changed.connect(self.readings.look_at)
        self.graph.rebuilt.connect(self._follow_study)
        self.graph.reopened.connect(self._start_afresh)
        document.selection_changed.connect(self._follow_selection)
        self.fit()

    def content(self) -> QRectF:
        return self._content

    def node_centre(self, name: str) -> QPoint:
        return self.mapFromScene(self.graph.nodes[name].pos())

    def port_centre(self, name: str) -> QPoint:
        node = self.graph.nodes[name]
        return self.mapFromScene(node.mapToScene(node.port))

    def part_at(self, point: QPoint) -> Part | None:
        return self.graph.part_at(self.mapToScene(point), _LINK_REACH / self.zoom)

    def light(self, spotlight: Spotlight) -> None:
        if spotlight != self.graph.spotlight:
            self.graph.light(spotlight)
            self.reveal(self.graph.extent(spotlight.variables & self.graph.nodes.keys()))
            self.spotlight_changed.emit()

    def announce(self, text: str) -> None:
        """For screen readers, which cannot see the items."""
        self.setAccessibleDescription(text)

    def begin(self, gesture: Gesture) -> None:
        self.end_gesture()
        self.gesture = gesture
        self.gesture_changed.emit()

    def end_gesture(self) -> None:
        gesture, self.gesture = self.gesture, None
        if gesture:
            gesture.close()
            self.viewport().unsetCursor()
            self.gesture_changed.emit()

    def drawBackground(self, painter: QPainter, rect: QRectF) -> None:  # type: ignore[override]
        if (colours := theme.colours()) is not self._colours:
            self._colours = colours
            for item in self.graph.items():
                item.update()  # the nodes have kept their pixels
        painter.fillRect(rect.adjusted(-1, -1, 1, 1), colours.canvas)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, button = event.position().toPoint(), event.button()
        if self.gesture:
            self.gesture.press(point)
        elif button == Qt.MouseButton.MiddleButton or (button == Qt.MouseButton.LeftButton and self.hand):
            self.begin(Pan(self, point))
        elif button == Qt.MouseButton.LeftButton:
            self._press(point, adding=bool(event.modifiers() & (_CONTROL | _SHIFT)))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.gesture:
            self.gesture.move(event.position().toPoint())
        else:
            self.viewport().setCursor(self._cursor_at(event.position().toPoint()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.gesture and event.button() != Qt.MouseButton.RightButton:
            self.gesture.release(event.position().toPoint())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        part, at = self.part_at(point), self.mapToScene(point)
        plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        if self.gesture or self.hand or not plain or isinstance(part, Link):
            self.mousePressEvent(event)
        elif part is None:
            self.begin(Add(self, at))
        else:
            self._open(part, at)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not self.gesture:
            self.menu_wanted.emit(event.pos(), event.reason() == QContextMenuEvent.Reason.Mouse)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self.gesture and self.hasFocus():
            event.accept()  # no command may cut into a gesture
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _TABS:
            return self._tab(event)
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.gesture:
            self.gesture.key(event.key())
        elif event.key() in ARROWS:
            self._arrow(ARROWS[event.key()], event.modifiers())
        elif event.key() == Qt.Key.Key_Space:
            self._walk.keep()
        elif event.key() == Qt.Key.Key_Escape and self._document.selection:
            self._document.select(Selection())
        else:
            event.ignore()

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._walk.enter(forwards=event.reason() == Qt.FocusReason.TabFocusReason)
        self.focus_changed.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self.gesture:
            self.gesture.focus_lost()
        self.focus_changed.emit()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), plain_tooltip(self._tip_at(event.pos())), self.viewport())
            return True
        return super().viewportEvent(event)

    def _press(self, point: QPoint, adding: bool) -> None:
        document, part, at = self._document, self.part_at(point), self.mapToScene(point)
        if part is None:
            document.select(document.selection if adding else Selection())
            self.begin(Band(self, point))
        elif adding:
            document.select(toggled(document.selection, part))
        elif isinstance(part, Link):
            document.select(selection_of([part]))
        elif self.graph.nodes[part].port_holds(at):
            self.begin(DragLink(self, part, point))
        elif self.graph.nodes[part].flag_holds(at):
            document.select(selection_of([part]))
            document.statement_wanted.emit(self.readings.flags[part][0].id)
        else:
            document.select(document.selection if part in document.selection.variables else selection_of([part]))
            self.begin(Move(self, part, point))

    def _open(self, name: str, at: QPointF) -> None:
        """A double click edits the states if it is on them, and otherwise the name."""
        node = self.graph.nodes[name]
        self._document.select(selection_of([name]))
        if not node.variable.is_boolean and node.body.contains(node.mapFromScene(at)):
            self.states_wanted.emit()
        else:
            self.begin(Rename(self, node))

    def _tab(self, event: QKeyEvent) -> bool:
        forwards = event.key() == Qt.Key.Key_Tab and not event.modifiers() & _SHIFT
        if self.gesture:
            self.gesture.key(Qt.Key.Key_Tab if forwards else Qt.Key.Key_Backtab)
        elif event.modifiers() & _CONTROL or not self._walk.step(forwards):
            self.focusNextPrevChild(forwards)
        elif self._walk.current is not None:
            self.reveal(self.graph.extent([self._walk.current]))
        return True

    def _arrow(self, direction: QPoint, modifiers: Qt.KeyboardModifier) -> None:
        if modifiers & _CONTROL or not self._document.selection.variables:
            self.pan_by(direction * -_PAN_STEP)
        else:
            step = direction * (_LONG_NUDGE if modifiers & _SHIFT else _NUDGE)
            edits.nudge(self.graph, step.x(), step.y())

    def _cursor_at(self, point: QPoint) -> Qt.CursorShape:
        at = self.mapToScene(point)
        node = self.graph.node_at(at)
        if self.hand:
            return Qt.CursorShape.OpenHandCursor
        if node and node.port_holds(at):
            return Qt.CursorShape.CrossCursor
        return Qt.CursorShape.PointingHandCursor if node and node.flag_holds(at) else Qt.CursorShape.ArrowCursor

    def _tip_at(self, point: QPoint) -> str:
        part = None if self.gesture else self.part_at(point)
        if isinstance(part, str) and self.graph.nodes[part].port_holds(self.mapToScene(point)):
            return f"Drag to a variable that depends on {part}."
        return "" if part is None else describe(part, self.graph, self.readings)

    def _follow_study(self) -> None:
        """Nodes that an edit brings or moves never stay out of sight."""
        before = self._content
        self._content = self.graph.extent() if self.graph.reshaped else before
        if self.gesture and self.gesture.outdated:
            self.end_gesture()
        if self.gesture or not self.graph.moved:
            return
        moved = self.graph.extent(self.graph.moved)
        if before.isEmpty() and not any(variable.position for variable in self._document.study.variables):
            self.fit()
        elif self.sight.contains(before) and not self.sight.contains(moved):
            self.reveal(self._content)
        elif not self.sight.intersects(moved):
            self.reveal(moved)

    def _follow_selection(self) -> None:
        shown = [
            part for part in parts_of(self._document.selection) if part in self.graph.nodes or part in self.graph.links
        ]
        self.announce(describe(shown[-1], self.graph, self.readings) if shown else "")
        if not self.gesture and not self.sight.intersects(extent := self.graph.extent(shown)):
            self.reveal(extent)

    def _start_afresh(self) -> None:
        self.end_gesture()
        self.fit()
