"""A scrolling column of like widgets, which are made as they are needed and then used again."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from ..widgets.focus_ring import FocusRing

W = TypeVar("W", bound=QWidget)


class Stack(QScrollArea, Generic[W]):
    def __init__(self, name: str, make: Callable[[], W]) -> None:
        super().__init__()
        FocusRing(self)
        self.shown: list[W] = []
        self._make, self._all = make, list[W]()
        self._last_stop: QWidget = self
        self._inside = QWidget()
        self._column = QVBoxLayout(self._inside)
        self._column.setContentsMargins(0, 0, 4, 0)
        self._column.addStretch(1)
        self.setAccessibleName(name)
        self.setWidget(self._inside)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def of(self, count: int) -> list[W]:
        """Show so many, for the caller to fill."""
        while len(self._all) < count:
            self._column.insertWidget(len(self._all), widget := self._make())
            if control := widget.focusProxy():
                self.setTabOrder(self._last_stop, control)
                self._last_stop = control
            self._all.append(widget)
        for index, widget in enumerate(self._all):
            widget.setVisible(index < count)
        self.shown = self._all[:count]
        return self.shown
