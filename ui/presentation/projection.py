"""The window, enlarged and filling its screen, and the way back."""

import shiboken6
from PySide6.QtCore import QRect
from PySide6.QtWidgets import QDialog, QWidget

from . import magnifier


class Projection:
    """`shortfall` is the zoom that was wanted if Qt did not give it, and else 1."""

    def __init__(self, window: QWidget) -> None:
        self._window, self._geometry, self._state = window, window.saveGeometry(), window.windowState()
        self._places = {dialog: dialog.geometry() for dialog in self._dialogs() if dialog.windowHandle()}
        screen, shown, focus = window.screen(), self._shown(), window.focusWidget()
        zoom, ratio = magnifier.zoom_for(screen.size()), screen.devicePixelRatio()
        magnifier.magnify(zoom)
        self.shortfall = zoom if screen.devicePixelRatio() == ratio else 1.0
        window.setScreen(screen)
        window.setGeometry(screen.geometry())
        window.showFullScreen()
        self._bring_back(shown, focus)

    def end(self, closing: bool) -> None:
        window, shown, focus = self._window, self._shown(), self._window.focusWidget()
        magnifier.magnify(1)
        if not closing:
            window.setWindowState(self._state)
            window.restoreGeometry(self._geometry)
            window.show()
            for dialog, place in self._places.items():
                self._put(dialog, place)
            self._bring_back(shown, focus)

    def _dialogs(self) -> list[QDialog]:
        return self._window.findChildren(QDialog)

    def _shown(self) -> list[QDialog]:
        return [dialog for dialog in self._dialogs() if dialog.isVisible()]

    def _put(self, dialog: QDialog, place: QRect) -> None:
        if shiboken6.isValid(dialog):
            dialog.setGeometry(place)

    def _bring_back(self, dialogs: list[QDialog], focus: QWidget | None) -> None:
        self._window.activateWindow()
        if focus and focus.isVisible():
            focus.setFocus()
        for dialog in dialogs:
            dialog.show()
            dialog.activateWindow()
