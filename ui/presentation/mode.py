"""A presentation, from its beginning to its end. It only wires the parts together."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction, QFont, QKeyEvent
from PySide6.QtWidgets import QSizePolicy, QToolBar, QToolButton, QWidget

from ..actions import add_labelled, fill
from ..typing_focus import commit_typing
from ..widgets.fonts import styled
from ..widgets.labels import Line
from . import magnifier
from .baseline import Baseline
from .fitting import Fitting
from .panels import Panels
from .projection import Projection

if TYPE_CHECKING:
    from ..window import MainWindow

_NOT_ENLARGED = "For larger type, start Elicit with QT_SCALE_FACTOR={:g}"


class Mode(QObject):
    def __init__(self, window: MainWindow, reset: QAction, leave: QAction) -> None:
        super().__init__(window)
        self._window, self._leave = window, leave
        self._enlarged: QWidget | None = None
        commit_typing(window)
        window.remember_layout()
        self.bar = QToolBar("Presentation", movable=False, iconSize=QSize(16, 16))
        self.panels = Panels(window, self.bar)
        self.notice = Line(tone="faint")
        self._fill_bar(reset)
        window.insertToolBar(window.toolbar, self.bar)
        self._set_details_aside(True)
        self._projection, self._fitting = Projection(window), Fitting(window)
        self.baseline = Baseline(window)
        window.installEventFilter(self)
        window.lessons.changed.connect(self._follow_lesson)
        self._follow_lesson()
        if (shortfall := self._projection.shortfall) > 1:
            self.notice.say(_NOT_ENLARGED.format(shortfall * magnifier.usual_factor()))

    def end(self, closing: bool = False) -> None:
        window = self._window
        window.removeEventFilter(self)
        window.lessons.changed.disconnect(self._follow_lesson)
        if self._enlarged:
            self._enlarged.setFont(QFont())
        self.baseline.end()
        self._fitting.end()
        self.panels.end()
        window.removeToolBar(self.bar)
        self._set_details_aside(False)
        self._projection.end(closing)
        self.bar.deleteLater()
        self.deleteLater()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Esc is no shortcut, so it comes here only if it has nothing else to close or call off."""
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return False
        if event.key() == Qt.Key.Key_Escape and not event.isAutoRepeat() and self.bar.isVisible():
            self._leave.trigger()
            return True
        return False

    def _follow_lesson(self) -> None:
        """Where the window could not be enlarged, a lesson's words can: the strip follows its font."""
        window = self._window
        if course := window.lessons.course:
            self.panels.show_for(course.attempt.step)
            if (shortfall := self._projection.shortfall) > 1:
                self._enlarged = window.lessons.strip
                self._enlarged.setFont(styled(window.font(), shortfall))

    def _set_details_aside(self, aside: bool) -> None:
        window = self._window
        window.start.notes.set_aside(aside)
        for widget in (window.toolbar, window.status.beta, window.status.draws):
            widget.setHidden(aside)
        if isinstance(add := window.graph.toolbar.widgetForAction(window.graph.commands["add"]), QToolButton):
            style = Qt.ToolButtonStyle  # its words would push the last tools out of a narrow graph
            add.setToolButtonStyle(style.ToolButtonIconOnly if aside else style.ToolButtonTextBesideIcon)

    def _fill_bar(self, reset: QAction) -> None:
        self.bar.toggleViewAction().setVisible(False)
        fill(self.bar, self.panels.switches.values())
        self.bar.addWidget(self.notice)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.notice.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        add_labelled(self.bar, reset, "Reset (F12)")
        add_labelled(self.bar, self._leave, "Leave (Esc)")
