"""Start as the program does, and print what was seen. The first argument names what to do: `start` or `tour`."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

import entry
from PySide6.QtCore import QEventLoop, QTimer, QUrl
from PySide6.QtGui import QDesktopServices, QRawFont
from PySide6.QtWidgets import QApplication, QTextBrowser

from elicit_ui.widgets import glyphs
from elicit_ui.window import MainWindow


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        loop = QEventLoop()
        QTimer.singleShot(50, loop.quit)
        loop.exec()


def start(window):
    progress = set()

    def settled():
        if window.live.preparing and window.status.busy.isVisible():
            progress.add(window.status.busy.value())
        return window.live.settled

    wait_until(settled)
    yield "progress", sorted(progress)
    yield "compiled here", "numba.np.linalg" in sys.modules


def tour(window):
    wait_until(lambda: window.live.settled)
    yield "platform", QApplication.platformName()
    yield "icon", not QApplication.windowIcon().pixmap(32).isNull()
    yield "glyph", QRawFont.fromFont(glyphs.font(16)).supportsCharacter(ord(glyphs.character("check")))
    window.manual["manual"].trigger()
    yield "manual", max((page.toPlainText() for page in window.manual.viewer.findChildren(QTextBrowser)), key=len)
    window.sampler_view["watch"].trigger()
    yield "sampler's view", window.sampler_view.view.isVisible()
    yield "lessons", [lesson.path.name for lesson in window.lessons.bundled() if begins(window, lesson)]
    mapped = {line.split(maxsplit=5)[-1] for line in Path("/proc/self/maps").read_text("utf-8").splitlines()}
    yield "libraries", sorted(name for name in mapped if ".so" in name)
    QDesktopServices.openUrl(QUrl.fromLocalFile(__file__))
    wait_until(Path("viewer.env").exists)


def begins(window, lesson):
    window.document.history.setClean()
    return window.lessons.start(lesson.path)


def act(window):
    try:
        print(json.dumps(dict(look(window))), flush=True)
    except Exception:
        traceback.print_exc()
        os._exit(1)
    window.document.history.setClean()
    QApplication.quit()


look = {"start": start, "tour": tour}[sys.argv.pop(1)]
sys.executable = str(Path(sys.executable).with_name("elicit"))  # the program that compiles kernels
MainWindow.showEvent = lambda window, event: QTimer.singleShot(0, lambda: act(window))
entry.main()
