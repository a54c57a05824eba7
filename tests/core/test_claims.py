"""What holds for every kind of statement: it reads back, has words, and survives its sliders."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elicit.evidence.sources import with_source
from elicit.formats import text
from elicit.language.declarations import prior_text
from elicit.study import names
from elicit.study.expressions import splits_of
from elicit.study.likelihood import Counts, Rule
from elicit.study.model import Statement, Study
from support import strategies
from support.texts import claim, refusal, statement

WITH_SLIDERS = [
    "P(A) = 0.7 n=50",
    "P(W) = [0.2, 0.3, 0.5] ± 0.1",
    "E(Dose) = 13.6 ± 1",
    "P(A) / P(B) = 3 within x2",
    "P(A) in [0.2, 0.3] sure 90%",
    "P(A) > P(B) sure 80%",
    "P(A) >= 0.8 says no 0.9/0.2",
    "mass W {sun}: 0.3, {sun, rain, snow}: 0.7 n=20",
    "mass W {sun}: 0.3, {rain, snow}: 0.7",
]


@settings(strategies.repeatable, max_examples=200)
@given(st.data())
def test_a_statement_reads_back_with_its_source_and_the_prior(data):
    pool = data.draw(strategies.mixed_variables)
    said, prior = data.draw(strategies.claims(pool)), data.draw(strategies.priors(pool))
    awkward = ["", "assume it", "link A", "variable B", "mass media", "always right", "group 2", "prior art"]
    source = data.draw(st.sampled_from(awkward) | strategies.name.map(names.tidy))
    original = Statement(said, said.notation(), source, assumed=data.draw(st.booleans()))
    read = text.read(f"prior {prior_text(prior)}\n{with_source(original)}", Study(pool))
    assert read == Study(pool, statements=(original,), prior=prior)


@settings(strategies.repeatable, max_examples=200)
@given(st.data())
def test_any_claim_is_whole_wherever_its_sliders_stand(data):
    pool = data.draw(strategies.mixed_variables)
    said = data.draw(strategies.claims(pool))
    moved = [said, said.with_firmness(data.draw(strategies.share))]
    for index, knob in enumerate(said.knobs):
        assert knob.low <= knob.value <= knob.high
        value = knob.low + (knob.high - knob.low) * data.draw(st.integers(0, 1000)) / 1000
        moved.append(said.with_value(index, min(value, knob.high)))
    for each in moved:
        assert text.read(each.notation(), Study(pool)).statements[0].claim == each
        assert each.firmness is None or 0 <= each.firmness <= 1
        assert each.sentence().endswith(".") and each.reliability_label()
        assert all(s.low <= s.value <= s.high and math.isfinite(s.value) for s in each.stated)
        if not isinstance(each.likelihood, Rule | Counts):
            assert set(each.likelihood.splits) <= set(splits_of(each.quantities))
            assert each.likelihood.splits and math.isfinite(each.likelihood.cases)


@pytest.mark.parametrize("line", WITH_SLIDERS)
def test_the_reliability_slider_stays_where_it_is_put(line):
    places = [step / 10 for step in range(11)]
    assert [claim(line).with_firmness(place).firmness for place in places] == pytest.approx(places, abs=0.03)


@pytest.mark.parametrize("line", WITH_SLIDERS)
def test_the_ends_of_a_knob_stay_while_it_moves(line):
    said = claim(line)
    for index, knob in enumerate(said.knobs):
        for value in (knob.low, knob.high):
            assert said.with_value(index, value).knobs[index].low == knob.low
            assert said.with_value(index, value).knobs[index].high == knob.high


@pytest.mark.parametrize("line", ["P(A) = 0 ± 1e-8", "P(W) = [0, 0, 1] ± 1e-8"])
def test_a_tiny_value_keeps_its_cases_where_its_range_would_be_too_narrow(line):
    assert claim(line).with_value(0, 0.5).cases == pytest.approx(claim(line).cases, rel=0.05)


@pytest.mark.parametrize(
    ("line", "source", "assumed", "typed"),
    [
        ("assume P(A) = 0.1 n=20", "", True, "P(A) = 0.1 n=20"),
        ("ASSUME Dr. Lee: P(A) > P(B)", "Dr. Lee", True, "P(A) > P(B)"),
        ('assume "Call at 10:30": always A', "Call at 10:30", True, "always A"),
        ("Clinic: assume mass W {sun}: 1", "Clinic", True, "mass W {sun}: 1"),
        ("assume mass W: {sun}: 1", "", True, "mass W: {sun}: 1"),
        ("assume: P(A) = 0.1", "assume", False, "P(A) = 0.1"),
        ('mass 5" disk: P(A) = 0.1', 'mass 5" disk', False, "P(A) = 0.1"),
        ("mass media: P(A) = 0.1", "mass media", False, "P(A) = 0.1"),
        ("mass W {sun}: 1 # Clinic: no", "", False, "mass W {sun}: 1"),
        ("Group A: always A or B, C", "Group A", False, "always A or B, C"),
        ("Group A: 0.2 <= P(A) <= 0.3", "Group A", False, "0.2 <= P(A) <= 0.3"),
        ('always "1:2" implies A', "", False, 'always "1:2" implies A'),
        ('0.2 < P("1:2")', "", False, '0.2 < P("1:2")'),
    ],
)
def test_sources_and_assumptions(line, source, assumed, typed):
    read = text.read(f"variable W: sun, rain\n{line}").statements[0]
    assert (read.source, read.assumed, read.text) == (source, assumed, typed)


def test_an_assumption_is_shown_as_one():
    said = statement("assume Clinic: P(A) = 0.1")
    assert said.cited == with_source(said) == "Clinic: assume P(A) = 0.1"
    assert said.in_prior
    assert "at the start" in refusal(statement, "P(A) = 0.1 assume").fix


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("always A implies not B", "Every case of “A” is also a case of “not B”."),
        (
            "always A and Dose > 5 -> W = sun",
            "Every case of “A” and Dose being above 5 is also a case in which W is sun.",
        ),
        ("always Dose > 5 -> W = sun", "Whenever Dose is above 5, W is sun."),
        ("always not (W = sun and Dose > 5)", "It never happens that W is sun and Dose is above 5."),
        ("always not (A and B)", "There is no case of “A” and “B”."),
        ("always A or B", "It is always a case of “A” or “B”."),
    ],
)
def test_rules(line, sentence):
    rule = claim(line)
    assert (rule.sentence(), rule.knobs, rule.firmness) == (sentence, (), None)
    assert rule.likelihood == Rule(claim(f"P({line.removeprefix('always')}) = 1").quantity.event)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("always A and not A", "never hold"),
        ("always W = sun and W = rain", "never hold"),
        ("always Dose < 5 and Dose > 6", "never hold"),
        ("always Dose > 40", "never hold"),
        ("always P(A) > 0.5", "not by a quantity"),
        ("always A sure 90%", "end of the line"),
        ("always", "Expected a variable"),
    ],
)
def test_bad_rules(line, cause):
    assert cause in refusal(claim, line).cause
