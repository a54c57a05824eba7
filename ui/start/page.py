"""The start page: ways to begin, recent studies, worked examples and lessons."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from elicit.study.model import Study

from .. import preferences, prompts, theme
from ..widgets.fonts import styled
from ..widgets.labels import PlainLabel, wrapped_label
from ..widgets.text import plain_tooltip
from . import entries
from .shelf import Shelf

if TYPE_CHECKING:
    from ..window import MainWindow

_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_LETTERS_IN_THE_SIDE = 32


class StartPage(QScrollArea):
    left = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__(widgetResizable=True)
        self._window = window
        self.back = _button("Back to the open study", "arrow-left", self.left.emit)
        self.new = _button("New study", "file-outline", window.files.new)
        self.open = _button("Open…", "folder-open-outline", window.files.choose_and_open)
        self.sheet = _button("Import a spreadsheet…", "table-plus", self._import_sheet)
        self.tutorial = _button("Ten-minute tutorial", "book-open-outline", window.manual["tutorial"].trigger)
        self.lesson = _button("Open a lesson…", "school-outline", window.lessons["open"].trigger)
        self._buttons = self.back, self.new, self.open, self.sheet, self.tutorial, self.lesson
        self.recent = Shelf("Recent studies", "Studies that you open or save will be listed here.")
        self.examples, self.lessons = Shelf("Worked examples"), Shelf("Lessons")
        self.setAccessibleName("Start page")
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.addAction(window.presentation["present"])  # its menu is out of reach here
        self._lay_out()
        self.examples.fill(entries.examples(window))
        self.lessons.fill(entries.lessons(window))
        self.hide()

    def greet(self) -> None:
        window = self._window
        self.recent.fill(entries.recent(window))
        self.back.setVisible(window.document.study != Study() or window.document.history.count() > 0)
        self.back.setToolTip(plain_tooltip(f"{window.files.name} (Esc)"))
        for before, after in pairwise(self._stops):
            QWidget.setTabOrder(before, after)
        self.show()
        self.verticalScrollBar().setValue(0)
        self._stops[0].setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.left.emit()
        elif event.key() in _ARROWS:
            self._step(*_ARROWS[Qt.Key(event.key())])
        else:
            super().keyPressEvent(event)

    @property
    def _stops(self) -> list[QAbstractButton]:
        buttons = [button for button in self._buttons if not button.isHidden()]
        return [*buttons, *self.recent.tiles, *self.lessons.tiles, *self.examples.tiles]

    def _step(self, across: int, down: int) -> None:
        """To the nearest stop in that direction."""
        here = (self.focusWidget() or self).mapTo(self, QPoint())
        distances = {}
        for stop in self._stops:
            way = stop.mapTo(self, QPoint()) - here
            ahead, aside = way.x() * across + way.y() * down, abs(way.x() * down + way.y() * across)
            if ahead > 0:
                distances[stop] = ahead + 3 * aside
        if distances:
            nearest = min(distances, key=distances.__getitem__)
            nearest.setFocus()
            self.ensureWidgetVisible(nearest)

    def _import_sheet(self) -> None:
        if path := prompts.spreadsheet_to_open(self._window, preferences.working_folder()):
            self._window.files.open(path)

    def _lay_out(self) -> None:
        name = PlainLabel("Elicit")
        name.setFont(styled(self.font(), 2, bold=True))
        purpose = wrapped_label("Reconcile experts’ probabilities, and see which of them clash.")
        hint = wrapped_label("Or drop a study, a spreadsheet, a network or a lesson on this page.", faint=True)
        side = _column(6, name, purpose, 8, *self._buttons, hint, 12, self.recent)
        side.setFixedWidth(_LETTERS_IN_THE_SIDE * self.fontMetrics().horizontalAdvance("x"))
        row = QHBoxLayout(sheet := QWidget())
        row.setContentsMargins(20, 12, 20, 12)
        row.setSpacing(24)
        row.addWidget(side)
        row.addWidget(_column(12, self.lessons, self.examples), 1)
        self.setWidget(sheet)


class _Button(QPushButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ARROWS:
            event.ignore()
        else:
            super().keyPressEvent(event)


def _button(text: str, icon: str, run: Callable[[], object]) -> QPushButton:
    button = _Button(theme.icon(icon), text)
    button.setAutoDefault(True)  # so that Enter presses it
    button.setMinimumHeight(2 * button.fontMetrics().height())
    button.clicked.connect(lambda: run())
    return button


def _column(spacing: int, *parts: QWidget | int) -> QWidget:
    """A number is a gap."""
    column = QVBoxLayout(widget := QWidget())
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(spacing)
    for part in parts:
        if isinstance(part, int):
            column.addSpacing(part)
        else:
            column.addWidget(part)
    column.addStretch(1)
    return widget
