import pytest
from PySide6.QtWidgets import QWidget

from elicit.evidence.reading import read_statement
from elicit.language.scope import Scope
from elicit_ui.statements import forms
from elicit_ui.statements.lines import tab_stops
from elicit_ui.statements.new_variable import NewVariable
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


@pytest.fixture
def new(show):
    """Opens the builder for a new statement, on the form that has this name in the filter."""

    def new(plural, study=VARIABLES):
        panel = show(study, paused=True)
        builder = opened_by(panel.build_button)
        builder.kind.setCurrentText(next(form.title for form in forms.FORMS if form.plural == plural))
        return builder

    return new


@pytest.fixture
def edit(show):
    def edit(line):
        panel = show(VARIABLES + line, paused=True)
        return opened_by(panel.card(1).edit_button)

    return edit


def fill(*fields_and_texts):
    for field, text in zip(fields_and_texts[::2], fields_and_texts[1::2], strict=True):
        retype(field, text, then="Tab")


def name(menus, variable):
    if not menus.rows:
        click(menus.add)
    pick(menus.rows[-1].variable, variable)
    return menus.rows[-1]


def confirm(builder, document, line):
    """The form has previewed what the line says, and makes it so in one step."""
    meant = read_statement(line, Scope(document.study.variables))
    assert meant.claim.sentence() in words_in(builder.feedback)
    click(builder.confirm)
    (made,) = document.study.statements
    assert (made.claim, made.assumed, document.history.count()) == (meant.claim, meant.assumed, 1)
    assert read_statement(made.text, Scope(document.study.variables)).claim == made.claim
    return made


def test_a_count_under_a_numeric_condition(new, document):
    builder = new("Counts")
    name(builder.form.target, "Ill")
    row = name(builder.form.given, "Dose")
    assert "Fill in the value" in words_in(builder.feedback)
    pick(row.side, "is below")
    fill(row.threshold, "10,5", builder.form.count, "35", builder.form.cases, "50")
    assert confirm(builder, document, "P(Ill | Dose < 10.5) = 35 of 50").text.endswith("35 of 50")


def test_a_numeric_target_as_an_assumption(new, document):
    builder = new("Chances")
    fill(name(builder.form.target, "Dose").threshold, "20")
    builder.assumed.setFocus()
    press("Space")
    assert "part of the prior" in words_in(builder.feedback)
    confirm(builder, document, "assume P(Dose >= 20) = 0.5")


@pytest.mark.parametrize("sure", ["100%", "100", "1"])
def test_a_hard_range(new, document, sure):
    builder = new("Ranges")
    menus = builder.form.menus
    name(menus.quantity.first.target, "Ill")
    fill(menus.low, "20%", menus.high, ".3", builder.form.sure, sure)
    assert "hard limit" in words_in(builder.feedback)
    confirm(builder, document, "P(Ill) in [0.2, 0.3] sure 100%")


def test_a_limit_on_a_mean(new, document):
    builder = new("Ranges")
    menus = builder.form.menus
    pick(menus.quantity.first.kind, "The average of")
    pick(menus.side, "at most")
    fill(menus.high, "12")
    confirm(builder, document, "E(Dose) <= 12 sure 90%")


def test_a_comparison(new, document):
    builder = new("Comparisons")
    menus = builder.form.menus
    name(menus.left.first.target, "Ill")
    name(menus.right.first.target, "Ill")
    assert "Both sides" in builder.feedback.problem.text()
    name(menus.right.first.target, "Exposed")
    pick(menus.sign, "is smaller than")
    fill(builder.form.sure, "80")
    confirm(builder, document, "P(Ill) < P(Exposed) sure 80%")


def test_an_answer_with_its_two_error_rates(new, document):
    builder = new("Yes or no answers")
    form = builder.form
    name(form.interval.quantity.first.target, "Ill")
    pick(form.answer, "no")
    fill(form.interval.low, "0.8", form.wrong_no, "7%", form.wrong_yes, "1/5")
    confirm(builder, document, "P(Ill) >= 0.8 says no 0.93/0.2")


def test_a_ratio_starts_with_the_opposite_condition(new, document):
    builder = new("Measurements")
    form = builder.form
    name(form.quantity.first.target, "Ill")
    name(form.quantity.first.given, "Exposed")
    pick(form.quantity.shape, "a ratio: one divided by another")
    pick(form.spread, "within a factor of")
    fill(form.value, "3", form.margin, "x1.5")
    confirm(builder, document, "P(Ill | Exposed) / P(Ill | not Exposed) = 3 within x1.5")


