"""Remake docs/screenshot.png: the first example with a clashing statement added, in the real window, once settled.

Run it as `python packaging/screenshot.py`. It needs no display, and leaves your settings alone.
"""

import gc
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

from PySide6.QtCore import QDeadlineTimer, QSettings
from PySide6.QtGui import QFont, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit.formats import text
from elicit_ui import bundled, preferences, theme
from elicit_ui.process import tuning
from elicit_ui.window import SIZE, MainWindow

DOCS = Path(__file__).parents[1] / "docs"
CLASH = "Commuter: P(Late) = 0.7 ± 0.2"


def settle(window: MainWindow) -> None:
    deadline = QDeadlineTimer(180_000)
    QTest.qWait(200)
    while not window.live.settled:
        if deadline.hasExpired():
            sys.exit(f"The example did not settle: {window.status.state.text()}")
        QTest.qWait(200)
    QTest.qWait(600)  # the plots take their final axes a moment after the last edit


def photograph(window: MainWindow) -> QImage:
    window.showNormal()
    window.resize(SIZE)
    window.files.load(bundled.examples()[0])
    settle(window)
    window.document.edit("Add a statement", text.read(CLASH, window.document.study))
    settle(window)
    if not any(verdict.flagged for verdict in window.live.verdicts.values()):
        sys.exit("The clashing statement was not flagged.")
    return window.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)


def in_few_colours(image: QImage) -> QImage:
    """The theme's colours and the commonest others look the same as all of them, in a third of the bytes."""
    commonest = (colour for colour, _ in Counter(memoryview(image.constBits()).cast("I")).most_common(256))
    kept = dict.fromkeys([*(colour.rgb() for colour in vars(theme.LIGHT).values()), *commonest])
    return image.convertToFormat(QImage.Format.Format_Indexed8, list(kept)[:256])


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    tuning.tune()
    gc.disable()  # a collection on the sampling thread would destroy Qt objects there
    font = QApplication([]).font()
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)  # its coloured fringes suit only one kind of screen
    QApplication.setFont(font)
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        preferences.set_theme("light")
        window = MainWindow()
        try:
            image = in_few_colours(photograph(window))
        finally:
            window.shut_down()
    image.save(str(DOCS / "screenshot.png"), quality=0)  # for PNG, 0 is the strongest compression


if __name__ == "__main__":
    main()
