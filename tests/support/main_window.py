"""Work the main window as a user would, with the mouse and the keys."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu


def press(window, keys):
    """Keys such as "Ctrl+S", sent to whatever has the focus in the window."""
    if QApplication.activeWindow() is not window:  # with no window manager, nothing hands the focus back after a dialog
        window.activateWindow()
        QTest.qWait(1)
        assert QApplication.activeWindow() is window
    QTest.keySequence(window.focusWidget() or window, QKeySequence(keys))


def type_line(window, line):
    """Into whatever has the focus, which at first is the entry line for statements."""
    QTest.keyClicks(window.focusWidget(), line)
    QTest.keyClick(window.focusWidget(), Qt.Key.Key_Return)


def choose(window, *labels):
    """Click through the menus, each time on the first entry that holds the label."""
    menu = window.menuBar()
    for label in labels:
        action = next(action for action in menu.actions() if label in action.text().replace("&", ""))
        QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
        menu = next((each for each in window.findChildren(QMenu) if each.menuAction() is action), None)
        for _ in range(200):
            if menu and not menu.isVisible():  # a submenu opens after a delay
                QTest.qWait(10)


def settle(qtbot, window):
    """Views ask for more as results fill them, so "Settled" has to outlast the requests that are on their way."""

    def is_settled():
        for _ in range(3):
            qtbot.wait(1)
            if not window.live.settled:
                return False
        return window.status.state.text() == "Settled"

    qtbot.waitUntil(is_settled, timeout=120_000)
