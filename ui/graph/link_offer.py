"""Offers to make the selected implied link a drawn one, in either direction."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from elicit.study.model import Link

from ..widgets.notes import Note
from ..widgets.text import plain_tooltip, without_mnemonics
from .parts import label


class LinkOffer(Note):
    def __init__(self) -> None:
        self.forward, self.backward = QPushButton(), QPushButton()
        super().__init__(self.forward, self.backward)
        self.row.setContentsMargins(4, 4, 4, 4)
        for button in (self.forward, self.backward):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the canvas keeps it, and has a key for each

    def offer(self, link: Link, width: int) -> None:
        room = max(width // 4 - 42, 30)
        for button, way, key in ((self.forward, link, "D"), (self.backward, link.reversed(), "R")):
            short = Link(*(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, room) for name in way))
            button.setText(without_mnemonics(f"Draw {label(short)}"))
            button.setAccessibleName(f"Draw {label(way)}")
            button.setToolTip(plain_tooltip(f"Draw {label(way)} ({key})"))
