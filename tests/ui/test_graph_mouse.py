from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit.study.model import Link
from elicit_ui.document import Selection
from support import canvas, texts

board = canvas.board
AB, BA = Link("A", "B"), Link("B", "A")
EMPTY = QPoint(90, 30)


@pytest.fixture
def three(board):
    board.open("link A -> B\nvariable C\nP(B | A) = 0.8\n? P(A)", A=(0, 0), B=(300, 0), C=(150, 150))
    return board


def test_a_double_click_adds_and_names_in_one_step(board):
    assert board.canvas.first_steps.isVisible()
    board.double_click(QPoint(200, 150))
    board.type("Heavy rain")
    board.press("Return")
    assert list(board.study.states) == ["Heavy rain"]
    assert (board.point("Heavy rain") - QPoint(200, 150)).manhattanLength() <= 2
    assert board.document.selection == Selection(("Heavy rain",))
    assert board.steps == 1 and board.view.hasFocus() and not board.canvas.first_steps.isVisible()
    board.document.history.undo()
    assert not board.graph.items() and board.canvas.first_steps.isVisible()


def test_escape_leaves_nothing_of_a_new_variable(board):
    board.double_click(QPoint(200, 150))
    board.type("Rain")
    board.press("Esc")
    assert board.steps == 0 and not board.graph.items() and board.view.hasFocus()


def test_clicking_elsewhere_keeps_the_name(three):
    three.double_click("A")
    three.type("Rain")
    three.click("C")
    assert three.study.statements[0].text.startswith("P(B | Rain)")
    assert three.document.selection == Selection(("C",))


def test_a_refused_name_stays_with_its_error(three):
    three.double_click("A")
    editor = QApplication.focusWidget()
    three.type("b")
    three.press("Return")
    three.click(EMPTY)
    assert editor.hasFocus() and editor.text() == "b" and three.steps == 0
    assert editor.error.isVisible() and "already a variable called B" in editor.error.label.text()
    three.type("us")
    assert not editor.error.isVisible()
    three.press("Return")
    assert three.study.links == (Link("bus", "B"),)


def test_a_drag_moves_the_selection_in_one_step(three):
    before, start = three.study, three.point("A")
    three.click("A")
    three.click("C", Qt.KeyboardModifier.ControlModifier)
    three.drag("A", start + QPoint(48, 36))
    (ax, ay), (cx, cy) = three.study.variable("A").position, three.study.variable("C").position
    assert (three.point("A") - start - QPoint(48, 36)).manhattanLength() <= 2
    assert (cx - ax, cy - ay) == (150, 150) and three.positions["B"] == (300, 0) and three.steps == 1
    three.drag("A", start + QPoint(0, 60))
    assert three.steps == 2
    three.document.history.setIndex(0)
    assert three.study == before and three.point("A") == start


def test_escape_takes_a_drag_back(three):
    before = three.study
    three.drag("A", EMPTY, release=False)
    assert three.study != before
    three.press("Delete", "Esc")
    three.release(EMPTY)
    assert three.study == before and three.steps == 0


def test_another_edit_ends_a_gesture(three):
    three.drag(three.view.port_centre("A"), "C", release=False)
    three.open("variable Z")
    three.release(EMPTY)
    assert three.study.links == () and len(three.items) == 1


def test_dragging_from_the_port_links(three):
    three.drag(three.view.port_centre("B"), "C")
    assert three.study.links == (AB, Link("B", "C")) and three.steps == 1
    assert three.positions["B"] == (300, 0)


@pytest.mark.parametrize(("end", "remark"), [(EMPTY, "No link"), ("A", "No link"), ("B", "already drawn")])
def test_a_link_that_cannot_be_drawn_says_why(three, end, remark):
    three.drag(three.view.port_centre("A"), end)
    assert three.steps == 0 and remark in three.messages[-1] and len(three.items) == 4


def test_two_clicks_link(three):
    three.click(three.view.port_centre("C"))
    assert three.canvas.hint.isVisible()
    three.click("A")
    three.click("C")
    three.use("link")
    three.click("B")
    assert three.study.links == (AB, Link("C", "A"), Link("C", "B"))


def test_links_in_both_directions_can_each_be_clicked(three):
    three.drag(three.view.port_centre("B"), "A")
    assert (three.point(AB) - three.point(BA)).manhattanLength() > 20
    for link in (AB, BA):
        three.click(link)
        assert three.document.selection == Selection(links=(link,))


def test_clicks_select(three):
    three.click("A")
    three.click(AB, Qt.KeyboardModifier.ShiftModifier)
    three.click("C", Qt.KeyboardModifier.ControlModifier)
    three.click("A", Qt.KeyboardModifier.ControlModifier)
    assert three.document.selection == Selection(("C",), (AB,))
    three.click("C")
    assert three.document.selection == Selection(("C",))
    three.click(EMPTY)
    assert not three.document.selection and three.steps == 0


