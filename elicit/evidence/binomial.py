"""One probability: `P(A | B) = 0.7 ± 0.1`, `= 0.7 n=50`, `= 35 of 50`, or just `= 0.7`."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.measurement import read_measured
from elicit.evidence.reliability import (
    Reliability,
    cases_at,
    firmness_of,
    read_reliability,
    refuse_second_reliability,
    stated,
)
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text, quantity_text
from elicit.language.numbers import after_number, is_percentage, read_count, read_probability
from elicit.language.words import amount_words, capitalised, chance_words, number_words, when
from elicit.study.claim import Claim, Knob, Stated
from elicit.study.expressions import Probability, Rewrite, rewrite_probability
from elicit.study.likelihood import Counts


@dataclass(frozen=True)
class Binomial(Claim):
    quantity: Probability
    value: float
    reliability: Reliability = field(default_factory=Reliability)
    counted: float | None = field(default=None, compare=False)
    """The 35 of “35 of 50”. It changes only the words."""

    def __post_init__(self) -> None:
        if not 0 <= self.value <= 1:
            cause = f"A probability lies between 0 and 1, and {self.value:g} does not."
            raise InputError(cause, "Give a value from 0 to 1.")
        self.reliability.check([self.value])

    @classmethod
    def of_count(cls, quantity: Probability, count: float, cases: float) -> Self:
        return cls(quantity, count / cases, Reliability(cases=cases), count)

    @cached_property
    def cases(self) -> float:
        return self.reliability.cases_for([self.value])

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        return (stated(self.quantity, self.value, self.cases),)

    @cached_property
    def likelihood(self) -> Counts:
        return Counts(self.quantity.split, (self.cases * self.value, self.cases * (1 - self.value)))

    @property
    def knobs(self) -> tuple[Knob, ...]:
        return (Knob("", self.value),)

    @property
    def firmness(self) -> float:
        return firmness_of(self.cases)

    def with_firmness(self, firmness: float) -> Self:
        return self.with_cases(cases_at(firmness))

    @property
    def count(self) -> float | None:
        """If it was given as a count, or if no short decimal could say it."""
        unround = self.value != round(self.value, 4)
        count = round(self.value * self.cases) if self.counted is None and unround else self.counted
        return count if count is not None and self.reliability.cases and count / self.cases == self.value else None

    def notation(self) -> str:
        if (count := self.count) is not None:
            return f"{quantity_text(self.quantity)} = {number_text(count)} of {number_text(self.cases)}"
        return f"{quantity_text(self.quantity)} = {number_text(self.value)}{self.reliability.suffix()}"

    def sentence(self) -> str:
        share = f"about {number_words(self.value)}"
        if (count := self.count) is not None:
            share = f"{amount_words(count)} of {amount_words(self.cases)} cases, or {share}"
        return capitalised(f"{when(self.quantity.given)}{chance_words(self.quantity.event)} is {share}.")

    def reliability_label(self) -> str:
        return self.reliability.label([self.value])

    def with_value(self, index: int, value: float) -> Self:
        return replace(self, value=value, reliability=self.reliability.moved([self.value], [value]), counted=None)

    def with_cases(self, cases: float) -> Self:
        return replace(self, reliability=self.reliability.with_cases(cases, [self.value]), counted=None)

    def rewritten(self, change: Rewrite) -> Self:
        return replace(self, quantity=rewrite_probability(self.quantity, change))


def read(cursor: Cursor) -> Binomial | None:
    quantity = read_measured(cursor)
    if not isinstance(quantity, Probability):
        return None
    first = cursor.index
    if cursor.at("of", "out", ahead=after_number(cursor)):
        count, cases = _read_share(cursor)
        with cursor.blaming(first):
            return Binomial.of_count(quantity, count, cases)
    value, reliability = _read_value(cursor)
    with cursor.blaming(first):
        return Binomial(quantity, value, reliability)


def _read_value(cursor: Cursor) -> tuple[float, Reliability]:
    first = cursor.index
    value = read_probability(cursor)
    if cursor.at("-", "..", "to") and cursor.peek(1).kind == "number":
        cursor.take()
        other = read_probability(cursor)
        fix = f"Write {(value + other) / 2:g} ± {abs(other - value) / 2:g}, or an interval: in [{value:g}, {other:g}]."
        raise cursor.error(f"“{cursor.typed(first)}” is a range, not a value.", fix, first)
    return value, read_reliability(cursor, is_percentage(cursor))


def _read_share(cursor: Cursor) -> tuple[float, float]:
    first = cursor.index
    fix = "Give the cases in which it happened, then all the cases: 35 of 50."
    count = read_count(cursor)
    cursor.accept("out")
    cursor.expect("of", fix)
    cases = read_count(cursor)
    if count > cases or cases == 0:
        raise cursor.error(f"“{cursor.typed(first)}” is not a share of some cases.", fix, first)
    if 0 < count < 1:
        reading = f"“{cursor.typed(first)}” was read as a chance of {number_words(count / cases)}."
        meant = number_text(count)
        cursor.scope.notices.append(f"{reading} For a chance of {meant}, write {meant} n={number_text(cases)}.")
    cursor.accept("cases")
    refuse_second_reliability(cursor)
    return count, cases
