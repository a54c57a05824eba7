"""A measurement that is right up to a factor: `P(A | B) / P(A | not B) = 3 within x2`."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.measurement import Measurement, bell, read_measured, read_value
from elicit.evidence.reliability import Z, two_digits
from elicit.evidence.spans import SMALLEST, Span, check_size_of, check_within, range_of, slider_span
from elicit.language.amounts import read_amount
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text, quantity_text
from elicit.language.numbers import is_percentage
from elicit.language.words import amount_words
from elicit.study.claim import Knob, Stated
from elicit.study.expressions import operation
from elicit.study.likelihood import Curve

_LOOSEST, _TIGHTEST = math.log(10), math.log(1.01)
"""The ends of the reliability slider."""
_USUAL_REACH = 5.0
"""How far from 0 the logarithm of a probability or ratio may lie before anything is known."""


@dataclass(frozen=True)
class LogNormal(Measurement):
    factor: float

    def __post_init__(self) -> None:
        if not self.value >= SMALLEST:
            raise InputError("Only a value above 0 can be right within a factor.", "Give its range with ± instead.")
        check_within(self.quantity, self.value)
        if not self.factor >= 1.000001:
            fix = "Write “within x2” for half to double the value, or “within x1.1” for about a tenth either way."
            raise InputError("The factor after “within” must be above 1: no statement is exact.", fix)
        check_size_of(self.factor)

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        low, high = map(range_of(self.quantity).clip, (self.value / self.factor, self.value * self.factor))
        return (Stated(self.quantity, self.value, low, high, math.log(self.factor) / Z, logarithmic=True),)

    @cached_property
    def likelihood(self) -> Curve:
        middle, sd = math.log(self.value), math.log(self.factor) / Z
        return bell(operation("log", self.quantity), middle, sd, abs(middle) + _USUAL_REACH)

    @property
    def knobs(self) -> tuple[Knob, ...]:
        low, high = slider_span(self.quantity, self.value)
        least = min(high / 1000, 10.0 ** math.floor(math.log10(self.value)), self.value)
        return (Knob("", self.value, max(low if low > 0 else least, SMALLEST), high),)

    @property
    def firmness(self) -> float:
        return Span(0.0, 1.0).clip(math.log(math.log(self.factor) / _LOOSEST, _TIGHTEST / _LOOSEST))

    def with_firmness(self, firmness: float) -> Self:
        excess = math.expm1(_LOOSEST * (_TIGHTEST / _LOOSEST) ** firmness)
        return replace(self, factor=round(1 + two_digits(excess), 6))

    def notation(self) -> str:
        return f"{quantity_text(self.quantity)} = {number_text(self.value)} within x{number_text(self.factor)}"

    def reliability_label(self) -> str:
        return f"within a factor of {self.factor:.7g}"


def read(cursor: Cursor) -> LogNormal | None:
    if not (cursor.holds("within") and (quantity := read_measured(cursor)) and cursor.holds("within")):
        return None
    first = cursor.index
    value = read_value(cursor, quantity)
    with cursor.aside():
        cursor.expect("within", "Give one value and one reliability, as in “= 3 within x2”.")
        factor = _read_factor(cursor)
    with cursor.blaming(first):
        return LogNormal(quantity, value, factor)


def _read_factor(cursor: Cursor) -> float:
    first = cursor.index
    if cursor.peek().kind == "word" and re.match(r"[xXхХ]\d", cursor.peek().text):
        cursor.split(1)
    cursor.accept("a")
    marked = cursor.accept("x", "х", "*", "factor")
    cursor.accept("of")
    factor = read_amount(cursor)
    if is_percentage(cursor) or not (cursor.accept("x", "*", "times", "fold") or marked):
        fix = f"Write a factor as “within x2”, or a range as “± {amount_words(factor)}”."
        raise cursor.error(f"“within {cursor.typed(first)}” does not name a factor.", fix, first)
    return factor