def test_the_rubber_band_selects(three):
    three.drag(EMPTY, "B")
    assert three.document.selection == Selection(("A", "B"))
    three.drag(three.point("C") + QPoint(-150, 60), "C", modifier=Qt.KeyboardModifier.ShiftModifier)
    assert three.document.selection == Selection(("A", "B", "C"))
    three.drag(three.point(AB) - QPoint(20, 30), three.point(AB) + QPoint(20, 30))
    assert three.document.selection == Selection(links=(AB,))


def test_the_documents_selection_is_shown(three):
    three.document.select(Selection(("B",), (AB,)))
    assert [name for name, node in three.graph.nodes.items() if node.look.selected] == ["B"]
    assert three.graph.links[AB].look.selected


def test_deleting_a_variable_says_what_went_with_it(three):
    before = three.study
    three.click("A")
    three.use("delete")
    assert set(three.graph.nodes) == {"B", "C"} and not three.graph.links and not three.study.statements
    assert three.messages == ["Deleted A, with 1 statement and 1 pinned query. Undo brings them back."]
    three.document.history.undo()
    assert three.study == before and list(three.graph.links) == [AB]


def test_the_wheel_zooms_about_the_pointer(three):
    zoom, point = three.view.zoom, three.point("B")
    three.wheel("B", 360)
    assert three.view.zoom > 1.5 * zoom and (three.point("B") - point).manhattanLength() <= 2
    three.wheel("B", -120_000)
    assert three.view.zoom == 0.05
    three.use("fit")
    assert three.view.zoom == zoom and three.point("B") == point


def test_the_middle_button_the_hand_and_the_touchpad_pan(three):
    start = three.point("A")
    three.drag("A", start + QPoint(40, 20), Qt.MouseButton.MiddleButton)
    three.use("hand")
    three.drag("A", start + QPoint(80, 40))
    three.wheel("A", 25, Qt.ScrollPhase.ScrollUpdate)
    assert three.point("A") == start + QPoint(80, 65) and three.steps == 0


def test_context_menus(three):
    three.choose(AB, "Reverse")
    assert three.study.links == (BA,)
    three.choose("C", "For this case", "Known: no")
    assert three.document.case == {"C": "false"}
    three.choose("C", "Delete")
    three.choose(QPoint(200, 60), "Add variable here")
    three.press("Return")
    assert set(three.study.states) == {"A", "B", "Variable1"}
    assert (three.point("Variable1") - QPoint(200, 60)).manhattanLength() <= 2


@pytest.fixture
def implied(board):
    board.open("Clinic: P(B | A) = 0.8", A=(0, 0), B=(300, 0))
    return board


def test_an_implied_link_is_dashed_and_explained(implied):
    assert implied.graph.links[AB].look.implied
    assert "Clinic: P(B | A) = 0.8" in implied.tooltip(AB)
    assert implied.canvas.legend.implied[1].isVisible() and not implied.canvas.legend.flagged[1].isVisible()


@pytest.mark.parametrize(("way", "link"), [("forward", AB), ("backward", BA)])
def test_one_click_draws_an_implied_link(implied, way, link):
    implied.click(AB)
    button = getattr(implied.canvas.offer, way)
    assert button.isVisible() and button.text() == f"Draw {link.parent} → {link.child}"
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)
    assert implied.study.links == tuple(implied.graph.links) == (link,) and not implied.graph.links[link].look.implied
    assert not implied.canvas.offer.isVisible() and not implied.canvas.legend.isVisible()


def test_deleting_an_implied_link_says_why_it_stays(implied):
    implied.click(AB)
    implied.press("Delete")
    assert implied.steps == 0 and "A → B stays, dashed, because statements imply it" in implied.messages[-1]


def test_using_drawn_links_only(implied):
    action = implied.panel.commands["drawn_only"]
    assert action in implied.panel.menu_actions
    implied.choose(EMPTY, "Use drawn links only")
    assert implied.study.drawn_links_only and action.isChecked() and not implied.graph.links
    implied.document.history.undo()
    assert not action.isChecked() and list(implied.graph.links) == [AB]


def test_names_stay_text(board):
    board.open('P("<b>x</b>" | "A & B") = 0.8')
    link = Link("A & B", "<b>x</b>")
    assert board.tooltip(link).startswith("A & B → <b>x</b>")
    board.click(link)
    assert board.canvas.offer.forward.text() == "Draw A && B → <b>x</b>"


def test_an_implied_link_outlasts_a_new_value_and_turns_with_a_new_quantity(implied):
    for line, link in (("P(B | A) = 0.3", AB), ("P(A | B) = 0.3", BA)):
        implied.document.edit("Retype", replace(implied.study, statements=texts.study(line).statements))
        assert list(implied.graph.links) == [link]
