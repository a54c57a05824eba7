"""While the start page is shown, all that belongs to the open study is out of sight and out of reach."""

from __future__ import annotations

from typing import TYPE_CHECKING

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from ..panes import bars_shown
from ..typing_focus import commit_typing

if TYPE_CHECKING:
    from ..window import MainWindow
    from .page import StartPage

_OWN = Qt.FindChildOption.FindDirectChildrenOnly
_WITHOUT_STUDY = ("File", "Teach", "Help")


class Visit:
    def __init__(self, window: MainWindow, page: StartPage) -> None:
        commit_typing(window)
        self._page, self._focus = page, window.focusWidget()
        staged = window.centre.findChildren(QWidget, options=_OWN)
        self._parts = [*(part for part in staged if part.isVisibleTo(window)), *bars_shown(window)]
        menus = window.menuBar().findChildren(QMenu, options=_OWN)
        self._menus = [menu.menuAction() for menu in menus if menu.menuAction().iconText() not in _WITHOUT_STUDY]
        self._offer_study(False)
        page.greet()

    def end(self) -> None:
        self._page.hide()
        self._offer_study(True)
        if self._focus and shiboken6.isValid(self._focus):
            self._focus.setFocus()

    def _offer_study(self, offered: bool) -> None:
        for part in self._parts:
            part.setVisible(offered)
        for menu in self._menus:
            menu.setEnabled(offered)
