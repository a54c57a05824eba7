"""What every kind of statement provides. The kinds themselves live in `elicit.evidence`."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from elicit.study.expressions import Quantity, Rewrite
from elicit.study.likelihood import Counts, Curve, Rule, Step


@dataclass(frozen=True, slots=True)
class Stated:
    """What a statement says of one quantity: a value, with the 90% range and the standard deviation that it has alone.

    A step has no `sd`. Its range is the one that it asserts, whose ends may be infinite, and its value lies within.
    If `logarithmic`, `sd` is that of the quantity's logarithm.
    """

    quantity: Quantity
    value: float
    low: float
    high: float
    sd: float | None
    label: str = ""
    logarithmic: bool = False

    def shift(self, mean: float) -> float | None:
        """How far a posterior mean lies from the value, in standard deviations."""
        if self.sd is None or (self.logarithmic and mean <= 0):
            return None
        return (math.log(mean / self.value) if self.logarithmic else mean - self.value) / self.sd


@dataclass(frozen=True, slots=True)
class Knob:
    """A number in a statement that a slider can set, with the ends of that slider."""

    label: str
    value: float
    low: float = 0.0
    high: float = 1.0


class Claim(ABC):
    """What a statement asserts, and how reliably."""

    @property
    @abstractmethod
    def stated(self) -> tuple[Stated, ...]:
        """At least one. Between them they name every variable, and every `P( )` and `E( )`, of the statement."""

    @property
    @abstractmethod
    def likelihood(self) -> Counts | Curve | Step | Rule: ...

    @property
    @abstractmethod
    def knobs(self) -> tuple[Knob, ...]:
        """What `with_value` sets."""

    @property
    @abstractmethod
    def firmness(self) -> float | None:
        """Where the reliability slider stands, from 0 to 1, or None if the kind has no reliability."""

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
    def with_firmness(self, firmness: float) -> Self:
        """About that reliable, in round figures."""

    @abstractmethod
    def rewritten(self, change: Rewrite) -> Self: ...

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(stated.quantity for stated in self.stated)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where it is taken otherwise than its author may expect."""
        return ()

    @property
    def spread_over(self) -> str | None:
        """The variable among all of whose states it shares out the chances, if any. A new state would get none."""
        return None

    def over(self, states: tuple[str, ...]) -> Self:
        """The same claim once `spread_over` has reordered or further states."""
        return self

    def without(self, states: Collection[str]) -> Self:
        """Forget those of these states of `spread_over` that have no chance."""
        return self
