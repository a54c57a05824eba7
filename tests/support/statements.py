"""Drive the statements panel with the mouse and the keys."""

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from elicit.formats import text
from elicit_ui.statements.panel import StatementsPanel

LEFT = Qt.MouseButton.LeftButton
TRAINS = """
variable Weather: sun, rain, "heavy snow"
link Weather -> Late -> Fired
Clinic: P(Late | Weather = rain) = 0.7 ± 0.1  # from the log
Lab: P(Weather) = [0.5, 0.3, 0.2] n=30
P(Fired | Late) = 10 of 50
"""


@pytest.fixture(name="show")
def statements_panel(qtbot, document, live):
    """Opens a study, given as text, in a panel of its usual size."""
    panel = StatementsPanel(document, live)
    qtbot.addWidget(panel)

    def show(study=TRAINS):
        document.open(text.read(study))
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
        yield
    QTest.mouseRelease(slider, LEFT, pos=along(slider, shares[-1]))


def turn_wheel(widget, notches):
    """Through the window, so that Qt hands an ignored turn on to the parents as it does a real one."""
    place = widget.mapTo(widget.window(), widget.rect().center())
    QTest.wheelEvent(widget.window().windowHandle(), QPointF(place), QPoint(0, 120 * notches))
    QApplication.processEvents()


def words_in(widget):
    return "\n".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def _receiver():
    if not (QApplication.activePopupWidget() or QApplication.focusWidget()):
        # With no window manager, nothing hands the focus back when a list closes.
        shown = [window for window in QApplication.topLevelWidgets() if window.isVisible()]
        activate(QApplication.activeModalWidget() or shown[0])
    return QApplication.activePopupWidget() or QApplication.focusWidget()
