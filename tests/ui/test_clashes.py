"""Why it clashes, and the logical bounds, in the real window."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QLabel

from elicit import editing
from elicit.formats import text
from elicit.investigation.explanation import Kind
from elicit.study.model import Link
from elicit_ui import preferences, theme
from elicit_ui.clashes.contrast import Contrast
from support.main_window import press, settle

CHAIN = """link Snow -> Ice -> Late
Roads: P(Ice | Snow) = 0.6 n=200
Roads: P(Ice | not Snow) = 0.4 n=200
Railway: P(Late | Snow) = 0.8 n=100
Railway: P(Late | not Snow) = 0.1 n=100
P(Strike) = 0.1"""
CONJUNCTION = "Clinic: P(A) = 0.2\nLab: P(A and B) = 0.6\n? P(A)"


def opened(qtbot, window, lines):
    window.document.open(text.read(lines))
    settle(qtbot, window)
    return window.clashes.page


def finding(qtbot, page):
    qtbot.waitUntil(lambda: page.task.result is not None, timeout=60_000)
    return page.task.result


def words(page):
    return " ".join(label.text() for label in page.findChildren(QLabel) if label.isVisible())


def click(page, start):
    button = next(
        b for b in page.findChildren(QAbstractButton) if b.isVisible() and b.accessibleName().startswith(start)
    )
    QTest.keyClick(button, Qt.Key.Key_Space)


def card_with(qtbot, window, caption):
    card = next(iter(window.results.board.cards.values()))
    qtbot.waitUntil(lambda: card.footer.bounds.text() == caption, timeout=60_000)
    return card


def test_a_missing_link_is_lit_offered_and_added_in_one_step(qtbot, window):
    page, scene = opened(qtbot, window, CHAIN), window.graph.view.graph
    press(window, "F9")
    assert finding(qtbot, page).kind == Kind.MISSING_LINK
    assert window.graph.view.isVisible()
    assert scene.nodes["Late"].look.clashing
    assert scene.nodes["Strike"].opacity() < 1
    assert len(scene.offered) == 1
    assert [row[0] for row in page.findChild(Contrast).rows[::2]] == ["It says", "Logic allows"]
    assert page.column.verticalScrollBar().maximum() < 100
    click(page, "Add the link Snow → Late")
    assert Link("Snow", "Late") in window.document.study.links
    assert "missing link" not in words(page)
    assert not scene.offered
    assert finding(qtbot, page).kind == Kind.NONE
    assert window.document.history.count() == 1
    press(window, "Esc")
    assert window.results.count() == 2
    assert all(node.opacity() == 1 and not node.look.clashing for node in scene.nodes.values())


def test_an_impossible_pair_is_named_without_hidden_names(qtbot, window):
    page, document = opened(qtbot, window, CONJUNCTION), window.document
    card = card_with(qtbot, window, "The stated ranges clash.")
    document.hide_names(True)
    assert [label.text for label in card.plot.labels] == [f"{document.shown.statement(1).source}: 0.2"]
    QTest.mouseClick(card.footer.why, Qt.MouseButton.LeftButton)
    found = finding(qtbot, page)
    assert "A conjunction above its part" in words(page)
    assert not {"Clinic", "Lab"} & set(words(page).split())
    document.hide_names(False)
    assert {"Clinic", "Lab"} <= set(words(page).split())
    with qtbot.waitSignal(document.statement_wanted) as wanted:
        click(page, document.study.statement(found.others[0]).claim.sentence())
    assert wanted.args == [found.others[0]]
    with qtbot.waitSignal(document.without_statement_wanted) as wanted:
        click(page, "What if")
    assert wanted.args == [found.id]
    document.edit("Delete", editing.remove(document.study, ["A"]))
    assert window.results.count() == 2


def test_nothing_to_explain_is_said(qtbot, window):

    with qtbot.waitSignal(window.document.message) as said:
        press(window, "F9")
    assert "no clash to explain" in said.args[0]
    page = opened(qtbot, window, "Lab: P(A) = 0.2\nP(A) = 0.3\nexpert Lab weight 0\n? P(A)")
    assert [mark.statement.id for mark in next(iter(window.results.board.cards.values())).plot.picture.marks] == [2]
    window.document.why_wanted.emit(1)
    qtbot.waitUntil(lambda: "muted" in words(page), timeout=60_000)


def test_bounds_lie_behind_the_histogram_follow_edits_and_switch_off(qtbot, window):
    opened(qtbot, window, "P(A) in [0.6, 0.7]\nP(B) in [0.9, 1]\n? P(A and B)")
    card, document = card_with(qtbot, window, "Logic allows 0.5 to 0.7"), window.document

    def hatched():
        image = card.plot.grab().toImage()
        return image.pixelColor(image.width() * 9 // 10, image.height() // 2) != theme.colours().card

    assert hatched()
    document.edit("Change", text.read("P(A and B) <= 0.55", document.study))
    card_with(qtbot, window, "Logic allows 0.5 to 0.55")
    press(window, "Shift+F9")
    assert (card.footer.bounds.text(), hatched(), preferences.shows_bounds()) == ("", False, False)


@pytest.mark.parametrize("button", ["tornado", "questions"])
def test_a_card_leads_on_to_the_other_analyses(qtbot, document, live, button):
    from elicit_ui.results.panel import ResultsPanel

    qtbot.addWidget(panel := ResultsPanel(document, live))
    document.open(text.read("P(A) = 0.2\n? P(A)"))
    card = next(iter(panel.board.cards.values()))
    with qtbot.waitSignal(getattr(document, f"{button}_wanted")) as wanted:
        getattr(card.footer, button).click()
    assert wanted.args == [card.quantity]
    qtbot.wait(1)


@pytest.mark.parametrize(
    ("more", "told"),
    [(1, "All the answers to this question: 0.03 (Lab), 0.3 (Ward), 0.35 (Clinic)."), (7, "9 answers from 3 experts")],
)
def test_the_other_answers_to_the_question_are_given(qtbot, window, more, told):
    page = opened(qtbot, window, "Lab: P(A) = 0.03\nWard: P(A) = 0.3\n" + "Clinic: P(A) = 0.35\n" * more)
    press(window, "F9")
    finding(qtbot, page)
    qtbot.waitUntil(lambda: told in " ".join(words(page).split()))
