"""Select with a rubber band."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRectF
from PySide6.QtGui import QPen
from PySide6.QtWidgets import QGraphicsRectItem

from .. import theme
from ..widgets.painting import faded
from .gesture import Gesture
from .parts import parts_of, selection_of

if TYPE_CHECKING:
    from .view import GraphView


class Band(Gesture):
    """It adds the nodes that it touches to the selection. Links count only if it touches no node."""

    def __init__(self, view: GraphView, point: QPoint) -> None:
        super().__init__(view)
        self._corner, self._before = view.mapToScene(point), self.document.selection
        accent = theme.colours().accent
        self._band = QGraphicsRectItem()
        self._band.setPen(QPen(accent, 1 / view.zoom))
        self._band.setBrush(faded(accent, 0.12))
        self._band.setZValue(3)
        self.scene.addItem(self._band)

    def move(self, point: QPoint) -> None:
        rect = QRectF(self._corner, self.view.mapToScene(point)).normalized()
        self._band.setRect(rect)
        names = [name for name in self.scene.nodes if rect.intersects(self.scene.extent([name]))]
        links = [] if names else [link for link, item in self.scene.links.items() if rect.contains(item.middle)]
        self.document.select(selection_of([*parts_of(self._before), *names, *links]))

    def cancel(self) -> None:
        self.document.select(self._before)
        super().cancel()

    def close(self) -> None:
        self.scene.removeItem(self._band)
