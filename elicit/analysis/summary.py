"""What the draws say about one quantity, and how many digits of it can be trusted."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from elicit.language.words import grouped
from elicit.study.claim import Claim
from elicit.study.expressions import Quantity
from elicit.study.values import Floats

LEVELS = (5, 10, 25, 50, 75, 90, 95)
_ROUNDING = 1e-13
_KEPT = 4096


@dataclass(frozen=True, eq=False)
class Summary:
    """The posterior of one quantity. If it is not `defined`, no other field means anything.

    `sample` is an evenly thinned, sorted selection of the draws. `ess` and `rhat` are 0 and infinite until the
    chains have been diagnosed. `skipped` is the share of draws in which the quantity had no value.
    """

    mean: float = 0.0
    sd: float = 0.0
    percentiles: dict[int, float] = field(default_factory=dict)
    sample: Floats = field(default_factory=lambda: np.empty(0))
    draws: int = 0
    ess: float = 0.0
    rhat: float = math.inf
    skipped: float = 0.0

    @property
    def defined(self) -> bool:
        return bool(self.percentiles)

    @property
    def constant(self) -> bool:
        return self.sd == 0

    @cached_property
    def error(self) -> float:
        """The Monte Carlo error of the central figures. Undiagnosed draws count a quarter each."""
        spread = (self.percentiles[90] - self.percentiles[10]) / 2.563 or self.sd
        return 1.25 * spread / math.sqrt(max(self.ess or self.draws / 4, 1))

    def text(self, value: float, digits: int = 3) -> str:
        """The value, to no finer a place than the Monte Carlo error supports, and to at most `digits` digits.

        Near 1 the leading nines do not count as digits, so that 0.9999 stays apart from 1.
        """
        if not self.defined:
            return "undefined"
        if self.constant or value == 0:
            return f"{value:.{digits}g}"
        size = 1 - value if 0.99 < value < 1 else abs(value)
        first = -math.floor(math.log10(size))
        # Percentiles of a skewed, rare quantity are known relative to their own size, so one digit always stays.
        places = max(min(math.floor(-math.log10(self.error)), first + digits - 1), first)
        if places == first + digits - 1 > first and round(size, places) >= 10.0 ** (1 - first):
            first, places = first - 1, places - 1  # 0.0998 to two digits is 0.10, not 0.100
        if places > 6 and size == abs(value):
            return f"{value:.{places - first}e}"
        return grouped(round(value, places), f".{max(places, 0)}f")

    def percentile_data(self) -> dict[str, float | None]:
        """As all JSON has them: every level, with null if the quantity is undefined."""
        return {str(level): self.percentiles.get(level) for level in LEVELS}

    def percentile_text(self, level: int) -> str:
        """Three digits, or as many more as it takes to tell the percentiles of a narrow result apart."""
        middle, spread = abs(self.percentiles[50]), self.percentiles[75] - self.percentiles[25]
        size = 1 - middle if 0.99 < middle < 1 else middle
        needed = math.floor(math.log10(size)) + 1 - math.floor(math.log10(spread / 2)) if size and spread else 0
        return self.text(self.percentiles[level], max(3, needed))

    def median_text(self, digits: int = 3) -> str:
        return self.text(self.percentiles.get(50, 0.0), digits)

    def range_text(self, digits: int = 3) -> str:
        """The 90% range, with further digits if its ends would look alike."""
        if not self.defined:
            return "undefined"
        for more in range(10):
            low, high = (self.text(self.percentiles[level], digits + more) for level in (5, 95))
            if low != high or self.constant:
                break
        return f"{low} to {high}"

    def histogram(self, low: float, high: float, bins: int) -> tuple[Floats, Floats]:
        """The bins' edges, and the share of the draws in each."""
        edges = low + (high - low) * (np.arange(bins + 1) / bins)
        below = np.append(self.sample.searchsorted(edges[:-1]), self.sample.searchsorted(high, "right"))
        return edges, np.diff(below) / max(len(self.sample), 1)


