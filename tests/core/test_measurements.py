"""Normal and log-normal statements."""

import numpy as np
import pytest
from scipy import stats

from elicit.evidence.lognormal import LogNormal
from elicit.evidence.normal import Normal
from support.texts import claim, log_likelihood, quantity, refusal, study

DOSE, GAP, RATIO = map(quantity, ["E(Dose)", "P(A) - P(B)", "P(A) / P(B)"])
X = np.linspace(0.05, 0.95, 7)


@pytest.mark.parametrize(
    ("meaning", "start", "spellings"),
    [
        (Normal(DOSE, 13.6, 1), "E(Dose) = ", ["13.6 ± 1", "13,6 +- 1", "13.6 (± 1).", "13.6, ±1", "+13.6 ± 1"]),
        (Normal(DOSE, 20, 2), "e(dose) ≈ ", ["20 ± 2", "20 ± 10%"]),
        (Normal(GAP, -0.25, 0.1), "P(A)-P(B)=", ["-0.25±.1", "−25% ± 10%", "-25% ± 10", "-1/4 ± 0,1", "-.25 ± 10%"]),
        (LogNormal(RATIO, 3, 1.5), "P(A)/P(B) = 3 ", ["within x1.5", "WITHIN X1,5", "within ×1.5", "(within x 1.5)"]),
        (LogNormal(RATIO, 3, 2), "P(A)/P(B) = 3 ", ["within a factor of 2", "within factor 2", ", within 2x # why"]),
        (LogNormal(quantity("P(A)"), 0.001, 3), "P(A) = ", ["0.001 within x3", "1 in 1000 within x3"]),
    ],
)
def test_spellings(meaning, start, spellings):
    for spelling in spellings:
        assert claim(start + spelling) == meaning, spelling


def test_the_likelihood_is_normal():
    bell = stats.norm(13.6, 1 / 1.645).logpdf
    assert log_likelihood("E(Dose) = 13.6 ± 1", {"E(Dose)": 40 * X}) == pytest.approx(bell(40 * X) - bell(13.6))
    bell = stats.norm(-0.2, 0.1 / 1.645).logpdf
    found = log_likelihood("P(A) - P(B) = -0.2 ± 0.1", {"P(A)": X, "P(B)": X**2})
    assert found == pytest.approx(bell(X - X**2) - bell(-0.2))


def test_the_likelihood_is_normal_in_the_logarithm():
    bell = stats.norm(np.log(3), np.log(2) / 1.645).logpdf
    found = log_likelihood("odds(A) = 3 within x2", {"P(A)": X})
    assert found == pytest.approx(bell(np.log(X / (1 - X))) - bell(np.log(3)))
    assert log_likelihood("P(A) - 0.5 = 0.1 within x2", {"P(A)": [0.4]}) < -1e20


def test_what_is_stated():
    [mean], [ratio] = claim("E(Dose) = 1 ± 2").stated, claim("P(A) / P(B) = 3 within x2").stated
    assert (mean.value, mean.low, mean.high, mean.sd, mean.logarithmic) == (1, 0, 3, 2 / 1.645, False)
    assert (ratio.value, ratio.low, ratio.high, ratio.sd, ratio.logarithmic) == (3, 1.5, 6, np.log(2) / 1.645, True)


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("E(Dose | A) = 13.65 ± 1", "The average of Dose given “A” is about 13.65."),
        ("P(A) / P(B) = 3 within x2", "The chance of “A” is about 3 times the chance of “B”."),
        ("P(A) - P(B) = -0.2 ± 0.1", "The chance of “A” is about 0.2 below the chance of “B”."),
        ("odds(A) = 3 within x2", "The odds of “A” are about 3."),
        ("2 * P(A) = 1 ± 0.1", "2 times the chance of “A” is about 1."),
    ],
)
def test_sentences(line, sentence):
    assert claim(line).sentence() == sentence


def test_sliders():
    mean, ratio = claim("E(Dose) = 13.6 ± 1"), claim("P(A) / P(B) = 30 within x2")
    assert [mean.with_firmness(end).reliability_label() for end in (0, 1)] == ["± 20", "± 0.02"]
    assert [ratio.with_firmness(end).factor for end in (0, 1)] == [10, 1.01]
    assert [(knob.low, knob.high) for knob in mean.knobs + ratio.knobs] == [(0, 40), (0.1, 100)]


@pytest.mark.parametrize(
    ("line", "cause", "fix"),
    [
        ("E(Dose) = 13.6", "needs “±” or “within”", "13.6 ± 2.7"),
        ("odds(A) = 3 n=50", "needs “±” or “within”", "3 within x2"),
        ("E(Dose) = 50 ± 1", "runs from 0 to 40, and 50 lies outside", "widen the range of Dose"),
        ("E(Dose) = 50 within x2", "lies outside", "widen"),
        ("P(A) - P(B) = 25 ± 5", "from -1 to 1", "25%"),
        ("odds(A) = -1 ± 1", "from 0 upwards", "within that range"),
        ("E(Dose) = 10 ± 0", "above 0", "at least"),
        ("E(Dose) = 10 ± 1e-12", "too narrow", "at least"),
        ("E(Dose) = [10, 20]", "follows “in”", "in place of"),
        ("odds(A) = 1,000 ± 5", "1000 or 1", "1000"),
        ("odds(A) = 1e200 ± 5", "too large", "unit"),
        ("odds(A) = 3 within x1", "above 1", "x2"),
        ("odds(A) = 3 within x0.5", "above 1", "x2"),
        ("P(A) = 0.3 within 0.1", "does not name a factor", "± 0.1"),
        ("P(A) = 0 within x2", "above 0", "±"),
        ("P(A) - P(B) = -0.1 within x2", "above 0", "±"),
        ("odds(A) = 3 ± 1 within x2", "Expected “within”", "one reliability"),
        ("3 = 3 ± 1", "no P( ) or E( )", "P(A | B)"),
        ("0.7 = P(A)", "comes before", "Swap"),
        ("0 * P(A) = 0 ± 1", "could vary", "formula"),
        ("P(A) = P(B)", "exactly equal", "difference"),
    ],
)
def test_bad_input(line, cause, fix):
    error = refusal(claim, line)
    assert cause in error.cause
    assert fix in error.fix


@pytest.mark.parametrize(
    ("line", "notice"),
    [
        ("E(Wet) = 50 ± 10%", "± 5, a share of the value"),
        ("P(A) - P(B) = 0.5 ± 10%", "± 0.1, not as a share"),
        ("E(Wet) = 40% ± 5%", "100% was read as 1, though Wet runs from 0 to 100"),
        ("odds(A) = 2.000 ± 1", "read as 2, not as 2000"),
    ],
)
def test_what_may_be_misread_gets_a_warning(line, notice):
    [warning] = study("variable Wet: 0 .. 100", line).notices
    assert notice in warning
