"""Which panels are shown. If there is no room for one more, that which was shown longest ago gives way."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSize
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QWidget

from ..actions import Command

if TYPE_CHECKING:
    from ..window import MainWindow


class Panels(QObject):
    """`switches` has an action for each panel."""

    def __init__(self, window: MainWindow, bar: QWidget) -> None:
        super().__init__(bar)
        self._panes, self._area, self._state = window.panes, window.study_area, window.panes.state()
        named = {"Statements": window.statements, "Graph": window.graph, "Conflicts": window.conflicts}
        self.switches: dict[QWidget, QAction] = {}
        for number, (name, panel) in enumerate({**named, "Results": window.alerts}.items(), 1):
            self.switches[panel] = Command(name, partial(self._switch, panel), [f"Ctrl+{number}"]).action(bar)
            self.switches[panel].setCheckable(True)
        self._wanted: list[QWidget] = [window.statements, window.alerts]
        self._shown: list[QWidget] = []
        self._results = window.alerts
        self._arrange()
        self._area.installEventFilter(self)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow_focus)

    def reveal(self, panel: QWidget) -> None:
        """The results are the last to give way to it."""
        if panel not in self._shown:
            self._wanted = [*sorted(self._shown, key=lambda other: other is self._results), panel]
            self._arrange()

    def end(self) -> None:
        self._area.removeEventFilter(self)
        self._panes.show_only(list(self.switches))
        self._panes.restore(self._state)
        self.switches = {}

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._arrange()
        return False

    def _switch(self, panel: QWidget, _checked: bool = False) -> None:
        if panel not in self._shown:
            self._wanted = [*(other for other in self._shown if other is not panel), panel]
        elif len(self._shown) > 1:
            self._wanted = [other for other in self._shown if other is not panel]
        self._arrange()

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        """A command that leads to a hidden panel shows it."""
        for panel in self.switches:
            if new and panel.isAncestorOf(new):
                self.reveal(panel)

    def _arrange(self) -> None:
        shown = self._wanted[-1:]
        for panel in reversed(self._wanted[:-1]):
            if self._has_room(self._panes.least_size([panel, *shown])):
                shown.insert(0, panel)
        if shown != self._shown:
            self._shown = shown
            self._panes.show_only(shown)
        for panel, switch in self.switches.items():
            switch.setChecked(panel in shown)

    def _has_room(self, size: QSize) -> bool:
        return size.boundedTo(self._area.size()) == size
