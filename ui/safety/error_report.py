"""The dialog that shows the report of an unexpected error, ready to be copied."""

import platform

from PySide6.QtCore import qVersion
from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from elicit import __version__

from ..dialogs import Button, answers
from ..widgets.focus_ring import reading_box
from ..widgets.labels import wrapped_label
from ..widgets.text import breakable

_PRIVACY = "Nothing is sent anywhere. Read the report before you pass it on: it may name your folders or variables."


class ErrorReport(QDialog):
    def __init__(self, heading: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Unexpected error")
        self.advice = wrapped_label()
        self.report = reading_box("Error report")
        self.report.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = answers(self, Button.Close)
        self.copy = buttons.addButton("Copy the &report", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.clicked.connect(self._copy)
        self.copy.setAutoDefault(False)
        layout = QVBoxLayout(self)
        for part in (wrapped_label(heading, bold=True), self.advice, self.report, wrapped_label(_PRIVACY, faint=True)):
            layout.addWidget(part)
        layout.addWidget(buttons)
        self.resize(720, 440)

    def add(self, report: str, advice: str) -> None:
        """It returns at once. Further reports join those that are still on show."""
        if not self.isVisible():
            self.report.setPlainText(_versions())
        self.advice.setText(breakable(advice))
        self.report.appendPlainText(f"\n{report.rstrip()}")
        self.copy.setText("Copy the &report")
        self.open()

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.report.toPlainText())
        self.copy.setText("Copied")


def _versions() -> str:
    return f"Elicit {__version__}, Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
