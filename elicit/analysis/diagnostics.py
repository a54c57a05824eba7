"""Effective sample size and R-hat, as Vehtari et al. (2021) define them. Draws are shaped (draws, chains).

They are written here because the window needs them many times a second; the tests hold them to ArviZ's.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special import ndtri

from elicit.study.values import Floats

FEWEST_DRAWS = 8


def diagnose(draws: Floats) -> tuple[float, float]:
    """The smaller of the bulk and the mean effective sample size, and the larger of the bulk and the tail R-hat."""
    if len(draws) < FEWEST_DRAWS:
        return 0.0, math.inf
    halves = _halves(draws)
    scores = _normal_scores(halves)
    spread = _normal_scores(np.abs(halves - np.median(halves)))
    return min(_ess(scores), _ess(halves / np.abs(halves).max(initial=1e-300))), max(_rhat(scores), _rhat(spread))


def _halves(draws: Floats) -> Floats:
    """Shaped (2 × chains, draws / 2)."""
    half = len(draws) // 2
    return np.ascontiguousarray(np.concatenate([draws[:half], draws[-half:]], axis=1).T)


@lru_cache(maxsize=2)
def _scores_by_twice_rank(size: int) -> Floats:
    scores: Floats = ndtri((np.arange(2 * size - 1) / 2 + 5 / 8) / (size + 1 / 4))
    return scores


def _normal_scores(values: Floats) -> Floats:
    """Tied values share their mean rank."""
    order = np.argsort(values, axis=None)
    ordered = values.ravel()[order]
    starts = np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1], [True]]))
    scores = np.empty(values.size)
    scores[order] = np.repeat(_scores_by_twice_rank(values.size)[starts[:-1] + starts[1:] - 1], np.diff(starts))
    return scores.reshape(values.shape)


def _rhat(chains: Floats) -> float:
    length = chains.shape[1]
    within, between = chains.var(axis=1, ddof=1).mean(), chains.mean(axis=1).var(ddof=1)
    if within < 1e-20:
        return 1.0 if between < 1e-20 else math.inf
    return math.sqrt((length - 1) / length + between / within)


def _ess(chains: Floats) -> float:
    """Autocorrelations are summed in pairs while the pairs stay positive, and made to fall (Geyer 1992)."""
    length = chains.shape[1]
    means = chains.mean(axis=1, keepdims=True)
    padded = 1 << (2 * length - 1).bit_length()
    spectrum = np.fft.rfft(chains - means, padded)
    covariance = np.fft.irfft((spectrum.real**2 + spectrum.imag**2).mean(axis=0), padded)[:length] / length
    variance = covariance[0] + means.var(ddof=1)
    if variance <= 0:
        return float(chains.size)
    rho = 1 - (covariance[0] * length / (length - 1) - covariance) / variance
    rho[0] = 1
    pairs = rho[: (length - 1) // 2 * 2].reshape(-1, 2).sum(axis=1)
    ends = np.flatnonzero(pairs <= 0)
    kept = int(ends[0]) if len(ends) else len(pairs) - 1
    time = -1 + 2 * np.minimum.accumulate(pairs[:kept]).sum() + max(rho[2 * kept], 0)
    return float(chains.size / max(time, 1 / math.log10(chains.size)))
