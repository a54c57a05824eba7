"""Tab walks the selection through the nodes and links, and then out of the canvas. Space keeps one selected."""

from PySide6.QtCore import QObject

from ..document import Selection
from .parts import Part, parts_of, selection_of, toggled
from .scene import GraphScene


class Walk(QObject):
    def __init__(self, scene: GraphScene) -> None:
        super().__init__(scene)
        self._scene, self._document = scene, scene.document
        self.current: Part | None = None
        self._past_the_end = False
        self._kept = self._chosen = Selection()
        self._document.selection_changed.connect(self._follow_selection)

    def enter(self, forwards: bool) -> None:
        """The focus has come in by Tab, at one end. That alone leaves the selection as it is."""
        self.current, self._past_the_end = None, not forwards

    def step(self, forwards: bool) -> bool:
        """False if there is nothing further that way."""
        parts = self._scene.parts
        outside = len(parts) if self._past_the_end else -1
        index = (parts.index(self.current) if self.current in parts else outside) + (1 if forwards else -1)
        if 0 <= index < len(parts):
            self.current = parts[index]
            self._select(selection_of([*parts_of(self._kept), parts[index]]))
            return True
        if self.current is not None:
            self.current = None
            self._select(self._kept)
        return False

    def keep(self) -> None:
        if self.current is not None:
            self._kept = toggled(self._kept, self.current)
            kept = self.current in parts_of(self._kept)
            self._document.message.emit(f"It {'stays' if kept else 'no longer stays'} selected when Tab moves on.")

    def _select(self, selection: Selection) -> None:
        self._chosen = selection
        self._document.select(selection)

    def _follow_selection(self) -> None:
        if self._document.selection != self._chosen:
            self._chosen, self._kept, self._past_the_end = self._document.selection, Selection(), False
            self.current = next(reversed(parts_of(self._chosen)), None)
