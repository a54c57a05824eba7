"""Stated numbers and bounds as parts of a sentence."""

import math
from collections.abc import Sequence

from elicit.evidence.spans import Span, range_of
from elicit.investigation.limits import Limit
from elicit.investigation.programme import Programme
from elicit.language.words import number_words, quantity_words
from elicit.study.claim import Stated
from elicit.study.expressions import Quantity
from elicit.study.model import Study


def value_words(said: Stated) -> str:
    """Such as “0.7”, “0.2 or less” or “0.2 to 0.3”."""
    return span_words(Span(said.low, said.high), said.quantity) if said.sd is None else number_words(said.value)


def span_words(span: Span, quantity: Quantity) -> str:
    whole, (low, high) = range_of(quantity), map(number_words, span)
    if low == high and not math.isclose(*span, rel_tol=1e-9):
        low, high = (f"{end:.6g}" for end in span)
    if low == high:
        return low
    if span.low <= whole.low:
        return "anything" if span.high >= whole.high else f"{high} or less"
    return f"{low} or more" if span.high >= whole.high else f"{low} to {high}"


def put(*stated: Stated) -> str:
    """Such as “the chance of “A” is put at 0.7, and the chance of “B” at 0.2”."""
    parts = [f"{quantity_words(s.quantity)}{' is put' * (not at)} at {value_words(s)}" for at, s in enumerate(stated)]
    return ", and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def allowed_words(study: Study, clash: Sequence[Limit], said: Stated) -> str:
    """Such as “, which allows only 0.2 or less”: what the rest of a clash leaves for one of its numbers."""
    others = [limit for limit in clash if limit.said != said]
    rest = Programme(study, others, [said.quantity])
    span = None if rest.clash() else rest.span(said.quantity)
    stretched = ", even at the ends of the 90% ranges" * any(limit.said.sd is not None for limit in others)
    return f", which allows only {span_words(span, said.quantity)}{stretched}" if span else ""
