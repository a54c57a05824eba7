"""What stands in the sampler's place while it is prepared, or if there is none."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from ..sampling.compiling import Compiler
from ..widgets.labels import wrapped_label
from ..widgets.text import breakable

_POLL_MS = 200
_PREPARING = "Preparing the sample…"
_COMPILING = "Compiling the paper’s sampler for this computer. This is done once, and takes up to a minute."


class Waiting(QWidget):
    def __init__(self, compiler: Compiler) -> None:
        super().__init__()
        self._compiler = compiler
        self.label, self.bar = wrapped_label(), QProgressBar(textVisible=False)
        self.label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.bar.setAccessibleName("Progress")
        self.bar.setFixedWidth(320)
        self._polling = QTimer(self, interval=_POLL_MS)
        self._polling.timeout.connect(self._show_progress)
        layout = QVBoxLayout(self)
        layout.addStretch()
        layout.addWidget(self.label)
        layout.addWidget(self.bar, alignment=Qt.AlignmentFlag.AlignHCenter)
        layout.addStretch()

    def show_work(self) -> None:
        self.bar.show()
        self._polling.start()
        self._show_progress()

    def say(self, text: str) -> None:
        self._polling.stop()
        self.bar.hide()
        self.label.setText(breakable(text))

    def hideEvent(self, event: QHideEvent) -> None:
        self._polling.stop()

    def _show_progress(self) -> None:
        done = self._compiler.progress
        self.label.setText(_COMPILING if done < 1 else _PREPARING)
        self.bar.setMaximum(100 if done < 1 else 0)
        self.bar.setValue(round(100 * done))
