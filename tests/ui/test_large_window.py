"""Finding one's way in a large study, and being told when it has not settled."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QComboBox, QLineEdit, QSpinBox

from elicit import editing
from elicit.experiments.random_study import random_study
from elicit.formats import text
from elicit.study.expressions import mentions
from elicit_ui.document import Selection
from elicit_ui.results import bounding
from elicit_ui.sampling import worker
from elicit_ui.statements.tile import Tile
from support.main_window import press, type_line


@pytest.fixture
def dense(window):
    window.document.open(text.read(random_study(1, graph=False).text))
    window.live.pause()
    return window


def test_of_hundreds_of_implied_links_only_the_selections_are_shown(dense):
    scene = dense.graph.view.graph
    assert len(scene.links) > 200 and not any(item.isVisible() for item in scene.links.values())
    assert f"{len(scene.links)} implied links" in dense.graph.canvas.legend.implied[1].text()
    assert {scene.part_at(item.middle, 5) for item in list(scene.links.values())[:20]} <= {None, *scene.nodes}
    dense.document.select(Selection(("U7",)))
    assert {link for link, item in scene.links.items() if item.isVisible()} == {e for e in scene.links if "U7" in e}


def test_a_variable_is_found_by_name_and_brought_close(dense):
    view, messages = dense.graph.view, []
    dense.document.message.connect(messages.append)
    press(dense, "Ctrl+Shift+F")
    type_line(dense, "nowhere")
    assert messages == ["No variable has “nowhere” in its name."]
    dense.graph.finder.setText("u3")
    QTest.keyClick(dense.graph.finder, Qt.Key.Key_Return)
    assert dense.document.selection == Selection(("U3",))
    assert view.zoom >= 0.7 and view.sight.contains(view.graph.extent(["U3"]))
    assert dense.focusWidget() is view


def test_the_results_are_searched_by_whole_names(qtbot, dense):
    board, queries = dense.results.board, dense.document.study.queries
    QTest.keyClicks(board.search, "u1")
    about = [q.quantity for q in queries if any(atom.variable == "U1" for atom in mentions(q.quantity))]
    assert board.listed == about and list(board.headings) == [f"Pinned: {len(about)} of 200"]
    QTest.keyClicks(board.search, " zebra")
    assert not board.listed and "No result" in next(iter(board.headings))
    dense.document.select(Selection(("U2",)))
    assert (board.search.text(), len(board.listed) >= 200) == ("", True)


def test_tab_reaches_cards_that_had_not_been_made(qtbot, dense):
    board = dense.results.board
    qtbot.waitUntil(lambda: bool(board.cards))
    next(iter(board.cards.values())).compare.setFocus()
    for _ in range(5 * 12):
        qtbot.wait(2)
        qtbot.waitUntil(lambda: not dense.live.turns.pending)
        QTest.keyClick(dense.focusWidget(), Qt.Key.Key_Tab)
    assert dense.focusWidget() is board.cards[board.listed[12]].compare


def test_the_list_follows_an_edit_in_its_turn_and_is_left_alone_until_then(qtbot, dense):
    cards, document = dense.statements.list, dense.document
    qtbot.waitUntil(lambda: bool(cards.cards))
    first = document.study.statements[0].id
    document.edit("Delete", editing.remove_statement(document.study, first))
    cards.verticalScrollBar().setValue(10)
    dense.live.turns.give_now()
    dense.grab()
    assert first in cards.ids
    qtbot.waitUntil(lambda: not dense.live.turns.pending)
    assert list(cards.ids) == [statement.id for statement in document.study.statements]
    assert first not in cards.cards


def test_a_list_that_has_the_keys_follows_at_once(qtbot, dense):
    cards, ids = dense.statements.list, [statement.id for statement in dense.document.study.statements]
    cards.reveal(ids[0]).setFocus()
    for _ in range(3):
        QTest.keyClick(dense.focusWidget(), Qt.Key.Key_Delete)
    assert list(cards.ids) == [statement.id for statement in dense.document.study.statements] == ids[3:]


def test_every_result_in_view_is_made_and_watched_in_the_end(qtbot, dense):
    board = dense.results.board
    dense.live.resume()
    board.column.verticalScrollBar().setValue(board.column.verticalScrollBar().maximum() // 2)

    def all_there():
        places = [widget for widget in board.column.widgets if hasattr(widget, "card") and board.column.in_view(widget)]
        return len(places) > 1 and all(place.card and place.card.plot for place in places)

    qtbot.waitUntil(all_there, timeout=60_000)


def test_a_run_that_gives_up_says_so_wherever_it_has_numbers(qtbot, monkeypatch, window):
    window.document.open(text.read("P(A) = 0.3"))
    qtbot.waitUntil(lambda: window.live.settled, timeout=60_000)
    monkeypatch.setattr(worker, "ESS", 10**8)
    monkeypatch.setattr(worker, "GIVE_UP_AFTER", 0.3)
    window.live.restart()
    qtbot.waitUntil(lambda: window.live.gave_up, timeout=60_000)
    assert "Not settled" in window.alerts.problem.toPlainText()
    assert window.graph.view.graph.nodes["A"].look.stale
    (card,) = window.results.board.cards.values()
    assert card.plot.picture.remark == "not settled"


@pytest.mark.parametrize("name", ["priors", "fit", "schedule", "worlds", "random"])
def test_each_dialog_fits_the_screen_and_its_controls_have_names(qtbot, dense, name):
    dense.commands[name].trigger()
    dialog = getattr(dense.companions, name)
    assert dialog.isVisible() and dialog.minimumSizeHint().width() < 1000 and dialog.minimumSizeHint().height() < 680
    for kind in (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit, QSpinBox):
        for control in dialog.findChildren(kind):
            inner = isinstance(control.parent(), QSpinBox | QLineEdit | QAbstractItemView)
            if control.isVisible() and not inner:
                assert control.accessibleName() or (kind is QAbstractButton and control.text())
                assert control.focusPolicy() & Qt.FocusPolicy.TabFocus or control.group()
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert not dialog.isVisible()


def test_the_results_follow_a_deletion_a_moment_later(qtbot, dense):
    board, document = dense.results.board, dense.document
    name = next(mentions(board.listed[0])).variable
    document.edit("Delete", editing.remove(document.study, [name]))
    dense.live.updated.emit()
    qtbot.waitUntil(lambda: board.listed == [query.quantity for query in document.study.queries])
    assert not board.column.testAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)


def test_a_conflict_row_that_outlasts_its_statement_does_nothing(qtbot, dense):
    document, rows = dense.document, dense.conflicts.list
    id = document.study.statements[0].id
    document.edit("Delete", study := editing.remove_statement(document.study, id))
    with qtbot.assertNotEmitted(document.why_wanted), qtbot.assertNotEmitted(document.without_statement_wanted):
        for signal in (rows.why_wanted, rows.what_if_wanted, rows.leave_out_wanted, rows.statement_wanted):
            signal.emit(id)
    assert document.study is study


def test_only_listed_cards_are_visible_after_a_jump_or_a_filter(dense):
    cards = dense.statements.list
    for act in (lambda: cards.verticalScrollBar().setValue(5000), lambda: dense.statements.search.setText("zebra")):
        act()
        assert {tile for tile in cards.findChildren(Tile) if not tile.isHidden()} == set(cards.cards.values())


def test_a_large_studys_bounds_wait_for_its_results_to_settle(qtbot, monkeypatch, window):
    monkeypatch.setattr("elicit.study.model.Study.is_large", True)
    monkeypatch.setattr(worker, "ESS", 10**8)
    monkeypatch.setattr(bounding, "_HEAD_START_MS", 0)
    found = window.findChild(bounding.Bounding)
    window.document.open(text.read("P(A) in [0.2, 0.4]\n? P(A)"))
    (query,) = window.document.study.queries
    qtbot.waitUntil(lambda: window.live.summary(query.quantity) is not None, timeout=60_000)
    qtbot.wait(300)
    assert not found.current(query.quantity)
    window.live.pause()
    qtbot.waitUntil(lambda: found.current(query.quantity), timeout=60_000)
