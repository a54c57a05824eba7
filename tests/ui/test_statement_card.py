import pytest
from PySide6.QtWidgets import QApplication

from elicit import editing
from elicit.study.expressions import Is, Probability
from elicit_ui import theme
from elicit_ui.statements.scale import Scale, scale_for
from support.statements import click, drag, press, retype, statements_panel, turn_wheel, words_in  # noqa: F401

CLASH = "A: P(X) = 0.2 n=50\nB: P(X) = 0.22 n=50\nC: P(X) = 0.9 n=50"


def claim(document, id=1):
    return document.study.statement(id).claim


def test_a_card_shows_its_statement(show, document):
    card = show().card(1)
    for part in ("Clinic", claim(document).sentence(), "from the log", "± 0.1, like 55 cases"):
        assert part in words_in(card)
    assert card.notation.text() == "P(Late | Weather = rain) = 0.7 ± 0.1"
    assert card.controls.values[0].field.text() == "0.7"


def test_a_card_follows_the_study(show, document):
    card = show().card(1)
    before = card.reliability.value()
    statement = editing.with_claim(card.statement, claim(document).with_value(0, 0.25).with_cases(1000))
    document.edit("", editing.rename_variable(editing.put_statement(document.study, statement), "Late", "<b>x</b>"))
    assert "<b>x</b>” is about 0.25" in card.sentence.text()
    assert card.reliability.value() > before
    document.history.undo()
    assert (card.reliability.value(), card.controls.values[0].field.text()) == (before, "0.7")


def test_a_drag_edits_all_along_and_is_one_step(show, document):
    card, before = show().card(1), document.study
    cases = [claim(document).cases for _ in drag(card.reliability, 0.5, 0.6, 0.7, 0.8)]
    assert cases == sorted(set(cases))
    assert 500 < cases[0] < 2000, "a press in the middle of the groove jumps to about a thousand cases"
    assert claim(document).reliability_label() in words_in(card)
    values = [claim(document).value for _ in drag(card.controls.values[0].slider, 0.5, 0.2, 0)]
    assert values == sorted(set(values), reverse=True)
    assert values[-1] == 0
    assert document.history.count() == 2
    document.history.setIndex(0)
    assert document.study == before


def test_every_key_press_moves_the_reliability(show, document):
    show().card(1).reliability.setFocus()
    press("Home")
    cases = []
    for _ in range(60):
        press("Right")
        cases.append(claim(document).cases)
    assert cases == sorted(cases)
    assert cases[-1] == pytest.approx(1e6, rel=0.1)


@pytest.mark.parametrize("line", ["P(A) = 0.123456789 n=1e9", "P(A) = 0.5 n=0", "P(A) = 1e-7"])
def test_showing_a_value_beyond_the_sliders_changes_nothing(show, document, line):
    show(line).card(1).setFocus()
    press(*["Tab"] * 8)
    assert document.history.count() == 0


@pytest.mark.parametrize(("typed", "value"), [("0.0001", 1e-4), ("35%", 0.35), ("0,6", 0.6), ("1/3", 1 / 3), ("0", 0)])
def test_the_number_field_reads_what_people_type(show, document, typed, value):
    field = show().card(1).controls.values[0].field
    retype(field, typed)
    assert claim(document).value == value
    retype(field, "1", then="Tab")
    assert (claim(document).value, document.history.count()) == (1, 2)


@pytest.mark.parametrize(("typed", "cause"), [("1.2", "between 0 and 1"), ("a lot", "number")])
def test_a_bad_number_stays_with_its_cause(show, document, typed, cause):
    card = show("P(A) = 0.7").card(1)
    field = card.controls.values[0].field
    retype(field, typed)
    assert cause in words_in(card.controls)
    assert (field.text(), document.history.count()) == (typed, 0)
    press("Escape")
    assert field.text() == "0.7"
    assert cause not in words_in(card.controls)


def test_a_rows_entries_can_be_set_in_turn(show, document):
    values = show().card(2).controls.values
    for value, typed in zip(values, ("0.6", "0.3", "0.1"), strict=True):
        retype(value.field, typed)
    assert claim(document, 2).entries == (0.6, 0.3, 0.1)
    rows = [claim(document, 2).entries for _ in drag(values[0].slider, 0.3, 1, 0.3)]
    assert rows[1] == (1, 0, 0)
    assert rows[2] == rows[0]


