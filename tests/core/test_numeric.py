"""Numeric variables against independent answers."""

import numpy as np
import pytest
from scipy import stats

from elicit.study.space import NUMERIC_WEIGHT
from support.known_answers import PRIORS, SIGMAS, answers, assert_follows, check_verdicts, query_answers
from support.oracle_statements import Z90

DOSE = "variable Dose: 0 .. 40\n"
STUDIES = {
    "mean and threshold": "E(Dose) = 15 ± 3\nP(Dose >= 10.5) = 0.8 ± 0.2\n? E(Dose)\n? P(Dose < 20)",
    "child": "link A -> Dose\nE(Dose | A) = 25 ± 4\nE(Dose) in [15, 20] sure 80%\n? P(A)\n? E(Dose | not A)",
    "parent": "link Dose -> A\nP(A | Dose > 25) = 7 of 8\nP(A) = 3 of 9\n? E(Dose | A)\n? P(Dose > 25 | A)",
    "rule": "always Dose > 30 implies A\nE(Dose | A) > E(Dose) sure 80%\nP(A) = 2 of 9\n? E(Dose | Dose > 30 or not A)",
}


@pytest.mark.parametrize("prior", PRIORS)
@pytest.mark.parametrize("name", STUDIES)
def test_a_numeric_variable_agrees_with_brute_force(name, prior):
    check_verdicts(PRIORS[prior] + DOSE + STUDIES[name], 1, draws=30_000)


@pytest.mark.parametrize(("prior", "weight"), [("graph", NUMERIC_WEIGHT), ("open", 2)])
def test_a_threshold_shares_the_prior_weight_by_width(prior, weight):
    share, mean = query_answers(PRIORS[prior] + DOSE + "P(Dose < 10) = 7 of 9\n? P(Dose < 10)\n? E(Dose)")
    exact = stats.beta(7 + weight / 4, 2 + 3 * weight / 4)
    assert_follows(share, exact)
    assert abs(mean["mean"] - (25 - 20 * exact.mean())) < SIGMAS * mean["sd"] / np.sqrt(mean["ess"])


@pytest.mark.parametrize("prior", ["graph", "open"])
@pytest.mark.parametrize(
    ("mean", "value"), [("E(Cost)", 5000), ("E(Cost)", 999_000), ("E(Cost | Cost >= 20000)", 21_000)]
)
def test_a_mean_can_lie_close_to_an_end(mean, value, prior):
    """Near an end the prior follows a power below 4 of the distance d, which moves a normal by under 4 sd²/d."""
    text = f"prior {prior}\nvariable Cost: 0 .. 1000000\n{mean} = {value} ± 100\n? {mean}"
    (query,) = query_answers(text, ess=1000)
    sd = 100 / Z90
    assert abs(query["mean"] - value) < NUMERIC_WEIGHT * sd**2 / 1000 + SIGMAS * sd / np.sqrt(query["ess"])


def test_a_hard_interval_of_a_mean_can_lie_close_to_an_end():
    (query,) = query_answers("variable Cost: 0 .. 1000000\nE(Cost) in [100, 200] sure 100%\n? E(Cost)", ess=400)
    assert 100 < query["percentiles"]["5"] < query["percentiles"]["95"] < 200


@pytest.mark.parametrize(("more", "warned"), [("", True), ("? P(A | Dose > 20)", False), ("prior open", False)])
def test_a_link_from_a_numeric_variable_without_thresholds_is_called_idle(more, warned):
    warnings = answers(f"{DOSE}link Dose -> A\nE(Dose | A) = 25 ± 5\n{more}", ess=400)["warnings"]
    assert any("Dose has no effect on A" in warning for warning in warnings) == warned
