"""A measurement of any quantity but a plain probability: `E(Dose) = 13.6 ± 1`, `P(A) - P(B) = 0.2 ± 0.1`."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.measurement import Measurement, bell, read_measured, read_value
from elicit.evidence.reliability import Z, two_digits
from elicit.evidence.spans import Span, check_size_of, check_within, range_of, slider_span
from elicit.language.amounts import read_amount
from elicit.language.cursor import Cursor
from elicit.language.notation import from_percent, number_text, quantity_text
from elicit.language.numbers import is_percentage
from elicit.language.words import amount_words
from elicit.study.claim import Knob, Stated
from elicit.study.expressions import Probability, Quantity
from elicit.study.likelihood import Curve

_NARROWEST = 1e-10
"""As a share of the quantity's range. Below this, rounding would show in the results."""


@dataclass(frozen=True)
class Normal(Measurement):
    margin: float

    def __post_init__(self) -> None:
        if isinstance(self.quantity, Probability):
            raise InputError("A plain probability is not measured on a normal scale.", "State it as P(A) = 0.7 ± 0.1.")
        check_within(self.quantity, self.value)
        check_size_of(self.margin)
        if not self.margin >= (least := _NARROWEST * self._span.width):
            cause = "is too narrow to compute with" if self.margin > 0 else "must be above 0: no statement is exact"
            raise InputError(f"The range after ± {cause}.", f"Give at least ± {two_digits(1.1 * least):g}.")

    @cached_property
    def _span(self) -> Span:
        return slider_span(self.quantity, self.value)

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        low, high = map(range_of(self.quantity).clip, (self.value - self.margin, self.value + self.margin))
        return (Stated(self.quantity, self.value, low, high, self.margin / Z),)

    @cached_property
    def likelihood(self) -> Curve:
        return bell(self.quantity, self.value, self.margin / Z, self._span.width)

    @property
    def knobs(self) -> tuple[Knob, ...]:
        return (Knob("", self.value, *self._span),)

    @property
    def firmness(self) -> float:
        """The slider runs from half the quantity's range to a thousandth of that."""
        return Span(0.0, 1.0).clip(math.log10(self._span.width / 2 / self.margin) / 3)

    def with_firmness(self, firmness: float) -> Self:
        return replace(self, margin=two_digits(self._span.width / 2 / 1000**firmness))

    def notation(self) -> str:
        return f"{quantity_text(self.quantity)} = {number_text(self.value)} ± {number_text(self.margin)}"

    def reliability_label(self) -> str:
        return f"± {amount_words(self.margin)}"


def read(cursor: Cursor) -> Normal | None:
    if not (quantity := read_measured(cursor)):
        return None
    first = cursor.index
    value = read_value(cursor, quantity)
    with cursor.blaming(first):
        check_within(quantity, value)
    percentages, typed = is_percentage(cursor), cursor.typed(first)
    with cursor.aside():
        if not cursor.accept("±"):
            factor = f" or “{typed} within x2”" if value > 0 else ""
            fix = f"Give its 90% range, as in “{typed} ± {two_digits(abs(value) / 5) or 0.1:g}”{factor}."
            raise cursor.error("This value needs “±” or “within”: only a plain P( ) can do without.", fix)
        margin = _read_margin(cursor, quantity, value, percentages)
    with cursor.blaming(first):
        return Normal(quantity, value, margin)


def _read_margin(cursor: Cursor, quantity: Quantity, value: float, percentages: bool) -> float:
    """`percentages` says that the value was written so."""
    first = cursor.index
    margin = read_amount(cursor)
    if percentages == is_percentage(cursor):
        return margin
    if percentages and margin >= 1:  # 25% ± 5 can only mean percentage points
        return from_percent(margin)
    if percentages:
        reading = f"{100 * margin:g}%"
    elif max(map(abs, range_of(quantity))) <= 1:
        reading = f"{margin:g}, not as a share of the value"
    else:
        margin = float(f"{margin * abs(value):.12g}")
        reading = f"{margin:g}, a share of the value"
    cursor.scope.notices.append(f"“± {cursor.typed(first)}” was read as ± {reading}.")
    return margin
