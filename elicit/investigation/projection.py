"""The coherent numbers that lie nearest to some stated ones."""

from collections.abc import Callable, Sequence

import numpy as np

from elicit.investigation.gaps import Said
from elicit.investigation.jobs import Job
from elicit.investigation.joint import Joint
from elicit.study.expressions import Probability, Quantity, measures
from elicit.study.values import Floats, values_of

Misfit = Callable[[Floats], Floats]
_PULLS = (1.0, 1e-2, 1e-4, 1e-7, 1e-10)
"""Logits are drawn towards 0 ever more weakly, so that no world is given up too early."""
_MOST_STEPS = 60
_NUDGE = 1e-5


class Projection:
    """A distribution is given by the logits of the allowed worlds. `above` and `below` have a row for each measure."""

    def __init__(self, numbers: Sequence[Said], joint: Joint) -> None:
        self._quantities = [number.stated.quantity for number in numbers]
        self.measures = list(dict.fromkeys(m for quantity in self._quantities for m in measures(quantity)))
        self.above, self.below = np.stack([joint.fraction(m) for m in self.measures], axis=1)[:, :, joint.allowed]
        places = {measure: place for place, measure in enumerate(self.measures)}
        self.uses = [list(dict.fromkeys(places[m] for m in measures(quantity))) for quantity in self._quantities]
        self._first = np.array([used[0] for used in self.uses])
        self._worked_out = [i for i, quantity in enumerate(self._quantities) if not isinstance(quantity, Probability)]

    def shares(self, logits: Floats) -> tuple[Floats, Floats]:
        """Each measure's share, and its gradient."""
        masses = np.exp(np.maximum(logits - logits.max(), -200))
        totals = self.below @ masses
        shares = self.above @ masses / totals
        return shares, (self.above - shares[:, None] * self.below) * masses / totals[:, None]

    def values(self, logits: Floats) -> tuple[Floats, Floats]:
        """Each number's value, and its gradient."""
        shares, gradients = self.shares(logits)
        values, slopes = shares[self._first], gradients[self._first]
        for i in self._worked_out:
            used = self.uses[i]
            nudges = _NUDGE * shares[used] * (1 - shares[used]) + 1e-15
            tried = self._read(self._quantities[i], used, shares[used] + np.vstack([0 * nudges, np.diag(nudges)]))
            values[i], slopes[i] = tried[0], (tried[1:] - tried[0]) / nudges @ gradients[used]
        return values, slopes

    def nearest(self, misfit: Misfit) -> Job[Floats]:
        """The logits with the least sum of squared misfits, by Levenberg and Marquardt's method."""
        logits = np.zeros(self.above.shape[1])
        for pull in _PULLS:
            damping = 1.0
            cost, errors, slopes = self._misfits(misfit, logits, pull)
            for _ in range(_MOST_STEPS):
                step = _solve(slopes, -(slopes.T @ errors + pull * logits), pull + damping)
                moved = logits + step / max(1.0, np.abs(step).max() / 2)
                tried = self._misfits(misfit, moved, pull)
                gain = cost - tried[0]
                if gain > 0:
                    logits, (cost, errors, slopes) = moved, tried
                damping = max(damping / 5, 1e-9) if gain > 0 else damping * 8
                yield None
                if abs(gain) < 1e-6 * cost + 1e-9 and (gain <= 0 or damping < 1):
                    break
        return logits

    def _misfits(self, misfit: Misfit, logits: Floats, pull: float) -> tuple[float, Floats, Floats]:
        values, slopes = self.values(logits)
        nudges = _NUDGE * np.minimum(np.abs(values), np.abs(1 - values)) + 1e-14 * (1 + np.abs(values))
        errors, steepness = misfit(values), (misfit(values + nudges) - misfit(values - nudges)) / (2 * nudges)
        return float(errors @ errors + pull * logits @ logits), errors, steepness[:, None] * slopes

    def _read(self, quantity: Quantity, used: list[int], shares: Floats) -> Floats:
        """`shares` is shaped (trials, used). Arithmetic that has no value counts as 0."""
        splits = {self.measures[m].split: np.stack([own, 1 - own]) for m, own in zip(used, shares.T, strict=True)}
        return np.nan_to_num(values_of(quantity, splits, (len(shares),)))


def _solve(slopes: Floats, wanted: Floats, ridge: float) -> Floats:
    """(slopesᵀ · slopes + ridge)⁻¹ · wanted"""
    _, sizes, directions = np.linalg.svd(slopes, full_matrices=False)
    along = directions @ wanted
    step: Floats = directions.T @ (along / (sizes**2 + ridge)) + (wanted - directions.T @ along) / ridge
    return step
