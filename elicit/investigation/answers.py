"""An answer that has not been given yet: what it may turn out to be, and the statement that it would make."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import bdtr, ndtr

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.normal import Normal
from elicit.evidence.reliability import Reliability, Z, two_digits
from elicit.study.claim import Claim
from elicit.study.expressions import Mean, Measure
from elicit.study.panel import checked_doubt
from elicit.study.space import NUMERIC_WEIGHT
from elicit.study.values import Floats

USUAL_CASES = 20
MOST_CASES = 1_000_000
_MOST_EDGES = 64
_REACH = np.linspace(-3, 3, 7)[:, None]
"""Where answers lie around a true value, in their own standard deviations."""


@dataclass(frozen=True)
class Answerer:
    """Someone whose answer is worth so many observed `cases`, but is a blunder with the chance `doubt`."""

    cases: float = USUAL_CASES
    doubt: float = 0.0

    def __post_init__(self) -> None:
        if not 1 <= self.cases <= MOST_CASES:
            cause = f"An answer is worth from 1 to {MOST_CASES:,} cases, not {self.cases:g}."
            raise InputError(cause, f"Give a count such as {USUAL_CASES}.")
        checked_doubt(self.doubt)

    def margin(self, mean: Mean) -> float:
        """The 90% range of an average of that many cases, were they spread evenly over the variable's range."""
        return two_digits(Z * (mean.event.high - mean.event.low) / math.sqrt(12 * self.cases))

    def claim(self, question: Measure, value: float) -> Claim:
        if isinstance(question, Mean):
            return Normal(question, value, self.margin(question))
        return Binomial(question, value, Reliability(cases=self.cases))

    def chances(self, question: Measure, truths: Floats) -> Floats:
        """The chance of each stretch of answers under each true value, shaped (truths, stretches)."""
        honest, blunder = self._averages(question, truths) if isinstance(question, Mean) else self._counts(truths)
        chances: Floats = np.diff((1 - self.doubt) * honest + self.doubt * blunder, prepend=0.0, append=1.0)
        return np.maximum(chances, 0.0)

    def _counts(self, truths: Floats) -> tuple[Floats, Floats]:
        """The chance of an answer up to each edge, if it is honest and if it is a blunder."""
        cases, truths = round(self.cases), np.clip(truths, 0, 1)
        edges = np.arange(float(cases))
        if cases > _MOST_EDGES:
            edges = np.unique(_edges(cases * truths, np.sqrt(cases * truths * (1 - truths))).clip(0, cases - 1) // 1)
        return bdtr(edges, cases, truths[:, None]), (edges + 1) / (cases + 1)

    def _averages(self, mean: Mean, truths: Floats) -> tuple[Floats, Floats]:
        """A blunder is an answer about a mean that is drawn from the prior."""
        low, high, sd = mean.event.low, mean.event.high, self.margin(mean) / Z
        edges = _edges(truths, sd)
        unrelated = math.hypot(sd, (high - low) / math.sqrt(12 * (NUMERIC_WEIGHT + 1)))
        return ndtr((edges - truths[:, None]) / sd), ndtr((edges - (low + high) / 2) / unrelated)


def _edges(middles: Floats, sd: Floats | float) -> Floats:
    edges: Floats = np.quantile(middles + _REACH * sd, np.linspace(0, 1, _MOST_EDGES))
    return edges
