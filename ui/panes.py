"""The window's three columns, whose sizes are remembered."""

from collections.abc import Collection

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QScrollArea, QSplitter, QToolBar, QWidget

from . import preferences


class Panes(QSplitter):
    def __init__(self, left: QWidget, top: QWidget, bottom: QWidget, right: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._middle = QSplitter(Qt.Orientation.Vertical)
        self._columns = (left,), (top, bottom), (right,)
        for splitter, widgets in ((self._middle, {top: 2, bottom: 1}), (self, {left: 1, self._middle: 3, right: 1})):
            splitter.setChildrenCollapsible(False)
            for index, (widget, stretch) in enumerate(widgets.items()):
                splitter.addWidget(widget)
                splitter.setStretchFactor(index, stretch)
        self.reset()
        self.restore({part: preferences.layout(part) for part in ("columns", "rows")})

    def reset(self) -> None:
        self.setSizes([400, 598, 360])
        self._middle.setSizes([460, 220])

    def remember(self) -> None:
        for part, state in self.state().items():
            preferences.set_layout(part, state)

    def state(self) -> dict[str, QByteArray]:
        return {"columns": self.saveState(), "rows": self._middle.saveState()}

    def restore(self, state: dict[str, QByteArray]) -> None:
        self.restoreState(state["columns"])
        self._middle.restoreState(state["rows"])

    def show_only(self, panels: Collection[QWidget]) -> None:
        """In columns of equal width."""
        for panel in (panel for column in self._columns for panel in column):
            panel.setVisible(panel in panels)
        self._middle.setVisible(any(panel in panels for panel in self._columns[1]))
        self.setSizes([self.width()] * self.count())

    def least_size(self, panels: Collection[QWidget]) -> QSize:
        """The room that these panels need, if the others are hidden."""
        gap, width, height = self.handleWidth(), 0, 0
        for column in self._columns:
            if sizes := [_least_size(panel) for panel in column if panel in panels]:
                width += max(size.width() for size in sizes) + gap
                height = max(height, sum(size.height() + gap for size in sizes))
        return QSize(width - gap, height - gap)


def _least_size(panel: QWidget) -> QSize:
    hint = panel.minimumSizeHint()
    return QSize(panel.minimumWidth() or hint.width(), panel.minimumHeight() or hint.height())


def scrolling(content: QWidget) -> QScrollArea:
    """On a screen too small for it, the content scrolls, and its window still fits."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def bars_shown(window: QMainWindow) -> list[QWidget]:
    """What stands around the central widget, but for the menus."""
    bars = [child for child in window.children() if isinstance(child, QToolBar | QDockWidget)]
    return [bar for bar in (*bars, window.statusBar()) if bar.isVisibleTo(window)]
