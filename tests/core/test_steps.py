"""Intervals, comparisons and yes/no answers."""

from math import inf

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicit.evidence.answer import Answer
from elicit.evidence.comparison import Comparison
from elicit.evidence.interval import Interval
from elicit.evidence.spans import range_of
from elicit.evidence.sure import Sure
from elicit.study.expressions import splits_of
from elicit.study.likelihood import evaluate
from elicit.study.values import values_of
from support import strategies
from support.texts import claim, log_likelihood, quantity, refusal, study

A, B = quantity("P(A)"), quantity("P(B)")


def margins(line, *values):
    return evaluate(claim(line).likelihood.margin, {A.split: np.array([values, [1 - value for value in values]])})


@pytest.mark.parametrize(
    ("meaning", "start", "spellings"),
    [
        (Sure(Interval(A, 0.2, 0.3)), "P(A) in ", ["[0.2, 0.3]", "[.2,.3].", "[0,2; 0,3]", "[0,2, 0,3]", "0.2..0.3"]),
        (Sure(Interval(A, 0.2, 0.3)), "P(A) ", ["∈ [20%, 30%]", "in [20-30%]", "between 20 and 30%"]),
        (Sure(Interval(A, 0.2, 0.3)), "", ["0.2 <= P(A) <= 0.3", "30% ≥ P(A) ≥ 1/5 sure 90%"]),
        (Sure(Interval(A, 0, 1)), "P(A) in ", ["[0,1]"]),
        (Sure(Interval(A, high=0.01, strict_high=True)), "", ["P(A) < 1%", "1 in 100 > P(A)", "P(A) < 1/100"]),
        (
            Sure(Comparison(A, ">", B), 0.8),
            "P(A) > P(B) ",
            ["sure 80%", "SURE 0,8", "sure 80", ", 80% sure", "(sure .8)"],
        ),
        (
            Answer(Interval(A, 0.8), True, 0.9, 0.2),
            "P(A) ≥ 0.8 says ",
            ["yes 0.9/0.2", "YES 90%/20%", "yes (0,9 / 0,2)"],
        ),
        (Answer(Comparison(A, "<", B), False), "P(A) < P(B)", [" says no", "? says no 0.9/0.1"]),
    ],
)
def test_spellings(meaning, start, spellings):
    for spelling in spellings:
        assert claim(start + spelling) == meaning, spelling


@pytest.mark.parametrize(
    ("line", "inside", "outside"),
    [
        ("P(A) in [0.2, 0.3] sure 90%", 0.9 * 9, 0.1),
        ("P(A) in [0.1, 0.9] sure 90%", 0.9, 0.1),
        ("P(A) in [0.75, 1.5] sure 60%", 0.6 * 3, 0.4),
        ("P(A) >= 0.8", 0.9 * 4, 0.1),
        ("P(A) - P(B) > 0.5 sure 80%", 0.8 * 3, 0.2),
        ("E(Dose) in [10, 15] sure 100%", 7, 0),
        ("P(A) / P(B) in [2, 3] sure 80%", 0.8, 0.2),
        ("P(A) > 5 * P(B) sure 80%", 0.8, 0.2),
        ("P(A) >= 0.8 says yes 0.9/0.2", 0.9, 0.2),
        ("P(A) >= 0.8 says no 0.9/0.2", 0.8, 0.1),
    ],
)
def test_the_heights_of_the_step(line, inside, outside):
    step = claim(line).likelihood
    assert (step.inside, step.outside, step.hard) == (pytest.approx(inside), pytest.approx(outside), not outside)


def test_a_lone_interval_holds_as_surely_as_it_says():
    x = (np.arange(1000) + 0.5) / 1000
    weights = np.exp(log_likelihood("P(A) in [0.2, 0.3] sure 70%", {"P(A)": x}))
    assert weights[200:300].sum() / weights.sum() == pytest.approx(0.7)


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("P(A) in [0.2, 0.3]", "011100"),
        ("0.2 < P(A) <= 0.3", "001100"),
        ("P(A) < 0.3", "111000"),
        ("P(A) > 0", "011111"),
        ("P(A) in [0, 1]", "111111"),
        ("P(A) >= 0.3 says no", "111000"),
        ("P(A) in [0.2, 0.3] says no", "100011"),
        ("P(A) >= 1 - P(A)", "000011"),
        ("P(A) > 1 - P(A) says no", "111110"),
    ],
)
def test_the_margin_is_for_what_is_asserted_and_settles_ties_by_the_sign(line, holds):
    assert "".join(str(int(margin >= 0)) for margin in margins(line, 0, 0.2, 0.25, 0.3, 0.5, 1)) == holds


def test_the_margin_is_1_in_the_middle_and_has_no_wall_at_the_end_of_the_range():
    assert margins("P(A) in [0.2, 0.3]", 0.25) == pytest.approx(1)
    assert margins("P(A) in [0.8, 1]", 0.9, 1) == pytest.approx([1, 2])
    assert margins("P(A) >= 0.8 says no", 0.4) == pytest.approx(1)


@pytest.mark.parametrize(
    ("line", "ranges"),
    [
        ("P(A) >= 0.8", [(0.8, 1)]),
        ("odds(A) > 2", [(2, inf)]),
        ("P(A) < P(B)", [(-1, 0)]),
        ("P(A) >= 0.8 says no", [(0, 0.8)]),
        ("E(Dose) in [5, 10] says no", [(0, 5), (10, 40)]),
    ],
)
def test_the_asserted_range_is_stated(line, ranges):
    assert [(stated.low, stated.high, stated.sd) for stated in claim(line).stated] == [(*r, None) for r in ranges]


