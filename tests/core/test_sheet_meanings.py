"""Questions in plain English, and rows that the user leaves out. All numbers here are invented."""

from dataclasses import replace

import pytest

import elicit
from elicit.formats.sheets import delimited
from elicit.formats.sheets.guessing import guess
from elicit.formats.sheets.meanings import Meaning
from elicit.formats.sheets.reading import Reading

OTHERS = "Chance of a storm;0.2\nChance the levee fails;0.1\nChance that some pumps work;0.9\n"


def read(content, base=None, **choices):
    sheet = delimited.read(content)
    return Reading(sheet, replace(guess(sheet), **choices)).study(base)


@pytest.mark.parametrize(
    ("question", "notation"),
    [
        ("Chance the levee fails if there is a storm", 'P("the levee fails" | storm)'),
        ("Chance the levee fails when there is no storm", 'P("the levee fails" | not storm)'),
        ("If there is a storm, what is the chance that the levee fails?", 'P("the levee fails" | storm)'),
        ("Probability of a storm given that the levee doesn’t fail", 'P(storm | not "the levee fails")'),
        (
            "Chance of a flood if the levee does not fail and there is a storm",
            'P(flood | not "the levee fails" and storm)',
        ),
        ("Chance of a storm or the levee fails", 'P(storm or "the levee fails")'),
        ("Chance of a major storm", 'P("a major storm")'),
        ("Chance that some pumps do not work", 'P("some pumps do not work")'),
        ("Chance the dam does not hold", 'P("Chance the dam does not hold")'),
        ("Chance the dam holds even if it rains", 'P("Chance the dam holds even if it rains")'),
    ],
)
def test_a_question_in_words_is_tied_to_the_others_only_where_that_is_sure(question, notation):
    assert read(f"question;value\n{OTHERS}{question};0.5").statements[-1].text == f"{notation} = 0.5"


def test_a_sheet_whose_questions_are_unrelated_keeps_the_names_that_programs_ask_for():
    study = read("question;value\nChance the levee fails;0.1\nProbability it rains given a storm;0.8")
    assert set(study.states) == {"Chance the levee fails", "Probability it rains", "storm"}


def test_a_second_sheet_finds_the_variables_of_the_first():
    first = read(f"question;value\n{OTHERS}")
    assert read("question;value\nLevee fails if no storm;0.01", first).variables == first.variables


def test_a_declared_name_is_taken_whole():
    study = read(
        'question;value\nvariable Storm\nvariable "No storm"\nvariable "Risk of ice"\nNo storm;0.1\nRisk of ice;0.2'
    )
    assert [s.claim.notation() for s in study.statements] == ['P("No storm") = 0.1', 'P("Risk of ice") = 0.2']


def test_events_that_look_alike_are_pointed_out():
    study = read(f"question;value\n{OTHERS}Chance of a storm this winter;0.2\nChance of a storm and ice;0.1")
    assert [n for n in study.notices if "two events" in n] == ["“storm” and “a storm this winter” count as two events."]


def test_renaming_an_event_leaves_longer_names_alone():
    assert Meaning("not storm", "storm and ice").renamed("storm", "a gale") == ("not a gale", '"a gale" and ice')
    assert Meaning("storm surge", "big storm").renamed("storm", "gale") == ("storm surge", "big storm")


def test_the_user_has_the_last_word_on_a_meaning():
    study = read("name;Flood;Breach\nLab;0.2;0.1", meanings={"Flood": Meaning("town floods", "not Breach")})
    assert [s.text for s in study.statements] == ['P("town floods" | not Breach) = 0.2', "P(Breach) = 0.1"]


def test_a_skipped_row_still_names_the_expert_of_the_rows_below():
    content = "expert;statement;value\nLab;P(A);0.1\n;P(B);0.2\nClinic;P(A);many\n;P(B);0.4\nlink A -> ;;"
    with pytest.raises(elicit.InputError):
        read(content)
    study = read(content, skipped=frozenset({4, 6}))
    assert [s.cited for s in study.statements] == ["Lab: P(A) = 0.1", "Lab: P(B) = 0.2", "Clinic: P(B) = 0.4"]
    assert "Lines 4 and 6: a faulty row was left out." in study.notices
