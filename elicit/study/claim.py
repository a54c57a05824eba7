"""What every kind of statement provides. The kinds themselves live in `elicit.evidence`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from elicit.study.expressions import Probability, Rewrite, Split

Floats = NDArray[np.float64]


@dataclass(frozen=True, slots=True)
class Stated:
    """One number that a statement gives, with the 90% range and the standard deviation that it has alone."""

    quantity: Probability
    value: float
    low: float
    high: float
    sd: float
    label: str = ""


@dataclass(frozen=True, slots=True)
class Counts:
    """The multinomial likelihood `∏ share[j] ** counts[j]` on the cells of a split."""

    split: Split
    counts: tuple[float, ...]

    def log(self, shares: Floats) -> Floats:
        """The log-likelihood, 0 at its peak, of shares shaped (cells, ...)."""
        total = np.zeros(shares.shape[1:])
        for count, share in zip(self.counts, shares, strict=True):
            if count:
                total += count * np.log(np.maximum(share * (sum(self.counts) / count), 1e-300))
        return total


class Claim(ABC):
    """What a statement asserts, and how reliably."""

    @property
    @abstractmethod
    def stated(self) -> tuple[Stated, ...]:
        """The numbers given, in the order of the likelihood's cells."""

    @property
    @abstractmethod
    def likelihood(self) -> Counts: ...

    @property
    @abstractmethod
    def cases(self) -> float:
        """The reliability, as a number of observed cases."""

    @abstractmethod
    def notation(self) -> str:
        """Text that reads back as an equal claim."""

    @abstractmethod
    def sentence(self) -> str: ...

    @abstractmethod
    def reliability_label(self) -> str: ...

    @abstractmethod
    def with_value(self, index: int, value: float) -> Self: ...

    @abstractmethod
    def with_cases(self, cases: float) -> Self: ...

    @abstractmethod
    def rewritten(self, change: Rewrite) -> Self: ...

    @property
    def quantities(self) -> tuple[Probability, ...]:
        return tuple(stated.quantity for stated in self.stated)
