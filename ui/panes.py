"""The window's three columns, whose sizes are remembered."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QSplitter, QWidget

from . import preferences


class Panes(QSplitter):
    def __init__(self, left: QWidget, top: QWidget, bottom: QWidget, right: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._middle = QSplitter(Qt.Orientation.Vertical)
        for splitter, widgets in ((self._middle, {top: 2, bottom: 1}), (self, {left: 1, self._middle: 3, right: 1})):
            splitter.setChildrenCollapsible(False)
            for index, (widget, stretch) in enumerate(widgets.items()):
                splitter.addWidget(widget)
                splitter.setStretchFactor(index, stretch)
        self.reset()
        self.restoreState(preferences.layout("columns"))
        self._middle.restoreState(preferences.layout("rows"))

    def reset(self) -> None:
        self.setSizes([400, 598, 360])
        self._middle.setSizes([460, 220])

    def remember(self) -> None:
        preferences.set_layout("columns", self.saveState())
        preferences.set_layout("rows", self._middle.saveState())


def scrolling(panes: Panes) -> QScrollArea:
    """On a screen too small for three columns, they scroll, and the window still fits."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(panes)
    return area
