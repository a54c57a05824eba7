"""Drag the selected variables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint

from elicit.study.model import Study

from ..document import Selection
from . import edits
from .gesture import Gesture, is_drag

if TYPE_CHECKING:
    from .view import GraphView


class Move(Gesture):
    def __init__(self, view: GraphView, name: str, point: QPoint) -> None:
        super().__init__(view)
        self._name, self._pressed, self._origin = name, point, view.mapToScene(point)
        self._starts = {name: self.scene.boxes[name][:2] for name in self.document.selection.variables}
        self._before = self.study
        self._dragging = False

    def move(self, point: QPoint) -> None:
        self._dragging = self._dragging or is_drag(self._pressed, point)
        if self._dragging:
            self.view.hold_still()
            offset = self.view.mapToScene(point) - self._origin
            self._edit(edits.shifted(self.scene, self._starts, offset.x(), offset.y()))

    def release(self, point: QPoint) -> None:
        super().release(point)
        if not self._dragging:
            self.document.select(Selection((self._name,)))
        elif not self.view.viewport().rect().contains(point):
            self.view.reveal(self.scene.extent([self._name]))

    def cancel(self) -> None:
        self._edit(self._before)
        super().cancel()

    def close(self) -> None:
        self.document.end_gesture()

    def _edit(self, study: Study) -> None:
        self.study = study
        self.document.edit(edits.move_label(list(self._starts)), study, gesture="drag")
