"""Which panels are shown. If there is no room for one more, that which was shown longest ago gives way."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSize
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QWidget

from elicit.lessons.model import PANELS, Step
from elicit.lessons.tasks import Add, Ask, Change, Draw, Select, Switch, Task
from elicit.study.expressions import Is, Probability
from elicit.study.model import Query

from ..actions import Command

if TYPE_CHECKING:
    from ..window import MainWindow


class Panels(QObject):
    """`switches` has an action for each panel."""

    def __init__(self, window: MainWindow, bar: QWidget) -> None:
        super().__init__(bar)
        self._panes, self._area, self._state = window.panes, window.study_area, window.panes.state()
        self._named = dict(zip(PANELS, (window.statements, window.graph, window.conflicts, window.alerts), strict=True))
        self.switches: dict[QWidget, QAction] = {}
        for number, (name, panel) in enumerate(self._named.items(), 1):
            self.switches[panel] = Command(name.title(), partial(self._switch, panel), [f"Ctrl+{number}"]).action(bar)
            self.switches[panel].setCheckable(True)
        self._wanted: list[QWidget] = [window.statements, window.alerts]
        self._shown: list[QWidget] = []
        self._arrange()
        self._area.installEventFilter(self)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow_focus)

    def show_for(self, step: Step) -> None:
        names = dict.fromkeys(filter(None, (step.show, _place_of(step.task))))
        self._reveal(*(self._named[name] for name in names))

    def end(self) -> None:
        self._area.removeEventFilter(self)
        self._panes.show_only(list(self.switches))
        self._panes.restore(self._state)
        self.switches = {}

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._arrange()
        return False

    def _reveal(self, *panels: QWidget) -> None:
        """The results are the last to give way to them."""
        if not set(panels) <= set(self._shown):
            others = (other for other in self._shown if other not in panels)
            self._wanted = [*sorted(others, key=lambda other: other is self._named["results"]), *panels]
            self._arrange()

    def _switch(self, panel: QWidget, _checked: bool = False) -> None:
        if panel not in self._shown:
            self._wanted = [*self._shown, panel]
        elif len(self._shown) > 1:
            self._wanted = [other for other in self._shown if other is not panel]
        self._arrange()

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        """A command that leads to a hidden panel shows it."""
        for panel in self.switches:
            if new and panel.isAncestorOf(new):
                self._reveal(panel)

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


def _place_of(task: Task | None) -> str:
    """The panel in which it is done, or in which its outcome is seen."""
    match task:
        case Switch() | Change() | Add():
            return "statements"
        case Draw() | Ask(Query(quantity=Probability(Is(), None))):
            return "graph"
        case Select():
            return "conflicts"
    return "results"
