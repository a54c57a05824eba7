"""The frames of the window's dialogs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QSize
from PySide6.QtGui import QHideEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QPushButton, QWidget

from .document import Document
from .sampling.live import Live
from .widgets.dialogs import drop_stock_icons

if TYPE_CHECKING:
    from .sampling.side_runs import SideRuns

Button = QDialogButtonBox.StandardButton
_FRAME = QSize(8, 32)


def answers(dialog: QDialog, buttons: Button = Button.Ok | Button.Cancel) -> QDialogButtonBox:
    box = QDialogButtonBox(buttons)
    drop_stock_icons(box)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


def label_for(control: QWidget, text: str) -> QLabel:
    """Its mnemonic leads to the control."""
    label = QLabel(text)
    label.setBuddy(control)
    return label


def size_that_fits(size: QSize, widget: QWidget) -> QSize:
    """On the widget's screen, with room for the title bar and the border."""
    return size.boundedTo(widget.screen().availableSize() - _FRAME)


def come_forward(dialog: QDialog) -> None:
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()


class Companion(QDialog):
    """Stays open beside the window and follows the study. A subclass does no work while it is hidden."""

    def __init__(self, title: str, size: QSize, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._live = document, live
        self.setWindowTitle(title)
        self.resize(size_that_fits(size, parent))
        self.buttons = answers(self, Button.Close)
        self.buttons.button(Button.Close).setAutoDefault(False)  # Enter belongs to the field that has the focus
        document.changed.connect(self._follow_if_shown)
        QShortcut(QKeySequence.StandardKey.Undo, self).activated.connect(document.history.undo)
        QShortcut(QKeySequence.StandardKey.Redo, self).activated.connect(document.history.redo)
        live.closing.connect(self.close)

    def open_beside(self) -> None:
        come_forward(self)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        self._rest()

    def _add_button(self, text: str) -> QPushButton:
        button = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)
        button.setAutoDefault(False)
        return button

    def _add_stop_button(self, runs: SideRuns) -> QPushButton:
        self._runs, self._stop = runs, self._add_button("S&top")
        self._stop.clicked.connect(runs.stop_or_resume)
        runs.updated.connect(self._show_stop)
        return self._stop

    def _show_stop(self) -> None:
        runs = self._runs
        stopped = bool(self._document.study.variables) and not (runs.working or runs.settled)
        self._stop.setText("Con&tinue sampling" if stopped else "S&top sampling")
        self._stop.setEnabled(runs.working or stopped)

    def _follow_if_shown(self) -> None:
        if self.isVisible():
            self._follow()

    def _follow(self) -> None:
        """Show the study as it stands."""
        raise NotImplementedError

    def _rest(self) -> None:
        """End any work that only this dialog needs."""
