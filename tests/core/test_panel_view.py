import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import elicit
from elicit.analysis import wording
from elicit.analysis.snapshot import Verdict
from elicit.investigation.flag_story import story
from elicit.investigation.jobs import sampled
from elicit.investigation.scatter import scatter, strays
from elicit.investigation.topics import topics
from elicit.samplers.work import finish
from support.panels import ONE_STRAY, SMALL, SPLIT
from support.weather import needs_weather, weather_text


def story_of(lines):
    study = elicit.parse(lines)
    return story(study, finish(sampled(study, [], 1, 1000, weigh=True)).snapshot().verdicts, topics(study))


def test_opposites_are_turned_round_to_the_plainest_form():
    lines = "X: P(not A or not B) = 0.9 n=20\nY: P(B and A) = 0.3\nZ: P(not (A and B)) > 0.6\nalways C"
    (topic,) = topics(elicit.parse(lines))
    assert topic.text == "P(B and A)"
    turned, plain, step = topic.opinions
    assert [(o.statement.source, o.turned) for o in topic.opinions] == [("X", True), ("Y", False), ("Z", True)]
    assert (turned.stated.value, plain.stated.value) == (0.1, 0.3)
    assert (turned.stated.low, turned.stated.high) == pytest.approx(stats.beta.ppf([0.05, 0.95], 3, 19))
    assert (step.stated.low, step.stated.high) == pytest.approx((0, 0.4))


def test_a_row_speaks_once_of_each_state():
    found = topics(elicit.parse("variable W: a, b, c\nP(W) = [0.2, 0.3, 0.5]\nP(W != a) = 0.7\nP(A) = [0.4, 0.6]"))
    values = {topic.text: [opinion.stated.value for opinion in topic.opinions] for topic in found}
    assert values == {"P(W = a)": [0.2, 0.3], "P(W = b)": [0.3], "P(W = c)": [0.5], "P(A)": [0.4]}


@needs_weather
def test_the_twenty_weather_questions_ask_ten_things():
    assert [len(topic.opinions) for topic in topics(elicit.parse(weather_text(5)))] == [30] * 10


def test_flags_are_grouped_with_the_way_that_they_lean():
    told = story_of(SPLIT)
    assert told.headline.startswith("16 of 18 statements are flagged: answers to one question differ about")
    assert [(g.topic.text, len(g.ids), g.among, g.high, g.low) for g in told.by_quantity] == [
        ("P(A)", 8, 9, 4, 4),
        ("P(B)", 8, 9, 4, 4),
    ]
    assert {(g.count_text, g.lean()) for g in told.by_expert} == {
        ("2 of 2 flagged", "2 too high."),
        ("2 of 2 flagged", "2 too low."),
    }


def test_the_headline_names_an_expert_or_a_quantity_that_has_most_flags():
    told = story_of(ONE_STRAY)
    assert told.headline == "12 of 48 statements are flagged, and 12 of these come from Clinic."
    assert told.lies_with_expert
    calm = "".join(f"P(C) = 0.5 n={cases}\n" for cases in range(10, 30))
    told = story_of(calm + "".join(f"S{i}: P(A) = {0.2 + 0.6 * (i % 2):.1f} n=100\n" for i in range(12)))
    assert told.headline.endswith("12 of these are about the chance of “A”.")


def test_two_stray_flags_single_out_nobody_and_are_no_general_clash():
    sound = "".join(f"{name}: P({event}) = 10 of 100\n" for name in "XYZ" for event in "AB")
    told = story_of(f"{sound}Lab: P(A) = 12 of 20\nWard: P(B) = 12 of 20")
    assert told.headline == "2 of 8 statements are flagged, on 2 quantities."


@pytest.mark.parametrize("claimed", [100, 1600])
def test_the_scatter_is_how_much_people_overstate_their_cases(claimed):
    values = np.random.default_rng(3).binomial(100, 0.4, 400) / 100
    study = elicit.parse("\n".join(f"P(A) = {value} n={claimed}" for value in values))
    assert scatter(study, topics(study)) == pytest.approx(math.sqrt(claimed / 100), rel=4 / math.sqrt(2 * 400))
    few = replace(study, statements=study.statements[:5])
    assert scatter(few, topics(few)) is None


def test_flags_that_a_few_far_off_answers_spread_are_not_blamed_on_everyone():
    said = {"Ann": 0.2, "Bo": 0.22, "Cy": 0.18, "Di": 0.21, "Ed": 0.9}
    told = story_of("\n".join(f"{name}: P(V{i}) = {value} n=200" for i in range(4) for name, value in said.items()))
    assert told.headline == (
        "20 of 20 statements are flagged, but only 4 lie far from the other answers to the same question. "
        "Of these, 4 come from Ed."
    )
    assert ("set blunders aside" in told.advice, told.weight_factor, told.lies_with_expert) == (True, None, True)
    assert told.wants_doubt and [group.title for group in told.by_expert] == ["Ed", "Ann", "Bo", "Cy", "Di"]


