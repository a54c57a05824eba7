"""The conversions between a ± and a number of cases, against calculations that share no code with them."""

import math

import pytest
from scipy import integrate, optimize, stats

from elicit.evidence.reliability import cases_for_margin, margin_for_cases
from support.texts import claim


def mass_within(value, margin, cases):
    density = stats.beta(cases * value + 1, cases * (1 - value) + 1).pdf
    return integrate.fixed_quad(density, max(0, value - margin), min(1, value + margin), n=400)[0]


@pytest.mark.parametrize(
    ("value", "margin"),
    [(0.7, 0.1), (0.5, 0.4), (0.5, 1e-4), (0.9, 0.2), (0.01, 0.004), (1e-4, 5e-5), (0, 0.01), (1, 0.3), (0.05, 0.6)],
)
def test_a_margin_holds_ninety_percent(value, margin):
    cases = cases_for_margin(value, margin)
    assert mass_within(value, margin, cases) == pytest.approx(0.9, abs=1e-6)
    assert margin_for_cases(value, cases) == pytest.approx(margin, rel=1e-8)


def test_closed_forms():
    assert cases_for_margin(0, 0.01) == pytest.approx(math.log(0.1) / math.log(0.99) - 1, rel=1e-9)
    assert cases_for_margin(0.3, 1e-5) == pytest.approx(0.21 * (stats.norm.ppf(0.95) / 1e-5) ** 2, rel=1e-6)


@pytest.mark.parametrize(("value", "margin"), [(0.5, 0.45), (0.7, 0.6), (0, 0.9), (0.2, 1)])
def test_a_range_over_ninety_percent_of_the_scale_says_nothing(value, margin):
    assert cases_for_margin(value, margin) == 0


@pytest.mark.parametrize(("value", "margin"), [(0.7, 0.1), (0.1, 0.05), (0.96, 0.02), (0, 0.01), (1, 0.01)])
def test_a_bare_value_has_the_default_margin(value, margin):
    expected = optimize.brentq(lambda cases: mass_within(value, margin, cases) - 0.9, 1, 1000)
    assert claim(f"P(A) = {value}").cases == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("suffix", ["", "± 0.1"])
def test_a_row_has_the_most_cases_that_any_entry_would_get_alone(suffix):
    alone = [claim(f"P(A) = {value} {suffix}").cases for value in (0.05, 0.35, 0.6)]
    assert claim(f"P(W) = [0.05, 0.35, 0.6] {suffix}").cases == pytest.approx(max(alone))


def test_the_stated_spread_is_that_of_the_statement_alone():
    [single], row = claim("P(A) = 35 of 50").stated, claim("P(W) = [0.2, 0.3, 0.5] n=50").stated
    assert (single.low, single.high) == pytest.approx(stats.beta(36, 16).interval(0.9))
    assert single.sd == pytest.approx(stats.beta(36, 16).std())
    assert [entry.sd**2 for entry in row] == pytest.approx(stats.dirichlet([11, 16, 26]).var())
    assert (claim("P(A) = 0").stated[0].low, claim("P(A) = 1").stated[0].high) == (0, 1)


@pytest.mark.parametrize("line", ["P(A) = 0.7", "P(A) = 0", "P(A) = 1e-4 ± 1e-5", "P(W) = [0.01, 0.39, 0.6] ± 0.1"])
def test_the_slider_gets_the_cases_that_it_asks_for(line):
    """A margin is rounded to two digits, so by at most 5%, which changes the cases by at most 10% and one case."""
    asked = [1, 3, 10, 55, 300, 10_000, 1e6]
    got = [claim(line).with_cases(cases) for cases in asked]
    assert all(abs(moved.cases - cases) <= 0.1 * cases + 1 for moved, cases in zip(got, asked, strict=True))
    assert all("±" in moved.notation() for moved in got)


def test_the_slider_keeps_the_form_that_was_typed():
    assert claim("P(A) = 35 of 50").with_cases(123.4).notation() == "P(A) = 0.7 n=120"


@pytest.mark.parametrize("line", ["P(A) = 0.7", "P(A) = 0.7 ± 0.125", "P(A) = 0.7 n=123"])
def test_a_slider_that_stays_put_changes_nothing(line):
    assert claim(line).with_cases(claim(line).cases) == claim(line)


@pytest.mark.parametrize(
    ("text", "label"),
    [("0.7 ± 0.1", "± 0.1, like 55 cases"), ("0.7 n=55", "± 0.1, like 55 cases"), ("0.5 n=1", "± 0.4, like 1 case")],
)
def test_the_label_reads_both_ways(text, label):
    assert claim(f"P(A) = {text}").reliability_label() == label
