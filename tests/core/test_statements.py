"""Binomial statements and rows: their spellings, their likelihoods, and the changes that sliders make."""

import numpy as np
import pytest
from scipy import stats

from elicit.evidence.reliability import Reliability
from support.texts import claim, refusal, statement


@pytest.mark.parametrize(
    ("value", "spellings"),
    [
        (0.7, ["0.7", ".7", "0,7", "70%", "70 %", "70 percent", "7e-1", "7/10", "7 in 10", "0.7.", "0.7;;", "０.７"]),
        (0.0001, ["1e-4", "1E−4", "0.01%", "0,01 %", "1/10,000", "1 in 10 000"]),
        (0.011, ["1.1%"]),
        (0.125, ["12,500%", "⅛"]),
        (1 / 3, ["1/3", "1 / 3", "⅓"]),
        (0, ["0", "0%", "-0", "0.000"]),
        (1, ["1", "1.", "1.000", "1,000", "100%"]),
    ],
)
def test_values(value, spellings):
    for spelling in spellings:
        read = claim(f"P(A) = {spelling}")
        assert (read.value, read.reliability) == (value, Reliability()), spelling


@pytest.mark.parametrize(
    ("reliability", "spellings"),
    [
        (Reliability(margin=0.1), ["0.7 ± 0.1", "0.7±.1", "0.7 +- 0.1", "0.7+/-0.1", "0,7 ± 0,1", "0.7 (± 0.1)."]),
        (Reliability(margin=0.1), ["70% ± 10%", "70% ± 10", "70% ± 0.1", "0.7 ± 10%", "0.7 ± 1/10"]),
        (Reliability(margin=0.01), ["70% ± 1"]),
        (Reliability(cases=50), ["0.7 n=50", "0.7 N = 50", "0.7, n=50", "0,7 (n=50)", "0.7 n=50 cases", "0.7 n=5e1"]),
        (Reliability(cases=50), ["35 of 50", "35 OUT OF 50", "35 of 50 cases."]),
        (Reliability(cases=2.5), ["0.7 n=2.5", "0.7 n=2,5", "1,75 of 2,5"]),
        (Reliability(cases=2000), ["0.7 n=2,000", "0.7 n=2 000", "1,400 of 2,000", "1 400 of 2 000", "0.7 n=2,000."]),
        (Reliability(cases=1e6), ["0.7 n=1,000,000", "0.7 n=1.000.000", "700,000 of 1,000,000"]),
    ],
)
def test_reliabilities(reliability, spellings):
    for spelling in spellings:
        read = claim(f"P(A) = {spelling}")
        assert (read.value, read.reliability) == (0.7, reliability), spelling


@pytest.mark.parametrize(
    ("row", "entries"),
    [
        *((row, (0.2, 0.3, 0.5)) for row in ["0.2, 0.3, 0.5", ".2,.3,.5", "20% 30% 50%", "1/5, 3/10, 1/2"]),
        *((row, (0.2, 0.3, 0.5)) for row in ["0,2; 0,3; 0,5", "0,2, 0,3, 0,5", "0,2 0,3 0,5"]),
        ("1,0,0", (1, 0, 0)),
        ("0,1/2,1/2", (0, 0.5, 0.5)),
        ("1/1,000, 999/1,000, 0", (0.001, 0.999, 0)),
    ],
)
def test_rows(row, entries):
    assert claim(f"P(W | A) = [{row}] n=50").entries == entries


def test_a_row_within_two_percent_of_one_is_rescaled():
    assert claim("P(W) = [0.34, 0.34, 0.34] n=30").likelihood.counts == pytest.approx((10, 10, 10))
    assert claim("P(W) = [0.5, 0.48, 0]").values == pytest.approx((50 / 98, 48 / 98, 0))


