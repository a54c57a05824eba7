"""The main job from end to end, in the real window, with the mouse and the keys."""

import math

import pytest
from PySide6.QtCore import QPoint, Qt
from scipy.stats import beta

from elicit.formats import files
from elicit.study.model import Link
from elicit_ui import bundled
from support.dialogs import answering, click, name_file
from support.main_window import choose, press, settle, type_line

LEFT = Qt.MouseButton.LeftButton


def drag(qtbot, widget, *points):
    qtbot.mousePress(widget, LEFT, pos=points[0])
    for point in points[1:]:
        qtbot.mouseMove(widget, point)
    qtbot.mouseRelease(widget, LEFT, pos=points[-1])


def state(window, line):
    press(window, "Ctrl+T")
    type_line(window, line)
    assert window.statements.entry.text() == ""
    return window.document.study.statements[-1]


def plotted(window, quantity):
    """What the histogram on screen was drawn from."""
    plot = window.results.board.cards[quantity].plot
    return plot.picture.summary if plot and plot.isVisible() else None


def assert_is_beta(summary, claim):
    """A statement that nothing else touches has the posterior Beta(n·v + 1, n·(1 − v) + 1)."""
    exact = beta(claim.cases * claim.value + 1, claim.cases * (1 - claim.value) + 1)
    assert summary.ess > 300
    for level in (10, 25, 50, 75, 90):
        share = level / 100
        error = math.sqrt(share * (1 - share) / summary.ess)
        assert exact.cdf(summary.percentiles[level]) == pytest.approx(share, abs=5 * error)


def flags(window):
    """The sources that are flagged in the list and under Conflicts, and the nodes that are flagged in the graph."""
    cards = (window.statements.card(statement.id) for statement in window.document.study.statements)
    entries = (row for row in window.conflicts.list.ranking.rows if not isinstance(row, str))
    return (
        [card.statement.source for card in cards if card.flagged],
        [entry.statement.source for entry in entries if entry.verdict.flagged],
        [name for name, node in window.graph.view.graph.nodes.items() if node.look.flagged],
    )


def watch_the_example(qtbot, window):
    window.files.load(bundled.examples()[0])
    settle(qtbot, window)
    for query in window.document.study.queries:
        assert plotted(window, query.quantity).defined
    assert window.status.beta.text() == "Full weight (β = 1)"
    assert window.conflicts.headline.text().startswith("No conflict")


def draw_a_graph(qtbot, window):
    press(window, "Ctrl+N")
    view = window.graph.view
    for name, y in (("Rain", 100), ("Late", 280)):
        qtbot.mouseDClick(view.viewport(), LEFT, pos=QPoint(250, y))
        type_line(window, name)
    drag(qtbot, view.viewport(), view.port_centre("Rain"), QPoint(400, 200), view.node_centre("Late"))
    assert list(window.document.study.states) == ["Rain", "Late"]
    assert window.document.study.links == (Link("Rain", "Late"),)


def make_a_statement_more_reliable(qtbot, window, rain):
    view, quantity, history = window.graph.view, rain.claim.quantity, window.document.history
    qtbot.mouseClick(view.viewport(), LEFT, pos=view.node_centre("Rain"))
    settle(qtbot, window)
    assert_is_beta(before := plotted(window, quantity), rain.claim)

    slider, steps = window.statements.card(rain.id).reliability, history.count()
    start, half, end = (QPoint(round(slider.width() * share), slider.height() // 2) for share in (0.25, 0.35, 0.45))
    qtbot.mousePress(slider, LEFT, pos=start)
    qtbot.mouseMove(slider, half)
    qtbot.waitUntil(lambda: plotted(window, quantity).sd < 0.7 * before.sd, timeout=60_000)  # with the button held
    qtbot.mouseMove(slider, end)
    qtbot.mouseRelease(slider, LEFT, pos=end)
    settle(qtbot, window)
    firmer = window.document.study.statement(rain.id).claim
    assert firmer.cases > 10 * rain.claim.cases
    assert_is_beta(plotted(window, quantity), firmer)

    assert (history.count(), window.focusWidget()) == (steps + 1, slider)
    press(window, "Ctrl+Z")
    assert window.document.study.statement(rain.id) == rain
    press(window, "Ctrl+Shift+Z")
    assert window.document.study.statement(rain.id).claim == firmer
    qtbot.mouseClick(view.viewport(), LEFT, pos=QPoint(20, 20))


def add_a_clash_and_take_it_back(qtbot, window):
    state(window, "Timetable office: P(Late) = 30 of 100")
    state(window, "Commuter: P(Late) = 0.9 n=30")
    settle(qtbot, window)
    assert flags(window) == (["Commuter"], ["Commuter"], ["Late"])
    assert window.conflicts.list.ranking.rows[0].finding.startswith("Commuter says 0.9; the others imply 0.2")
    press(window, "Ctrl+Z")
    settle(qtbot, window)
    assert flags(window) == ([], [], [])


def save_and_reopen(qtbot, window, path):
    study = window.document.study
    with answering(name_file(path)):
        press(window, "Ctrl+S")
    press(window, "Ctrl+N")
    assert not window.document.study.variables
    choose(window, "File", "Open recent", path.name)
    assert window.document.study == files.load(path) == study
    settle(qtbot, window)


def test_the_story(qtbot, window, tmp_path, running):
    watch_the_example(qtbot, window)
    draw_a_graph(qtbot, window)
    rain = state(window, "Weather service: P(Rain) = 0.3 n=10")
    state(window, "Driver: P(Late | Rain) = 0.8 +- 0.1")
    state(window, "Driver: P(Late | not Rain) = 0.1 +- 0.05")
    make_a_statement_more_reliable(qtbot, window, rain)
    add_a_clash_and_take_it_back(qtbot, window)
    save_and_reopen(qtbot, window, tmp_path / "trains.elicit")

    def give_up_in_mid_run(box):
        window.live.restart()
        assert not window.live.settled
        click("Don’t save")(box)

    state(window, "Commuter: P(Late) = 0.9 n=30")
    with answering(give_up_in_mid_run):
        press(window, "Ctrl+Q")
    assert not window.isVisible()
    qtbot.waitUntil(lambda: not running())
