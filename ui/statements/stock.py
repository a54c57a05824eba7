"""Makes the tiles of a list, and keeps those that leave the view for those that come into it."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from ..document import Document
from ..live import Live
from .tile import Tile
from .voice import Voices


class Stock(QObject):
    """It passes on what its tiles ask for."""

    form_wanted = Signal(int)
    fold_wanted = Signal(int, bool)

    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._live, self._parent = document, live, parent
        self._voices = Voices(document, live)
        self._spare: dict[type[Tile], list[Tile]] = {}

    def tile_for(self, id: int, kind: type[Tile], old: Tile | None) -> Tile:
        """`old` is the one that the statement has. If it is of another kind, it hands over the focus and goes."""
        if isinstance(old, kind):
            return old
        tile = self._fetch(id, kind)
        tile.show()
        if old:
            if _holds_focus(old):
                tile.setFocus()
            self.take_back(old)
        return tile

    def take_back(self, tile: Tile) -> None:
        in_use = tile.unfinished or (_holds_focus(tile) and bool(QApplication.mouseButtons()))
        if not in_use:
            tile.hide()  # in an active window this passes the focus on
        if in_use or _holds_focus(tile):
            tile.retire()
        else:
            self._spare.setdefault(type(tile), []).append(tile)

    def _fetch(self, id: int, kind: type[Tile]) -> Tile:
        if spare := self._spare.get(kind):
            tile = spare.pop()
            tile.take_over(id)
            return tile
        tile = kind(self._document, self._live, self._voices, id, self._parent)
        tile.form_wanted.connect(self.form_wanted)
        tile.fold_wanted.connect(self.fold_wanted)
        return tile


def _holds_focus(tile: Tile) -> bool:
    widget = tile.window().focusWidget()
    return bool(widget and tile.isAncestorOf(widget))
