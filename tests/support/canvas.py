"""Use the graph panel as a user would, with the mouse and the keys."""

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QKeySequence, QTextDocumentFragment, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QToolTip, QVBoxLayout, QWidget

from elicit import editing
from elicit.formats import text
from elicit.study.model import Link
from elicit_ui.graph.node_rows import NodeRows
from elicit_ui.graph.panel import GraphPanel

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Board(QWidget):
    """The panel between two fields, so that the focus has somewhere else to be.

    A place is a point of the viewport, a variable's name or a link.
    """

    def __init__(self, document, live):
        super().__init__()
        self.document, self.messages = document, []
        self.before, self.panel, self.after = QLineEdit(), GraphPanel(document, live), QLineEdit()
        self.view, self.canvas, self.graph = self.panel.view, self.panel.canvas, self.panel.view.graph
        column = QVBoxLayout(self)
        for widget in (self.before, self.panel, self.after):
            column.addWidget(widget)
        document.message.connect(self.messages.append)
        self.resize(610, 520)

    @property
    def items(self):
        """All that is on the canvas, a node with its rows counting as one."""
        return [item for item in self.graph.items() if not isinstance(item, NodeRows)]

    @property
    def study(self):
        return self.document.study

    @property
    def steps(self):
        return self.document.history.count()

    @property
    def positions(self):
        return {name: (node.x(), node.y()) for name, node in self.graph.nodes.items()}

    def open(self, source, **positions):
        self.document.open(editing.move_variables(text.read(source), positions))

    def state(self, source):
        self.document.edit("Add", text.read(source, self.study))

    def point(self, place):
        if isinstance(place, Link):
            return self.view.mapFromScene(self.graph.links[place].middle)
        return self.view.node_centre(place) if isinstance(place, str) else place

    def in_sight(self):
        return {name for name in self.graph.nodes if self.view.sight.contains(self.graph.extent([name]))}

    def click(self, place, modifier=PLAIN):
        QTest.mouseClick(self.view.viewport(), LEFT, modifier, self.point(place))

    def double_click(self, place):
        QTest.mouseDClick(self.windowHandle(), LEFT, PLAIN, self.view.viewport().mapTo(self, self.point(place)))

    def drag(self, start, end, button=LEFT, modifier=PLAIN, release=True):
        start, end, viewport = self.point(start), self.point(end), self.view.viewport()
        QTest.mousePress(viewport, button, modifier, start)
        for step in range(1, 5):
            QTest.mouseMove(viewport, start + (end - start) * (step / 4))
        if release:
            self.release(end, button)

    def release(self, place, button=LEFT):
        QTest.mouseRelease(self.view.viewport(), button, PLAIN, self.point(place))

    def wheel(self, place, turn, phase=Qt.ScrollPhase.NoScrollPhase):
        at, by = QPointF(self.point(place)), QPoint(0, turn)
        event = QWheelEvent(at, at, by, by, Qt.MouseButton.NoButton, PLAIN, phase, False)
        QApplication.sendEvent(self.view.viewport(), event)

    def press(self, *keys):
        for key in keys:
            combination = QKeySequence(key)[0]
            QTest.keyClick(QApplication.focusWidget(), combination.key(), combination.keyboardModifiers())

    def type(self, words):
        QTest.keyClicks(QApplication.focusWidget(), words)

    def use(self, command):
        QTest.mouseClick(self.panel.toolbar.widgetForAction(self.panel.commands[command]), LEFT)

    def tooltip(self, place):
        point, viewport = self.point(place), self.view.viewport()
        QApplication.sendEvent(viewport, QHelpEvent(QEvent.Type.ToolTip, point, viewport.mapToGlobal(point)))
        words = QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText()
        QToolTip.hideText()
        return words

    def choose(self, place, *labels, reason=QContextMenuEvent.Reason.Mouse):
        """Open the context menu, and go through it."""
        point, viewport = self.point(place), self.view.viewport()
        QApplication.sendEvent(viewport, QContextMenuEvent(reason, point, viewport.mapToGlobal(point)))
        menu = QApplication.activePopupWidget()
        for label in labels:
            (action,) = (action for action in menu.actions() if label in action.text().replace("&", ""))
            menu.setActiveAction(action)
            QTest.keyClick(menu, Qt.Key.Key_Return)
            menu = next((each for each in menu.findChildren(QMenu) if each.menuAction() is action), None)
        self.activate()

    def activate(self):
        self.activateWindow()
        assert QTest.qWaitForWindowActive(self)


@pytest.fixture
def board(qtbot, document, live):
    board = Board(document, live)
    qtbot.addWidget(board)
    board.show()
    board.activate()
    board.view.setFocus()
    return board
