"""How much of the targets' variance an answer is expected to leave, from draws made before it is given.

Each possible answer reweights the draws, and moves a target's mean. The variance of that mean over the answers is the
variance that goes. Its square is taken from products of different chains only, so that noise does not pass for a move.
"""

from collections.abc import Callable, Sequence

import numpy as np

from elicit.samplers.work import CHAINS
from elicit.study.values import Floats

_BINS = 64
_KEPT = np.vstack([np.ones(CHAINS), 1 - np.eye(CHAINS)])
"""All the chains, and then all but each one in turn: the jackknife."""


class Targets:
    """Draws are shaped (iterations, CHAINS), and are NaN where they have no value."""

    def __init__(self, draws: Sequence[Floats]) -> None:
        values = np.array(draws)
        self._defined = np.isfinite(values).astype(float)
        self._values = np.nan_to_num(values - np.nanmean(values, axis=(1, 2), keepdims=True))
        self._counts = self._defined.sum(axis=1)
        self.variances: Floats = np.square(self._values).sum(axis=1) @ _KEPT.T / (self._counts @ _KEPT.T)
        """Shaped (targets, 1 + CHAINS), like all that has a jackknife."""

    def left_after(self, question: Floats, chances: Callable[[Floats], Floats]) -> Floats:
        """`chances` gives the chance of each answer under each of some values of the question."""
        question = np.nan_to_num(question, nan=float(np.nanmedian(question)))
        cuts = np.quantile(question, np.arange(1, _BINS) / _BINS)
        _, bins, sizes = np.unique(np.searchsorted(cuts, question.ravel()), return_inverse=True, return_counts=True)
        table = chances(np.bincount(bins, question.ravel()) / sizes)
        weights, moves = (_by_chain(each, bins, len(sizes)) @ table for each in (self._defined, self._values))
        mass, moved = _KEPT @ weights, _KEPT @ moves
        pairs = np.square(mass) - _KEPT @ np.square(weights)
        # Each set of chains measures the moves from its own mean.
        mean = moved.sum(axis=2, keepdims=True) / mass.sum(axis=2, keepdims=True)
        own = _KEPT @ np.square(moves) - 2 * mean * (_KEPT @ (moves * weights)) + mean**2 * (_KEPT @ np.square(weights))
        products = np.square(moved - mean * mass) - own
        # An answer that only one chain could have given says nothing that can be checked.
        squares = np.divide(products, pairs, out=np.zeros_like(pairs), where=pairs > 1e-6 * np.square(mass) + 1e-200)
        gone: Floats = (mass * squares).sum(axis=2) / (self._counts @ _KEPT.T)
        return np.maximum(self.variances - gone, 0.0)


def jackknife_error(estimates: Floats) -> float:
    """Of the first one, which all the chains gave."""
    return float(estimates[1:].std() * np.sqrt(CHAINS - 1))


def _by_chain(values: Floats, bins: np.ndarray, count: int) -> Floats:
    """Sums, shaped (targets, CHAINS, bins)."""
    cells = bins + count * (np.arange(bins.size) % CHAINS)
    sums = [np.bincount(cells, each.ravel(), CHAINS * count) for each in values]
    return np.array(sums, float).reshape(-1, CHAINS, count)
