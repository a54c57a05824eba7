"""The window in which the paper's sampler is watched."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ..dialogs import Companion
from ..document import Document
from ..live import Live


class SamplerView(Companion):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("The sampler at work", QSize(1300, 700), document, live, parent)
        QVBoxLayout(self).addWidget(self.buttons)

    def reset(self) -> None:
        self._follow()

    def _follow(self) -> None:
        self.update()
