"""The graph panel: a heading, a toolbar and the canvas."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QToolBar, QToolButton, QVBoxLayout, QWidget

from ..actions import fill
from ..document import Document
from ..sampling.live import Live
from ..widgets.labels import panel_heading
from .canvas import Canvas
from .commands import GraphCommands
from .context_menu import ContextMenus
from .finder import Finder

_MENU = "add numeric rename states range | link draw reverse | delete all find | arrange fit in out hand | drawn_only"
_TOOLBAR = "add link states delete | hand out in fit arrange"


class GraphPanel(QWidget):
    """`menu_actions` are for the window's menu; None is a separator."""

    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.canvas = Canvas(document, live)
        self.view = self.canvas.view
        self.finder = Finder(self.view)
        self.commands = GraphCommands(self.view, self.finder)
        self.menu_actions = self.commands.named(_MENU)
        self.toolbar = self._toolbar()
        ContextMenus(self.view, self.commands)
        self.canvas.offer.forward.clicked.connect(self.commands["draw"].trigger)
        self.canvas.offer.backward.clicked.connect(self.commands["reverse"].trigger)
        self.setMinimumWidth(320)
        self._lay_out()

    def _toolbar(self) -> QToolBar:
        toolbar = QToolBar("Graph tools")
        toolbar.setIconSize(QSize(18, 18))
        fill(toolbar, self.commands.named(_TOOLBAR))
        for button in toolbar.findChildren(QToolButton):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each has a key, so Tab need not stop at nine buttons
            if button.defaultAction() is self.commands["add"]:
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return toolbar

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.addWidget(panel_heading("Graph"))
        top.addStretch()
        top.addWidget(self.finder, 10)
        top.addWidget(self.toolbar)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.setSpacing(2)
        column.addLayout(top)
        column.addWidget(self.canvas, 1)
