"""The real window, set up as the application does it, and ways to wait on it."""

import os
import resource
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer, SignalInstance
from PySide6.QtWidgets import QApplication

from elicit_ui.process import tuning
from elicit_ui.process.garbage import collecting_on_gui_thread
from elicit_ui.window import SIZE, MainWindow

PATIENCE = 120.0


@contextmanager
def main_window() -> Iterator[MainWindow]:
    """On the display if there is one, else under Xvfb, else off screen. Use it once in a process."""
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        find_display()
        tuning.tune()
        application = QApplication(["elicit"])
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        stack.callback(window.shut_down)
        stack.enter_context(collecting_on_gui_thread())
        window.showNormal()
        window.resize(SIZE)
        window.activateWindow()
        application.processEvents()
        yield window


def wait(seconds: float, signal: SignalInstance | None = None, until: Callable[[], bool] = lambda: False) -> bool:
    """Run the event loop for so long, or until this is true after the signal. Says whether it is."""
    loop, timer = _timed_loop()

    def check() -> None:
        if until():
            loop.quit()

    if until():
        return True
    timer.start(round(1000 * seconds))
    if signal:
        signal.connect(check)
    loop.exec()
    timer.stop()
    if signal:
        signal.disconnect(check)
    return until()


@cache
def _timed_loop() -> tuple[QEventLoop, QTimer]:
    """Made once: PySide leaks a little with each such connection, which would count as the window's growth."""
    loop, timer = QEventLoop(), QTimer(singleShot=True, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(loop.quit)
    return loop, timer


def settle(window: MainWindow) -> float:
    """The clock, once the results and the conflicts are final."""
    live = window.live
    if not wait(PATIENCE, live.updated, lambda: live.settled):
        raise RuntimeError(f"The study did not settle. {live.problem}")
    return time.perf_counter()


def megabytes(files: bool = True) -> float:
    """The memory that this process has in use. Where the system does not tell, the most that it has had.

    Pages of `files`, such as libraries, can be taken back by the system at any time, which would hide growth.
    """
    if (status := Path("/proc/self/statm")).exists():
        resident, of_files = map(int, status.read_text().split()[1:3])
        return (resident if files else resident - of_files) * resource.getpagesize() / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def find_display() -> None:
    if os.uname().sysname != "Linux" or {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"} & os.environ.keys():
        return
    if not shutil.which("Xvfb"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24", "-terminate"]  # it ends with its client
    server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    assert server.stdout
    os.environ["DISPLAY"] = f":{server.stdout.readline().strip()}"
