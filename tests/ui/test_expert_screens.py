"""Every screen on which an expert states, asks or is interviewed: each control has a name, and Tab reaches it."""

from PySide6.QtWidgets import QApplication

from elicit.formats import text
from elicit_ui.document import Selection
from support.access import out_of_reach, unnamed
from support.statements import KINDS, VARIABLES, activate

STUDY = VARIABLES + "\n".join(KINDS)


def modal():
    QApplication.processEvents()
    return QApplication.activeModalWidget()


def closed_after(dialog):
    yield dialog
    dialog.reject()


def forms(window):
    builder = window.statements.open_builder()
    for index in range(builder.kind.count()):
        builder.kind.setCurrentIndex(index)
        yield builder
    builder.new_variable.click()
    yield from closed_after(modal())
    builder.reject()


def graph_dialogs(window):
    for name, command in (("W", "states"), ("Dose", "range"), ("Dose", "numeric")):
        window.document.select(Selection((name,)))
        window.graph.commands[command].trigger()
        yield from closed_after(modal())


def results(window):
    window.results.board.query.button.click()
    yield from closed_after(modal())
    yield window.results
    window.results.show_case()
    yield window.results
    window.results.case.rows["Dose"].band.click()
    yield from closed_after(modal())


def interview(window):
    window.document.interview_wanted.emit("Vet")
    yield window.interview.preparation
    window.interview.preparation.start.click()
    yield (room := window.interview.room)
    room.begin.click()
    room.asking.form.number.setText("7")
    room.asking.form.slider.setValue(3)
    yield room
    room.asking.answered.emit()
    while room.asking.isVisible():
        room.asking.skipped.emit()
    yield room
    room.stop.click()
    yield room
    room.leave.click()
    window.interview["records"].trigger()
    yield from closed_after(window.interview.records)


def screens(window):
    window.document.open(text.read(STUDY))
    for walk in (forms, graph_dialogs, results, interview):
        yield from walk(window)


def test_every_control_has_a_name_and_tab_reaches_it(window):
    window.live.pause()
    seen = 0
    for screen in screens(window):
        activate(screen.window())
        assert unnamed(screen) == [], screen
        if screen is not window.results:  # its cards are made as Tab comes near them
            assert [each.accessibleName() for each in out_of_reach(screen)] == [], screen
        seen += 1
    assert seen == 23
