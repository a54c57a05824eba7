"""Give the whole window to one widget, so that nothing else of the study can be seen or reached."""

import shiboken6
from PySide6.QtWidgets import QMainWindow, QWidget

from ..panes import bars_shown


class Takeover:
    def __init__(self, window: QMainWindow, widget: QWidget) -> None:
        self._window, self._focus = window, window.focusWidget()
        for other in window.findChildren(QWidget):
            if other.isWindow() and other.isVisible():
                other.close()
        self._bars = [window.menuBar(), *bars_shown(window)]
        usual = window.takeCentralWidget()
        assert usual
        self._usual = usual
        self._usual.setParent(window)
        self._usual.hide()
        self._offer(False)
        window.setCentralWidget(widget)
        widget.show()

    def end(self) -> None:
        """The widget is deleted."""
        self._window.setCentralWidget(self._usual)
        self._usual.show()
        self._offer(True)
        if self._focus and shiboken6.isValid(self._focus):
            self._focus.setFocus()

    def _offer(self, usual: bool) -> None:
        """On macOS the menu bar cannot be hidden, but it can be disabled."""
        self._window.setAcceptDrops(usual)
        self._window.menuBar().setEnabled(usual)
        for bar in self._bars:
            bar.setVisible(usual)
