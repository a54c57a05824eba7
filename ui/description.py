"""The study's description: one quiet line in the toolbar, and a dialog to read or change all of it."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from elicit.study.aliases import restored_prose

from . import theme
from .document import Document
from .widgets.dialogs import drop_stock_icons
from .widgets.text import plain_tooltip

_LONGEST_TOOLTIP = 1000


class DescriptionLine(QToolButton):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent, autoRaise=True)
        self._document = document
        self.line = ""
        self._start: str | None = None
        self.setAccessibleName("Description of the study")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.clicked.connect(self.edit)
        document.changed.connect(self._refresh)
        document.names_changed.connect(self._refresh)
        self._refresh()

    def edit(self) -> None:
        study, shown = self._document.study, self._document.shown
        dialog = _Dialog(shown.description, self.window())
        if dialog.exec() and (typed := dialog.editor.toPlainText().strip()) != shown.description:
            description = restored_prose(typed, study.description, study, shown)
            self._document.edit("Change the description", replace(study, description=description))
        dialog.deleteLater()

    def sizeHint(self) -> QSize:
        return QSize(60, super().sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        area = self.rect().adjusted(8, 0, -8, 0)
        shown = self.fontMetrics().elidedText(self.line, Qt.TextElideMode.ElideRight, area.width())
        with QPainter(self) as painter:
            painter.setPen(theme.colours().faint)
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, shown)

    def _refresh(self) -> None:
        start = self._document.shown.description[:_LONGEST_TOOLTIP]
        if start != self._start:
            self._start, self.line = start, " ".join(start.split()) or "Describe this study…"
            self.setToolTip(plain_tooltip(start))
            self.setAccessibleDescription(self.line)
            self.update()


class _Dialog(QDialog):
    def __init__(self, description: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Description of the study")
        self.resize(560, 320)
        self.editor = QPlainTextEdit(tabChangesFocus=True)
        self.editor.setPlainText(description)
        self.editor.setPlaceholderText("What is the question, who was asked, and where do the numbers come from?")
        self.editor.setAccessibleName("Description")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        drop_stock_icons(buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        QShortcut("Ctrl+Return", self).activated.connect(self.accept)
        layout = QVBoxLayout(self)
        layout.addWidget(self.editor)
        layout.addWidget(buttons)
