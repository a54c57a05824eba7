"""What format 3 adds to the study file: the panel, the wording and the interviews."""

from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elicit import editing
from elicit.formats import native
from elicit.formats.files import load
from elicit.language.notation import quantity_text
from elicit.study import names
from elicit.study.expressions import Is, Probability, Threshold, measures
from elicit.study.interview import Estimate, Turn
from elicit.study.likelihood import Rule
from elicit.study.model import Statement, Study
from elicit.study.panel import Expert, Group, Panel
from elicit.study.wording import VALUE, Phrase, Wording
from support import strategies
from support.texts import refusal

FROZEN = Path(__file__).parent / "data" / "format-3.elicit"
"""Never edit this file: it stands for the studies that users have saved."""
TEXT = FROZEN.read_text(encoding="utf-8")
DEPOT = "Depot: north"


def test_a_file_of_format_3_opens_whole():
    study, late = load(FROZEN), Is("Late")
    interview = (
        Turn(Probability(late, Is("Weather", ("heavy snow",))), Estimate(0.8, 0.657, 0.883), "The points freeze."),
        Turn(Probability(Is("Weather", ("rain",))), None, "Not my field."),
        Turn(study.variable("Delay").mean(late), Estimate(12, 9, 15)),
        Turn(Probability(Threshold("Delay", ">=", 30)), Estimate(0, 0, 0.00461)),
    )
    experts = Expert("Driver", 0.5, False, 0.1), Expert("Help desk", 2, True, 0), Expert(DEPOT, interview=interview)
    assert study.panel == Panel(experts, (Group("Staff", ("Driver", DEPOT), 0.6),), 0.05)
    assert [statement.doubt for statement in study.statements] == [None, None, 0.2, 0]
    assert study.wording.cases == "days"
    assert study.wording.phrases == {
        ("Weather", "heavy snow", "with snow"),
        ("Late", "true", "the train is late"),
        ("Late", "false", "it runs on time"),
        ("Delay", "value", "the delay in minutes"),
    }
    assert study.notices == ()


def test_the_file_is_written_readably_with_one_record_to_a_line():
    assert native.write(load(FROZEN)) == TEXT


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"doubt": 0.05', '"doubt": 1', 7, "under 100%"),
        ('{"heavy snow": ', '{"fog": ', 10, "phrase for “fog”"),
        ('"with snow"', "3", 10, "text in double quotes"),
        ('{"value": "the delay in minutes"}', '"the delay"', 12, "“phrases” must be a record"),
        ('"doubt": 0.2', '"doubt": -0.2', 21, "under 100%"),
        ('"P(Late) = 0.2 ± 0.1"', '"always Late"', 21, "rule cannot be doubted"),
        ('"weight": 0.5', '"weight": -1', 26, "weight lies between"),
        ('"name": "Help desk"', '"name": "driver"', 27, "listed twice"),
        ('"correlation": 0.6', '"correlation": 1.5', 31, "correlation lies between 0 and 1"),
        ('"P(Weather = rain)"', '"odds(Late)"', 35, "one probability or average"),
        ('"P(Weather = rain)"', '"P(Weather = fog)"', 35, "no state “fog”"),
        (', "range": [9.0, 15.0]', "", 36, "“range” that holds it"),
        ("[9.0, 15.0]", "[13, 15]", 36, "“range” that holds it"),
    ],
)
def test_a_broken_file_gets_its_line_and_cause(old, new, line, cause):
    error = refusal(native.read, TEXT.replace(old, new, 1))
    assert error.line == line
    assert cause in error.cause


def test_an_idle_weight_and_an_unknown_member_are_kept_with_a_notice():
    text = TEXT.replace('"source": "Help desk", ', "").replace('["Driver", ', '["Diver", ')
    study = native.read(text)
    assert study.notices == (
        "Line 27: “Help desk” has a weight but has made no statement, so the weight has no effect.",
        "Line 31: The group Staff names “Diver”, who is not an expert of this study. Did you mean “Driver”?",
    )
    assert native.write(study) == text


def asked(study):
    assert native.read(native.write(study)) == study
    return [quantity_text(turn.question) for turn in study.panel.expert(DEPOT).interview]


def test_records_and_phrases_follow_new_names_and_ranges():
    study = editing.rename_variable(load(FROZEN), "Late", "Tardy")
    study = editing.set_states(study, "Weather", [("heavy snow", "snow"), ("rain", "wet"), ("sun", "sun")])
    study = editing.set_range(editing.rename_variable(study, "Delay", "Wait"), "Wait", (0, 90))
    assert asked(study) == ["P(Tardy | Weather = snow)", "P(Weather = wet)", "E(Wait | Tardy)", "P(Wait >= 30)"]
    assert study.panel.expert(DEPOT).interview[2].question == study.statements[1].claim.quantity
    assert {phrase[:2] for phrase in study.wording.phrases} == {
        ("Weather", "snow"),
        ("Tardy", "true"),
        ("Tardy", "false"),
        ("Wait", "value"),
    }


def test_records_and_phrases_go_with_what_they_are_about():
    study = editing.remove_statement(load(FROZEN), 1)
    assert len(asked(study)) == 4
    study = editing.set_states(study, "Weather", [("sun", "sun"), ("rain", "rain")])
    assert asked(study) == ["P(Weather = rain)", "E(Delay | Late)", "P(Delay >= 30)"]
    study = editing.set_range(study, "Weather", (0, 1))
    assert asked(study) == ["E(Delay | Late)", "P(Delay >= 30)"]
    study = editing.remove(study, ["Late"])
    assert asked(study) == ["P(Delay >= 30)"]
    assert [phrase.variable for phrase in study.wording.phrases] == ["Delay"]


tidy = strategies.name.map(names.tidy)
doubts = st.floats(0, 1, exclude_max=True)
estimates = st.lists(st.floats(-1e9, 1e9), min_size=3, max_size=3).map(sorted).map(lambda x: Estimate(x[1], x[0], x[2]))


def named(kind, *parts):
    return st.lists(st.builds(kind, tidy, *parts), max_size=2, unique_by=lambda each: names.fold(each.name)).map(tuple)


@settings(strategies.repeatable, max_examples=40)
@given(st.data(), st.text(max_size=5))
def test_any_panel_wording_and_interview_read_back_unchanged(data, words):
    pool = data.draw(strategies.mixed_variables)
    claim = data.draw(strategies.claims(pool))
    statement = Statement(claim, claim.notation())
    if not isinstance(claim.likelihood, Rule):
        statement = replace(statement, doubt=data.draw(st.none() | doubts))
    turns = tuple(Turn(m, data.draw(st.none() | estimates), words) for m in measures(claim.quantities[0]))
    experts = named(Expert, st.floats(0, 100), st.booleans(), st.none() | doubts, st.sampled_from([(), turns]))
    groups = named(Group, st.tuples(tidy, tidy), strategies.share)
    phrases = frozenset(Phrase(v.name, (v.states or [VALUE])[-1], data.draw(tidy)) for v in pool)
    panel, wording = data.draw(st.builds(Panel, experts, groups, doubts)), Wording(names.tidy(words), phrases)
    study = Study(pool, (), (statement,), panel=panel, wording=wording)
    assert native.read(native.write(study)) == study