@pytest.mark.parametrize(
    ("kind", "value", "margin", "line"),
    [
        ("The average of", "13,6", "± 1", "E(Dose) = 13.6 ± 1"),
        ("The average of", "20", "10%", "E(Dose) = 20 ± 2"),
        ("The odds that", "1/4", "0.1", "odds(Ill) = 0.25 ± 0.1"),
        ("The chance that", "70%", "5", "P(Ill) = 0.7 ± 0.05"),
    ],
)
def test_a_measurement(new, document, kind, value, margin, line):
    builder = new("Measurements")
    name(builder.form.quantity.first.target, "Ill")
    pick(builder.form.quantity.first.kind, kind)
    fill(builder.form.value, value, builder.form.margin, margin)
    confirm(builder, document, line)


def test_masses_show_what_remains(new, document):
    builder = new("Mass functions")
    form = builder.form
    for row, mass, states in zip(form.rows, ("0.3", "0.9"), ("a", "bc"), strict=True):
        fill(row.mass, mass)
        for state in states:
            row.boxes[state].click()
    assert form.remaining.text() == "0.2 too much"
    assert "add up to 1.2" in builder.feedback.problem.text()
    fill(form.rows[1].mass, "50%")
    assert (form.remaining.text(), builder.confirm.isEnabled()) == ("0.2", False)
    click(form.undecided)
    assert form.remaining.text() == "0"
    assert "exact" in words_in(builder.feedback)
    fill(form.cases, "60")
    confirm(builder, document, "mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2 n=60")


@pytest.mark.parametrize(("shape", "line"), [(0, "always Exposed implies Ill"), (1, "always not (Exposed and Ill)")])
def test_a_rule(new, document, shape, line):
    builder = new("Rules")
    pick(builder.form.shape, builder.form.shape.itemText(shape))
    name(builder.form.first, "Exposed")
    name(builder.form.second, "Ill")
    assert not builder.assumed.isVisible()
    confirm(builder, document, line)


@pytest.mark.parametrize("line", KINDS)
def test_each_kind_comes_back_as_it_was_written(edit, document, line):
    builder = edit(line)
    assert builder.form.plural == KINDS[line]
    stops = [stop for stop in tab_stops(builder.form) if stop.isVisible() and stop.isEnabled()]
    assert all(stop.accessibleName() for stop in stops)
    builder.kind.setFocus()
    for stop in stops:
        press("Tab")
        assert builder.focusWidget() is stop
    retype(builder.note, "checked")
    statement = document.study.statement(1)
    assert (statement.full_text, statement.note, document.history.count()) == (line, "checked", 1)


def test_a_formula_beyond_the_menus_keeps_its_form(edit, document):
    builder = edit("2 * P(Ill) - P(Exposed) = 0.2 ± 0.1")
    assert "minus the chance of “Exposed”" in words_in(builder.form)
    fill(builder.form.value, "-0.3")
    confirm(builder, document, "2 * P(Ill) - P(Exposed) = -0.3 ± 0.1")


@pytest.mark.parametrize(
    ("line", "field", "typed", "cause"),
    [
        ("P(Ill) in [0.2, 0.3]", "The upper end", "0.1", "is empty"),
        ("P(Ill) in [0.2, 0.3]", "How sure they are", "120", "from 0% to 100%"),
        ("E(Dose) = 13 ± 1", "The value", "50", "The average of Dose runs from 0 to 40"),
        ("E(Dose) = 13 ± 1", "The value", "13 mg", "no unit"),
        ("odds(Ill) = 2 within x2", "How far off it may be", "0.5", "must be above 1"),
        ("P(Ill) = 3 of 5", "The number of all the cases", "2", "not a share"),
        ("P(Dose > 3) = 0.5", "The value that the variable is compared with", "41", "41 lies outside"),
    ],
)
def test_a_fault_is_named_and_nothing_is_lost(edit, document, line, field, typed, cause):
    builder = edit(line)
    (field,) = (w for w in builder.findChildren(QWidget) if w.accessibleName() == field and w.isVisible())
    retype(field, typed)
    assert builder.feedback.problem.isVisible()
    assert cause in words_in(builder.feedback)
    assert (builder.isVisible(), field.text(), document.history.count()) == (True, typed, 0)
    assert field.span


