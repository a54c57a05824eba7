"""One line that says how a background analysis is getting on."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QPushButton, QWidget

from ..sampling.tasks import Task


class TaskLine(QWidget):
    """A bar with Cancel while the task works; else its problem, or that it was cancelled. Hidden otherwise."""

    again = Signal()
    """The user wants the cancelled analysis after all."""

    def __init__(self, task: Task[Any], doing: str) -> None:
        super().__init__()
        self._task, self._doing, self._cancelled = task, doing, False
        self.label = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.bar = QProgressBar(maximum=100, textVisible=False)
        self.bar.setFixedSize(120, 8)
        self.button = QPushButton(autoDefault=False)
        self.button.clicked.connect(self._press)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.bar)
        layout.addWidget(self.button)
        task.progressed.connect(self._show)
        self.hide()

    def _press(self) -> None:
        self._cancelled = self._task.working
        if self._cancelled:
            self._task.cancel()
        else:
            self.again.emit()

    def _show(self) -> None:
        task = self._task
        cancelled, self._cancelled = self._cancelled and not task.working, False
        self.label.setText(self._doing if task.working else "Cancelled." if cancelled else task.problem)
        self.bar.setValue(round(100 * task.progress))
        self.bar.setVisible(task.working)
        self.button.setText("Cancel" if task.working else "Start again")
        self.button.setVisible(task.working or cancelled)
        self.setVisible(task.working or cancelled or bool(task.problem))
