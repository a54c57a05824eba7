"""What a screen reader and the Tab key find on a screen."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractSpinBox, QComboBox, QLabel, QRadioButton, QTabBar, QWidget


def controls(screen):
    """Those that take the focus, without the parts of which Qt makes them."""
    for widget in screen.findChildren(QWidget):
        is_part = isinstance(widget.parent(), QAbstractSpinBox | QComboBox) or widget.focusProxy()
        is_part = is_part and not isinstance(widget, QAbstractSpinBox | QComboBox)
        if widget.isVisible() and widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not is_part:
            yield widget


def unnamed(screen):
    labelled = {label.buddy() for label in screen.findChildren(QLabel)}
    return [
        widget
        for widget in controls(screen)
        if not (widget.accessibleName() or widget in labelled or isinstance(widget, QTabBar) or _caption(widget))
    ]


def _caption(widget):
    """A combo box would give its current choice."""
    return not isinstance(widget, QComboBox) and QAccessible.queryAccessibleInterface(widget).text(
        QAccessible.Text.Name
    )


def tab_stops(screen, key=Qt.Key.Key_Tab):
    """From the focus on, until one comes a second time."""
    stops = []
    while (widget := screen.focusWidget()) not in stops:
        stops.append(widget)
        QTest.keyClick(widget, key)
    return stops


def out_of_reach(screen):
    """Of Tab or of Shift+Tab. Radio buttons are reached with the arrow keys."""
    reached = {*tab_stops(screen)} & {*tab_stops(screen, Qt.Key.Key_Backtab)}
    return [c for c in controls(screen) if c.isEnabled() and c not in reached and not isinstance(c, QRadioButton)]
