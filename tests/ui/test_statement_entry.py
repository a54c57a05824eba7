import pytest
from PySide6.QtWidgets import QApplication

from elicit.formats import text
from elicit.study.model import Link
from elicit_ui.widgets.suggestions import suggest
from support.statements import TRAINS, press, statements_panel, words_in, write  # noqa: F401


@pytest.fixture
def entry(show):
    panel = show()
    panel.focus_entry()
    return panel.entry


def paste(lines):
    QApplication.clipboard().setText(lines)
    press("Ctrl+V")


def test_a_typed_statement_is_previewed_then_added(entry, document):
    write("Dr Who: P(Fird | Late) = 80% +- 10% # a hunch")
    preview = words_in(entry.feedback)
    assert "Dr Who: Given “Late”, the chance of “Fird” is about 0.8." in preview
    assert "New variable: Fird (true or false)." in preview
    assert "one typo away from “Fired”" in preview
    assert len(document.study.statements) == 3
    press("Return")
    added = document.study.statements[-1]
    assert (added.source, added.claim.value, added.note) == ("Dr Who", 0.8, "a hunch")
    assert (entry.text(), words_in(entry.feedback)) == ("", "")


def test_every_kind_of_line_is_taken(entry, document):
    for line in ("variable Size: small, big", "link Size -> Late", "? P(Size = big | Late)", "links drawn"):
        write(line)
        assert words_in(entry.feedback)
        press("Return")
    study = document.study
    assert study.states["Size"] == ("small", "big")
    assert Link("Size", "Late") in study.links
    assert [query.text for query in study.queries] == ["P(Size = big | Late)"]
    assert study.drawn_links_only


@pytest.mark.parametrize(
    ("line", "remark"),
    [
        ("link Late -> Fired", "adds nothing"),
        ("P(Fired | Late) = 10 of 50", "count twice"),
        ("P(Fired | Late and not Late) = 0.3", "cannot happen"),
    ],
)
def test_a_pointless_line_is_pointed_out(entry, line, remark):
    write(line)
    assert remark in words_in(entry.feedback)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("variable Dose: 0 .. 40", "New variable: Dose (a number from 0 to 40)."),
        ("prior paass 50 weighted Late", "“Paaß 1990”, with 50 worlds, weighted by Late."),
        ("prior open 4", "“Assume no independence”, with the strength 4."),
        ("assume P(Late) = 0.2", "It is part of the prior."),
        ("always Fired implies Late", "Every case of “Fired” is also a case of “Late”.\nIt has no exceptions."),
        ("P(Late) > P(Fired) sure 80%", "How sure: 80%."),
        ("P(Late) >= 0.5 says no 0.9/0.2", "the answer is no."),
        ("P(Late) / P(Fired) = 3 within x2", "within a factor of 2"),
        ("mass Weather {sun}: 0.3, {sun, rain}: 0.7 n=20", "70% to sun or rain"),
    ],
)
def test_each_new_word_is_previewed_and_taken_in_one_step(entry, document, live, line, words):
    live.pause()
    write(line)
    assert words in words_in(entry.feedback)
    press("Return")
    assert (entry.text(), document.history.count()) == ("", 1)


def test_a_long_paste_is_one_step(entry, document):
    paste("\r\n".join(f"Source{n}: P(Late) = 0.5 # {'why ' * 100}" for n in range(100)) + "\nlink A -> B\n")
    assert "Add 100 statements and 1 link." in words_in(entry.feedback)
    press("Return")
    assert (len(document.study.statements), document.history.count()) == (103, 1)


def test_a_fault_in_a_paste_names_its_line(entry, document):
    paste("P(A) = 0.5\nP(B) = 1.2\nP(C) = 7")
    press("Return")
    assert "Line 2: A probability lies between 0 and 1" in words_in(entry.feedback)
    assert entry.text()[slice(*entry.span)] == "1.2"
    assert document.history.count() == 0


def test_a_fault_is_only_a_hint_until_enter_and_the_text_stays(entry, document):
    for character in "P(Late) = 1.2":
        write(character)
        assert words_in(entry.feedback)
        assert not entry.feedback.problem.isVisible()
    plain = entry.grab().toImage()
    press("Return")
    assert "between 0 and 1" in entry.feedback.problem.text()
    assert "1.2%" in entry.feedback.meaning.text()
    assert (entry.text(), entry.span, document.history.count()) == ("P(Late) = 1.2", (10, 13), 0)
    assert entry.grab().toImage() != plain
    press("Backspace", "Backspace", "Return")
    assert document.study.statements[-1].claim.value == 1


