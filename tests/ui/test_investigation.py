"""One whole investigation, from a flag to a new statement, with the mouse and the keys."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QPushButton

from elicit.study.model import Link
from support import texts
from support.main_window import choose, press, settle, type_line

ILL_IF_POSITIVE = texts.quantity("P(Disease | Positive)")


def click(button):
    assert button.isVisible() and button.isEnabled()
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def button_in(page, words):
    return next(button for button in page.findChildren(QPushButton) if button.isVisible() and words in button.text())


def found_in(qtbot, page):
    qtbot.waitUntil(lambda: page.task.result is not None, timeout=120_000)
    qtbot.wait(1)  # what it has found is shown with the next events
    return page.task.result


def words_in(page):
    return [label.text() for label in page.findChildren(QLabel) if label.isVisible()]


def flagged(qtbot, window):
    settle(qtbot, window)
    return {window.document.study.statement(id).source for id, each in window.live.verdicts.items() if each.flagged}


def bounds_on(qtbot, window, start):
    footer = window.results.board.cards[ILL_IF_POSITIVE].footer
    qtbot.waitUntil(lambda: footer.bounds.text().startswith(start) and "…" not in footer.bounds.text(), timeout=60_000)
    return footer


def test_from_a_flag_to_the_next_answer(qtbot, window):
    document, why, inquiry = window.document, window.clashes.page, window.inquiry
    nodes = window.graph.view.graph.nodes
    choose(window, "File", "Open example", "Screening test")
    assert flagged(qtbot, window) == {"Clinic"}
    example = document.study

    # The flag is explained, and lit on the graph.
    click(bounds_on(qtbot, window, "The stated ranges clash").why)
    assert [example.statement(id).source for id in found_in(qtbot, why).others] == ["Registry", "Laboratory"]
    assert "Impossible by the laws of probability" in words_in(why)
    assert "A reversed conditional that ignores the base rate" in words_in(why)
    assert {name for name, node in nodes.items() if node.look.clashing} == {"Disease", "Positive"}

    # Leaving it out is tried first, and then applied. By Bayes' rule, 0.02 · 0.9 / (0.02 · 0.9 + 0.98 · 0.09) is 0.17.
    click(button_in(why, "What if it were left out?"))
    move = found_in(qtbot, inquiry.what_if).moves[0]
    assert move.after.percentiles[50] == pytest.approx(0.17, abs=0.01)
    assert move.change < 0 and document.study is example
    click(inquiry.what_if.apply)
    assert flagged(qtbot, window) == set()

    # A new statement clashes only because the graph lacks a link.
    press(window, "Ctrl+T")
    type_line(window, "Nurse: P(Positive and Symptoms) = 170 of 2000")
    assert "Nurse" in flagged(qtbot, window)
    press(window, "F9")
    found_in(qtbot, why)
    assert "At odds only with a missing link" in words_in(why)
    click(button_in(why, "Add the link Positive → Symptoms"))
    assert Link("Positive", "Symptoms") in document.study.links
    assert flagged(qtbot, window) == set()
    press(window, "Esc")

    # Now the ranges can all hold, and the result rests most on the one statement that no other backs up.
    footer = bounds_on(qtbot, window, "Logic allows")
    span = window.results.bounding.bounds(ILL_IF_POSITIVE).span
    assert 0.1 < span.low < window.live.summary(ILL_IF_POSITIVE).percentiles[50] < span.high < 0.25
    click(footer.tornado)
    widest = found_in(qtbot, inquiry.tornado).bars[0]
    assert document.study.statement(widest.id).text == "P(Positive | Disease) = 90 of 100"
    assert "Leaving it out lowers the result" in inquiry.tornado.detail.text()
    QTest.keyClick(inquiry.tornado, Qt.Key.Key_Escape)

    # The best question is answered.
    click(footer.questions)
    found_in(qtbot, inquiry.ask)
    row = inquiry.ask.rows.shown[0]
    assert row.words.text() == "Of 100 people who test positive and who have no symptoms, how many have the disease?"
    click(row.button)
    form = QApplication.activeModalWidget()
    QTest.keyClicks(form.focusWidget(), "18%")
    QTest.keyClicks(form.source, "Specialist")
    click(form.confirm)
    said = document.study.statements[-1]
    assert (said.source, said.text) == ("Specialist", "P(Disease | Positive and not Symptoms) = 0.18")

    assert document.history.count() == 4
    document.history.setIndex(0)
    assert document.study == example
