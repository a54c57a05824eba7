"""Work the main window as a user would, with the mouse and the keys."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMenu


def press(window, keys):
    """Keys such as "Ctrl+S", sent to whatever has the focus in the window."""
    if not window.isActiveWindow():  # with no window manager, nothing hands the focus back after a dialog
        window.activateWindow()
        assert QTest.qWaitForWindowActive(window)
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
    qtbot.wait(1)  # views say what they show once they are laid out
    qtbot.waitUntil(lambda: window.status.state.text() == "Settled", timeout=120_000)