def summarise(values: Floats, diagnosed: bool = True) -> Summary:
    """`values` is shaped (draws, chains), and is not finite where the quantity is undefined."""
    if not diagnosed:
        return _undiagnosed(np.sort(values, axis=None))
    from elicit.analysis import diagnostics  # it imports Numba, for which the window should not wait

    even = len(values) >= diagnostics.FEWEST_DRAWS and not len(values) % 2
    if even and -math.inf < values.min() < values.max() < math.inf:
        ess, rhat, ordered = diagnostics.diagnose_and_sort(values)
        summary = _undiagnosed(ordered)
        return summary if summary.ess else replace(summary, ess=ess, rhat=rhat)
    summary = summarise(values, diagnosed=False)
    if not summary.defined or summary.ess:
        return summary
    filled = np.where(np.isfinite(values), values, summary.percentiles[50]) if summary.skipped else values
    ess, rhat = diagnostics.diagnose(filled)
    return replace(summary, ess=ess * (1 - summary.skipped), rhat=rhat)


def summarise_each(rows: Floats) -> list[Summary]:
    """Undiagnosed, of each row of draws, which it spoils. Done apart, each would let other threads cut in."""
    rows.sort()
    whole = np.isfinite(rows[:, [0, -1]]).all(axis=1)
    found = iter(_of_finite(rows if whole.all() else rows[whole], rows.shape[1]))
    return [next(found) if finite else _undiagnosed(row) for row, finite in zip(rows, np.ravel(whole), strict=True)]


def _undiagnosed(ordered: Floats) -> Summary:
    draws = ordered.size
    if not (math.isfinite(ordered[0]) and math.isfinite(ordered[-1])):  # NaN sorts last
        ordered = ordered[np.isfinite(ordered)]
    return _of_finite(ordered[None], draws)[0] if ordered.size else Summary(skipped=1.0)


def _of_finite(rows: Floats, draws: int) -> list[Summary]:
    """Each row has the sorted values among so many draws, and is spoilt. Only a constant gets an effective size."""
    size = rows.shape[1]
    (places, parts), step, skipped = _places(size), -(-size // _KEPT), 1 - size / draws
    lows, highs, ends = rows[:, places[0]], rows[:, places[1]], rows[:, [0, -1]]
    levels, samples = (lows + parts * (highs - lows)).tolist(), rows[:, step // 2 :: step].copy()
    scales = np.abs(ends).max(axis=1)
    rows /= np.where(scales, scales, 1)[:, None]
    rows -= (means := rows.sum(axis=1) / size)[:, None]
    sds = np.sqrt(np.einsum("ij,ij->i", rows, rows) / max(size - 1, 1))
    summaries = []
    figures = np.column_stack([ends, scales, means, sds]).tolist()
    for own, sample, (low, high, scale, mean, sd) in zip(levels, samples, figures, strict=True):
        percentiles = dict(zip(LEVELS, own, strict=True))
        if high - low <= _ROUNDING * scale:
            value = float(f"{percentiles[50]:.13g}")
            summaries.append(Summary(value, 0.0, dict.fromkeys(LEVELS, value), sample, draws, draws, 1.0, skipped))
        else:
            summaries.append(Summary(mean * scale, sd * scale, percentiles, sample, draws, skipped=skipped))
    return summaries


@lru_cache(maxsize=8)
def _places(size: int) -> tuple[NDArray[np.intp], Floats]:
    """The draws below and above each level, and how far it lies from the one to the other."""
    exact = np.array(LEVELS) / 100 * (size - 1)
    below = exact.astype(np.intp)
    return np.array([below, np.minimum(below + 1, size - 1)]), exact - below


def shift(claim: Claim, summaries: Mapping[Quantity, Summary | None]) -> tuple[int, float] | None:
    """Which stated number the posterior mean lies furthest from, and how far. A step has no shift."""
    shifts = []
    for stated in claim.stated:
        summary = summaries.get(stated.quantity)
        if summary is None or not summary.defined or (own := stated.shift(summary.mean)) is None:
            return None
        shifts.append(own)
    return max(enumerate(shifts), key=lambda pair: round(abs(pair[1]), 9))
