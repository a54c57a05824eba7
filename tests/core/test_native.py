"""The study file."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicit.errors import InputError
from elicit.evidence.always import Always
from elicit.evidence.answer import Answer
from elicit.evidence.binomial import Binomial
from elicit.evidence.comparison import Comparison
from elicit.evidence.interval import Interval
from elicit.evidence.lognormal import LogNormal
from elicit.evidence.masses import Masses
from elicit.evidence.normal import Normal
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.evidence.sure import Sure
from elicit.formats import native
from elicit.formats.files import load, save
from elicit.study.expressions import And, Implies, Is, Not, Number, Odds, Operation, Probability, Threshold
from elicit.study.model import Prior, Statement, Study, Variable
from support import strategies
from support.texts import refusal

FROZEN = Path(__file__).parent / "data" / "format-1.elicit"
FROZEN_2 = FROZEN.with_name("format-2.elicit")
"""Never edit these files: they stand for the studies that users have saved. A new format gets a file of its own."""
TEXT, TEXT_2 = (path.read_text(encoding="utf-8") for path in (FROZEN, FROZEN_2))


def test_a_file_of_format_1_opens_whole():
    study = load(FROZEN)
    states, late, tardy = ("sun", "rain", "heavy snow"), Is("Train late"), Is("遅刻")
    assert study.description == "Frozen: every release must open this file whole.\nIts numbers are invented."
    assert (study.drawn_links_only, study.notices) == (True, ())
    assert study.variables == (
        Variable("Weather", states, (-120.5, 40)),
        Variable("Train late", position=(80, 40)),
        Variable("遅刻"),
    )
    assert study.links == (("Weather", "Train late"), ("Train late", "遅刻"), ("遅刻", "Weather"))
    assert [(s.line, s.source, s.note, s.included) for s in study.statements] == [
        (18, "Met office", 'Two lines,\nwith "quotes".', True),
        (19, "Depot: north", "", True),
        (20, "", "", False),
        (21, "", "", True),
    ]
    assert [statement.claim for statement in study.statements] == [
        Row("Weather", states, None, (0.6, 0.3, 0.1), Reliability(cases=30)),
        Binomial(Probability(late, Is("Weather", states[2:])), 0.8, Reliability(margin=0.1)),
        Binomial(Probability(tardy, And((late, Is("Weather", states[:2])))), 0.7, Reliability(cases=50)),
        Binomial(Probability(Not(tardy)), 0.9),
    ]
    assert [query.quantity for query in study.queries] == [
        Probability(Not(Is("Weather", ("sun",))), tardy),
        Operation(">", (Odds(Probability(tardy)), Operation("/", (Number(1), Number(4))))),
    ]


def as_format_3(text):
    text = re.sub(r'"version": \d', '"version": 3', text)
    text = text.replace('  "variables"', '  "doubt": 0.0,\n  "cases": "",\n  "variables"')
    return text.removesuffix("\n}\n") + ',\n  "experts": [],\n  "groups": [],\n  "interviews": []\n}\n'


def test_format_1_is_saved_as_format_3_with_nothing_else_changed():
    expected = as_format_3(TEXT.replace('"graph"', '{"name": "graph"}'))
    assert native.write(load(FROZEN)) == expected
    assert native.read(expected) == load(FROZEN)


def test_a_file_of_format_2_opens_whole():
    study = load(FROZEN_2)
    dose, rare, ill = Variable("Daily dose", (), (0, -80), (-2.5, 40)), Is("Rare"), Is("Ill")
    states = ("virus", "bacterium", "no germ")
    assert study.variables == (dose, Variable("Cause", states), Variable("Rare", position=(120, 0)), Variable("Ill"))
    assert study.prior == Prior("paass", 4.5, 500, "Rare")
    assert [statement.assumed for statement in study.statements] == [True] + [False] * 11
    ratio = Operation("/", (Probability(ill, rare), Probability(ill, Not(rare))))
    stretch = And((Threshold(dose.name, ">=", 5), Threshold(dose.name, "<", 10.5)))
    assert [statement.claim for statement in study.statements] == [
        Binomial(Probability(rare), 0.01, Reliability(cases=200)),
        Row("Cause", states, stretch, (0.5, 0.3, 0.2), Reliability(margin=0.1)),
        Normal(dose.mean(ill), 13.6, 1),
        LogNormal(ratio, 3, 1.5),
        Sure(Interval(Probability(ill), 0.2, 0.3), 0.8),
        Sure(Interval(dose.mean(), 0, 30, strict_low=True), 1),
        Sure(Comparison(Probability(ill), ">", Probability(rare)), 0.9),
        Answer(Interval(Odds(Probability(ill)), low=2), False, 0.9, 0.2),
        Masses("Cause", states, ((states[:1], 0.3), (states[1:], 0.2), (states, 0.5))),
        Masses("Cause", states, ((states[:2], 0.6), (states[1:], 0.4)), 50),
        Masses("Rare", ("true", "false"), ((("true",), 0.02), (("false",), 0.98))),
        Always(Implies(Is("Cause", ("no germ",)), Not(ill))),
    ]
    assert [query.quantity for query in study.queries] == [dose.mean(rare), Probability(Threshold(dose.name, ">", 20))]
    [notice] = study.notices
    assert notice.startswith("Line 28: The masses on Rare")


def test_format_2_is_saved_as_format_3_with_nothing_else_changed():
    assert native.write(load(FROZEN_2)) == as_format_3(TEXT_2)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"paass"', '"flat"', 5, '"graph", "open" or "paass"'),
        ('"strength"', '"strenght"', 5, "no entry “strenght”"),
        ("4.5", "0", 5, "strength"),
        ("500", "2.5", 5, "whole number"),
        ("500", "1", 5, "from 2 to 100,000"),
        ('"weighted": "Rare"', '"weighted": "Cause"', 5, "true/false"),
        ("[-2.5, 40.0]", "[40, 0]", 8, "empty"),
        ("[-2.5, 40.0]", "[0, Infinity]", 8, "finite"),
        ("[-2.5, 40.0]", '[0, 40], "states": ["a", "b"]', 8, "both states and a range"),
        ("[-2.5, 40.0]", "[0, 12]", 20, "13.6 lies outside"),
        ('"P(Ill) > P(Rare)"', '"assume P(Ill) > P(Rare)"', 24, "“assume” does not belong"),
    ],
)
def test_a_broken_file_of_format_2_gets_its_line_and_cause(old, new, line, cause):
    error = refusal(native.read, TEXT_2.replace(old, new, 1))
    assert error.line == line
    assert cause in error.cause


@pytest.mark.parametrize("study", [Study(), Study(description="half a pair: \ud83d")])
def test_unusual_studies_save_and_open(tmp_path, study):
    save(study, tmp_path / "a.elicit")
    opened = load(tmp_path / "a.elicit")
    assert (opened, opened.notices) == (study, ())


@strategies.repeatable
@given(st.data(), st.text(), st.booleans(), st.floats(allow_nan=False, allow_infinity=False))
def test_any_study_reads_back_unchanged(data, words, flag, x):
    pool = tuple(replace(variable, position=(x, 1.5)) for variable in data.draw(strategies.mixed_variables))
    claim = data.draw(strategies.claims(pool))
    statement = Statement(claim, claim.notation(), words, words, flag, assumed=data.draw(st.booleans()))
    study = Study(pool, (), (statement,), (), flag, words, prior=data.draw(strategies.priors(pool)))
    assert native.read(native.write(study)) == study


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"version": 1', '"version": 4, "new": []', 3, "newer Elicit"),
        ('"version": 1', '"version": true', 3, "no valid format version"),
        ("elicit-study", "other", 1, "not an Elicit study"),
        ('"prior": "graph"', '"prior": "flat"', 5, "“prior”"),
        ('"prior": "graph"', '"prion": "graph"', 5, "“prion”"),
        ('"queries"', '"statements"', 23, "“statements” twice"),
        ('"included": false', '"text": "P(A) = 1"', 20, "“text” twice"),
        ('"included": false', '"include": false', 20, "no entry “include”"),
        ('"included": false', '"included": false,', 20, "comma"),
        ('"queries": [', '"queries": ["P(A)",', 23, "“queries” must be a record"),
        ("80.0", "NaN", 9, "finite"),
        ('{"name": "遅刻"}', '{"name": "weather"}', 10, "listed twice"),
        ('{"name": "遅刻"}', '{"name": "遅刻", "states": ["a"]}', 10, "from 2 to 500"),
        ('["遅刻", "Weather"]', '["遅刻", "遅刻"]', 15, "itself"),
        ('["遅刻", "Weather"]', '["遅刻"]', 15, "item of “links” is missing"),
        ("80% ±", "1.2 ±", 19, "between 0 and 1"),
        ('"included": false}', '"included": false', 21, "damaged"),
        ("!= sun", "!= fog", 24, "no state “fog”"),
        ("{\n", "// trains\n{\n", 1, "damaged"),
    ],
)
def test_a_broken_file_gets_its_line_cause_and_fix(tmp_path, old, new, line, cause):
    path = tmp_path / "broken.elicit"
    path.write_text(TEXT.replace(old, new, 1), encoding="utf-8")
    error = refusal(load, path)
    assert str(error).startswith(f"{path}, line {line}: ")
    assert cause in error.cause


def test_a_file_cut_short_anywhere_is_refused(tmp_path):
    path, data = tmp_path / "cut.elicit", TEXT.rstrip().encode()
    for length in range(0, len(data), 7):
        path.write_bytes(data[:length])
        with pytest.raises(InputError):
            load(path)


def test_endless_nesting_is_refused():
    assert "damaged" in refusal(native.read, '{"a": ' + "[" * 100_000).cause


def test_a_name_that_the_file_does_not_list_gets_a_warning():
    (notice,) = native.read(TEXT.replace('{"name": "遅刻"}', '{"name": "Tardy"}')).notices
    assert "“遅刻” is not in the file's list" in notice


def test_a_source_in_the_text_is_sent_to_its_own_entry():
    assert "“source”" in refusal(native.read, TEXT.replace('"text": "P(', '"text": "Depot: P(', 1)).fix


def test_a_stray_byte_spoils_no_other_letter(tmp_path):
    (tmp_path / "a.elicit").write_bytes(TEXT.encode().replace("±".encode(), b"\xb1"))
    study = load(tmp_path / "a.elicit")
    assert study == load(FROZEN)
    assert study.notices[0].startswith("Line 19 ")
