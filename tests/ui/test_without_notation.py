"""What an expert who knows no notation needs: asking from menus, a measured case, and results in plain words."""

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit.formats import text
from elicit_ui.document import Selection
from elicit_ui.results.band_dialog import BandDialog
from elicit_ui.results.panel import ResultsPanel
from elicit_ui.results.query_dialog import QueryDialog
from elicit_ui.statements import forms
from elicit_ui.statements.hints import is_prose
from elicit_ui.statements.menus import TermRow
from elicit_ui.statements.new_variable import NewVariable
from support.results import open_study, quantity, settle, shown
from support.statements import (  # noqa: F401
    KINDS,
    VARIABLES,
    activate,
    click,
    opened_by,
    pick,
    press,
    retype,
    statements_panel,
    words_in,
    write,
)

FEVER = """
variable Heat: 36 .. 42
link Ill -> Heat
P(Ill) = 0.2 n=100000
P(Heat >= 39 | Ill) = 0.8 n=100000
P(Heat >= 39 | not Ill) = 0.1 n=100000
"""


@pytest.fixture
def results(qtbot, document, live):
    return shown(qtbot, ResultsPanel(document, live), 360, 680)


@pytest.fixture
def paused(results, document, live):
    live.pause()
    document.open(text.read(FEVER))
    return results


def dialog_of(button, kind):
    click(button)
    activate(dialog := button.window().findChildren(kind)[-1])
    return dialog


def give_band(results, low, high):
    results.show_case()
    dialog = dialog_of(results.case.rows["Heat"].band, BandDialog)
    retype(dialog.low, low, "Tab")
    retype(dialog.high, high)
    return dialog


def test_a_band_that_the_study_has_gives_bayes_rule_and_edits_nothing(qtbot, results, document, live):
    open_study(qtbot, document, live, FEVER)
    give_band(results, "39", "42")
    settle(qtbot, live)
    assert document.case == {"Heat": "39 or more"} and not document.history.canUndo()
    assert float(results.case.rows["Ill"].lines[0].texts[0]) == round(0.16 / (0.16 + 0.08), 2)


@pytest.mark.parametrize(
    ("low", "high", "known"),
    [("39,5", "42", "39.5 or more"), ("36", "37", "below 37"), ("40", "41", "from 40 to 41")],
)
def test_a_new_band_is_known_at_once_and_is_one_step_to_undo(paused, document, low, high, known):
    before = document.study
    give_band(paused, low, high)
    assert document.case == {"Heat": known} and document.study.statements == before.statements
    assert paused.case.rows["Heat"].choice.currentText() == f"is {known}"
    document.history.undo()
    assert (document.study, document.case) == (before, {})


@pytest.mark.parametrize(
    ("low", "high", "cause"),
    [
        ("38", "40", "already divides Heat at 39"),
        ("101", "104", "Stay within 36 to 42"),
        ("41", "40", "lower value first"),
        ("hot", "42", "“From” needs a number"),
    ],
)
def test_a_band_that_cannot_be_known_is_refused(paused, document, low, high, cause):
    dialog = give_band(paused, low, high)
    assert dialog.isVisible() and cause in dialog.error.label.text()
    assert not document.case and not document.history.canUndo()


def test_the_whole_range_is_no_band(paused, document):
    document.open(text.read("variable Heat: 36 .. 42"))
    assert "whole range" in give_band(paused, "36", "42").error.label.text()


def test_the_results_say_that_they_leave_the_case_out(paused, document):
    document.set_case({"Ill": "true"})
    assert "leave out what you know" in words_in(paused.board)
    document.set_case({})
    assert "leave out" not in words_in(paused.board)


def test_a_result_is_asked_for_from_menus(paused, document):
    dialog = dialog_of(paused.board.query.button, QueryDialog)
    menus = dialog.menus.first
    retype(menus.target.rows[0].variable, "Illl", "Tab")
    assert "did you mean Ill?" in words_in(dialog) and not dialog.confirm.isEnabled()
    retype(menus.target.rows[0].variable, "Ill", "Tab")
    click(menus.given.add)
    write("Heat")
    activate(dialog)  # with no window manager, the list of names keeps the keys after it has closed
    press("Tab", "Tab")
    write("40")
    assert "What is the chance of “Ill” when Heat is at least 40?" in words_in(dialog)
    press("Return")
    assert [query.quantity for query in document.study.queries] == [quantity(document.study, "P(Ill | Heat >= 40)")]


def test_the_button_pins_what_is_typed(paused, document):
    line = paused.board.query
    QTest.keyClicks(line.entry, "P(Ill)")
    assert line.button.text() == "Pin"
    click(line.button)
    assert len(document.study.queries) == 1 and line.button.text() == "From menus…"


def test_a_histogram_is_put_in_plain_words(qtbot, results, document, live):
    open_study(qtbot, document, live, "P(Rare) = 3000 of 1000000\n? P(Rare)")
    (card,) = results.board.cards.values()
    reading = card.reading()
    assert "about 3 cases in 1,000" in reading and live.summary(card.quantity).range_text() in reading
    assert "single sources" in reading and "not settled" not in reading
    click(card.footer.reading)
    assert QApplication.activePopupWidget()
    press("Escape")
    assert not QApplication.activePopupWidget()


def test_a_sentence_is_sent_to_the_menus(show, paused):
    for line in (show(paused=True), paused.board.query):
        activate(line.window())
        retype(line.entry, "most ill dogs have a fever")
        assert "From menus…” to" in words_in(line)


@pytest.mark.parametrize("line", [*KINDS, "link A to B", "Vet: always A implies B", "expert Vet weight 2", "Rain"])
def test_no_line_of_the_language_is_taken_for_a_sentence(line):
    assert not is_prose(line)


def test_the_second_half_of_a_comparison_follows_the_first_until_it_is_touched(show):
    builder = opened_by(show(VARIABLES, paused=True).build_button)
    pick(builder.kind, forms.ComparisonForm.title)
    left, right = builder.form.menus.left.first, builder.form.menus.right.first
    pick(left.kind, "The average of")
    click(left.given.add)
    write("Ill")
    assert "given “Ill” is above the average of Dose given “not Ill”" in words_in(builder)
    click(right.given.rows[0].remove)
    retype(left.given.rows[0].variable, "Exposed", "Tab")
    assert "given “Exposed” is above the average of Dose." in words_in(builder)


def test_a_new_variable_is_announced_where_no_menu_is_free_for_it(show, document):
    panel = show(VARIABLES, paused=True)
    document.select(Selection(("Ill",)))
    builder = opened_by(panel.build_button)
    dialog = dialog_of(builder.new_variable, NewVariable)
    pick(dialog.kind, "true or false")
    retype(dialog.name, "Test positive")
    assert document.study.variable("Test positive").is_boolean
    assert "Test positive has been added" in words_in(builder)


@pytest.mark.parametrize(("name", "selected"), [("Ill", ("Ill",)), ("Exposed", ())])
def test_a_statement_about_something_else_lifts_the_selection(show, document, name, selected):
    panel = show(VARIABLES, paused=True)
    document.select(Selection(("Ill",)))
    builder = opened_by(panel.build_button)
    retype(builder.form.findChild(TermRow).variable, name)
    assert len(document.study.statements) == 1 and document.selection.variables == selected
