"""`elicit [FILE]`, which also prints a word at each stage of its start, and ends at the first painted histogram.

A dialog is accepted at once, as it stands.
"""

import os
import sys
from typing import Any

from elicit_ui import launch


def watch(window: Any) -> None:
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication, QDialog

    from elicit_ui.results.histogram import Histogram

    def look() -> None:
        if isinstance(dialog := QApplication.activeModalWidget(), QDialog):
            dialog.accept()
            print("accepted", flush=True)
        elif window.live.preparing:
            print("progress", window.status.busy.value(), flush=True)
        elif window.live.snapshot and window.live.snapshot.summaries:
            for histogram in window.findChildren(Histogram):
                if histogram.isVisible() and histogram.picture:
                    window.repaint()
                    print("pictured", flush=True)
                    print("megabytes", megabytes(), flush=True)
                    os._exit(0)

    def megabytes() -> float:
        from .stage import megabytes

        return megabytes()

    timer = QTimer(window, interval=10)
    timer.timeout.connect(look)
    timer.start()


def open_window(*arguments: Any) -> Any:
    from PySide6.QtWidgets import QApplication, QMainWindow

    def run(application: QApplication) -> int:
        watch(next(each for each in application.topLevelWidgets() if isinstance(each, QMainWindow)))
        return real_run()

    real_run = QApplication.exec
    QApplication.exec = run  # type: ignore[method-assign, assignment]
    return real_open(*arguments)


if __name__ == "__main__":
    real_open, launch.open_window = launch.open_window, open_window
    sys.exit(launch.main())
