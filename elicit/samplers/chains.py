"""What the chains of either sampler can do. Annealing, surprise and the most probable fit are written on this alone."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from elicit.samplers.work import CHAINS, SLICE, Work
from elicit.study.expressions import Split
from elicit.study.likelihood import Likelihood
from elicit.study.values import Floats, Shares

Draws = NDArray[Any]
"""The first axis counts iterations. The rest is the sampler's own affair: `shares` reads it."""


class Chains(ABC):
    """CHAINS chains that sample the prior, times the `fixed` likelihoods, times the `varied` ones raised to a power.

    They are made for a set of splits, start as draws of the prior, and take likelihoods on any of those splits. At
    the power 0 the varied ones do not count at all, and below 1 the doubted ones among them are softened instead. What
    they draw depends on their random generator alone.
    """

    cost: int
    """The work of a typical iteration, in units of about a nanosecond."""
    spent: int
    """The work so far, in the same units: a measure of time that is the same in every run."""
    stint: int = SLICE
    """About the work between pauses."""
    grainy: bool = False
    """Whether a share can be exactly 0, or a condition empty, so that a likelihood is 0 at every power but 0."""

    @abstractmethod
    def aim(self, fixed: Collection[Likelihood], varied: Collection[Likelihood]) -> None: ...

    @abstractmethod
    def branch(self, rng: np.random.Generator) -> Self:
        """Chains that start where these are, with their aim and tuning and nothing spent, and go their own way."""

    @abstractmethod
    def adopt(self, other: Self, sources: NDArray[np.intp]) -> None:
        """Chain i moves to where chain `sources[i]` of `other` is, or stays if that is −1. `other` may be self."""

    @abstractmethod
    def shares(self, draws: Draws, splits: Collection[Split]) -> Work[Shares]: ...

    @abstractmethod
    def run(self, powers: Floats, rates: Floats, thin: int = 1) -> Work[Draws]:
        """An iteration at each power, while the tuning learns at these rates, from 0 to 1. Every `thin`-th is kept."""

    def sharpen_prior(self, share: float) -> None:  # noqa: B027
        """Until the next `aim`, let this much more of the prior rise with the power, if the prior has a peak."""

    def fit(self, draws: Draws, terms: Collection[Likelihood]) -> Work[Floats]:
        """The log-likelihood of the terms together, shaped (iterations, CHAINS)."""
        shares = yield from self.shares(draws, dict.fromkeys(split for term in terms for split in term.splits))
        return sum((term.log(shares) for term in terms), np.zeros((len(draws), CHAINS)))

    def ramp(self, start: float, end: float, count: int) -> Work[Draws]:
        """Move the power in equal ratios, tuning all the way."""
        return (yield from self.run(np.geomspace(start, end, count + 1)[1:], np.ones(count)))

    def calm(self, power: float, count: int) -> Work[Draws]:
        """Stay at one power while the tuning dies away."""
        return (yield from self.run(np.full(count, power), 1 / (1 + np.arange(count) / 4)))

    def settle(self, power: float) -> Work[None]:
        """The last stage of a warm-up."""
        yield from self.calm(power, 48)

    def draw(self, count: int, power: float = 1.0, thin: int = 1) -> Work[Draws]:
        """With the tuning frozen, so that the draws are exact."""
        return (yield from self.run(np.full(count * thin, power), np.zeros(count * thin), thin))
