"""Doubt, weights and groups on the cards and in the entry line."""

import pytest

from elicit.formats import files, text
from elicit.study.panel import Expert, Group, Panel
from elicit_ui import bundled
from elicit_ui.statements.filtering import BLUNDERS
from elicit_ui.widgets.suggestions import suggest
from support.statements import click, drag, opened_by, press, retype, statements_panel, words_in, write  # noqa: F401

SAID = "Clinic: P(A) = 0.7 ± 0.1 doubt 20%\nLab: P(not A) = 0.4\nLab: P(B) = 0.1\n"


def choose_doubt(card, words):
    card.footer.menu.aboutToShow.emit()
    next(action for action in card.footer.menu.actions() if action.text().startswith(words)).trigger()


def test_the_example_shows_its_blunders_and_they_can_be_asked_about(qtbot, show, document, live):
    panel = show()
    document.open(files.load(bundled.EXAMPLES / "flu-panel.elicit"))
    qtbot.waitUntil(lambda: live.verdicts_current, timeout=120_000)
    assert [id for id, verdict in live.verdicts.items() if verdict.flagged] == [1, 2]
    assert "Counts ×0.56: shared within Hospital" in words_in(panel.card(3))
    assert not (panel.card(3).footer.why.isVisible() or panel.card(3).remarks.alarming)
    panel.tools.filters._choose(BLUNDERS)
    assert list(panel.list.ids) == [1, 2]
    card = panel.card(1)
    assert "Chance of a blunder: over 99% (doubt 5%)" in words_in(card)
    for button, signal in (
        (card.footer.why, document.why_wanted),
        (card.footer.without, document.without_statement_wanted),
    ):
        with qtbot.waitSignal(signal) as asked:
            click(button)
        assert asked.args == [1]
    live.pause()
    retype(card.controls.values[0].field, "8%")
    assert "Chance of a blunder: … (doubt 5%)" in words_in(card)


def test_one_switch_sets_blunders_aside(show, document):
    blunders = show(SAID, paused=True).blunders
    click(blunders.switch)
    assert document.study.panel.doubt == 0.05
    retype(blunders.chance, "200%")
    assert "under 100%" in words_in(blunders.feedback)
    retype(blunders.chance, "1")
    click(blunders.switch)
    assert (document.study.panel.doubt, blunders.chance.text(), blunders.feedback.isHidden()) == (0, "1%", True)
    document.history.undo()
    assert (document.study.panel.doubt, blunders.switch.isChecked(), document.history.count()) == (0.01, True, 3)


def test_a_card_sets_and_clears_its_own_doubt(show, document):
    card = show(SAID + "doubt 5%", paused=True).card(2)
    choose_doubt(card, "25%")
    assert "its own doubt 25%" in words_in(card)
    choose_doubt(card, "Another")
    write("7")
    press("Return")
    assert document.study.statement(2).full_text == "P(not A) = 0.4 doubt 7%"
    choose_doubt(card, "Never")
    assert "never taken for a blunder" in words_in(card)
    choose_doubt(card, "No doubt of its own (it then has 5%)")
    assert (document.study.statement(2).doubt, document.history.count()) == (None, 4)


def test_every_edit_keeps_the_doubt_until_it_makes_a_rule(show, document):
    card = show(SAID, paused=True).card(1)
    retype(card.notation, "P(A) = 0.6")
    list(drag(card.controls.reliability, 0.5))
    retype(opened_by(card.edit_button).note, "asked again")
    assert (document.study.statement(1).doubt, document.history.count()) == (0.2, 3)
    retype(card.notation, "always A")
    assert (document.study.statement(1).doubt, card.footer.doubt.isVisible()) == (None, False)


def test_cards_say_how_much_they_count(show):
    panel = show(SAID + "group Team: Clinic, Lab correlation 1\nexpert Lab weight 0.5", paused=True)
    counts = [
        "Counts ×0.5: shared within Team",
        "Counts ×0.25: weight 0.5, shared within Team",
        "Counts ×0.5: weight 0.5",
    ]
    assert [panel.card(id).counts.text() for id in (1, 2, 3)] == counts
    retype(panel.entry, "expert lab muted")
    assert [panel.card(id).status.text() for id in (1, 2, 3)] == ["", "Muted", "Muted"]
    assert panel.card(1).counts.isHidden()
    panel.show_expert("LAB")
    assert list(panel.list.ids) == [2, 3]


@pytest.mark.parametrize(
    ("line", "meaning", "step", "result"),
    [
        ("expert Lab weight 2", "The statements of Lab count double.", "an expert", Panel((Expert("Lab", 2),))),
        ("doubt 5%", "Each statement has a 5% chance of being a blunder.", "the doubt", Panel(doubt=0.05)),
        (
            "group Team: Lab, Clinic correlation 1",
            "the 2 count as 1.",
            "a group",
            Panel(groups=(Group("Team", ("Lab", "Clinic"), 1),)),
        ),
    ],
)
def test_the_entry_line_explains_and_takes_the_panel(show, document, line, meaning, step, result):
    panel = show(SAID, paused=True)
    panel.focus_entry()
    write(line)
    assert meaning in words_in(panel.entry.feedback)
    press("Return")
    assert (document.study.panel, document.history.undoText()) == (result, f"Change {step}")


def test_the_entry_line_hints_and_refuses(show, document):
    panel = show(SAID, paused=True)
    panel.focus_entry()
    write("group Team: Lab, Wa")
    assert "Keep typing, as in: group Team" in words_in(panel.entry.feedback)
    write("rd correlation 0.5")
    press("Return")
    assert "✕ The group Team names “Ward”, who is not an expert" in words_in(panel.entry.feedback)
    assert document.history.count() == 0


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ("gro", ["group "]),
        ("doubt ", ["doubt 5%"]),
        ("expert c", ["expert Clinic"]),
        ("expert Lab", ["expert Lab", 'expert "Lab, north"']),
        ("Expert 2", ["Expert 2: ", "Expert Expert 2"]),
        ("Expert 2: o", ["Expert 2: odds("]),
        ("expert clinic ", ["expert clinic weight ", "expert clinic muted", "expert clinic doubt 5%"]),
        ("expert Clinic weight ", []),
        ("expert Clinic weight 2 d", ["expert Clinic weight 2 doubt 5%"]),
        ("group Team: Lab, l", ['group Team: Lab, "Lab, north"']),
        ("group Team: Lab, Clinic c", ["group Team: Lab, Clinic correlation 0.5"]),
        ("Lab: P(A) = 0.7 ± 0.1 d", ["Lab: P(A) = 0.7 ± 0.1 doubt 5%"]),
        ("P(A) = 0.7 doubt ", ["P(A) = 0.7 doubt 5%"]),
        ("P(A) = 0.7 doubt 5% ", []),
        ("? P(A) > P(B) d", []),
    ],
)
def test_suggestions(typed, completed):
    start, texts = suggest(typed, text.read(SAID + '"Lab, north": P(A) = 0.5\nExpert 2: P(A) = 0.5'))
    assert [typed[:start] + each for each in texts] == completed
