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
_DEEPEST = 700.0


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

    @property
    def peak(self) -> float:
        """What `log` takes off the sum of count · log(share)."""
        return sum(count * math.log(count / self.cases) for count in self.counts if count)

    def raised(self, power: float) -> Counts:
        return Counts(self.split, tuple(power * count for count in self.counts))

    def log(self, shares: Shares) -> Floats:
        total = np.zeros(shares[self.split].shape[1:])
        for count, share in zip(self.counts, shares[self.split], strict=True):
            if count:
                total += count * np.log(np.maximum(share * (self.cases / count), 1e-300))
        return np.fmax(total, NEVER, out=total)


@dataclass(frozen=True)
class Curve:
    """A continuous log-likelihood. If it is flat on top, `margin` is positive there, as for a step."""

    formula: Quantity
    cases: float
    margin: Quantity | None = None

    @cached_property
    def splits(self) -> tuple[Split, ...]:
        return splits_of([self.formula, *filter(None, [self.margin])])

    def raised(self, power: float) -> Curve:
        return Curve(operation("*", self.formula, power), power * self.cases, self.margin)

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

    def raised(self, power: float) -> Step:
        return self if self.hard else self.of_depth(power * self.depth)

    def of_depth(self, depth: float) -> Step:
        lesser = math.exp(-min(depth, _DEEPEST))
        return Step(self.margin, *((1.0, lesser) if self.inside >= self.outside else (lesser, 1.0)))

    def log(self, shares: Shares) -> Floats:
        empty = NEVER if self.depth else 0.0  # like a count of no cases, a level step is left out by the samplers
        return np.where(evaluate(self.wall, shares) >= 0, 0.0, np.where(applies(self, shares), -self.depth, empty))


@dataclass(frozen=True)
class Doubted:
    """`((1 − ε) · sound / mean + ε) ** power`, in which `odds` is log((1 − ε) / ε) and `scale` is −log mean.

    Annealing does not flatten it, which would leave its peak as narrow as it is. It weakens `sound` instead, and
    scales that anew, so that the peak widens and keeps about its share of the posterior.
    """

    sound: Counts | Curve | Step
    odds: float
    scale: float
    power: float

    @property
    def splits(self) -> tuple[Split, ...]:
        return self.sound.splits

    @property
    def cases(self) -> float:
        return self.sound.cases * max(self.power, 1.0)

    @property
    def margin(self) -> None:
        return None

    @property
    def freedom(self) -> int:
        """How many numbers it states."""
        return len(self.sound.counts) - 1 if isinstance(self.sound, Counts) else 1

    @property
    def undoubted(self) -> Counts | Curve | Step:
        return self.sound.raised(self.power)

    @property
    def sampled(self) -> Likelihood:
        """A doubted step is just a shallower one, and the samplers are only ever given that."""
        if not isinstance(self.sound, Step):
            return self
        inside, outside = softplus(self.odds + self.scale - np.array([0.0, self.sound.depth]))
        return self.sound.of_depth(self.power * (inside - outside))

    def blunder(self, shares: Shares) -> Floats:
        """The chance in each draw that the statement is one."""
        return np.exp(-softplus(self.sound.log(shares) + self.odds + self.scale))

    def log(self, shares: Shares, power: Floats | float = 1.0) -> Floats:
        logs = softened(self.sound.log(shares), self.odds, self.scale, self.freedom, power)
        return np.where(applies(self, shares), self.power * logs, power * NEVER)


@dataclass(frozen=True, slots=True)
class Rule:
    """No likelihood: worlds in which the event fails get probability 0."""

    event: Event


Likelihood = Counts | Curve | Step | Doubted


def applies(term: Likelihood, shares: Shares) -> NDArray[np.bool_]:
    """Where none of its conditions is empty. Elsewhere the likelihood is 0."""
    return np.asarray(~np.isnan([shares[split][0] for split in term.splits]).any(axis=0))


def softplus(values: Floats) -> Floats:
    """log(1 + e ** value), several times as fast as NumPy's `logaddexp`."""
    result: Floats = np.maximum(np.log(1 + np.exp(np.clip(values, -40.0, 40.0))), values)
    return result


def softened(logs: Floats, odds: Floats | float, scale: Floats | float, freedom: int, power: Floats | float) -> Floats:
    """A doubted log-likelihood at a power up to 1, from the sound one. At 1 and 0 the scale is exact."""
    lead = np.asarray(odds + freedom / 2 * np.log1p(power * np.expm1(2 * scale / freedom)))
    return softplus(power * logs + lead) - np.logaddexp(lead, 0.0)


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
