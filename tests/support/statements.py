"""Drive the statements panel with the mouse and the keys."""

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from elicit.formats import text
from elicit_ui.statements.builder import Builder
from elicit_ui.statements.panel import StatementsPanel

LEFT = Qt.MouseButton.LeftButton
TRAINS = """
variable Weather: sun, rain, "heavy snow"
link Weather -> Late -> Fired
Clinic: P(Late | Weather = rain) = 0.7 ± 0.1  # from the log
Lab: P(Weather) = [0.5, 0.3, 0.2] n=30
P(Fired | Late) = 10 of 50
"""
VARIABLES = "variable Exposed\nvariable Ill\nvariable W: a, b, c\nvariable Dose: 0 .. 40\n"
KINDS = {
    "assume P(Ill | not Dose >= 10.5) = 70%": "Chances",
    "P(Ill) = 7 of 100": "Counts",
    "P(W | Dose in [5, 10]) = [0.2, 0.3, 0.5] n=30": "Rows",
    "0.2 < P(Ill) <= 0.3 sure 99.9%": "Ranges",
    "odds(Ill) > 2": "Ranges",
    "E(Dose | Ill) >= E(Dose) sure 80%": "Comparisons",
    "P(Ill) in [0.2, 0.6] says no 0.93/0.2": "Yes or no answers",
    "P(Ill) - P(W = a) < P(Exposed) says yes": "Yes or no answers",
    "E(Dose | Ill) - E(Dose | not Ill) = 5 ± 2": "Measurements",
    "P(Ill | Exposed) / P(Ill) = 1.5 within x2": "Measurements",
    "mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2": "Mass functions",
    "mass W {a}: 0.33, {a, b}: 0.33, {c}: 0.33 n=20": "Mass functions",
    "always Exposed implies Dose > 5": "Rules",
    "always not (Ill and Exposed and W = a)": "Rules",
}
"""Statements on VARIABLES, each with the name of its kind."""


@pytest.fixture(name="show")
def statements_panel(qtbot, document, live):
    """Opens a study, given as text, in a panel of its usual size."""
    panel = StatementsPanel(document, live)
    qtbot.addWidget(panel)

    def show(study=TRAINS, paused=False):
        document.open(text.read(study))
        if paused:
            live.pause()
        panel.resize(400, 680)
        panel.show()
        activate(panel)
        return panel

    return show


def activate(window):
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)
    QApplication.processEvents()


def press(*keys):
    """Each key goes where a real one would: to an open list, or else to what has the focus."""
    for key in keys:
        combination = QKeySequence(key)[0]
        QTest.keyClick(_receiver(), combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()


def write(words):
    for character in words:
        key = ord(character.upper()) if character.isascii() else 0
        QApplication.sendEvent(_receiver(), QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier(0), character))
    QApplication.processEvents()


def retype(field, words, then="Return"):
    field.setFocus()
    press("Ctrl+A")
    write(words)
    press(then)


def click(widget):
    QTest.mouseClick(widget, LEFT)
    QApplication.processEvents()


def along(slider, share):
    return QPoint(round(share * (slider.width() - 1)), slider.height() // 2)


def drag(slider, *shares):
    """Press at the first share of the slider's length, move through the others and let go. Yields at each."""
    QTest.mousePress(slider, LEFT, pos=along(slider, shares[0]))
    for share in shares:
        QTest.mouseMove(slider, along(slider, share))
        QApplication.processEvents()
        while slider.holding_back:
            QTest.qWait(1)
        yield
    QTest.mouseRelease(slider, LEFT, pos=along(slider, shares[-1]))


def turn_wheel(widget, notches):
    """Through the window, so that Qt hands an ignored turn on to the parents as it does a real one."""
    place = widget.mapTo(widget.window(), widget.rect().center())
    QTest.wheelEvent(widget.window().windowHandle(), QPointF(place), QPoint(0, 120 * notches))
    QApplication.processEvents()


def opened_by(button):
    click(button)
    builder = button.window().findChildren(Builder)[-1]
    activate(builder)
    return builder


def pick(menu, item):
    menu.setFocus()
    steps = menu.findText(item) - menu.currentIndex()
    press(*["Down" if steps > 0 else "Up"] * abs(steps))
    assert menu.currentText() == item


def words_in(widget):
    return "\n".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def _receiver():
    if not (QApplication.activePopupWidget() or QApplication.focusWidget()):
        # With no window manager, nothing hands the focus back when a list closes.
        shown = [window for window in QApplication.topLevelWidgets() if window.isVisible()]
        activate(QApplication.activeModalWidget() or shown[0])
    return QApplication.activePopupWidget() or QApplication.focusWidget()
