"""What the canvas does between the start of a gesture and its end. The view runs one at a time."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

if TYPE_CHECKING:
    from .view import GraphView

ARROWS: dict[int, QPoint] = {
    Qt.Key.Key_Left: QPoint(-1, 0),
    Qt.Key.Key_Right: QPoint(1, 0),
    Qt.Key.Key_Up: QPoint(0, -1),
    Qt.Key.Key_Down: QPoint(0, 1),
}
ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Gesture:
    """Points are the viewport's. `study` is the one that the gesture expects: any other edit ends it."""

    hint = ""

    def __init__(self, view: GraphView) -> None:
        self.view, self.scene, self.document = view, view.graph, view.graph.document
        self.study = self.document.study

    @property
    def outdated(self) -> bool:
        return self.document.study is not self.study

    def press(self, point: QPoint) -> None:
        """A further button goes down."""

    def move(self, point: QPoint) -> None:
        """The pointer moves."""

    def release(self, point: QPoint) -> None:
        self.view.end_gesture()

    def key(self, key: int) -> None:
        if key == Qt.Key.Key_Escape:
            self.cancel()

    def cancel(self) -> None:
        self.view.end_gesture()

    def focus_lost(self) -> None:
        self.view.end_gesture()

    def close(self) -> None:
        """Take away whatever the gesture put on the canvas."""


def is_drag(start: QPoint, end: QPoint) -> bool:
    return (end - start).manhattanLength() >= QApplication.startDragDistance()
