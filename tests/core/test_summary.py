import numpy as np
import pytest
from arviz_stats.base import array_stats
from scipy.signal import lfilter

from elicit.analysis.diagnostics import diagnose
from elicit.analysis.summary import LEVELS, Summary, summarise, summarise_each
from elicit.samplers import ranks


def chains(correlation, draws=500, seed=0):
    return lfilter([1], [1, -correlation], np.random.default_rng(seed).normal(size=(draws, 16)), axis=0)


@pytest.mark.parametrize(
    "draws",
    [
        chains(0),
        chains(0.9),
        chains(-0.4),
        chains(0.5, draws=333),
        np.exp(2 * chains(0.5)),
        (chains(0.7) > 1).astype(float),
        chains(0.3) + np.arange(16) / 8,
        chains(0.3) * (1 + np.arange(16)),
        chains(0.99),
        (chains(0) > 0) + 1e-13 * chains(0.5),
        chains(0.5).round() + (chains(0, seed=1) > 3.1) * 1e-13 * chains(0.5, seed=2),
        np.asfortranarray(chains(0.5, draws=9)),
        chains(0.97, draws=120),
        np.hstack([chains(0.8, seed=seed) for seed in range(4)]),
    ],
    ids=[
        *("independent", "slow", "antithetic", "odd length", "heavy tail", "yes or no", "apart", "unequal spread"),
        *("very slow", "apart in the last digits", "a few apart in the last digits", "short and transposed"),
        *("slow and short", "four teams"),
    ],
)
def test_diagnostics_agree_with_arviz(draws):
    ess, rhat = diagnose(draws)
    assert ess == pytest.approx(min(array_stats.ess(draws.T, method=method) for method in ("bulk", "mean")), rel=1e-6)
    assert rhat == pytest.approx(array_stats.rhat(draws.T, method="rank"), rel=1e-6)


def test_chains_that_never_move_are_not_converged():
    assert diagnose(np.tile(np.arange(16.0), (100, 1)))[1] == np.inf


def test_figures_agree_with_numpy():
    draws = chains(0.2)
    summary = summarise(draws)
    assert (summary.mean, summary.sd) == pytest.approx((draws.mean(), draws.std(ddof=1)))
    assert list(summary.percentiles.values()) == pytest.approx(np.percentile(draws, LEVELS))
    edges, shares = summary.histogram(-2, 2, 8)
    assert shares == pytest.approx(np.histogram(draws, edges)[0] / draws.size, abs=1 / len(summary.sample))


def test_undefined_draws_are_skipped_and_counted():
    draws = chains(0)
    assert summarise(np.where(draws > 0, draws, np.nan)).skipped == pytest.approx((draws <= 0).mean())
    nothing = summarise(np.full((100, 16), np.nan))
    assert (nothing.defined, nothing.median_text(), nothing.range_text()) == (False, "undefined", "undefined")


def test_rounding_noise_is_a_constant():
    summary = summarise(1 + 1e-16 * chains(0))
    assert (summary.mean, summary.sd, summary.rhat) == (1, 0, 1)


@pytest.mark.parametrize(
    ("value", "sd", "ess", "text"),
    [
        (0.73456, 0.1, 30, "0.7"),
        (0.73456, 0.1, 4000, "0.73"),
        (0.73456, 0.1, 100_000, "0.735"),
        (0.099996, 0.0001, 4000, "0.100"),
        (0.00011234, 0.00003, 4000, "0.000112"),
        (0.99988766, 0.00003, 400, "0.99989"),
        (1.2345e-9, 1e-9, 400, "1.2e-09"),
        (1234.5, 900, 400, "1200"),
    ],
)
def test_digits_follow_the_monte_carlo_error(value, sd, ess, text):
    percentiles = {10: value - 1.2815 * sd, 50: value, 90: value + 1.2815 * sd}
    assert Summary(value, sd, percentiles, ess=ess).median_text() == text


def test_a_narrow_range_gets_enough_digits_to_be_a_range():
    assert summarise(0.2 + 0.0004 * chains(0)).range_text(2) == "0.199 to 0.201"


def test_the_percentiles_of_a_narrow_result_stay_apart():
    summary = summarise(0.5 + 0.0003 * chains(0))
    assert len({summary.percentile_text(level) for level in (10, 25, 50, 75, 90)}) == 5
    assert summary.percentile_text(50) == "0.5000"


def test_rows_summarised_together_agree_with_numpy():
    normal = chains(0.3, draws=40).ravel()
    rows = np.array([normal, np.where(normal > 1, np.nan, normal), 1e-200 * normal, 0 * normal, np.nan * normal])
    *varied, constant, undefined = summarise_each(rows.copy())
    for row, summary, scale in zip(rows, varied, (1, 1, 1e-200), strict=False):
        found = np.array([summary.mean, summary.sd, *summary.percentiles.values()]) / scale
        own = row[np.isfinite(row)] / scale
        assert found == pytest.approx([own.mean(), own.std(ddof=1), *np.percentile(own, LEVELS)])
        assert summary.skipped == pytest.approx(np.isnan(row).mean())
    assert (constant.constant, constant.mean, undefined.defined) == (True, 0, False)


def test_distances_that_overflow_are_each_scored_once():
    ordered, sums = np.array([-1.7e308, -1.6e308, 5e307, 5e307, 5e307, 5e307]), np.zeros(1)
    table = np.ones(len(ordered))
    assert ranks.score_distances(np.arange(len(ordered)), ordered, table, sums) == len(ordered)
