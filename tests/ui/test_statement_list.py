from itertools import pairwise

import pytest
from PySide6.QtWidgets import QApplication

from elicit.formats import text
from elicit.study.model import Link
from elicit_ui.document import Selection
from elicit_ui.statements.card import Card
from support.statements import click, drag, press, retype, statements_panel, words_in, write  # noqa: F401

MANY = "\n".join(f"P(U{n % 40} | U{(n + 1) % 40}) = 0.5 n={n + 1} {'# a note' * (n % 3)}" for n in range(400))


def in_full_view(panel, id):
    return panel.list.viewport().rect().contains(panel.list.cards[id].geometry())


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
    bar = panel.list.verticalScrollBar()
    for share in (0.5, 0.499, 1, 0.2, 0):
        bar.setValue(round(share * bar.maximum()))
        qtbot.waitUntil(lambda: len(panel.findChildren(Card)) <= 8)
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


def test_a_card_stays_while_an_edit_takes_it_out_of_the_filter(show):
    panel = show()
    retype(panel.search, "0.7")
    list(drag(panel.card(1).controls.values[0].slider, 0.3, 0.2))
    assert panel.list.ids == [1]


def test_a_new_statement_is_shown_whatever_the_filter(show, document):
    panel = show(MANY)
    document.select(Selection(("U3",)))
    retype(panel.entry, "P(Other) = 0.5")
    assert in_full_view(panel, 401)
    assert panel.showing.text() == "Showing 20 about U3, and 1 that you just worked on"
    assert panel.entry.hasFocus()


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
    panel.focus_entry()
    press("Tab", "Tab")
    assert panel.card(1).hasFocus()
    press(*["Tab"] * 8 * 5)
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
