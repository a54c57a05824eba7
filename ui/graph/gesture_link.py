"""Draw a link: drag from a port, or start one and then choose its end with a click or the keys."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QPointF, Qt

from elicit.layout.boxes import Box
from elicit.study.model import Link

from . import edits
from .gesture import ARROWS, ENTER, Gesture, is_drag
from .link_item import LinkItem, LinkLook
from .routing import route

if TYPE_CHECKING:
    from .view import GraphView


class ChooseLink(Gesture):
    hint = "Click where it ends, or use arrows and Enter. Esc cancels."

    def __init__(self, view: GraphView, parent: str, child: str | None = None) -> None:
        super().__init__(view)
        self._parent = parent
        self._others = [part for part in self.scene.parts if isinstance(part, str) and part != parent]
        self._child: str | None = None
        self._arrow = LinkItem()
        self._arrow.wear(LinkLook(selected=True))
        self._arrow.setZValue(3)
        self.scene.addItem(self._arrow)
        self._aim(child)

    def move(self, point: QPoint) -> None:
        at = self.view.mapToScene(point)
        node = self.scene.node_at(at)
        self._aim(node.variable.name if node and node.variable.name != self._parent else None, None if node else at)

    def release(self, point: QPoint) -> None:
        self.move(point)
        self._finish()

    def key(self, key: int) -> None:
        if key in ENTER:
            self._finish()
        elif key in ARROWS:
            self._choose(self._towards(ARROWS[key]))
        elif key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and self._others:
            step = 1 if key == Qt.Key.Key_Tab else -1
            index = self._others.index(self._child) + step if self._child else min(step, 0)
            self._choose(self._others[index % len(self._others)])
        else:
            super().key(key)

    def close(self) -> None:
        self._aim(None)
        self.scene.removeItem(self._arrow)

    def _finish(self) -> None:
        child = self._child
        self.view.end_gesture()
        if child:
            edits.draw_link(self.document, Link(self._parent, child))
        else:
            self.document.message.emit("No link was drawn: a link ends on another variable.")

    def _choose(self, child: str | None) -> None:
        if child:
            self._aim(child)
            self.view.reveal(self.scene.extent([child]))
            self.view.announce(f"Link to {child}")

    def _towards(self, direction: QPoint) -> str | None:
        """The nearest variable in that direction, with straight ahead preferred."""
        boxes, ahead = self.scene.boxes, complex(direction.x(), direction.y())
        here = complex(*boxes[self._child or self._parent][:2])
        offsets = {name: (complex(*boxes[name][:2]) - here) / ahead for name in self._others}
        costs = {name: offset.real + 2 * abs(offset.imag) for name, offset in offsets.items() if offset.real > 0}
        return min(costs, key=costs.__getitem__, default=None)

    def _aim(self, child: str | None, loose_end: QPointF | None = None) -> None:
        self._child = child
        for name, node in self.scene.nodes.items():
            node.restyle(aimed_at=name == child)
        boxes = self.scene.boxes
        self._arrow.setVisible(child is not None or loose_end is not None)
        if child:
            both_ways = Link(child, self._parent) in self.scene.links
            self._arrow.follow(route(boxes[self._parent], boxes[child], boxes.values(), both_ways))
        elif loose_end is not None:
            self._arrow.follow(route(boxes[self._parent], Box(loose_end.x(), loose_end.y(), 0, 0)))


class DragLink(ChooseLink):
    """A port that is clicked, not dragged, leaves the link waiting for a second click."""

    hint = "Let go on the variable where it ends."

    def __init__(self, view: GraphView, parent: str, point: QPoint) -> None:
        super().__init__(view, parent)
        self._pressed = point

    def release(self, point: QPoint) -> None:
        self.move(point)
        if self._child or is_drag(self._pressed, point):
            self._finish()
        else:
            self.view.begin(ChooseLink(self.view, self._parent))
