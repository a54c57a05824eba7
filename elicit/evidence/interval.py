"""The assertion that a quantity lies in an interval: `P(A) in [0.2, 0.3]`, `E(Dose) > 10`."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.assertion import Assertion
from elicit.evidence.spans import SMALLEST, Span, check_size_of, check_varies, outside_error, range_of, slider_span
from elicit.language.notation import number_text, quantity_text
from elicit.language.words import amount_words, bounds_words, said_of
from elicit.study.claim import Knob, Stated
from elicit.study.expressions import MIRRORED, Quantity, Rewrite, operation, rewrite
from elicit.study.likelihood import margin_of


@dataclass(frozen=True)
class Interval(Assertion):
    """An end that was not given is infinite. A strict end does not itself belong to the interval."""

    quantity: Quantity
    low: float = -math.inf
    high: float = math.inf
    strict_low: bool = False
    strict_high: bool = False

    def __post_init__(self) -> None:
        check_varies(self.quantity)
        if not (self.bounds and self.low < self.high):
            cause = f"The interval from {amount_words(self.low)} to {amount_words(self.high)} is empty"
            if self.low == self.high:
                raise InputError(f"{cause} but for one point.", "Give it some width, or state the value with “=”.")
            raise InputError(f"{cause}.", "Give the lower end first.")
        ends = [end for _, end in self.bounds]
        check_size_of(*ends)
        if not self._inside.width > SMALLEST:
            raise outside_error(self.quantity, "the interval is empty within that range", ends[0])
        if self._inside == self._whole and (beyond := [end for end in ends if end not in self._whole]):
            raise outside_error(self.quantity, f"{amount_words(beyond[0])} lies outside that", beyond[0])

    @cached_property
    def bounds(self) -> tuple[tuple[str, float], ...]:
        both = (">" if self.strict_low else ">=", self.low), ("<" if self.strict_high else "<=", self.high)
        return tuple(bound for bound in both if math.isfinite(bound[1]))

    @cached_property
    def _whole(self) -> Span:
        return range_of(self.quantity)

    @cached_property
    def _inside(self) -> Span:
        return Span(self._whole.clip(self.low), self._whole.clip(self.high))

    @property
    def share(self) -> float:
        return self._inside.width / self._whole.width if math.isfinite(self._whole.width) else 0.5

    def _spans(self, holds: bool) -> list[Span]:
        outside = Span(self._whole.low, self._inside.low), Span(self._inside.high, self._whole.high)
        return [self._inside] if holds else [span for span in outside if span.low < span.high] or [self._whole]

    def margin(self, holds: bool = True) -> Quantity:
        sides = [(sign, end) for sign, end in self.bounds if self._excludes_some(sign, end)]
        span = self._inside if len(sides) > 1 else self._spans(holds)[0]
        scale = span.width / 2 if math.isfinite(span.width) else abs(self.bounds[0][1]) or 1.0
        margins = [margin_of(self.quantity, sign, end, scale) for sign, end in sides]
        if not margins:
            margins = [operation("+", margin_of(self.quantity, *self.bounds[0], scale), 1)]
        margin = operation("min", *margins) if len(margins) > 1 else margins[0]
        return margin if holds else operation("neg", margin)

    def _excludes_some(self, sign: str, end: float) -> bool:
        room = end - self._whole.low if ">" in sign else self._whole.high - end
        return room > 0 or (room == 0 and "=" not in sign)

    def stated(self, holds: bool = True) -> tuple[Stated, ...]:
        spans = self._spans(holds)
        value = sum(self._inside) / 2 if len(self.bounds) > 1 else self.bounds[0][1]
        labels = ("below", "above") if len(spans) > 1 else ("",)
        pairs = zip(spans, labels, strict=True)
        return tuple(Stated(self.quantity, span.clip(value), span.low, span.high, None, label) for span, label in pairs)

    @property
    def knobs(self) -> tuple[Knob, ...]:
        span = slider_span(self.quantity, self.low, self.high)
        return tuple(Knob("from" if ">" in sign else "to", span.clip(end), *span) for sign, end in self.bounds)

    def with_value(self, index: int, value: float) -> Self:
        """An end stops just short of the other."""
        low, high = self._inside
        gap = min(slider_span(self.quantity, self.low, self.high).width / 1000, high - low)
        if ">" in self.bounds[index][0]:
            low = min(value, float(f"{high - gap:.12g}"))
        else:
            high = max(value, float(f"{low + gap:.12g}"))
        low, high = self._whole.clip(low), self._whole.clip(high)
        if not high - low > SMALLEST:
            return self
        low, high = (new if math.isfinite(old) else old for new, old in ((low, self.low), (high, self.high)))
        return replace(self, low=low, high=high)

    def notation(self) -> str:
        *before, (sign, end) = self.bounds
        if before and not (self.strict_low or self.strict_high):
            return f"{quantity_text(self.quantity)} in [{number_text(self.low)}, {number_text(self.high)}]"
        start = f"{number_text(self.low)} {MIRRORED[before[0][0]]} " if before else ""
        return f"{start}{quantity_text(self.quantity)} {sign} {number_text(end)}"

    def words(self) -> str:
        return said_of(self.quantity, bounds_words(*self.bounds))

    def rewritten(self, change: Rewrite) -> Self:
        return replace(self, quantity=rewrite(self.quantity, change))


def bounded(quantity: Quantity, *bounds: tuple[str, float]) -> Interval:
    """From a sign and a value for one side or for each."""
    above, low = next((bound for bound in bounds if ">" in bound[0]), (">=", -math.inf))
    below, high = next((bound for bound in bounds if "<" in bound[0]), ("<=", math.inf))
    return Interval(quantity, low, high, above == ">", below == "<")
