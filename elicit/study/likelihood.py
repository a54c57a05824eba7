"""The shapes that a likelihood can have. Both samplers know these, so a new kind of statement need not touch them.

Formulas are quantities, without comparisons. `log` gives the log-likelihood of each draw, 0 at the likelihood's peak.
`cases` says roughly how many observed cases it weighs, which is where annealing has to start.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from elicit.study.expressions import Event, Quantity, Split, operation, splits_of
from elicit.study.values import Floats, Shares, values_of

NEVER = -1e30
"""Stands for the logarithm of 0, and is finite so that sums and differences of it stay numbers."""
_TIE = 1e-12
_STEEPEST = 1e24


@dataclass(frozen=True, slots=True)
class Counts:
    """The multinomial likelihood `∏ share[j] ** counts[j]` on the cells of a split."""

    split: Split
    counts: tuple[float, ...]

    @property
    def splits(self) -> tuple[Split, ...]:
        return (self.split,)

    @property
    def cases(self) -> float:
        return sum(self.counts)

    @property
    def margin(self) -> None:
        return None

    def log(self, shares: Shares) -> Floats:
        total = np.zeros(shares[self.split].shape[1:])
        for count, share in zip(self.counts, shares[self.split], strict=True):
            if count:
                total += count * np.log(np.maximum(share * (self.cases / count), 1e-300))
        return np.nan_to_num(total, nan=NEVER)


@dataclass(frozen=True)
class Curve:
    """A continuous log-likelihood. If it is flat on top, `margin` is positive there, as for a step."""

    formula: Quantity
    cases: float
    margin: Quantity | None = None

    @cached_property
    def splits(self) -> tuple[Split, ...]:
        return splits_of([self.formula, *filter(None, [self.margin])])

    def log(self, shares: Shares) -> Floats:
        return np.nan_to_num(evaluate(self.formula, shares), nan=NEVER)


@dataclass(frozen=True)
class Step:
    """The likelihood is `inside` where `margin` is 0 or more, which is what the statement asserts, and else `outside`.

    The margin is continuous, and of about the size 1 well inside. If either likelihood is 0, this is a hard limit.
    """

    margin: Quantity
    inside: float
    outside: float

    @cached_property
    def splits(self) -> tuple[Split, ...]:
        return splits_of([self.margin])

    @property
    def hard(self) -> bool:
        return not (self.inside and self.outside)

    @cached_property
    def wall(self) -> Quantity:
        """The log-likelihood is 0 where this is 0 or more, and `-depth` elsewhere."""
        return self.margin if self.inside >= self.outside else operation("neg", self.margin)

    @property
    def depth(self) -> float:
        return -NEVER if self.hard else abs(math.log(self.inside / self.outside))

    @property
    def cases(self) -> float:
        return 0.0 if self.hard else self.depth

    def log(self, shares: Shares) -> Floats:
        return np.where(evaluate(self.wall, shares) >= 0, 0.0, np.where(self.applies(shares), -self.depth, NEVER))

    def applies(self, shares: Shares) -> NDArray[np.bool_]:
        """Where none of its conditions is empty. Elsewhere the likelihood is 0."""
        return np.asarray(~np.isnan([shares[split][0] for split in self.splits]).any(axis=0))


@dataclass(frozen=True, slots=True)
class Rule:
    """No likelihood: worlds in which the event fails get probability 0."""

    event: Event


Likelihood = Counts | Curve | Step


def cases_of(terms: Iterable[Likelihood]) -> float:
    return sum(term.cases for term in terms)


def margin_of(left: Quantity | float, sign: str, right: Quantity | float, scale: float = 1.0) -> Quantity:
    """0 or more just where the comparison holds, with ties decided as the sign says, whatever the rounding."""
    gap = operation("-", left, right) if ">" in sign else operation("-", right, left)
    return operation("+", operation("/", gap, scale), _TIE if "=" in sign else -_TIE)


def slope_to(margin: Quantity) -> Curve:
    """Flat where the margin holds, and falling off outside. Raising its power from near 0 leads chains inside."""
    shortfall = operation("min", margin, 0)
    return Curve(operation("*", operation("*", shortfall, shortfall), -_STEEPEST), _STEEPEST)


def evaluate(formula: Quantity, shares: Shares) -> Floats:
    return values_of(formula, shares, next(iter(shares.values())).shape[1:])
