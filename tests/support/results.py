"""Open a study in the results and conflicts panels, and wait for them."""

from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from elicit import editing
from elicit.formats import text
from elicit_ui.results.questions import read_question


def shown(qtbot, panel, width, height):
    qtbot.addWidget(panel)
    panel.resize(width, height)
    panel.show()
    panel.activateWindow()
    qtbot.waitUntil(panel.isActiveWindow)
    return panel


def settle(qtbot, live):
    for _ in range(2):  # views say what they show once they are laid out, and the results can change the layout
        qtbot.wait(10)
        qtbot.waitUntil(lambda: live.settled and not live.turns.pending, timeout=120_000)


def open_study(qtbot, document, live, lines):
    document.open(text.read(lines))
    settle(qtbot, live)


def quantity(study, line):
    return read_question(line, study)[0].quantity


def click(widget, point=None):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point or widget.rect().center())


def restate(document, id, change, gesture=None):
    statement = document.study.statement(id)
    study = editing.put_statement(document.study, editing.with_claim(statement, change(statement.claim)))
    document.edit("Change", study, gesture)


def leave_out(document, id):
    document.edit(
        "Leave out", editing.put_statement(document.study, replace(document.study.statement(id), included=False))
    )


def hold_mouse(widget):
    """Through the window, as the application then knows that the button is down."""
    QTest.mousePress(widget.windowHandle(), Qt.MouseButton.LeftButton, pos=QPoint(widget.width() - 2, 2))


def release_mouse(widget):
    QTest.mouseRelease(widget.windowHandle(), Qt.MouseButton.LeftButton, pos=QPoint(widget.width() - 2, 2))