@pytest.mark.parametrize(
    ("formula", "ends"),
    [
        ("P(A) - P(B)", (-1, 1)),
        ("P(A) / P(B)", (0, inf)),
        ("1 / P(A)", (1, inf)),
        ("1 / (P(A) - P(B))", (-inf, inf)),
        ("log(P(A))", (-inf, 0)),
        ("abs(E(Dose) - 30) * -2", (-60, 0)),
        ("max(P(A), 0.5) + min(odds(A), 2)", (0.5, 3)),
    ],
)
def test_ranges(formula, ends):
    assert range_of(quantity(formula)) == ends


@strategies.repeatable
@given(st.data())
def test_a_quantity_never_leaves_its_range(data):
    formula = data.draw(strategies.quantities(data.draw(strategies.mixed_variables)))
    random = np.random.default_rng(0)
    shares = {split: random.dirichlet([0.5, 0.5], 50).T for split in splits_of([formula])}
    values, (low, high) = values_of(formula, shares, (50,)), range_of(formula)
    slack = 1e-9 * (1 + np.abs(values))
    assert not np.any((values < low - slack) | (values > high + slack))


@pytest.mark.parametrize(
    ("line", "sentence", "label"),
    [
        ("P(A) in [0.2, 0.3]", "The chance of “A” is between 0.2 and 0.3.", "90% sure"),
        ("5 < E(Dose) <= 10 sure 100%", "The average of Dose is above 5 and at most 10.", "certain, a hard limit"),
        ("P(A) < P(B) sure 99.99%", "The chance of “A” is below the chance of “B”.", "99.99% sure"),
        (
            "E(Dose) >= 8 says no 0.9/0.2",
            "Asked whether the average of Dose is at least 8, the answer is no.",
            "yes 90% if true, 20% if false",
        ),
    ],
)
def test_words(line, sentence, label):
    assert (claim(line).sentence(), claim(line).reliability_label()) == (sentence, label)


def test_sliders():
    interval, answer = claim("P(A) in [0.2, 0.3]"), claim("P(A) > 0.5 says yes 0.9/0.3")
    assert [interval.with_firmness(place).sure for place in (0, 0.5, 0.999, 1)] == [0.5, 0.94, 0.9999, 1]
    rates = [(moved.if_true, moved.if_false) for moved in map(answer.with_firmness, (0, 0.5, 1))]
    assert rates == [(0.75, 0.75), (0.97, 0.09), (1, 0)]
    assert interval.with_value(1, 0.6).assertion == Interval(A, 0.2, 0.6)
    assert interval.with_value(0, 0.6).assertion == Interval(A, 0.299, 0.3)
    assert answer.with_value(0, 1).assertion == Interval(A, 0.999, strict_low=True)


@pytest.mark.parametrize(
    ("line", "cause", "fix"),
    [
        ("P(A) in [0.3, 0.2]", "is empty", "lower end first"),
        ("0.3 < P(A) < 0.2", "is empty", "lower end first"),
        ("P(A) in [0.3, 0.3]", "one point", "width"),
        ("P(A) in [20, 30]", "empty within that range", "20%"),
        ("P(A) >= 1", "empty within that range", "within"),
        ("P(A) < 30", "30 lies outside", "30%"),
        ("E(Dose) in [50, 60]", "runs from 0 to 40", "widen the range of Dose"),
        ("P(A) in [0,2,5]", "either comma", ";"),
        ("P(A) in (0.2, 0.3)", "Expected “[”", "[0.2, 0.3]"),
        ("P(A) in [0.2]", "Expected “,”", "two ends"),
        ("P(A) > 0.5 sure 120%", "not 120%", "sure 90%"),
        ("P(A) > 0.5 sure 1.2", "not 120%", "sure 90%"),
        ("P(A) > 0.5 sure -5%", "from 0% to 100%", "sure 90%"),
        ("P(A) > 0.5 ± 0.1", "“sure” or “says”", "sure 90%"),
        ("P(A) = 0.5 sure 90%", "does not belong", "takes ±"),
        ("P(A) > 0.5 says yes 1.2/0.2", "between 0 and 1", "0.9/0.2"),
        ("P(A) > 0.5 says yes 0.9/-0.2", "between 0 and 1", "0.9/0.2"),
        ("P(A) > 0.5 says yes 0.9", "Expected “/”", "0.9/0.2"),
        ("P(A) > 0.5 says no 1/1", "never be “no”", "0.9/0.2"),
        ("P(A) > 0.5 says maybe", "“yes” or “no”", "says yes"),
        ("P(A) < P(B) < P(C)", "several comparisons", "its own"),
        ("0.2 < P(A) > 0.3", "opposite ways", "<="),
        ("P(A) > P(A)", "the same", "Change"),
        ("P(A) > 1 + P(B)", "never be below", "Check"),
        ("P(A) != P(B)", "next to nothing", "larger"),
        ("P(A) > 1/0", "no value", "division"),
        ("0.2 < 0.3", "no P( ) or E( )", "P(A | B)"),
    ],
)
def test_bad_input(line, cause, fix):
    error = refusal(claim, line)
    assert cause in error.cause
    assert fix in error.fix


@pytest.mark.parametrize(
    ("line", "notice"),
    [
        ("P(A) in [0, 1]", "says nothing"),
        ("P(A) in [0.5, 2]", "from 0 to 1 counts"),
        ("P(A) > 0.5 says yes 0.1/0.2", "counts the other way"),
    ],
)
def test_what_is_valid_but_hardly_meant_gets_a_warning(line, notice):
    [warning] = study(line).notices
    assert notice in warning
