"""What a card's bars say, in numbers and words."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from elicit.analysis.summary import Summary
from elicit.evidence.masses import Masses
from elicit.evidence.spans import range_of
from elicit.language.words import amount_words, number_words
from elicit.study.claim import Claim, Stated
from elicit.study.expressions import Probability, Quantity
from elicit.study.likelihood import Rule

from .scale import neutral_value


class Bar(NamedTuple):
    """`points` are those that the scale has to hold. A step has `ranges` and no `value`."""

    caption: str
    numbers: str
    points: tuple[float, ...] = ()
    ranges: tuple[tuple[float, float], ...] = ()
    value: float | None = None
    help: str = ""


def drawn_quantities(claim: Claim) -> tuple[Quantity, ...]:
    """A rule holds by definition, so there is nothing to compare."""
    return () if isinstance(claim.likelihood, Rule) else tuple(dict.fromkeys(claim.quantities))


def stated_bar(claim: Claim, quantity: Quantity) -> Bar:
    first, *_ = every = [stated for stated in claim.stated if stated.quantity == quantity]
    if isinstance(claim, Masses):
        return _belief_bar(first)
    return _step_bar(every) if first.sd is None else _value_bar(first)


def reconciled_bar(caption: str, summary: Summary | None) -> Bar:
    if summary is None:
        return Bar(caption, "…")
    if not summary.defined:
        return Bar(caption, "undefined")
    low, middle, high = (summary.percentiles[level] for level in (5, 50, 95))
    digits = _digits(low, high)
    numbers = f"{summary.median_text(digits)}  ({summary.range_text(digits)})"
    help = "what all the statements in use make of it: the median and the 90% range"
    return Bar(caption, numbers, (low, middle, high), ((low, high),), middle, help)


def best_bar(value: float | None) -> Bar | None:
    help = "the value in the most probable fit"
    return None if value is None else Bar("Best fit", number_words(value), (value,), (), value, help)


def _value_bar(stated: Stated) -> Bar:
    low, value, high = stated.low, stated.value, stated.high
    ends = ((_rounded(low, digits), _rounded(high, digits)) for digits in range(_digits(low, high), 10))
    words = number_words(value) if isinstance(stated.quantity, Probability) else amount_words(value)
    numbers = "{}  ({} to {})".format(words, *next((pair for pair in ends if pair[0] != pair[1]), (words, words)))
    return Bar("Stated", numbers, (low, value, high), ((low, high),), value, "the value and its 90% range")


def _belief_bar(stated: Stated) -> Bar:
    numbers = f"belief {number_words(stated.low)}, plausibility {number_words(stated.high)}"
    help = "the mass that points to it alone, and all the mass that allows it"
    return Bar(stated.label, numbers, (stated.low, stated.high), ((stated.low, stated.high),), None, help)


def _step_bar(every: Sequence[Stated]) -> Bar:
    whole, ranges = range_of(every[0].quantity), tuple((stated.low, stated.high) for stated in every)
    points = tuple(end for ends in ranges for end in ends if whole.low < end < whole.high)
    low, high = ranges[0]
    if len(ranges) > 1:
        numbers = f"outside {amount_words(high)} to {amount_words(ranges[-1][0])}"
    elif len(points) != 1:
        numbers = f"{amount_words(low)} to {amount_words(high)}"
    elif points[0] == neutral_value(every[0].quantity) == 0:
        numbers = f"difference {'above' if low == 0 else 'below'} 0"
    else:
        numbers = f"from {amount_words(low)} up" if low in points else f"up to {amount_words(high)}"
    return Bar("Stated", numbers, points, ranges, None, "the range that it asserts")


def _digits(low: float, high: float) -> int:
    """Two, or more where a range lies far from 0 for its width, such as 1,985 to 1,992."""
    size = max(abs(low), abs(high))
    return 2 if size <= 1 or not high > low else min(max(2, 2 + math.floor(math.log10(2 * size / (high - low)))), 6)


def _rounded(value: float, digits: int) -> str:
    """The leading nines of a value just below 1 do not count as digits."""
    rounded = 1 - Decimal(f"{1 - value:.{digits}g}") if 0.99 < value <= 1 else Decimal(f"{value:.{digits}g}")
    return f"{rounded:,f}" if abs(value) >= 1e-9 else f"{value:.{digits}g}"
