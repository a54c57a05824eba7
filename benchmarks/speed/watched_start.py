"""`elicit [FILE]`, which prints a word at each stage of its start, and ends at the first painted histogram.

A first argument names the folder for its settings. A dialog is accepted at once, as it stands. Imports come late here,
so that they happen in the same order as in a real start.
"""

import os
import sys
import time
from pathlib import Path
from typing import Any

from elicit_ui import launch

PATIENCE = 120.0


def watch(window: Any) -> None:
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication, QDialog

    from elicit_ui.results.histogram import Histogram

    def look() -> None:
        if time.perf_counter() > deadline:
            os._exit(1)
        elif isinstance(dialog := QApplication.activeModalWidget(), QDialog):
            print("accepted", flush=True)
            dialog.accept()
        elif window.live.preparing:
            print("progress", window.status.busy.value(), flush=True)
        elif window.live.snapshot and any(each.isVisible() and each.picture for each in window.findChildren(Histogram)):
            window.repaint()
            print("pictured", flush=True)
            from .stage import megabytes

            print("megabytes", megabytes(), flush=True)
            os._exit(0)

    deadline, timer = time.perf_counter() + PATIENCE, QTimer(window, interval=10)
    timer.timeout.connect(look)
    timer.start()


def open_window(path: Path | None) -> Any:
    from PySide6.QtCore import QSettings
    from PySide6.QtWidgets import QApplication, QMainWindow

    def run(application: QApplication) -> int:
        watch(next(each for each in application.topLevelWidgets() if isinstance(each, QMainWindow)))
        return real_run()

    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, settings)
    real_run = QApplication.exec
    QApplication.exec = run  # type: ignore[method-assign, assignment]
    return real_open(path)


if __name__ == "__main__":
    settings = sys.argv.pop(1)
    real_open, launch.open_window = launch.open_window, open_window
    launch.main()
