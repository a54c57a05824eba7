import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QMenuBar

from elicit.study.model import Link
from elicit_ui.actions import fill
from elicit_ui.document import Selection
from support import canvas

board = canvas.board
AB = Link("A", "B")


@pytest.fixture
def three(board):
    board.open("link A -> B\n? P(C)", A=(0, 0), B=(300, 0), C=(0, 150))
    return board


def test_a_graph_is_built_with_the_keys_alone(board):
    for name in ("Rain", "Wet", "Slip"):
        board.press("N")
        board.type(name)
        board.press("Return")
    board.press("L", "Up", "Return", "Shift+Tab", "F2")
    board.type("Wet road")
    board.press("Return", "L", "Tab", "Return")
    assert board.study.links == (Link("Slip", "Wet road"), Link("Wet road", "Rain"))
    assert board.in_sight() == {"Rain", "Wet road", "Slip"}
    board.press("Delete")
    assert list(board.study.states) == ["Rain", "Slip"] and board.steps == 7


def test_a_run_of_arrows_is_one_step(three):
    three.press("Tab", "Right", "Right", "Shift+Down", "Up")
    assert three.study.variable("A").position == (20, 40) and three.steps == 1
    three.press("Esc", "Tab", "Left")
    assert three.study.variable("B").position == (290, 0) and three.steps == 2


def test_arrows_pan_with_control_or_with_nothing_selected(three):
    start = three.point("A")
    three.press("Left", "Tab", "Ctrl+Up")
    assert three.point("A") == start + QPoint(60, 60) and three.steps == 0


def test_tab_walks_through_the_graph_and_out(three):
    three.before.setFocus()
    three.press("Tab")
    assert three.view.hasFocus() and not three.document.selection
    for selection in (Selection(("A",)), Selection(("B",)), Selection(("C",)), Selection(links=(AB,))):
        three.press("Tab")
        assert three.document.selection == selection
    assert three.view.accessibleDescription().startswith("A → B")
    three.press("Tab")
    assert three.after.hasFocus() and not three.document.selection
    three.press("Shift+Tab", "Shift+Tab")
    assert three.document.selection == Selection(links=(AB,))
    three.press(*["Shift+Tab"] * 4)
    assert three.before.hasFocus()


def test_control_tab_leaves_at_once_and_keeps_the_selection(three):
    three.press("Tab", "Ctrl+Tab")
    assert three.after.hasFocus() and three.document.selection == Selection(("A",))


def test_tab_brings_each_node_into_sight(three):
    three.press(*"++++")
    for name in "ABC":
        three.press("Tab")
        assert name in three.in_sight()


def test_space_selects_several(three):
    three.press("Tab", "Space", "Tab", "Tab")
    assert three.document.selection == Selection(("A", "C"))
    three.press("L", "Return")
    assert three.study.links == (AB, Link("A", "C"))


def test_select_all_and_delete_is_one_step(three):
    three.press("Ctrl+A")
    assert three.document.selection == Selection(("A", "B", "C"), (AB,))
    three.press("Esc")
    assert not three.document.selection
    three.press("Ctrl+A", "Delete")
    assert not three.study.variables and three.steps == 1


def test_escape_or_leaving_cancels_a_link(three):
    three.press("Tab", "L", "Down", "Esc", "L", "Down")
    assert three.graph.nodes["C"].look.aimed_at
    three.after.setFocus()
    assert three.steps == 0 and len(three.items) == 4 and not three.graph.nodes["C"].look.aimed_at


def test_keys_draw_an_implied_link_and_reverse_it(three):
    three.state("P(C | A) = 0.8")
    three.press(*["Tab"] * 5, "D")
    assert three.study.links == (AB, Link("A", "C"))
    three.press("R")
    assert three.study.links == (AB, Link("C", "A"))


def test_keys_zoom_and_fit(three):
    zoom = three.view.zoom
    three.press("+", "=", "-")
    assert three.view.zoom == pytest.approx(1.25 * zoom)
    three.press("F")
    assert three.view.zoom == zoom


def test_the_keys_act_only_on_the_canvas(three):
    fill(QMenuBar(three).addMenu("Graph"), three.panel.menu_actions)
    three.press("Tab")
    three.use("in")
    zoom = three.view.zoom
    three.after.setReadOnly(True)  # so that it does not claim the keys for itself
    three.after.setFocus()
    three.press("N", "Delete", "F2", "A", "L", "-")
    assert three.steps == 0 and three.view.gesture is None and three.view.zoom == zoom


def test_the_menu_key_is_about_the_selection(three):
    three.press("Tab", "Tab")
    three.choose("C", "Delete", reason=QContextMenuEvent.Reason.Keyboard)
    assert list(three.study.states) == ["A", "C"]


def test_a_renamed_variable_stays_selected_and_known(three):
    three.document.set_case({"A": "false"})
    three.press("Tab", "F2")
    three.type("Rain")
    three.press("Tab")
    assert three.document.case == {"Rain": "false"} and three.document.selection == Selection(("Rain",))


def test_an_unchanged_name_is_no_edit(board):
    board.open("variable A")
    board.press("Tab", "F2", "Return")
    assert board.steps == 0 and board.view.gesture is None
