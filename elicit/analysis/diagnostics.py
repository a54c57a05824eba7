"""Effective sample size and R-hat, as Vehtari et al. (2021) define them. Draws are shaped (draws, chains).

They are written here because the window needs them many times a second; the tests hold them to ArviZ's.
"""

import math
import threading
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from elicit.study.values import Floats

FEWEST_DRAWS = 8
_FEW_LAGS = (12, 24, 48)
_SCORING = threading.Lock()
"""Of threads that diagnose as many draws at once, one works out the table of scores while the others sort."""
_Order = NDArray[np.int64]


def diagnose(draws: Floats) -> tuple[float, float]:
    """The smaller of the bulk and the mean effective sample size, and the larger of the bulk and the tail R-hat."""
    if len(draws) < FEWEST_DRAWS:
        return 0.0, math.inf
    halves = np.hstack([draws[: len(draws) // 2], draws[-(len(draws) // 2) :]])
    if not _SCORING.locked():
        _score_table(halves.size)
    order, ordered = _sorted(halves.ravel())
    middle = halves.size // 2
    inside_out = np.abs(_outwards(ordered, middle) - (ordered[middle - 1] + ordered[middle]) / 2)
    merged = inside_out.argsort(kind="stable")  # of two sorted runs, so it only merges them
    scores = _normal_scores(order, ordered).reshape(halves.shape)
    spread = _normal_scores(_outwards(order, middle).take(merged), inside_out.take(merged)).reshape(halves.shape)
    largest = max(-ordered[0], ordered[-1], 1e-300)
    return min(_ess(scores), _ess(halves / largest)), max(_rhat(scores), _rhat(spread))


def _sorted(values: Floats) -> tuple[_Order, Floats]:
    """Sorting numbers that carry their index in their last digits is several times as fast as `argsort`."""
    low = (1 << values.size.bit_length()) - 1
    keys = (values / 2 - values[0] / 2).view(np.int64)
    keys &= ~low
    keys |= np.arange(values.size)
    keys.view(np.float64).sort()
    keys &= low
    ordered = values.take(keys)
    if (ordered[1:] < ordered[:-1]).any():
        mended = ordered.argsort(kind="stable")
        return keys.take(mended), ordered.take(mended)
    return keys, ordered


def _outwards(ordered: NDArray[Any], middle: int) -> NDArray[Any]:
    return np.concatenate([ordered[middle - 1 :: -1], ordered[middle:]])


def _score_table(size: int) -> Floats:
    with _SCORING:
        return _scores_by_twice_rank(size)


@lru_cache(maxsize=2)
def _scores_by_twice_rank(size: int) -> Floats:
    scores = np.empty(2 * size - 1)
    ndtri(np.linspace(5 / 8, size / 2 + 1 / 8, size) / (size + 1 / 4), out=scores[:size])
    np.negative(scores[size - 2 :: -1], out=scores[size:])
    return scores


def _normal_scores(order: _Order, ordered: Floats) -> Floats:
    """In the values' first order. Tied values share their mean rank."""
    rises = np.concatenate([[True], ordered[1:] != ordered[:-1], [True]])
    table, scores = _score_table(order.size), np.empty(order.size)
    scores[order] = table[::2]
    if len(tied := np.flatnonzero(~(rises[:-1] & rises[1:]))):
        first = rises[tied]
        twice_rank = tied[first] + tied[rises[tied + 1]]
        scores[order.take(tied)] = table.take(twice_rank).take(np.cumsum(first) - 1)
    return scores


def _rhat(chains: Floats) -> float:
    length, means = len(chains), chains.mean(axis=0)
    offsets = (chains - means).ravel()
    within, between = np.einsum("i,i", offsets, offsets) / (chains.size - len(means)), means.var(ddof=1)
    if within < 1e-20:
        return 1.0 if between < 1e-20 else math.inf
    return math.sqrt((length - 1) / length + between / within)


def _ess(chains: Floats) -> float:
    """Autocorrelations are summed in pairs while the pairs stay positive, and made to fall (Geyer 1992)."""
    length, means = len(chains), chains.mean(axis=0)
    for covariance in _autocovariances(chains - means):
        variance = covariance[0] + means.var(ddof=1)
        if variance <= 0:
            return float(chains.size)
        rho = 1 - (covariance[0] * length / (length - 1) - covariance[: (length - 1) // 2 * 2]) / variance
        rho[0] = 1
        pairs = rho.reshape(-1, 2).sum(axis=1)
        if len(ends := np.flatnonzero(pairs <= 0)):
            break
    kept = int(ends[0]) if len(ends) else len(pairs) - 1
    time = -1 + 2 * np.minimum.accumulate(pairs[:kept]).sum() + max(rho[2 * kept], 0)
    return float(chains.size / max(time, 1 / math.log10(chains.size)))


def _autocovariances(offsets: Floats) -> Iterator[Floats]:
    """The mean over the chains: first at a few lags, which mostly suffice, and in the end at all."""
    (length, width), flat, found = offsets.shape, offsets.ravel(), list[float]()
    for lags in _FEW_LAGS if length > _FEW_LAGS[-1] else ():
        shifts = range(len(found) * width, lags * width, width)
        found += [np.einsum("i,i", flat[shift:], flat[: flat.size - shift]) for shift in shifts]
        yield np.array(found) / flat.size
    padded = 1 << (2 * length - 1).bit_length()
    spectrum = np.fft.rfft(offsets.T.copy(), padded)
    yield np.fft.irfft((spectrum.real**2 + spectrum.imag**2).mean(axis=0), padded)[:length] / length
