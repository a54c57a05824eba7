"""An interval or comparison of which someone is more or less sure: `P(A) in [0.2, 0.3] sure 90%`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.assertion import AssertionClaim
from elicit.evidence.inequalities import read_assertion
from elicit.evidence.reliability import error_at, firmness_of_error, round_error
from elicit.language.amounts import after_amount
from elicit.language.cursor import Cursor
from elicit.language.notation import from_percent, percent_text
from elicit.language.numbers import is_percentage, read_number
from elicit.language.words import capitalised, percent_words
from elicit.study.claim import Stated
from elicit.study.likelihood import Step

USUAL = 0.9


@dataclass(frozen=True)
class Sure(AssertionClaim):
    sure: float = USUAL

    def __post_init__(self) -> None:
        if not 0 <= self.sure <= 1:
            cause = f"One can be from 0% to 100% sure, and not {100 * self.sure:g}%."
            raise InputError(cause, "Write “sure 90%”, or “sure 100%” for a hard limit.")

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        return self.assertion.stated()

    @cached_property
    def likelihood(self) -> Step:
        share = self.assertion.share
        return Step(self.assertion.margin(), self.sure * max(1.0, (1 - share) / share), 1 - self.sure)

    @property
    def firmness(self) -> float:
        return firmness_of_error(1 - self.sure)

    def with_firmness(self, firmness: float) -> Self:
        return replace(self, sure=round(1 - round_error(error_at(firmness)), 12))

    def notation(self) -> str:
        return f"{self.assertion.notation()} sure {percent_text(self.sure)}"

    def sentence(self) -> str:
        return capitalised(f"{self.assertion.words()}.")

    def reliability_label(self) -> str:
        return "certain, a hard limit" if self.sure == 1 else f"{percent_words(self.sure)} sure"


def read(cursor: Cursor) -> Sure | None:
    if not (assertion := read_assertion(cursor)):
        return None
    if cursor.ended:
        return Sure(assertion)
    first = cursor.index
    with cursor.aside():
        sure = _read_sure(cursor)
    with cursor.blaming(first):
        return Sure(assertion, sure)


def _read_sure(cursor: Cursor) -> float:
    """`sure 90%`, `90% sure`, `sure 0.9` or `sure 90`."""
    if not cursor.at("sure", ahead=after_amount(cursor)):
        raise cursor.expected("“sure” or “says”", "End an interval or comparison with “sure 90%”, or with nothing.")
    leading = cursor.accept("sure")
    cursor.accept("=")
    sure = read_number(cursor)
    points = sure >= 10 and not is_percentage(cursor)
    if not leading:
        cursor.take()
    return from_percent(sure) if points else sure
