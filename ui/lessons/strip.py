"""The strip above the panels in which a lesson is shown."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QFrame, QScrollArea, QVBoxLayout, QWidget

from .. import theme
from ..widgets.painting import draw_box
from .course import Course
from .header import Header
from .page import Page
from .ring import Ring

if TYPE_CHECKING:
    from ..window import MainWindow
    from .commands import LessonCommands

_USUAL_LINES = 4
_MOST_OF_WINDOW = 0.3


class Strip(QDockWidget):
    """It grows for a long text and does not shrink again, so that the panels seldom jump."""

    def __init__(self, window: MainWindow, commands: LessonCommands) -> None:
        super().__init__("Lesson", window)
        self._window = window
        self._course: Course | None = None
        self.page: Page | None = None
        self.header, self.area, self.ring = Header(commands), QScrollArea(), Ring(window)
        self.setObjectName("lesson")
        self.setAccessibleName("Lesson")
        self.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.setTitleBarWidget(QWidget())
        self.toggleViewAction().setVisible(False)
        self._lay_out()
        window.addDockWidget(Qt.DockWidgetArea.TopDockWidgetArea, self)

    def follow(self, course: Course | None) -> None:
        self._course = course
        self.ring.hide()
        self.setVisible(course is not None)
        self._drop_page()
        if course:
            course.moved.connect(self._turn_page)
            course.updated.connect(self._refresh)

    def take_focus(self) -> None:
        """To whatever the learner is likely to use next."""
        ((self.page and self.page.first_control) or self.header.next).setFocus(Qt.FocusReason.OtherFocusReason)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()).adjusted(6, 3, -6, 0), theme.colours().accent_wash)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._fit(afresh=True)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FontChange and self.widget():
            QTimer.singleShot(0, self, self._fit_afresh)  # by then the labels have the new font too
        return super().event(event)

    def _lay_out(self) -> None:
        self.area.setWidgetResizable(True)
        self.area.setFrameShape(QFrame.Shape.NoFrame)
        self.area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.area.setAccessibleName("This step")
        self.area.viewport().setAutoFillBackground(False)
        column = QVBoxLayout(content := QWidget())
        column.setContentsMargins(16, 8, 14, 5)
        column.setSpacing(3)
        column.addWidget(self.header)
        column.addWidget(self.area)
        self.setWidget(content)

    def _drop_page(self) -> None:
        if page := self.area.takeWidget() if self.page else None:
            page.hide()
            page.setParent(self)
            page.deleteLater()
        self.page = None

    def _turn_page(self) -> None:
        assert self._course
        self.ring.hide()
        self.header.next.setFocus()  # or the focus would pass from the old page to a statement, and select it
        self._drop_page()
        self.page = page = Page(self._course, self._window, self.ring)
        page.remarked.connect(self._refresh)
        self.area.setWidget(page)
        page.setAutoFillBackground(False)
        header = self.header
        for first, second in pairwise((page.show_me, header.next, header.back, header.restart, header.leave)):
            QWidget.setTabOrder(first, second)
        self._refresh()
        self._fit(afresh=self._course.index == 0)
        self.take_focus()

    def _refresh(self) -> None:
        if not (self._course and self.page):
            return
        focused = QApplication.focusWidget()
        self.header.refresh(self._course)
        self.page.refresh()
        if focused and self.page.isAncestorOf(focused) and not focused.isVisible():
            self.take_focus()
        self._fit()

    def _fit_afresh(self) -> None:
        self._fit(afresh=True)

    def _fit(self, afresh: bool = False) -> None:
        if self.page:
            least = _USUAL_LINES * self.fontMetrics().lineSpacing() + 4 if afresh else self.area.minimumHeight()
            needed = max(self.page.heightForWidth(self.width() - 30), least)
            self.area.setFixedHeight(min(needed, round(_MOST_OF_WINDOW * self._window.height())))
            self.widget().setFixedHeight(self.widget().minimumSizeHint().height())
