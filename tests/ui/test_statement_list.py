from itertools import pairwise

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit.formats import text
from elicit.study.model import Link
from elicit_ui.document import Selection
from elicit_ui.statements.card import Card
from elicit_ui.statements.tile import Tile
from support.statements import click, drag, press, retype, statements_panel, words_in, write  # noqa: F401

MANY = "\n".join(f"P(U{n % 40} | U{(n + 1) % 40}) = 0.5 n={n + 1} {'# a note' * (n % 3)}" for n in range(400))


def in_full_view(panel, id):
    return panel.list.viewport().rect().contains(panel.list.cards[id].geometry())


@pytest.mark.parametrize("study", ["", "P(A) = 0.3"])
def test_another_study_takes_the_keys_from_a_card_to_the_entry_line(show, document, study):
    panel = show(paused=True)
    panel.card(1).setFocus()
    document.open(text.read(study))
    assert panel.focusWidget() is panel.entry


def test_an_empty_list_says_what_to_do_first(show):
    panel = show("")
    assert "From menus" in words_in(panel)
    panel.focus_entry()
    write("P(Rain) = 0.3")
    press("Return")
    assert not panel.empty.isVisible()
    assert in_full_view(panel, 1)


def test_three_cards_fit_a_small_screen(show):
    assert in_full_view(show("Clinic: P(Late | Rain and Strike) = 0.5\n" * 5), 3)


def test_only_the_cards_in_view_exist_and_they_leave_no_gap(show, qtbot):
    panel = show(MANY)
    click(panel.tools.compact)
    bar = panel.list.verticalScrollBar()
    for share in (0.5, 0.499, 1, 0.2, 0):
        bar.setValue(round(share * bar.maximum()))
        qtbot.waitUntil(lambda: len(panel.list.cards) <= 8 and len(panel.findChildren(Card)) <= 16)
        cards = [card.geometry() for _, card in sorted(panel.list.cards.items())]
        assert cards[0].top() <= 0 < panel.list.viewport().height() - 1 <= cards[-1].bottom()
        assert all(0 < below.top() - above.bottom() < 10 for above, below in pairwise(cards))
        if share in (0, 1):
            assert in_full_view(panel, 400 if share else 1)


def test_a_drag_neither_rebuilds_nor_moves_the_card(show):
    panel = show(MANY)
    card = panel.card(200)
    place = card.pos()
    for _ in drag(card.controls.values[0].slider, 0.1, 0.5, 0.99, 0.3):
        assert panel.list.cards[200] is card
        assert card.pos() == place


def test_typing_survives_scrolling_and_filtering(show, document):
    panel = show(MANY)
    retype(panel.card(1).notation, "P(U0) = 12")
    panel.focus_entry()
    panel.card(300)
    document.select(Selection(("U20",)))
    assert panel.card(1).notation.text() == "P(U0) = 12"


@pytest.mark.parametrize(
    ("selection", "ids", "words"),
    [
        (Selection(("Late",)), [1, 3], "Showing 2 of 3 about Late"),
        (Selection(("Weather", "Fired")), [1, 2, 3], "Showing 3 of 3 about Weather or Fired"),
        (Selection(links=(Link("Weather", "Late"),)), [1], "Showing 1 of 3 about Weather → Late"),
    ],
)
def test_the_selection_filters(show, document, selection, ids, words):
    panel = show()
    document.select(selection)
    assert sorted(panel.list.cards) == ids
    assert words in words_in(panel)
    click(panel.show_all)
    assert panel.list.ids == [1, 2, 3]
    assert "Showing" not in words_in(panel)


@pytest.mark.parametrize(("words", "ids"), [("LAB", [2]), ("log late", [1]), ("chances", [2]), ("zebra", [])])
def test_the_search_filters(show, words, ids):
    panel = show()
    retype(panel.search, words)
    assert panel.list.ids == ids
    assert panel.empty.isVisible() == (not ids)


def test_a_variables_name_is_searched_for_whole(show):
    panel = show("P(U2) = 0.5\nP(U21) = 0.5", paused=True)
    for words, ids in (("u2", [1]), ("u", [1, 2])):
        retype(panel.search, words)
        assert panel.list.ids == ids


def test_a_card_stays_while_an_edit_takes_it_out_of_the_filter(show):
    panel = show()
    retype(panel.search, "0.7")
    list(drag(panel.card(1).controls.values[0].slider, 0.3, 0.2))
    assert panel.list.ids == [1]


def test_a_new_statement_is_shown_whatever_the_filter(qtbot, show, document, live):
    panel = show(MANY)
    document.select(Selection(("U3",)))
    retype(panel.entry, "P(Other) = 0.5")
    qtbot.waitUntil(lambda: not live.turns.pending)
    assert in_full_view(panel, 401)
    assert panel.showing.text() == "Showing 20 about U3, and 1 that you just worked on"
    assert panel.entry.hasFocus()


def test_going_back_to_a_focused_card_far_away_makes_none_of_those_between(show):
    panel = show(MANY)
    panel.card(1).setFocus()
    panel.list.verticalScrollBar().setValue(panel.list.verticalScrollBar().maximum())
    panel.card(1)
    assert in_full_view(panel, 1)
    assert len(panel.list.findChildren(Tile)) < 60


def test_a_wanted_statement_is_shown_and_highlighted(show, document):
    panel = show(MANY)
    document.select(Selection(("U3",)))
    for id in (250, 7):
        document.statement_wanted.emit(id)
        QApplication.processEvents()
        assert in_full_view(panel, id)
        assert [each for each, card in panel.list.cards.items() if card.highlighted] == [id]


