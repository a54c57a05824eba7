"""The values that a quantity can take, by interval arithmetic."""

import math
from typing import NamedTuple

from elicit.errors import InputError
from elicit.language.notation import quantity_text, quote
from elicit.language.words import amount_words, range_words
from elicit.study.expressions import Mean, Number, Odds, Operation, Probability, Quantity, measures

SMALLEST, LARGEST = 1e-100, 1e100
"""Of a width and of a value. Their squares are still floating-point numbers."""


class Span(NamedTuple):
    low: float
    high: float

    @property
    def width(self) -> float:
        return self.high - self.low

    def clip(self, value: float) -> float:
        return min(max(value, self.low), self.high)


def range_of(quantity: Quantity) -> Span:
    """It may be wider than the truth, since each `P( )` and `E( )` counts as free of the others."""
    match quantity:
        case Probability():
            return Span(0.0, 1.0)
        case Mean(level):
            return Span(level.low, level.high)
        case Odds():
            return Span(0.0, math.inf)
        case Number(value):
            return Span(value, value)
        case Operation(name, operands):
            low, high = _apply(name, [range_of(operand) for operand in operands])
    return Span(low + 0.0, high + 0.0) if low <= high else Span(-math.inf, math.inf)


def slider_span(quantity: Quantity, *values: float) -> Span:
    """The quantity's range, with an open end closed at a power of ten that leaves room for the values."""
    span = range_of(quantity)
    size = max([10.0, *(abs(value) for value in (*values, *(2 * end for end in span)) if math.isfinite(value))])
    reach = float(f"1e{math.ceil(math.log10(size))}")
    return Span(span.low if math.isfinite(span.low) else -reach, span.high if math.isfinite(span.high) else reach)


def is_constant(quantity: Quantity) -> bool:
    return next(measures(quantity), None) is None


def check_varies(quantity: Quantity) -> None:
    if is_constant(quantity):
        raise InputError("The statement has no P( ) or E( ).", "Say what it is about, as in P(A | B) = 0.7.")
    span = range_of(quantity)
    if not span.width > SMALLEST:
        raise InputError(f"{quantity_text(quantity)} has no value that could vary.", "Correct the formula.")
    check_size_of(*(10 * end for end in span if math.isfinite(end)))


def check_size_of(*values: float) -> None:
    if not all(abs(value) <= LARGEST for value in values):
        raise InputError("A number here is too large to compute with.", "Use another unit.")


def check_within(quantity: Quantity, value: float) -> None:
    check_varies(quantity)
    check_size_of(value)
    if range_of(quantity).clip(value) != value:
        raise outside_error(quantity, f"{amount_words(value)} lies outside that", value)


def outside_error(quantity: Quantity, fault: str, value: float) -> InputError:
    span, fix = range_of(quantity), "Stay within that range"
    if isinstance(quantity, Mean):
        fix += f", or widen the range of {quote(quantity.event.variable)}"
    elif 1 < abs(value) <= 100 and span.clip(value / 100) == value / 100 and span.high <= 1:
        fix += f", or write {amount_words(value)}% if you mean a percentage"
    return InputError(f"{quantity_text(quantity)} runs {range_words(*span)}, and {fault}.", f"{fix}.")


def _apply(name: str, spans: list[Span]) -> tuple[float, float]:
    (low, high), last = spans[0], spans[-1]
    match name:
        case "+":
            return low + last.low, high + last.high
        case "-":
            return low - last.high, high - last.low
        case "*":
            return _hull([a * b if a and b else 0.0 for a in spans[0] for b in last])
        case "/":
            return _quotient(spans[0], last)
        case "neg":
            return -high, -low
        case "abs":
            return max(low, -high, 0.0), max(-low, high)
        case "log":
            return _log(low), _log(high)
    pick = min if name == "min" else max
    return pick(span.low for span in spans), pick(span.high for span in spans)


def _quotient(above: Span, below: Span) -> tuple[float, float]:
    if below.low < 0 < below.high or below == (0, 0):
        return -math.inf, math.inf
    endless = math.inf if below.high > 0 else -math.inf
    corners = [a / b if b else a * endless for a in above for b in below]
    return _hull([0.0 if math.isnan(corner) else corner for corner in corners])


def _hull(values: list[float]) -> tuple[float, float]:
    return min(values), max(values)


def _log(value: float) -> float:
    return math.log(value) if value > 0 else -math.inf
