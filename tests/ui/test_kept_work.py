"""What the window keeps between edits, to spare itself work, gives way when it no longer holds."""

import gc
import random
import weakref

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QLabel

import elicit
from elicit import editing
from elicit.study.links import implied_links, missing_links
from elicit.study.model import Link
from elicit_ui import document as documents
from elicit_ui.document import Selection
from elicit_ui.graph.scene import GraphScene
from elicit_ui.process import garbage
from elicit_ui.results.panel import ResultsPanel
from elicit_ui.sampling.messages import in_window_words
from elicit_ui.sampling.watchlist import Watchlist
from elicit_ui.widgets.column import Column
from elicit_ui.widgets.labels import Gauge
from support.results import shown

STUDY = elicit.parse("P(A) = 0.3\nP(B | A) = 0.6\n? P(A)\n? P(B)")


def test_implied_links_follow_each_study_that_is_asked_about():
    drawn, gone = editing.add_links(STUDY, [Link("B", "A")]), editing.remove_statement(STUDY, 2)
    for study in (STUDY, drawn, STUDY, gone, editing.rename_variable(STUDY, "A", "C"), STUDY):
        assert implied_links(study) == tuple(missing_links(study))


def test_the_watchlist_follows_the_views_and_the_variables():
    watched, (a, b) = Watchlist(), (query.quantity for query in STUDY.queries)
    watched.put("view", [a], False)
    assert watched.within(STUDY, False) == (a,)
    watched.put("view", [a, b], False)
    assert watched.within(STUDY, False) == (a, b)
    assert watched.within(editing.remove(STUDY, ["A"]), False) == (b,)


def test_the_watchlist_outlasts_a_move_but_not_a_change_of_states():
    study = elicit.parse("variable X: a, b, c\n? P(X = c)")
    watched, asked = Watchlist(), (study.queries[0].quantity,)
    watched.put("view", asked, False)
    kept = watched.within(study, False)
    assert watched.within(editing.move_variables(study, {"X": (1, 2)}), False) is kept == asked
    assert watched.within(editing.set_states(study, "X", [("a", "a"), ("b", "b"), ("c", "d")]), False) == ()
    assert watched.within(study, False) == asked


def test_a_gauge_grows_to_its_text_and_never_shrinks(qapp):
    gauge = Gauge("1", margin=4)
    gauge.say("1,000,000")
    width = gauge.width()
    gauge.say("2")
    assert gauge.width() == width > gauge.fontMetrics().horizontalAdvance("1,000,000")


def test_a_message_is_read_against_its_own_study():
    for source in ("Ann", "Bo"):
        study = elicit.parse(f"{source}: P(A) = 0.2")
        assert in_window_words(study.statement(1).reference, study).endswith(f"({source})")


def test_a_column_takes_any_order(qtbot):
    column, rng = shown(qtbot, Column("Test", 0), 200, 200), random.Random(1)
    for _ in range(30):
        widgets = [*rng.sample(column.widgets, min(len(column.widgets), 5)), QLabel("x"), QLabel("y")]
        rng.shuffle(widgets)
        column.set_widgets(widgets)
        layout = column.widget().layout()
        assert [layout.itemAt(index).widget() for index in range(layout.count() - 1)] == widgets


def test_cards_far_out_of_view_go_and_come_back(qtbot, document, live):
    panel = shown(qtbot, ResultsPanel(document, live), 360, 400)
    document.open(elicit.parse("".join(f"variable V{i}\n? P(V{i})\n" for i in range(40))))
    live.pause()
    board, bar = panel.board, panel.board.column.verticalScrollBar()
    first, *_, last = board.listed
    qtbot.waitUntil(lambda: bar.maximum() > 0)
    bar.setValue(bar.maximum())
    qtbot.waitUntil(lambda: last in board.cards and first not in board.cards)
    bar.setValue(0)
    qtbot.waitUntil(lambda: first in board.cards and last not in board.cards)


def test_a_hidden_link_is_in_its_place_when_it_shows(document):
    document.open(elicit.generate(variables=20, statements=120, queries=0, graph=False))
    scene = GraphScene(document, document)
    link, item = next(iter(scene.links.items()))
    assert not item.isVisible()
    document.edit("Move", editing.move_variables(scene.placed_study(), {link.parent: (9000.0, 9000.0)}))
    document.select(Selection((link.parent,)))
    assert item.isVisible() and item.boundingRect().right() > 8000


def test_an_edit_brings_its_selection_along(document):
    document.open(STUDY)
    seen = []
    document.changed.connect(lambda: seen.append(document.selection))
    document.edit_and_select("Rename", editing.rename_variable(STUDY, "A", "C"), Selection(("C",)))
    document.history.undo()
    assert seen == [Selection(("C",)), Selection()]


def test_the_history_is_bounded_and_knows_that_the_saved_study_is_beyond_it(qapp, monkeypatch):
    monkeypatch.setattr(documents, "MOST_STEPS", 3)
    document = documents.Document()
    for name in "ABCDE":
        document.edit("Add", editing.add_variable(document.study, name))
    document.history.setIndex(0)
    assert (list(document.study.states), document.history.isClean()) == (["A", "B"], False)


def test_a_drag_keeps_none_of_the_studies_on_its_way(document):
    document.open(STUDY)
    moves = []
    for x in range(5):
        document.edit("Move", editing.move_variables(STUDY, {"A": (x, 0)}), "drag")
        moves.append(weakref.ref(document.study))
    assert [move() for move in moves] == [None, None, None, None, document.study]
    document.history.undo()
    assert document.study is STUDY


def test_old_garbage_goes_in_a_calm(qtbot, monkeypatch):
    monkeypatch.setattr(garbage, "THRESHOLDS", (10, 0, 0))
    monkeypatch.setattr(garbage, "CALM_MS", 1)
    with garbage.collecting_on_gui_thread():
        cycle = QObject()
        cycle.itself, alive, kept = cycle, weakref.ref(cycle), []
        gc.collect()
        del cycle
        qtbot.waitUntil(lambda: kept.extend([] for _ in range(50)) or alive() is None)
