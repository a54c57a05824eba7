import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from scipy.stats import beta

from elicit.study.expressions import And, Is, Not, Probability
from elicit.study.model import Link
from elicit_ui import theme
from support import canvas
from support.results import restate

board = canvas.board
CLASH = """
link A -> B -> C
P(A) = 0.5 n=200
P(B | A) = 0.9 n=200
P(B | A) = 0.9 n=200
Clinic: P(B | A) = 0.2 n=10
"""


@pytest.fixture
def settle(qtbot, live):
    return lambda: qtbot.waitUntil(lambda: live.settled, timeout=60_000)


def median(board, name):
    return float(board.graph.nodes[name].look.readings[0].median)


def test_a_node_shows_its_median_and_range_and_follows_an_edit(board, settle):
    board.open("P(A) = 35 of 50")
    settle()
    (reading,) = board.graph.nodes["A"].look.readings
    exact = beta(36, 16).ppf([0.05, 0.5, 0.95])
    low, high = map(float, reading.range.split(" to "))
    assert (low, float(reading.median), high) == pytest.approx(exact, abs=0.02)
    assert reading.bar == pytest.approx(exact, abs=0.02)
    assert f"median {reading.median}, 90% range {reading.range}" in board.tooltip("A")
    board.state("P(A) = 5 of 50")
    settle()
    assert median(board, "A") == pytest.approx(beta(41, 61).median(), abs=0.02)


def test_many_states_get_a_row_each_up_to_a_cap(board, settle):
    board.open("variable W: a, b, c\nvariable M: a, b, c, d, e, f, g, h\nP(W) = [0.7, 0.2, 0.1] n=1000")
    settle()
    few, many = board.graph.nodes["W"], board.graph.nodes["M"]
    assert [float(row.median) for row in few.look.readings] == pytest.approx([0.7, 0.2, 0.1], abs=0.02)
    assert (few.rows.more, len(many.look.readings), many.rows.more) == ("", 4, "+4 more")


def test_a_flagged_statement_marks_its_nodes_and_links(board, settle, qtbot):
    board.open(CLASH)
    settle()
    assert [name for name, node in board.graph.nodes.items() if node.look.flagged] == ["A", "B"]
    assert [link for link, item in board.graph.links.items() if item.look.flagged] == [Link("A", "B")]
    assert board.canvas.legend.flagged[1].isVisible() and "Clinic says 0.2" in board.tooltip(Link("A", "B"))
    with qtbot.waitSignal(board.document.statement_wanted) as wanted:
        board.click(board.view.mapFromScene(board.graph.extent(["B"]).topLeft()))
    assert wanted.args == [4]
    board.click("B")
    board.press("Delete")
    assert not board.graph.nodes["A"].look.flagged and not board.canvas.legend.isVisible()


def test_a_case_changes_the_values_and_no_statement(board, settle, live):
    board.open("link A -> B -> C\nP(A) = 0.5 n=2000\nP(B | A) = 0.9 n=2000\nP(B | not A) = 0.1 n=2000")
    board.document.set_case({"C": "true", "B": "false"})
    settle()
    banner = board.canvas.banner
    assert median(board, "A") == pytest.approx(0.1, abs=0.02) and board.graph.nodes["B"].look.known == "false"
    assert live.summary(Probability(Is("A"), And((Not(Is("B")), Is("C"))))) is not None
    assert banner.isVisible()
    assert banner.label.text() == "For this case: “not B” and “C”; no statement is changed."
    QTest.mouseClick(banner.clear, Qt.MouseButton.LeftButton)
    settle()
    assert not board.document.case and not banner.isVisible() and board.steps == 0
    assert median(board, "A") == pytest.approx(0.5, abs=0.02) and board.graph.nodes["B"].look.known is None


def test_only_nodes_in_sight_are_watched(board, settle):
    board.open("P(A) = 0.7\nP(B) = 0.2 n=500", A=(0, 0), B=(3000, 0))
    board.wheel("A", 1800)
    settle()
    assert board.graph.nodes["A"].look.readings and not board.graph.nodes["B"].look.readings
    board.press("F")
    settle()
    assert median(board, "B") == pytest.approx(0.2, abs=0.02)


def test_values_that_a_pause_leaves_behind_are_marked(board, settle, live):
    board.open("P(A) = 0.7")
    settle()
    live.pause()
    assert not board.graph.nodes["A"].look.stale
    board.state("P(A) = 0.1")
    assert board.graph.nodes["A"].look.stale


def test_the_canvas_is_painted_in_the_theme_near_and_far(board, settle):
    board.open(CLASH + "variable W: a, b, c, d, e, f\nP(W = a | A) = 0.2")
    board.document.set_case({"C": "true"})
    settle()
    for name, colours in (("dark", theme.DARK), ("light", theme.LIGHT)):
        theme.apply(name)
        picture = board.view.grab().toImage()
        seen = {picture.pixel(x, y) for x in range(0, picture.width(), 3) for y in range(0, picture.height(), 3)}
        assert {colour.rgb() for colour in (colours.canvas, colours.card, colours.flag, colours.accent)} <= seen
        board.press(*"----")


def test_a_tooltip_tells_an_old_verdict_with_its_old_value(board, settle, live):
    board.open(CLASH)
    settle()
    live.pause()
    restate(board.document, 4, lambda claim: claim.with_value(0, 0.9))
    assert "Clinic says 0.2" in board.tooltip(Link("A", "B"))
