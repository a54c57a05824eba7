"""How a quantity's centre would move if the likelihood changed, judged from the draws at hand."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from elicit.analysis.plausibility import Estimate
from elicit.investigation.jobs import Job
from elicit.investigation.moves import CLEAR
from elicit.study.expressions import Probability, Quantity, Split, is_comparison
from elicit.study.values import Floats, Shares

if TYPE_CHECKING:
    from elicit.analysis.run import Run

_MIDDLE = (0.4, 0.6)
"""The mean of the draws between these levels stands in for the median, whose small moves would be mere jumps."""
_MOST_VARIANCE = 0.6
_MOST_LEVERAGE = 0.9
_RESOLUTION = 1e-3
"""Of the posterior's spread. Reweighting can measure far smaller moves, which are of no use to anyone."""


class Effect(NamedTuple):
    """A move of the centre, with its Monte Carlo error. A `rough` one is a linear approximation, and may be far off."""

    change: float
    error: float
    rough: bool = False
    unsteady: bool = False
    """See `Move.unsteady`."""

    @property
    def clear(self) -> bool:
        """Whether it is more than noise and rounding could explain."""
        return abs(self.change) > CLEAR * self.error + 1e-12


class Influence:
    """`logs` are what a change adds to the log-likelihood of each draw. All are shaped (iterations, CHAINS)."""

    def __init__(self, quantity: Quantity, draws: Floats) -> None:
        self._defined = np.isfinite(draws)
        values = np.where(self._defined, draws, np.nanmedian(draws))
        self._order = np.argsort(values, axis=None)
        self._ordered = values.ravel()[self._order]
        self._levels = (0.0, 1.0) if is_comparison(quantity) else _MIDDLE
        held = values.clip(*np.nanquantile(draws, self._levels)) / (self._levels[1] - self._levels[0])
        self._pulls = np.where(self._defined, held - held[self._defined].mean(), 0.0) / self._defined.mean()
        self._least_error = _RESOLUTION * float(self._pulls.std())
        self._centre = self._weighted_centre(self._defined.astype(float))

    def linear(self, logs: Floats) -> Effect:
        """The covariance with the change, which is the whole move where all is normal and only a value changes."""
        change, error = Estimate.from_chains((self._pulls * (logs - logs.mean())).mean(axis=0))
        return Effect(change, max(error, self._least_error), rough=True)

    def linear_without(self, logs: Floats) -> Effect:
        """`logs` are the statement's own. As if they were −z² / 2, and z normal: its variance is the leverage."""
        square = max(-2 * float(logs.mean()), 0.0)
        leverage = min(square - math.sqrt(max(square**2 - 2 * float(logs.var()), 0.0)), _MOST_LEVERAGE)
        change, error, *_ = self.linear(-logs)
        return Effect(change / (1 - leverage), error / (1 - leverage), rough=True)

    def reweighted(self, logs: Floats) -> Effect | None:
        """None where the weights are too uneven to trust."""
        if logs.var() > _MOST_VARIANCE:
            return None
        weights = np.exp(logs - logs.max())
        change = self._weighted_centre(weights * self._defined) - self._centre
        return Effect(change, self.linear(weights / weights.mean()).error)

    def _weighted_centre(self, weights: Floats) -> float:
        below = np.cumsum(weights.ravel()[self._order])
        within = np.diff(np.clip(below / below[-1], *self._levels), prepend=self._levels[0])
        return float(np.average(self._ordered, weights=within))


def read_shares(run: "Run", splits: Iterable[Split]) -> Job[Shares]:
    """For likelihoods to be computed in the run's draws."""
    asked = {split: [Probability(cell, split.given) for cell in split.cells[:-1]] for split in splits}
    draws = yield from run.read({quantity: None for cells in asked.values() for quantity in cells})
    known = {split: np.array([draws[quantity] for quantity in cells]) for split, cells in asked.items()}
    return {split: np.vstack([shares, 1 - shares.sum(axis=0, keepdims=True)]) for split, shares in known.items()}