@pytest.mark.parametrize(
    ("line", "source"),
    [
        ("P(A) = 0.7", ""),
        ("Clinic:P(A) = 0.7", "Clinic"),
        ("  Dr. O'Neil,  St Mary's : P(A) = 0.7", "Dr. O'Neil, St Mary's"),
        ("Expert #1: P(A) = 0.7", "Expert #1"),
        ("Max (Berlin): P(A) = 0.7", "Max (Berlin)"),
        ("Variable costs team: P(A) = 0.7", "Variable costs team"),
        ("“Call at 10:30”: P(A) = 0.7", "Call at 10:30"),
        ("诊所：P(A) = 0.7", "诊所"),
        ('P("ratio 1:2") = 0.7', ""),
        ("P(A) = 0.7 # Clinic: P(B) = 0.1", ""),
    ],
)
def test_sources(line, source):
    assert statement(line).source == source


def test_the_text_is_kept_as_typed_and_a_comment_becomes_the_note():
    read = statement("Clinic:  pr(a)=70% +- 5%.  # from the 2019 audit")
    assert (read.text, read.note) == ("pr(a)=70% +- 5%", "from the 2019 audit")


def test_the_likelihood_is_binomial():
    x = np.linspace(0.05, 0.95, 7)
    expected = stats.binom.logpmf(35, 50, x) - stats.binom.logpmf(35, 50, 0.7)
    term = claim("P(A) = 35 of 50").likelihood
    assert term.log({term.split: np.array([x, 1 - x])}) == pytest.approx(expected)


def test_a_row_is_multinomial():
    counts, shares = [10, 0, 40], np.array([[0.3, 0.3, 0.4], [0.5, 0, 0.5]])
    expected = stats.multinomial.logpmf(counts, 50, shares) - stats.multinomial.logpmf(counts, 50, [0.2, 0, 0.8])
    term = claim("P(W) = [0.2, 0, 0.8] n=50").likelihood
    assert term.log({term.split: shares.T}) == pytest.approx(expected)


def test_sentences():
    assert claim("P(A | W = snow) = 0.8").sentence() == "When W is snow, the chance of “A” is about 0.8."


def test_a_count_is_told_as_a_count_until_it_is_changed():
    counted = claim("P(A) = 45 of 50")
    assert counted == claim("P(A) = 0.9 n=50") and counted.notation() == "P(A) = 45 of 50"
    assert counted.sentence() == "The chance of “A” is 45 of 50 cases, or about 0.9."
    assert claim("P(A) = 0.9 n=50").sentence() == "The chance of “A” is about 0.9."
    assert counted.with_value(0, 0.8).notation() == "P(A) = 0.8 n=50"
    assert claim("P(A) = 0 of 50").with_cases(80).notation() == "P(A) = 0 n=80"
    expected = "The chances of W are about 0.2 for sun, 0.3 for rain and 0.5 for snow."
    assert claim("P(W) = [0.2, 0.3, 0.5]").sentence() == expected


@pytest.mark.parametrize(
    ("row", "index", "value", "entries"),
    [
        ("0.2, 0.3, 0.5", 0, 0.6, (0.6, 0.15, 0.25)),
        ("0.2, 0.3, 0.5", 1, 1, (0, 1, 0)),
        ("1, 0, 0", 0, 0.5, (0.5, 0.25, 0.25)),
        ("1/3, 1/3, 1/3", 2, 0.333, (0.333, 0.334, 0.333)),
    ],
)
def test_moving_one_entry_of_a_row_shares_out_the_rest(row, index, value, entries):
    moved = claim(f"P(W) = [{row}]").with_value(index, value)
    assert moved.entries[index] == value
    assert moved.entries == pytest.approx(entries, abs=1.1e-3)
    assert sum(moved.entries) == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize("line", ["P(A) = 0.5", "P(W) = [0.2, 0.3, 0.5]"])
@pytest.mark.parametrize("value", [-0.1, 1.2, float("nan")])
def test_a_claim_cannot_be_given_an_impossible_value(line, value):
    assert "between 0 and 1" in refusal(claim(line).with_value, 0, value).cause
