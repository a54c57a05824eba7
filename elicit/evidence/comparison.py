"""The assertion that one quantity is larger than another: `P(A) > P(B)`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.assertion import Assertion
from elicit.evidence.interval import Interval, bounded
from elicit.evidence.spans import SMALLEST, check_varies, range_of
from elicit.language.notation import quantity_text
from elicit.language.words import quantity_words, said_of, sign_words
from elicit.study.claim import Knob, Stated
from elicit.study.expressions import Quantity, Rewrite, operation, rewrite


@dataclass(frozen=True)
class Comparison(Assertion):
    """`sign` is one of `< <= > >=`."""

    left: Quantity
    sign: str
    right: Quantity

    def __post_init__(self) -> None:
        check_varies(self.left)
        check_varies(self.right)
        if self.left == self.right:
            raise InputError("Both sides of the comparison are the same.", "Change one of them.")
        low, high = range_of(difference := operation("-", self.left, self.right))
        check_varies(difference)
        if not min(-low, high) > SMALLEST:
            raise InputError("One side of the comparison can never be below the other.", "Check both sides.")

    @cached_property
    def _difference(self) -> Interval:
        return bounded(operation("-", self.left, self.right), (self.sign, 0.0))

    @property
    def share(self) -> float:
        return 0.5

    @property
    def knobs(self) -> tuple[Knob, ...]:
        return ()

    def margin(self, holds: bool = True) -> Quantity:
        return self._difference.margin(holds)

    def stated(self, holds: bool = True) -> tuple[Stated, ...]:
        return self._difference.stated(holds)

    def notation(self) -> str:
        return f"{quantity_text(self.left)} {self.sign} {quantity_text(self.right)}"

    def words(self) -> str:
        return said_of(self.left, f"{sign_words(self.sign)} {quantity_words(self.right)}")

    def with_value(self, index: int, value: float) -> Self:
        return self

    def rewritten(self, change: Rewrite) -> Self:
        return replace(self, left=rewrite(self.left, change), right=rewrite(self.right, change))
