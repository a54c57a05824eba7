"""Keep dialogs on a screen that has room for less. One that cannot shrink enough scrolls."""

from __future__ import annotations

from typing import TYPE_CHECKING

import shiboken6
from PySide6.QtCore import QEvent, QObject, QRect, QSize, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QLayout, QMessageBox, QVBoxLayout, QWidget

from ..panes import scrolling

if TYPE_CHECKING:
    from ..window import MainWindow


class Fitting(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._sizes: dict[QDialog, QSize] = {}
        self._scrolled: dict[QDialog, QLayout] = {}
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._fit_all)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusWindowChanged.connect(self._fit_all)
        self._soon.start()

    def end(self) -> None:
        """Each dialog gets back its layout and its size."""
        for dialog, size in self._sizes.items():
            if shiboken6.isValid(dialog):
                if dialog in self._scrolled:
                    _unscroll(dialog, self._scrolled[dialog])
                dialog.resize(size)
        shiboken6.delete(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show):
            self._soon.start()
        return False

    def _fit_all(self) -> None:
        for dialog in self._window.findChildren(QDialog):
            if dialog.isVisible() and not isinstance(dialog, QMessageBox):  # that one fits itself
                if dialog not in self._sizes:
                    self._sizes[dialog] = dialog.size()
                    dialog.installEventFilter(self)
                    self._uncover_lesson(dialog)
                self._fit(dialog)

    def _room(self) -> QRect:
        return self._window.screen().geometry().adjusted(2, self._title_height(), -2, -4)

    def _title_height(self) -> int:
        """The window manager may not have told its own yet."""
        return self._window.fontMetrics().height() + 8

    def _uncover_lesson(self, dialog: QDialog) -> None:
        """A step may say what to enter in the dialog. One too tall to stand below the step goes as low as it can."""
        if self._window.lessons.active:
            strip, place = self._window.lessons.strip, dialog.geometry()
            below = strip.mapToGlobal(strip.rect().bottomLeft()).y() + self._title_height()
            place.moveTop(min(max(place.top(), below), self._room().bottom() + 1 - place.height()))
            dialog.setGeometry(place)

    def _fit(self, dialog: QDialog) -> None:
        room = self._room()
        size, layout = dialog.size().boundedTo(room.size()), dialog.layout()
        needed = QLayout.closestAcceptableSize(dialog, size)
        if layout and dialog not in self._scrolled and needed.boundedTo(room.size()) != needed:
            self._scrolled[dialog] = layout
            _scroll(dialog, layout)
            size = (dialog.size() + QSize(20, 20)).boundedTo(room.size())
        if not room.contains(dialog.geometry()):
            place = QRect(room.topLeft(), size)
            place.moveCenter(room.center())
            dialog.setGeometry(place)


def _scroll(dialog: QDialog, layout: QLayout) -> None:
    focus, content = dialog.focusWidget(), QWidget(dialog)
    content.setLayout(layout)
    frame = QVBoxLayout(dialog)
    frame.setContentsMargins(0, 0, 0, 0)
    frame.addWidget(scrolling(content))
    dialog.setMinimumSize(0, 0)
    if focus:
        focus.setFocus()


def _unscroll(dialog: QDialog, layout: QLayout) -> None:
    spent = QWidget()
    if frame := dialog.layout():
        spent.setLayout(frame)
    dialog.setLayout(layout)
    spent.deleteLater()
