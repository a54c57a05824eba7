"""A yes or no from someone who can err either way: `P(A) >= 0.8 says yes 0.9/0.2`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.assertion import AssertionClaim
from elicit.evidence.inequalities import read_assertion
from elicit.evidence.reliability import error_at, firmness_of_error, round_error
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text
from elicit.language.numbers import read_literal
from elicit.language.words import percent_words
from elicit.study.claim import Stated
from elicit.study.likelihood import Step

_RATES = "Give the chance of a “yes” if it is true, then if it is false, as in 0.9/0.2."


@dataclass(frozen=True)
class Answer(AssertionClaim):
    """`if_true` and `if_false` are the chances of a “yes”, whichever answer was given."""

    yes: bool = True
    if_true: float = 0.9
    if_false: float = 0.1

    def __post_init__(self) -> None:
        for rate in (self.if_true, self.if_false):
            if not 0 <= rate <= 1:
                raise InputError(f"The chance of an answer lies between 0 and 1, and {rate:g} does not.", _RATES)
        if self.if_true == self.if_false == (not self.yes):
            raise InputError(f"With these chances, the answer could never be “{self._word}”.", _RATES)

    @property
    def _word(self) -> str:
        return "yes" if self.yes else "no"

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        return self.assertion.stated(self.yes)

    @cached_property
    def likelihood(self) -> Step:
        chances = (self.if_true, self.if_false) if self.yes else (1 - self.if_false, 1 - self.if_true)
        return Step(self.assertion.margin(self.yes), *chances)

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.if_true >= self.if_false:
            return ()
        return (f"A “yes” is said to be likelier when it is wrong, so this answer counts the other way. {_RATES}",)

    @property
    def firmness(self) -> float:
        return firmness_of_error((1 - self.if_true + self.if_false) / 2)

    def with_firmness(self, firmness: float) -> Self:
        """The two error rates keep their proportion."""
        rates = 1 - self.if_true, self.if_false
        parts = [rate / sum(rates) if sum(rates) else 0.5 for rate in rates]
        missed, mistaken = (min(0.99, round_error(2 * error_at(firmness) * part)) for part in parts)
        if_true = round(1 - missed, 12)
        return replace(self, if_true=if_true, if_false=min(mistaken, if_true))

    def notation(self) -> str:
        rates = f"{number_text(self.if_true)}/{number_text(self.if_false)}"
        return f"{self.assertion.notation()} says {self._word} {rates}"

    def sentence(self) -> str:
        return f"Asked whether {self.assertion.words()}, the answer is {self._word}."

    def reliability_label(self) -> str:
        return f"yes {percent_words(self.if_true)} if true, {percent_words(self.if_false)} if false"


def read(cursor: Cursor) -> Answer | None:
    if not (cursor.holds("says") and (assertion := read_assertion(cursor))):
        return None
    while cursor.accept(",", ";", "?"):
        pass
    if not cursor.accept("says"):
        return None
    if not cursor.at("yes", "no"):
        raise cursor.expected("“yes” or “no”", "Write it as: says yes 0.9/0.2")
    yes = cursor.take().text.lower() == "yes"
    if cursor.ended:
        return Answer(assertion, yes)
    first = cursor.index
    with cursor.aside():
        if_true = _read_rate(cursor)
        cursor.expect("/", _RATES)
        if_false = _read_rate(cursor)
    with cursor.blaming(first):
        return Answer(assertion, yes, if_true, if_false)


def _read_rate(cursor: Cursor) -> float:
    if cursor.peek(cursor.at("-")).kind != "number":
        raise cursor.expected("a number", _RATES)
    return -read_literal(cursor) if cursor.accept("-") else read_literal(cursor)