@pytest.mark.parametrize("times", [1.5, 2, 3, 6])
def test_the_tails_of_a_panel_that_all_overstate_are_no_strays(times):
    values = np.random.default_rng(3).binomial(100, 0.4, 200) / 100
    study = elicit.parse("\n".join(f"P(A) = {value} n={100 * times**2}" for value in values))
    assert strays(study, topics(study)) == []


def test_a_large_tie_is_not_spelt_out():
    study = elicit.parse("\n".join(f"S{i}: P(A) = 0.5" for i in range(1, 41)))
    verdicts = {id: Verdict(2.0, True, id, rivals=(id % 40 + 1,)) for id in range(1, 41)}
    assert wording.rival_sets(verdicts) == [list(range(1, 41))]
    assert "S1, S2, S3 and 37 others clash" in wording.overview(study, verdicts)[1]


def test_the_json_of_the_panel(command_on):
    code, out, _ = command_on("panel", SMALL, "--json")
    data = json.loads(out, parse_constant=pytest.fail)
    assert (code, list(data)) == (0, ["prior", "warnings", "summary", "quantities", "experts"])
    first = data["quantities"][0]
    assert list(first) == ["text", "mean", "percentiles", "statements", "flags"]
    assert (first["text"], first["flags"]) == ("P(A)", {"count": 1, "high": 1, "low": 0})
    assert [(s["line"], s["expert"], s["value"], s["turned"], s["flagged"]) for s in first["statements"]] == [
        (1, "Ward", 0.3, False, False),
        (2, "Lab", 0.32, True, False),
        (4, "Registry", 0.6, False, False),
        (3, "Clinic", 0.9, False, True),
    ]
    assert first["statements"][-1]["blunder"] > 0.9
    clinic, lab, registry, _ = data["experts"]
    assert list(lab) == ["name", "weight", "numbers", "alone", "apart", "clashes", "flags"]
    assert (clinic["alone"], registry["weight"], lab["clashes"]) == (None, 0, ["sum"])
    assert list(lab["alone"]) == ["numbers", "points", "sds", "beyond", "whole"]
    assert clinic["apart"]["beyond"]
    assert command_on("panel", SMALL, "--json")[1] == out


def test_the_tables_mark_what_is_special_and_can_hide_the_names(command_on):
    out = command_on("panel", SMALL)[1]
    assert re.search(r"Clinic +0.9 .* FLAGGED; likely blunder", out)
    assert re.search(r"Lab +0.32 .* turned round from P\(not A\)", out)
    assert re.search(r"Registry +muted +1 +untested", out)
    for options in ([], ["--json"]):
        out = command_on("panel", SMALL + "Lab: P(C | C and not C) = 0.5", "--hide-names", *options)[1]
        assert "Expert 4" in out
        assert not re.search(r"Ward|Lab|Clinic|Registry|[Ll]ine\W+\d", out)


def test_studies_without_experts_and_bad_input(command_on):
    for lines in ("variable A", "P(A) = 0.3"):
        code, out, _ = command_on("panel", lines)
        assert (code, "No statement names its expert" in out) == (0, True)
    code, out, error = command_on("panel", "X: P(A) > 0.6 sure 100%\nY: P(A) < 0.4 sure 100%")
    assert (code, out, "Fix:" in error) == (2, "", True)


def test_run_groups_many_flags_and_shows_blunders(command_on):
    out = command_on("run", SPLIT)[1]
    assert re.search(r"P\(A\): 8 of 9 flagged. 4 too high and 4 too low, against a reconciled 0.4\d to 0.5\d", out)
    assert "Blunder" not in out
    assert re.search(r"Clinic: P\(A\) = 0.9 .* >99% +FLAGGED", command_on("run", SMALL)[1])
    assert "Every expert is muted" in command_on("run", "expert X weight 0\nX: P(A) = 0.3")[1]


def test_the_topics_of_some_statements_are_those_among_all_that_they_speak_of():
    study = elicit.parse(
        "P(A and B) = 0.2\nP(not B or not A) = 0.7\nP(A | B) = 0.5\nP(A) = 0.4\nP(A) > P(C)\nP(C) = 0.1"
    )
    for statement in study.statements:
        own = [topic for topic in topics(study) if any(o.statement is statement for o in topic.opinions)]
        assert topics(study, {statement.id}) == own != []