def test_the_keys_reach_every_card(show, document):
    panel = show(MANY)
    click(panel.tools.compact)
    panel.focus_entry()
    press("Tab", "Tab")
    assert panel.card(1).hasFocus()
    press(*["Tab"] * 11 * 5)
    assert panel.list.cards[6].hasFocus()
    assert in_full_view(panel, 6)
    press("End", "Up", "Space")
    assert not document.study.statement(399).included
    assert in_full_view(panel, 399)


def test_another_study_starts_unfiltered_at_the_top(show, document):
    panel = show(MANY)
    retype(panel.search, "U3")
    retype(panel.card(4).notation, "P(U3) = 0.9", then="End")
    document.open(other := text.read("P(A) = 0.1\n" * 30))
    QApplication.processEvents()
    assert len(panel.list.ids) == 30
    assert in_full_view(panel, 1)
    assert document.study == other


def test_a_long_study_opens_compact_and_a_short_one_in_full(show):
    panel = show(MANY)
    assert in_full_view(panel, 13)
    assert not any(isinstance(card, Card) for card in panel.list.cards.values())
    assert panel.list.cards[2].words == "Given “U2”, the chance of “U1” is about 0.5."
    assert all(isinstance(card, Card) for card in show().list.cards.values())


def test_a_brief_card_unfolds_in_place_by_mouse_and_keys(show, document):
    panel = show(MANY)
    cards, top = panel.list.cards, panel.list.cards[3].y()
    click(cards[3])
    assert (type(cards[3]), cards[3].y(), cards[3].hasFocus()) == (Card, top, True)
    press("Down", "Right")
    assert [id for id, card in cards.items() if isinstance(card, Card)] == [4]
    press("Left", "Space")
    assert not any(isinstance(card, Card) for card in cards.values())
    assert (document.study.statement(4).included, cards[4].standing.word) == (False, "Left out")
    document.history.undo()
    assert cards[4].switch.isChecked()
    assert not document.history.canUndo()


@pytest.mark.parametrize("part", ["delete_button", "assumed"])
def test_a_double_click_on_a_brief_card_only_unfolds_it(show, document, part):
    panel = show(MANY, paused=True)
    button = getattr(panel.card(3), part)
    place = button.mapTo(panel, QPoint(8, 8))
    click(panel.card(3).fold_button)
    QTest.mouseDClick(panel.windowHandle(), Qt.MouseButton.LeftButton, pos=place)
    assert (type(panel.list.cards[3]), document.history.count()) == (Card, 0)


def test_a_reused_card_edits_the_statement_that_it_now_shows(show, document):
    panel = show(MANY)
    click(panel.tools.compact)
    first = set(panel.list.cards.values())
    panel.card(200)
    panel.card(300)
    id, card = next((id, card) for id, card in panel.list.cards.items() if card in first)
    before = document.study
    retype(card.notation, "P(U1) = 0.25")
    assert [new.id for old, new in zip(before.statements, document.study.statements, strict=True) if old != new] == [id]


MIXED = """
Ward: P(T10) = 0.3 n=50
P(T2 | T10) = 0.5 n=500
Lab: P(T10) = 0.32 n=60
clinic: P(T10) = 0.8 n=15
Lab: P(Age) = [0.5, 0.5] n=5
"""


def choose(panel, menu, text):
    panel.tools.filters.aboutToShow.emit()
    next(action for action in menu.actions() if action.text() == text).trigger()


@pytest.mark.parametrize(
    ("order", "ids"),
    [("By source", [4, 3, 5, 1, 2]), ("By variable", [5, 2, 1, 3, 4]), ("Most reliable first", [2, 3, 1, 4, 5])],
)
def test_the_list_is_sorted_and_the_study_is_not(show, document, order, ids):
    panel = show(MIXED)
    choose(panel, panel.tools.orders, order)
    assert (panel.list.ids, document.history.count()) == (ids, 0)
    choose(panel, panel.tools.orders, "In the order entered")
    assert panel.list.ids == [1, 2, 3, 4, 5]


def test_cards_change_places_only_after_a_drag(show, qtbot):
    panel = show(MIXED)
    choose(panel, panel.tools.orders, "Most reliable first")
    for _ in drag(panel.card(3).reliability, 0.5, 0.9):
        assert panel.list.ids[:2] == [2, 3]
    qtbot.waitUntil(lambda: panel.list.ids[:2] == [3, 2])


def test_surprise_and_flags_follow_the_results(show, qtbot, document, live):
    panel = show(MIXED)
    choose(panel, panel.tools.orders, "Most surprising first")
    qtbot.waitUntil(lambda: live.settled, timeout=60_000)
    assert panel.list.ids[0] == 4
    assert in_full_view(panel, 4)
    choose(panel, panel.tools.filters, "Flagged")
    assert (panel.list.ids, panel.showing.text()) == ([4], "Showing 1 of 5 (flagged)")
    click(panel.card(4).switch)
    assert panel.list.ids == [4]
    choose(panel, panel.tools.filters, "Switched off")
    assert panel.showing.text() == "Showing 1 of 5 (switched off)"


def test_filters_combine_and_are_lifted_together(show):
    panel = show(MIXED)
    choose(panel, panel.tools.sources, "No source")
    assert panel.list.ids == [2]
    choose(panel, panel.tools.sources, "Lab")
    assert panel.list.ids == [3, 5]
    choose(panel, panel.tools.kinds, "Rows")
    assert (panel.list.ids, panel.showing.text()) == ([5], "Showing 1 of 5 from Lab (rows)")
    click(panel.show_all)
    assert panel.list.ids == [1, 2, 3, 4, 5]
