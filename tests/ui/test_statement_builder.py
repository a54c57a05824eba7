import pytest
from PySide6.QtTest import QTest

from elicit.study.model import Link
from elicit_ui.document import Selection
from support.statements import (  # noqa: F401
    TRAINS,
    VARIABLES,
    activate,
    click,
    drag,
    opened_by,
    pick,
    press,
    retype,
    statements_panel,
    words_in,
    write,
)


def test_a_statement_is_made_from_menus(show, document):
    builder = opened_by(show().build_button)
    assert not builder.confirm.isEnabled()
    retype(builder.source, "Dr <b>", then="Tab")
    pick(builder.form.target.rows[0].variable, "Fired")
    pick(builder.form.target.rows[0].state, "false")
    click(builder.form.given.add)
    pick(builder.form.given.rows[0].variable, "Weather")
    pick(builder.form.given.rows[0].verb, "is not")
    pick(builder.form.given.rows[0].state, "rain")
    click(builder.form.given.add)
    pick(builder.form.given.rows[1].variable, "Late")
    pick(builder.form.given.rows[1].joint, "or")
    retype(builder.form.controls.values[0].field, "90%", then="Tab")
    list(drag(builder.form.controls.reliability, 0.5))
    sentence = "Given Weather not being rain or “Late”, the chance of “not Fired” is about 0.9."
    assert sentence in words_in(builder.feedback)
    assert document.history.count() == 0
    retype(builder.note, "a guess")
    added = document.study.statements[-1]
    assert (added.source, added.note, document.history.count()) == ("Dr <b>", "a guess", 1)
    assert added.text.startswith("P(not Fired | Weather != rain or Late) = 0.9 ± ")
    assert 500 < added.claim.cases < 2000


@pytest.mark.parametrize(
    ("selection", "start"),
    [
        (Selection(("Weather",)), "P(Weather = sun) ="),
        (Selection(("Late", "Fired")), "P(Fired | Late) ="),
        (Selection(links=(Link("Weather", "Late"),)), "P(Late | Weather = sun) ="),
    ],
)
def test_it_starts_from_the_selection(show, document, selection, start):
    panel = show()
    document.select(selection)
    click(opened_by(panel.build_button).confirm)
    assert document.study.statements[-1].text.startswith(start)


@pytest.mark.parametrize(
    ("asked", "keys", "ending"),
    [
        ("P(Ill | W = b and Dose >= 10)", ["30%"], "= 0.3"),
        ("P(Ill and (Exposed or W = a))", ["0.2"], "= 0.2"),
        ("P(Ill)", ["30"], "= 0.3"),
        ("P(Ill)", ["1"], "= 0.01"),
        ("E(Dose | not Ill)", ["12", "", "3"], "= 12 ± 3"),
    ],
)
def test_a_question_is_opened_for_its_value(show, document, asked, keys, ending):
    panel = show(f"{VARIABLES}? {asked}", paused=True)
    activate(panel.fill_in(document.study.queries[0].quantity))
    for words in keys:
        write(words)
        press("Tab")
    assert not document.study.statements
    press("Return")
    assert [statement.text for statement in document.study.statements] == [f"{asked} {ending}"]


def test_an_empty_study_gets_its_first_variable(show, document):
    builder = opened_by(show("").build_button)
    retype(builder.form.target.rows[0].variable, "Heavy rain", then="Tab")
    assert "New variable: Heavy rain" in words_in(builder.feedback)
    retype(builder.form.controls.values[0].field, "1/4")
    assert [statement.text for statement in document.study.statements] == ['P("Heavy rain") = 0.25']
    assert list(document.study.states) == ["Heavy rain"]


def test_a_count_of_cases_is_taken_exactly(show, document):
    builder = opened_by(show().card(1).edit_button)
    retype(builder.form.counted.field, "-3")
    assert "negative" in words_in(builder)
    retype(builder.form.counted.field, "1,234")
    assert document.study.statement(1).text == "P(Late | Weather = rain) = 0.7 n=1234"


def test_the_preview_follows_a_count_as_it_is_typed(show):
    builder = opened_by(show().card(1).edit_button)
    builder.form.counted.field.selectAll()
    QTest.keyClicks(builder.form.counted.field, "120")
    assert builder.form.counted.field.text() == "120"
    assert builder.form.controls.reliability_label.text().endswith("like 120 cases")


def test_a_whole_row(show, document):
    builder = opened_by(show().build_button)
    pick(builder.kind, "a chance for each state of a variable")
    for value, typed in zip(builder.form.controls.values, ("70%", "20%", "10%"), strict=True):
        retype(value.field, typed, then="Tab")
    click(builder.confirm)
    assert document.study.statements[-1].text == "P(Weather) = [0.7, 0.2, 0.1]"


def test_a_bad_number_keeps_the_form_open_and_cancel_changes_nothing(show, document):
    builder = opened_by(show().card(1).edit_button)
    retype(builder.form.controls.values[0].field, "120%")
    assert builder.isVisible()
    assert "between 0 and 1" in words_in(builder)
    press("Escape", "Escape")
    assert document.history.count() == 0


def test_a_statement_is_changed_in_place(show, document):
    builder = opened_by(show().card(1).edit_button)
    click(builder.form.given.rows[0].remove)
    click(builder.confirm)
    statement = document.study.statements[0]
    assert (statement.source, statement.text, statement.note) == ("Clinic", "P(Late) = 0.7 ± 0.1", "from the log")


@pytest.mark.parametrize(
    ("line", "has_menus"),
    [
        ("Pr(Weather in {sun, rain} given ~Late) = 35 of 50", True),
        ("P(Weather | Late) = [0.2, 0.3, 0.49]", True),
        ("P(Late) = [0.2, 0.8]", True),
        ("P(Late or Fired and Weather = sun) = 70%", False),
    ],
)
def test_source_and_note_change_without_touching_the_claim(show, document, line, has_menus):
    builder = opened_by(show(TRAINS + line).card(4).edit_button)
    assert ("“Fired” and Weather being sun" in words_in(builder.form)) != has_menus
    retype(builder.source, "La", then="Tab")
    retype(builder.note, "checked")
    statement = document.study.statement(4)
    assert (statement.source, statement.text, statement.note) == ("La", line, "checked")
