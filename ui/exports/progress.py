"""The dialog that stands over the window while an export samples, so that the study cannot change under it."""

from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from elicit.exports.exported import Exported

from ..sampling.tasks import Task
from ..widgets.progress import TaskLine


class ExportProgress(QDialog):
    """It is accepted when the task ends, and cancels the task if it is closed before that."""

    def __init__(self, task: Task[Exported], parent: QWidget) -> None:
        super().__init__(parent)
        self._task = task
        self.setWindowTitle("Export")
        self.setMinimumWidth(440)
        self.line = TaskLine(task, "Sampling for the export…")
        self.line.button.clicked.connect(self.reject)
        QVBoxLayout(self).addWidget(self.line)
        task.finished.connect(self.accept)
        self.rejected.connect(task.cancel)
