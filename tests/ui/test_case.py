import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit import editing
from elicit_ui.results.panel import ResultsPanel
from support.results import click, open_study, quantity, settle, shown

SCREENING = """
variable Age: young, old
link Disease -> Positive
P(Disease) = 0.1 n=100000
P(Positive | Disease) = 0.9 n=100000
P(Positive | not Disease) = 0.1 n=100000
"""


@pytest.fixture
def panel(qtbot, document, live):
    panel = shown(qtbot, ResultsPanel(document, live), 360, 680)
    panel.show_case()
    open_study(qtbot, document, live, SCREENING)
    return panel


def test_choosing_a_state_gives_the_rest_by_bayes_rule_and_edits_nothing(qtbot, panel, document, live):
    before = document.study
    QTest.keyClick(panel.case.rows["Positive"].choice, Qt.Key.Key_Down)
    settle(qtbot, live)
    assert document.case == {"Positive": "true"}
    median, spread, nothing_known = panel.case.rows["Disease"].lines[0].texts
    assert (float(median), float(nothing_known)) == (0.5, 0.1)
    assert spread.endswith("to 0.51")
    assert not panel.case.rows["Positive"].lines[0].isVisible()
    assert document.study is before
    assert not document.history.canUndo()
    assert "changes no statement" in panel.case.purpose.text()


def test_the_tab_follows_the_case_and_clears_it(panel, document):
    document.set_case({"Positive": "false", "Age": "old"})
    assert [row.choice.currentText() for row in panel.case.rows.values()] == ["is old", "unknown", "no"]
    assert panel.case.known.text() == "Known: Age is old and “not Positive”."
    assert panel.tabText(1) == "For this case (2 known)"
    click(panel.case.clear)
    assert document.case == {}
    assert {row.choice.currentText() for row in panel.case.rows.values()} == {"unknown"}


def test_a_chosen_chance_has_a_histogram_that_follows_the_case_and_can_be_pinned(qtbot, panel, document, live):
    click(panel.case.rows["Disease"].lines[0])
    document.set_case({"Positive": "true", "Age": "old"})
    settle(qtbot, live)
    asked = quantity(document.study, "P(Disease | Age = old and Positive)")
    assert panel.case.card.quantity == asked
    assert panel.case.card.plot.isVisible()
    click(panel.case.card.pin)
    assert [query.quantity for query in document.study.queries] == [asked]
    assert panel.case.card.pin.toolTip() == "Unpin"
    document.set_case({"Disease": "true"})
    assert panel.case.card is None


def test_only_one_chance_is_chosen_and_a_second_press_closes_it(panel):
    young, old = panel.case.rows["Age"].lines
    click(young)
    QTest.keyClick(old, Qt.Key.Key_Return)
    assert (young.isChecked(), panel.case.card.notation.text()) == (False, "P(Age = old)")
    QTest.keyClick(old, Qt.Key.Key_Space)
    assert panel.case.card is None


def test_deleting_or_renaming_a_variable_in_use_leaves_the_tab_whole(qtbot, panel, document, live):
    document.set_case({"Positive": "true"})
    click(panel.case.rows["Disease"].lines[0])
    document.edit("Delete", editing.remove(document.study, ["Positive"]))
    assert panel.case.card.notation.text() == "P(Disease)"
    document.edit("Rename", editing.rename_variable(document.study, "Disease", "Illness"))
    settle(qtbot, live)
    assert list(panel.case.rows) == ["Age", "Illness"]
    assert float(panel.case.rows["Illness"].lines[0].texts[0]) == 0.1


def test_the_wheel_never_changes_what_is_known(panel, document):
    choice, point = panel.case.rows["Age"].choice, QPointF(5, 5)
    choice.setFocus()
    none = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase)
    QApplication.sendEvent(choice, QWheelEvent(point, point, QPoint(), QPoint(0, -120), *none, False))
    assert (document.case, choice.currentIndex()) == ({}, 0)


def test_tab_walks_the_variables_in_order(panel):
    panel.show_case()
    for row in panel.case.rows.values():
        for control in (row.choice, *row.lines):
            assert panel.focusWidget() is control
            QTest.keyClick(control, Qt.Key.Key_Tab)
