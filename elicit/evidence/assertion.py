"""Something about quantities that is either so or not. `sure` and `answer` make statements of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Self

from elicit.study.claim import Claim, Knob, Stated
from elicit.study.expressions import Quantity, Rewrite


class Assertion(ABC):
    """With `holds` false, a method describes the opposite."""

    @property
    @abstractmethod
    def share(self) -> float:
        """How much of all that is conceivable it allows."""

    @property
    @abstractmethod
    def knobs(self) -> tuple[Knob, ...]: ...

    @abstractmethod
    def margin(self, holds: bool = True) -> Quantity:
        """As for a `Step`."""

    @abstractmethod
    def stated(self, holds: bool = True) -> tuple[Stated, ...]: ...

    @abstractmethod
    def notation(self) -> str: ...

    @abstractmethod
    def words(self) -> str: ...

    @abstractmethod
    def with_value(self, index: int, value: float) -> Self: ...

    @abstractmethod
    def rewritten(self, change: Rewrite) -> Self: ...


@dataclass(frozen=True)
class AssertionClaim(Claim):
    assertion: Assertion

    @property
    def knobs(self) -> tuple[Knob, ...]:
        return self.assertion.knobs

    def with_value(self, index: int, value: float) -> Self:
        return replace(self, assertion=self.assertion.with_value(index, value))

    def rewritten(self, change: Rewrite) -> Self:
        return replace(self, assertion=self.assertion.rewritten(change))
