"""Drag the canvas itself."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt

from .gesture import Gesture

if TYPE_CHECKING:
    from .view import GraphView


class Pan(Gesture):
    def __init__(self, view: GraphView, point: QPoint) -> None:
        super().__init__(view)
        self._last = point
        view.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)

    def move(self, point: QPoint) -> None:
        self.view.pan_by(point - self._last)
        self._last = point