def test_a_long_row_opens_on_request(show):
    card = show(f"variable W: {', '.join('abcdefghij')}\nP(W) = {[0.1] * 10}").card(1)
    assert len(card.controls.values) == 8
    click(card.controls.more)
    assert len(card.controls.values) == len(card.quantities) == 10


def test_the_notation_can_be_retyped(show, document):
    card = show().card(1)
    retype(card.notation, "P(Late | Weather = hail) = 0.4")
    assert "no state “hail”" in words_in(card)
    assert card.notation.text()[slice(*card.notation.span)] == "hail"
    retype(card.notation, "P(Weather | Strike) = [0.2, 0.2, 0.6]")
    statement = document.study.statement(1)
    assert (statement.source, statement.note) == ("Clinic", "from the log")
    assert statement.variables == {"Weather", "Strike"}
    assert [value.field.text() for value in card.controls.values] == ["0.2", "0.2", "0.6"]
    assert "hail" not in words_in(card)


def test_delete_and_undo(show, document):
    panel = show()
    click(panel.card(1).delete_button)
    panel.card(2).setFocus()
    press("Delete")
    assert list(panel.list.cards) == [statement.id for statement in document.study.statements] == [3]
    assert panel.card(3).hasFocus()
    document.history.setIndex(0)
    assert panel.list.ids == [1, 2, 3]


def test_typing_does_not_bring_back_a_deleted_statement(show, document):
    retype(show().card(1).notation, "P(Late) = 0.4", then="End")
    document.edit("", editing.remove_statement(document.study, 1))
    QApplication.processEvents()
    assert [statement.id for statement in document.study.statements] == [2, 3]


def test_the_wheel_scrolls_the_list_and_leaves_sliders_alone(show, document):
    panel = show("P(A) = 0.5\n" * 20)
    panel.card(2).reliability.setFocus()
    turn_wheel(panel.card(2).reliability, -1)
    assert panel.list.verticalScrollBar().value() > 0
    assert document.history.count() == 0


def test_a_clash_is_flagged_until_it_is_left_out(show, qtbot, document, live):
    card = show(CLASH).card(3)
    qtbot.waitUntil(lambda: live.settled, timeout=60_000)
    stated, reconciled = card.controls.comparisons[0].bars
    assert "Conflict" in words_in(card)
    assert "C says 0.9" in card.status.toolTip()
    assert stated.numbers == "0.9  (0.8 to 0.95)"
    assert reconciled.points[1] == pytest.approx(67 / 152, abs=0.01)
    click(card.switch)
    assert not document.study.statement(3).included
    assert card.status.text() == "Left out"
    qtbot.waitUntil(lambda: live.settled, timeout=60_000)
    assert card.controls.comparisons[0].bars[1].points[1] == pytest.approx(22 / 102, abs=0.01)


def test_an_impossible_condition_reads_undefined(show, qtbot, live):
    card = show("P(A | B and not B) = 0.5").card(1)
    qtbot.waitUntil(lambda: live.settled, timeout=60_000)
    assert card.controls.comparisons[0].bars[1].numbers == "undefined"


def test_a_card_follows_the_theme(show):
    card = show().card(1)
    try:
        theme.apply("dark")
        QApplication.processEvents()
        assert card.note.palette().color(card.note.foregroundRole()) == theme.DARK.faint
        assert card.notation.palette().text().color() == theme.DARK.faint
    finally:
        theme.apply("light")


@pytest.mark.parametrize(
    ("points", "before", "scale"),
    [
        ((0.2, 0.4), None, (0, 1)),
        ((0.00005, 0.00017), None, (0, 0.0002)),
        ((0.996, 1), None, (0.995, 1)),
        ((0.0001, 0.6), None, (0, 1)),
        ((0, 0.0099), Scale(0, 0.02), (0, 0.02)),
        ((0, 0.0099), Scale(), (0, 0.01)),
    ],
)
def test_the_scale_zooms_on_rare_values(points, before, scale):
    assert scale_for(Probability(Is("A")), points, before) == Scale(*scale)