def test_advice_is_about_the_forms_fields_and_not_the_notation(edit):
    builder = edit("P(Ill) > 0.5 says yes")
    fill(builder.form.wrong_no, "80%", builder.form.wrong_yes, "70%")
    assert builder.feedback.warning.text().endswith("Check how often they wrongly say no, and yes.")


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("mass W {a}: 0.3, {b, c}: 0.7", "they count as 1000 cases"),
        ("P(Ill) = 0.5 of 50", "choose “the chance of one thing”"),
        ("E(Dose) >= 0", "This allows every value"),
    ],
)
def test_a_warning_has_no_notation(edit, line, advice):
    assert advice in edit(line).feedback.warning.text()


def ask_for_variable(builder):
    click(builder.new_variable)
    activate(dialog := builder.findChild(NewVariable))
    return dialog


def test_a_numeric_variable_is_made_without_leaving_the_form(new, document):
    builder = new("Measurements", "variable Dose: 0 .. 40")
    form = builder.form
    pick(form.quantity.first.kind, "The average of")
    fill(form.value, "60", form.margin, "5")
    dialog = ask_for_variable(builder)
    fill(dialog.name, "Age")
    retype(dialog.high, "0")
    assert "is empty" in words_in(dialog.error)
    retype(dialog.high, "90")
    click(builder.confirm)
    assert (document.study.variable("Age").range, document.study.statement(1).text) == ((0, 90), "E(Age) = 60 ± 5")


def test_a_typed_name_gets_its_states_in_every_form(new):
    builder = new("Mass functions", "")
    masses = builder.form
    builder.kind.setCurrentText(forms.ChanceForm.title)
    fill(builder.form.target.rows[0].variable, "Sky")
    retype(ask_for_variable(builder).states, "clear; grey, wet")
    assert "Sky is clear" in words_in(builder.feedback)
    assert list(masses.rows[0].boxes) == ["clear", "grey, wet"]


def test_typing_replaces_the_source_that_is_carried_over(show):
    panel = show(VARIABLES, paused=True)
    for source in ("Lab", "Ward"):
        builder = opened_by(panel.build_button)
        write(source)
        assert builder.source.currentText() == source
        name(builder.form.target, "Ill")
        click(builder.confirm)


def test_a_half_typed_number_is_not_yet_a_fault(edit):
    builder = edit("P(Ill) - P(Exposed) = 0.2 ± 0.1")
    retype(builder.form.value, "-", then="End")
    assert not (builder.feedback.problem.isVisible() or builder.confirm.isEnabled())
    write("0.1")
    assert "is about 0.1 below" in words_in(builder.feedback)


def test_the_subject_goes_along_to_another_kind_and_back(edit, document):
    builder = edit("P(Ill | W = b) = 0.3 n=7")
    builder.kind.setCurrentText(forms.RangeForm.title)
    fill(builder.form.menus.low, "0.2", builder.form.menus.high, "0.4")
    builder.kind.setCurrentText(forms.ChanceForm.title)
    assert "like 7 cases" in words_in(builder.feedback)
    builder.kind.setCurrentText(forms.RangeForm.title)
    confirm(builder, document, "P(Ill | W = b) in [0.2, 0.4]")


def test_every_form_says_what_an_empty_study_lacks(new):
    builder = new("Chances", "")
    for form in forms.FORMS:
        pick(builder.kind, form.title)
        assert "variable" in builder.feedback.aside.text()
        assert not builder.confirm.isEnabled()


def test_a_row_has_no_sliders_until_it_has_a_variable(new, document):
    builder = new("Rows", "")
    assert not (builder.form.controls.isVisible() or builder.form.counted.isVisible())
    dialog = ask_for_variable(builder)
    fill(dialog.name, "Sky")
    retype(dialog.states, "a, b, c")
    assert builder.form.controls.isVisible()
    click(builder.confirm)
    assert document.study.statement(1).text == "P(Sky) = [0.333, 0.333, 0.333]"


def test_a_kind_without_a_form_can_still_be_changed(edit, document, monkeypatch):
    monkeypatch.setattr(forms, "FORMS", (forms.ChanceForm,))
    builder = edit("E(Dose) = 13 ± 1")
    fill(builder.form.controls.values[0].field, "15")
    confirm(builder, document, "E(Dose) = 15 ± 1")


def test_a_form_that_grows_stays_on_the_screen(new, qtbot):
    builder = new("Counts")
    room, height = builder.screen().availableGeometry(), builder.height()
    builder.move(0, room.bottom() - builder.frameGeometry().height())
    pick(builder.kind, forms.AnswerForm.title)
    qtbot.waitUntil(lambda: builder.height() > height)
    assert room.contains(builder.frameGeometry())
