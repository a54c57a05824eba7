"""The whole graph as a picture, wherever the view stands and whatever is selected."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QPainter

from elicit.language.words import that

from ..graph.view import GraphView
from .offer import PictureOffer
from .picture import Picture, Words, stacked

_ROOM = 14
_NARROWEST = 320


class GraphPicture(PictureOffer):
    def __init__(self, view: GraphView) -> None:
        super().__init__(view, "The graph", self._whole, view.readings.live, tuple)
        self._view, self._scene = view, view.graph

    @contextmanager
    def picture(self) -> Iterator[Picture]:
        """Nodes have values only while they count as in sight."""
        self._view.readings.look_at(self._scene.extent())
        try:
            with super().picture() as picture:
                yield picture
        finally:
            self._view.readings.look_at(self._view.sight)

    def _whole(self) -> Picture:
        known, scene = self._scene.document.known, self._scene
        hidden = f"{len(scene.implied):,} implied links are not shown."
        key = (
            "Medians, with their 90% ranges.",
            f"Given {that(known)}." if known else "",
            hidden if scene.hides_implied else "Dashed links are implied by statements." * bool(scene.implied),
            "A flag marks a statement that clashes." * bool(self._view.readings.flags),
            "The prior in use ignores the links." * (self._view.readings.live.prior != "graph" and bool(scene.links)),
        )
        area = self._area()
        return stacked(Picture(area.width(), area.height(), self._paint), Words(" ".join(filter(None, key))))

    def _area(self) -> QRect:
        extent = self._scene.extent()
        side = max(_ROOM, (_NARROWEST - extent.width()) / 2)
        return extent.adjusted(-side, -_ROOM, side, _ROOM).toAlignedRect()

    def _paint(self, painter: QPainter) -> None:
        nodes = {item: item.look for item in self._scene.nodes.values()}
        links = {item: item.look for item in self._scene.links.values()}
        for node in nodes:
            node.restyle(selected=False)
        for link, look in links.items():
            link.wear(look._replace(selected=False, lit=False, hidden=look.implied and self._scene.hides_implied))
        area = QRectF(self._area())
        painter.setRenderHints(self._view.renderHints())
        self._scene.render(painter, area.translated(-area.topLeft()), area)
        for node, before in nodes.items():
            node.restyle(selected=before.selected)
        for link, look in links.items():
            link.wear(look)
