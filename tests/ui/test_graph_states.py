import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from support import canvas

board = canvas.board


def opened_dialog():
    QApplication.processEvents()
    dialog = QApplication.activeModalWidget()
    dialog.activateWindow()
    assert QTest.qWaitForWindowActive(dialog)
    return dialog


def click(dialog, *buttons):
    for button in buttons:
        QTest.mouseClick(dialog.buttons[button], Qt.MouseButton.LeftButton)


def finish_typing(board, text):
    board.type(text)
    board.press("Return")
    QApplication.processEvents()


@pytest.fixture
def dialog(board):
    board.open("variable Weather: sun, rain, snow\nP(Weather = snow) = 0.1")
    board.double_click(board.point("Weather") + QPoint(0, 20))
    return opened_dialog()


def test_states_are_added_renamed_reordered_and_removed_in_one_step(board, dialog):
    board.document.set_case({"Weather": "snow"})
    click(dialog, "remove", "add")
    finish_typing(board, "fog")
    board.press("Up", "F2")
    finish_typing(board, "sleet")
    click(dialog, "up")
    assert board.steps == 0
    board.press("Return")
    assert board.study.states == {"Weather": ("sleet", "rain", "fog")} and board.steps == 1
    assert board.study.statements[0].text.startswith("P(Weather = sleet)")
    assert board.graph.nodes["Weather"].variable.states == ("sleet", "rain", "fog")
    assert board.document.case == {"Weather": "sleet"}


def test_a_state_in_use_is_not_removed(board, dialog):
    board.press("End")
    click(dialog, "remove")
    assert not dialog.buttons["remove"].isEnabled()
    board.press("Return")
    assert dialog.error.isVisible() and board.steps == 0
    assert "“snow” of Weather is used by the statement “P(Weather = snow) = 0.1”" in dialog.error.label.text()
    click(dialog, "add")
    finish_typing(board, "Snow")
    board.press("Return")
    assert board.study.states == {"Weather": ("sun", "rain", "Snow")}


def test_a_repeated_state_is_refused_and_nothing_typed_is_lost(board, dialog):
    click(dialog, "add")
    finish_typing(board, "Rain")
    board.press("Return")
    assert "twice" in dialog.error.label.text() and dialog.states.item(3).text() == "Rain"
    board.press("Esc")
    assert QApplication.activeModalWidget() is None and board.steps == 0


def test_back_to_true_and_false_keeps_the_meaning_of_yes(board):
    board.open("variable Late: no, maybe, yes\nP(Late = yes) = 0.1")
    board.press("Tab", "S")
    click(opened_dialog(), "boolean")
    board.press("Return")
    assert board.study.variable("Late").is_boolean and board.study.statements[0].text.startswith("P(Late) = 0.1")


def test_adding_a_state_warns_of_the_rows_that_will_rule_it_out(board):
    board.open("variable Weather: sun, rain\nP(Weather) = [0.7, 0.3]")
    board.press("Tab", "S")
    dialog = opened_dialog()
    assert not dialog.warning.isVisible()
    click(dialog, "add")
    finish_typing(board, "fog")
    assert dialog.warning.isVisible() and "0 from 1 statement" in dialog.warning.text()
    board.press("Esc")


def test_typing_renames_the_selected_state_and_leaves_the_dialog_open(board, dialog):
    board.press("F")
    finish_typing(board, "og")
    assert dialog.isVisible() and dialog.states.item(0).text().lower() == "fog"


def test_a_key_of_the_canvas_closes_its_menu(board):
    board.open("variable A\nvariable B")
    point, viewport = board.point("A"), board.view.viewport()
    QApplication.sendEvent(
        viewport, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, viewport.mapToGlobal(point))
    )
    (link,) = (action for action in QApplication.activePopupWidget().actions() if action.shortcut() == "L")
    link.trigger()
    assert QApplication.activePopupWidget() is None


def test_a_numeric_variable_is_made_known_from_its_menu(board):
    board.open("variable Heat: 36 .. 42")
    board.choose("Heat", "For this case", "Say where")
    dialog = opened_dialog()
    dialog.low.setText("39")
    dialog.accept()
    assert board.document.case == {"Heat": "39 or more"}
