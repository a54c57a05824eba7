"""Plain questions."""

from dataclasses import replace

import pytest

from elicit.language.questions import question
from elicit.study.wording import Phrase, Wording
from support.texts import study

VARIABLES = "variable Weather: sun, rain, snow\nvariable Delay: 0 .. 60\nvariable Late\nvariable Strike"
DAYS = Wording(
    "days",
    frozenset(
        [
            Phrase("Weather", "snow", "with snow"),
            Phrase("Weather", "rain", "it rains"),
            Phrase("Late", "true", "the train is late"),
            Phrase("Strike", "true", "some drivers are on strike"),
            Phrase("Delay", "value", "the delay in minutes"),
        ]
    ),
)


def asked(text, wording, of=100):
    read = replace(study(VARIABLES, f"? {text}"), wording=wording)
    return question(read.queries[0].quantity, read, of)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P(Late | Weather = snow)", "Of 100 days with snow, on how many is the train late?"),
        ("P(Weather = snow | not Late)", "Of 100 days when the train is not late, how many are days with snow?"),
        ("P(Weather = rain)", "Of 100 days, on how many is it true that it rains?"),
        (
            "P(5 <= Delay < 10 | Late, Weather != snow)",
            "Of 100 days without snow when the train is late, "
            "on how many is the delay in minutes at least 5 and below 10?",
        ),
        (
            "P(Late | not Strike, Weather = rain)",
            "Of 100 days when it rains and it is not true that some drivers are on strike, "
            "on how many is the train late?",
        ),
        ("P(not Strike)", "Of 100 days, on how many is it not true that some drivers are on strike?"),
        ("E(Delay | Weather = snow)", "Over all days with snow, what is the delay in minutes, on average?"),
        (
            "P(Late or Weather = rain)",
            "Of 100 days, on how many is at least one of these true: the train is late or it rains?",
        ),
    ],
)
def test_the_investigators_wording(text, expected):
    assert asked(text, DAYS) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P(Late | Weather = snow)", "Of 100 cases where Weather is “snow”, in how many is “Late” true?"),
        ("P(Weather in {sun, rain})", "Of 100 cases, in how many is Weather “sun” or “rain”?"),
        ("P(not Late | Delay < 5)", "Of 100 cases where Delay is below 5, in how many is “Late” false?"),
        ("P(Late, Strike)", "Of 100 cases, in how many are both of these true: “Late” is true and “Strike” is true?"),
        (
            "P(Late | Strike, (Delay > 9 or Weather = sun))",
            "Of 100 cases where “Strike” is true and (Delay is above 9 or Weather is “sun”), "
            "in how many is “Late” true?",
        ),
        (
            "P(not (Late and Strike))",
            "Of 100 cases, in how many is it not true that (“Late” is true and “Strike” is true)?",
        ),
        ("E(Delay)", "Over all cases, what is Delay, on average?"),
    ],
)
def test_bare_names(text, expected):
    assert asked(text, Wording()) == expected


def test_people_and_rare_things():
    phrases = Phrase("Late", "true", "who are ill"), Phrase("Strike", "true", "who smoke")
    wording = Wording("patients", frozenset(phrases))
    assert asked("P(not Late | Strike)", wording, 10_000) == "Of 10,000 patients who smoke, how many are not ill?"
    assert asked("P(not Late and Strike)", wording) == "Of 100 patients, how many are not ill and also smoke?"
    assert asked("P(Late or Strike)", wording) == "Of 100 patients, how many are ill, or smoke, or both?"
    wording = wording.with_phrases("Late", {"true": "who are ill", "false": "who are well"})
    assert asked("P(not Late)", wording) == "Of 100 patients, how many are well?"
