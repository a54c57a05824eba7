"""The life of the process: start Qt, show the window, and end cleanly."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QIcon

from elicit import __version__
from elicit.errors import InputError

from .. import bundled, preferences
from ..safety.crashes import logging_crashes, report_crashes
from ..safety.mishaps import reporting_mishaps
from ..window import MainWindow
from . import display
from .garbage import collecting_on_gui_thread
from .interrupts import ending_on_interrupt
from .opening import Application


def run(path: Path | None) -> int:
    app = _start_qt()
    window = MainWindow()
    app.file_opened.connect(window.files.open)
    app.commitDataRequest.connect(window.autosave.flush)  # the user is logging out
    with (
        logging_crashes(preferences.crash_folder()),
        collecting_on_gui_thread(),
        ending_on_interrupt(),
        reporting_mishaps(window, window.autosave.flush),
    ):
        try:
            _show(window, path)
            status = app.exec()
            # A window that is still open was interrupted, and nobody was asked about its work.
            if window.isVisible() and (remark := window.autosave.flush()):
                with suppress(OSError):  # the terminal may have gone
                    print(remark, file=sys.stderr)
        finally:
            window.shut_down()
    return status


def _show(window: MainWindow, path: Path | None) -> None:
    """Whatever asks or tells the user waits for the event loop, where an interrupt can end it."""
    if path is None and preferences.is_first_use():
        path = bundled.examples()[0]
        window.start.introduce()
    elif path is None:
        window.start.show()
    QTimer.singleShot(0, window, partial(_greet, window, _begin_with(window, path) if path else None))
    window.show()


def _begin_with(window: MainWindow, path: Path) -> Callable[[], None]:
    try:
        return window.files.begin_with(path)
    except InputError as error:
        print(error, file=sys.stderr)
        return partial(window.files.report_unopened, path, error)


def _greet(window: MainWindow, about_the_file: Callable[[], None] | None) -> None:
    if about_the_file:
        about_the_file()
    window.recovery.offer()
    report_crashes(preferences.crash_folder(), window)


def _start_qt() -> Application:
    """Where Qt cannot start it aborts the process, so its last message is the only chance to explain."""
    complaints: list[str] = []

    def listen(kind: QtMsgType, _: QMessageLogContext, text: str) -> None:
        complaints.append(text)
        if kind == QtMsgType.QtFatalMsg:
            print(display.advice("\n".join(complaints)), file=sys.stderr, flush=True)
            os._exit(1)

    qInstallMessageHandler(listen)
    app = Application(["elicit"])
    qInstallMessageHandler(None)
    app.setApplicationName("Elicit")
    app.setApplicationVersion(__version__)
    app.setWindowIcon(QIcon(str(bundled.ICON)))
    return app
