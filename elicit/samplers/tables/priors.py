"""The prior of some rows of a layout: Dirichlet rows for a graph, and logistic-normal ones for blurred worlds.

A blurred world holds, for each variable, a row of chances that mostly lie near 0 or 1. Their logits are normal around
a centre that all the worlds share, whose own spread makes the variable's overall distribution about uniform.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import betaincinv, expit, ndtr, ndtri

from elicit.samplers.tables.layout import Layout
from elicit.samplers.work import CHAINS, Ints
from elicit.study.values import Floats

_WORLD_WEIGHT = 16.0
"""The worlds' shares are Dirichlet with this weight each."""
FEWEST_WORLDS, _MOST_WORLDS = 24, 96


def worlds_for(nats: float, free: int) -> int:
    """For evidence that holds so much information, and worlds that have so many free numbers each.

    With too few, chains stick in one of many tight fits. With too many, the prior presumes independence.
    """
    return min(max(FEWEST_WORLDS, 8 * round(3 * nats / free / 8)), _MOST_WORLDS)


def _sharpness(worlds: int) -> float:
    """The standard deviation of a logit from one world to the next. More worlds need more, to differ as much."""
    return float(4 * (worlds / FEWEST_WORLDS) ** 0.3)


def dirichlet(rng: np.random.Generator, rows: Ints, weights: Floats, count: int) -> Floats:
    """Draws shaped (count, entries, CHAINS) of rows that are each Dirichlet(weights)."""
    masses = np.maximum(rng.standard_gamma(weights[:, None], (count, len(weights), CHAINS)), 1e-300)
    totals: Floats = np.add.reduceat(masses, rows[:-1], axis=1)
    return masses / np.repeat(totals, np.diff(rows), axis=1)


@dataclass(frozen=True, eq=False)
class RowPrior:
    """Row r holds the entries from `rows[r]` up to `rows[r + 1]`, which have these Dirichlet `weights`.

    Blurred rows have the weights 0. Each row of `groups` gives the first, the stride and the number of coordinates
    that share a centre, and the same row of `centres` gives that centre's mean and variance, and theirs about it.
    """

    rows: Ints
    weights: Floats
    groups: Ints
    centres: Floats

    def draw(self, rng: np.random.Generator, count: int, counts: Floats | float = 0.0) -> Floats:
        """Shaped (count, entries, CHAINS). `counts` are observed cases on Dirichlet rows."""
        draws = dirichlet(rng, self.rows, self.weights + counts, count)
        return self._blur(draws, rng) if len(self.groups) else draws

    def typical(self, counts: Floats) -> Floats:
        """The mean of Dirichlet rows, and the middle of blurred ones, shaped (1, entries, CHAINS)."""
        masses = np.maximum(self.weights + counts, 1e-300)
        shares = masses / np.repeat(np.add.reduceat(masses, self.rows[:-1]), np.diff(self.rows))
        return np.tile(shares[None, :, None], (1, 1, CHAINS))

    def _blur(self, draws: Floats, rng: np.random.Generator) -> Floats:
        entry_of = np.delete(np.arange(self.rows[-1]), self.rows[1:] - 1)
        rest = np.ones(())
        for (first, stride, size), (mean, variance, scatter) in zip(self.groups, self.centres, strict=True):
            entries = entry_of[first : first + stride * size : stride]
            centre = rng.normal(mean, math.sqrt(variance), (len(draws), 1, CHAINS))
            logits = rng.normal(centre, math.sqrt(scatter), (len(draws), size, CHAINS))
            rest = np.ones(()) if entries[0] in self.rows else rest
            draws[:, entries], rest = rest * expit(logits), rest * expit(-logits)
            draws[:, entries + 1] = rest
        return draws


def prior_of(layout: Layout, entries: Ints) -> RowPrior:
    """The entries fill whole rows; of blurred worlds, whole tables."""
    rows = np.flatnonzero(np.diff(layout.row_of[entries], prepend=-1, append=-1)).astype(np.int32)
    weights, groups, centres = np.zeros(len(entries)), [], []
    variables, starts, sizes = np.unique(layout.variable_of[entries], return_index=True, return_counts=True)
    for variable, start, size in zip(variables, starts, sizes, strict=True):
        name = layout.names[variable]
        row = layout.space.weights(name) if name else np.full(layout.worlds, _WORLD_WEIGHT)
        if layout.worlds and name:
            first = start - np.searchsorted(rows, start)
            groups += [(first + stick, len(row) - 1, layout.worlds) for stick in range(len(row) - 1)]
            centres += [_centre(row[stick], row[stick + 1 :].sum(), layout.worlds) for stick in range(len(row) - 1)]
        else:
            weights[start : start + size] = np.resize(row, size)
    return RowPrior(rows, weights, np.array(groups, np.int32).reshape(-1, 3), np.array(centres).reshape(-1, 3))


@lru_cache(maxsize=4096)
def _centre(own: float, later: float, worlds: int) -> tuple[float, float, float]:
    """Such that a state's share of what is left, over all the worlds, is about Beta(own, later).

    That share is close to Φ(centre / scale), since the logistic curve is close to Φ(logit / 1.7).
    """
    scale = math.hypot(_sharpness(worlds), 1.7)
    low, high = ndtri(np.clip(betaincinv(own, later, ndtr([-1.0, 1.0])), 1e-6, 1 - 1e-6))
    spread = (high - low) / 2
    mean = scale * ndtri(own / (own + later)) * math.hypot(1, spread)
    return float(mean), float((scale * spread) ** 2), _sharpness(worlds) ** 2