def test_tab_and_the_arrows_complete(entry):
    write("cl")
    press("Tab")
    write("P(wea")
    press("Tab")
    write(" = ")
    press("Down", "Down", "Down", "Return")
    assert entry.text() == 'Clinic: P(Weather = "heavy snow"'
    assert QApplication.activePopupWidget() is None


def test_completion_counts_characters_beyond_the_basic_plane(entry):
    write('P("🙂" | fi')
    press("Tab")
    assert entry.text() == 'P("🙂" | Fired'


def test_enter_takes_the_line_as_typed_while_suggestions_show(entry, document):
    write("link Late -> Fire")
    assert QApplication.activePopupWidget()
    press("Return")
    assert Link("Late", "Fire") in document.study.links
    assert QApplication.activePopupWidget() is None


def test_escape_closes_the_suggestions_and_keeps_the_line(entry):
    write("P(La")
    press("Escape")
    assert (entry.text(), QApplication.activePopupWidget()) == ("P(La", None)


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ("var", ["variable "]),
        ("l", ["Lab: ", "link ", "links drawn"]),
        ("a", ['"A & B": ', "always ", "assume "]),
        ("prior ", ["prior graph", "prior open", "prior paass"]),
        ("Lab: m", ["Lab: mass "]),
        ("assume E(", ["assume E(Dose"]),
        ("assume a", ["assume always "]),
        ("always Late im", ["always Late implies "]),
        ("always Late implies f", ["always Late implies Fired"]),
        ("mass we", ["mass Weather"]),
        ("mass Weather {sun}: 0.3, {sun, r", ["mass Weather {sun}: 0.3, {sun, rain"]),
        ("mass Weather {sun}: 0.3", []),
        ("P(Late | Dose ", ["P(Late | Dose >= ", "P(Late | Dose < ", "P(Late | Dose in ["]),
        ("P(Late | Dose >= ", []),
        ("E(Dose ", []),
        ("P(Late) i", ["P(Late) in ["]),
        ("P(Late) in [0.2, 0.3] su", ["P(Late) in [0.2, 0.3] sure 90%", "P(Late) in [0.2, 0.3] sure 100%"]),
        ("P(Late) > o", ["P(Late) > odds("]),
        ("P(Late) >= 0.5 sa", ["P(Late) >= 0.5 says yes ", "P(Late) >= 0.5 says no "]),
        ("P(Late) >= 0.5 says n", ["P(Late) >= 0.5 says no "]),
        ("E(Dose) = 12 ", ["E(Dose) = 12 ± ", "E(Dose) = 12 within x2"]),
        ("P(Dose > 3) = 0.2 w", ["P(Dose > 3) = 0.2 within x2"]),
        ("P(Late) = 0.2 ± 0.1 ", []),
        ("P(Late) = 0.2", []),
        ("? P(Late) > 0.5 ", []),
        ("? o", ["? odds("]),
        ("P(Late and f", ["P(Late and Fired"]),
        ("P(Late a", ["P(Late and "]),
        ("P(or", ["P(Orange"]),
        ("P(Road w", ['P("Road works"']),
        ('P("road', ['P("Road works"']),
        ("P(wor", ['P("Road works"']),
        ("P(COVID-1", ['P("COVID-19"']),
        ("P(Late | weather != s", ["P(Late | weather != sun", 'P(Late | weather != "heavy snow"']),
        ("P(Weather not in {sun, r", ["P(Weather not in {sun, rain"]),
        ('P("Road works" = f', ['P("Road works" = false']),
        ("P(A) = 1\nlink Late -> f", ["P(A) = 1\nlink Late -> Fired"]),
        ("P(Late", []),
        ("P(Late ", []),
        ("P(Late) = ", []),
        ("P(Unknown = ", []),
        ("variable La", []),
        ("P(Late) = 0.5 # (La", []),
        ("P($", []),
    ],
)
def test_suggestions(typed, completed):
    study = text.read(TRAINS + '"A & B": P("Road works" | Orange and COVID-19) = 0.5\nvariable Dose: 0 .. 40')
    start, texts = suggest(typed, study)
    assert [typed[:start] + each for each in texts] == completed
