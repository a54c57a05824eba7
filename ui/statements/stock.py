"""Makes the tiles of a list, and keeps those that leave the view for those that come into it."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from ..document import Document
from ..sampling.live import Live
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
        if not tile.isVisible():
            tile.show()
        if old:
            if _holds_focus(old):
                tile.setFocus()
            self.take_back(old)
        return tile

    def take_back(self, tile: Tile) -> None:
        """It may stay visible until `hide_spare`: most serve again at once, and hiding and showing are slow."""
        focused = _holds_focus(tile)
        in_use = tile.unfinished or (focused and bool(QApplication.mouseButtons()))
        if focused and not in_use:
            self.hide_spare()
            tile.hide()  # in an active window this passes the focus on
        if in_use or _holds_focus(tile):
            tile.retire()
        else:
            self._spare.setdefault(type(tile), []).append(tile)

    def lay_in(self, id: int, kind: type[Tile]) -> None:
        """Have a spare one, so that no gesture waits for it to be made. Any statement will do."""
        if not self._spare.get(kind):
            self._spare[kind] = [tile := self._make(id, kind)]
            tile.hide()
            tile.ensurePolished()

    def hide_spare(self) -> None:
        for tiles in self._spare.values():
            for tile in tiles:
                tile.hide()

    def _fetch(self, id: int, kind: type[Tile]) -> Tile:
        if spare := self._spare.get(kind):
            tile = spare.pop()
            tile.take_over(id)
            return tile
        return self._make(id, kind)

    def _make(self, id: int, kind: type[Tile]) -> Tile:
        tile = kind(self._document, self._live, self._voices, id, self._parent)
        tile.form_wanted.connect(self.form_wanted)
        tile.fold_wanted.connect(self.fold_wanted)
        return tile


def _holds_focus(tile: Tile) -> bool:
    widget = tile.window().focusWidget()
    return bool(widget and tile.isAncestorOf(widget))
