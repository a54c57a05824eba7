"""Effective sample size and R-hat, as Vehtari et al. (2021) define them.

Draws are shaped (draws, chains), and the chains number 8, 16, 32 or so on.

The measures are written here because the window needs them many times a second; the tests hold them to ArviZ's.
"""

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial

import numpy as np
from scipy.special import ndtri

from elicit.samplers import lags, ranks
from elicit.samplers.threads import cores, share
from elicit.samplers.work import CHAINS, T
from elicit.study.values import Floats

FEWEST_DRAWS = 8
_FEW_LAGS = (8, 12, 18, 28, 48, 96)
_SHARED_ABOVE = 100_000
_SCORING = threading.Lock()
"""Of threads that diagnose as many draws at once, one works out the table of scores while the others wait."""


def diagnose(draws: Floats) -> tuple[float, float]:
    """The smaller of the bulk and the mean effective sample size, and the larger of the bulk and the tail R-hat."""
    return diagnose_and_sort(draws)[:2] if len(draws) >= FEWEST_DRAWS else (0.0, math.inf)


def diagnose_and_sort(draws: Floats) -> tuple[float, float, Floats]:
    """Also gives the draws in rising order. Of an odd number of iterations, the middle one is left out.

    It works in place where it can: with many draws, new memory costs as much time as the arithmetic.
    """
    assert draws.shape[1] >= CHAINS // 2 and draws.shape[1].bit_count() == 1
    length = len(draws) // 2
    halves = np.empty((length, 2 * draws.shape[1]))
    np.concatenate([draws[:length], draws[-length:]], axis=1, out=halves)
    order, ordered = _sorted(halves.ravel())
    of_mean, _ = _of_chains(halves, 1 / max(-ordered[0], ordered[-1], 1e-300))
    with _SCORING:
        table = _score_table(halves.size)
    jobs = partial(_of_bulk, order, ordered, table, halves), partial(_of_tails, order, ordered, table, length)
    (ess, bulk), (tail,) = _each(jobs, halves.size)
    return min(ess, of_mean), max(bulk, tail), ordered


def _each(jobs: Sequence[Callable[[], T]], draws: int) -> list[T]:
    """With many draws, on several cores."""
    found: dict[int, T] = {}

    def do(index: int) -> None:
        found[index] = jobs[index]()

    share(do, reversed(range(len(jobs))), min(len(jobs), cores()) if draws > _SHARED_ABOVE else 1)
    return [found[index] for index in range(len(jobs))]


def _of_bulk(order: ranks.Order, ordered: Floats, table: Floats, scores: Floats) -> tuple[float, ...]:
    """The effective sample size and R-hat of the ranks. `scores` is scratch."""
    ranks.score(order, ordered, table, scores.ravel())
    return _of_chains(scores)


def _of_tails(order: ranks.Order, ordered: Floats, table: Floats, length: int) -> tuple[float, ...]:
    """The R-hat of the distances from the median."""
    squares = ranks.score_distances(order, ordered, table, sums := np.zeros(len(order) // length))
    return (_rhat((squares - np.square(sums).sum() / length) / len(order), _variance(sums / length), length),)


def _sorted(values: Floats) -> tuple[ranks.Order, Floats]:
    """Sorting numbers that carry their index in their last digits is several times as fast as `argsort`."""
    low, rough, ordered = (1 << values.size.bit_length()) - 1, np.empty(values.size), np.empty(values.size)
    ranks.tag(values, rough, order := rough.view(np.int64), low)
    rough.sort()
    if ranks.mend(values, low, order, ordered):
        return order, ordered
    mended = ordered.argsort(kind="stable")
    return order.take(mended), ordered.take(mended)


@lru_cache(maxsize=2)
def _score_table(size: int) -> Floats:
    table = np.linspace(5 / 8 / (size + 1 / 4), 1 / 2, size)
    _each([partial(ndtri, part, out=part) for part in (table[: size // 2], table[size // 2 :])], size)
    return table


def _of_chains(chains: Floats, scale: float = 1.0) -> tuple[float, float]:
    """Their effective sample size and R-hat. It spoils them.

    Autocorrelations are summed in pairs while the pairs stay positive, and made to fall (Geyer 1992).
    """
    length, means = len(chains), np.zeros(chains.shape[1])
    lags.centre(chains.reshape(-1, CHAINS), scale, means.reshape(-1, CHAINS))
    between = _variance(means)
    for covariance in _autocovariances(chains):
        if (variance := covariance[0] + between) <= 0:
            return chains.size, 1.0
        rho = 1 - (covariance[0] * length / (length - 1) - covariance[: (length - 1) // 2 * 2]) / variance
        rho[0] = 1
        pairs = rho[::2] + rho[1::2]
        if len(ends := (pairs <= 0).nonzero()[0]):
            break
    kept = int(ends[0]) if len(ends) else len(pairs) - 1
    time = -1 + 2 * np.minimum.accumulate(pairs[:kept]).sum() + max(rho[2 * kept], 0)
    return float(chains.size / max(time, 1 / math.log10(chains.size))), _rhat(covariance[0], between, length)


def _variance(values: Floats) -> float:
    return float(np.square(values - values.sum() / len(values)).sum() / (len(values) - 1))


def _rhat(square: float, between: float, length: int) -> float:
    """From the mean squared offset from the chains' own means, and the variance of those."""
    if (within := square * length / (length - 1)) < 1e-10:  # the scores have a variance near 1, so this is rounding
        return 1.0 if between < 1e-10 else math.inf
    return math.sqrt((length - 1) / length + between / within)


def _autocovariances(offsets: Floats) -> Iterator[Floats]:
    """The mean over the chains: first at a few lags, which mostly suffice, and in the end at all."""
    (length, width), sums, known = offsets.shape, np.zeros(_FEW_LAGS[-1]), 0
    for count in _FEW_LAGS:
        lags.add_products(offsets.reshape(-1, CHAINS), width // CHAINS, known, sums[:count])
        yield sums[: (known := count)] / offsets.size
        if count >= length:
            return
    padded = 1 << (2 * length - 1).bit_length()
    spectrum = np.fft.rfft(offsets.T.copy(), padded)
    yield np.fft.irfft((spectrum.real**2 + spectrum.imag**2).mean(axis=0), padded)[:length] / length
