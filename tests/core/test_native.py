"""The study file."""

from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.formats import native
from elicit.formats.files import load, save
from elicit.study.expressions import And, Is, Not, Number, Odds, Operation, Probability
from elicit.study.model import Statement, Study, Variable
from support import strategies
from support.texts import refusal

FROZEN = Path(__file__).parent / "data" / "format-1.elicit"
"""Never edit this file: it stands for the studies that users have saved. A new format gets a file of its own."""
TEXT = FROZEN.read_text(encoding="utf-8")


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


def test_the_file_is_written_readably_with_one_record_to_a_line():
    assert native.write(load(FROZEN)) == TEXT


@pytest.mark.parametrize("study", [Study(), Study(description="half a pair: \ud83d")])
def test_unusual_studies_save_and_open(tmp_path, study):
    save(study, tmp_path / "a.elicit")
    opened = load(tmp_path / "a.elicit")
    assert (opened, opened.notices) == (study, ())


@strategies.repeatable
@given(st.data(), st.text(), st.booleans(), st.floats(allow_nan=False, allow_infinity=False))
def test_any_study_reads_back_unchanged(data, words, flag, x):
    pool = [replace(variable, position=(x, 1.5)) for variable in data.draw(strategies.variables)]
    claim = data.draw(strategies.claims(pool))
    study = Study(tuple(pool), (), (Statement(claim, claim.notation(), words, words, flag),), (), flag, words)
    assert native.read(native.write(study)) == study


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"version": 1', '"version": 2, "new": []', 3, "newer Elicit"),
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
