"""From “70 of 100, fairly sure” to a claim, and back."""

import math
from typing import NamedTuple

from elicit.evidence.binomial import Binomial
from elicit.evidence.normal import Normal
from elicit.evidence.reliability import Reliability, two_digits
from elicit.language.words import amount_words, grouped
from elicit.study.claim import Claim
from elicit.study.expressions import Mean, Measure, Probability
from elicit.study.interview import Estimate

CROWDS = (100, 1_000, 10_000)
"""The numbers of cases in which a share can be given."""
_NEAREST_END = 0.02
"""A mean at the very end of its range is as unsure as one that lies this share of the range inside."""


class Sureness(NamedTuple):
    """`cases` is the worth of an answer of one half. `margin` is the ± of a mean in mid-range, in half ranges."""

    words: str
    cases: float
    margin: float


SURENESS = (
    Sureness("Just a guess", 2, 0.7),
    Sureness("Unsure", 8, 0.35),
    Sureness("Fairly sure", 25, 0.15),
    Sureness("Sure", 80, 0.06),
    Sureness("Very sure", 300, 0.02),
)


class Reply(NamedTuple):
    """`value` is a share, given as so many `of` a crowd, or a mean."""

    value: float
    sureness: Sureness
    of: int = CROWDS[0]


def claim_of(question: Measure, reply: Reply) -> Binomial | Normal:
    """Towards an end of the scale the range narrows, so that each word leaves about the same doubt about the odds.

    With a fixed number of cases, “1 in 1,000, fairly sure” would allow 1 in 10.
    """
    if isinstance(question, Probability):
        share = reply.value if 0 < reply.value < 1 else 1 / reply.of
        cases = reply.sureness.cases / (4 * share * (1 - share))
        return Binomial(question, reply.value, Reliability(cases=two_digits(cases)))
    width = question.event.high - question.event.low
    share = min(max((reply.value - question.event.low) / width, _NEAREST_END), 1 - _NEAREST_END)
    return Normal(question, reply.value, two_digits(reply.sureness.margin * 2 * share * (1 - share) * width))


def question_of(claim: Claim) -> Measure | None:
    """If the claim is of a kind that an interview makes, and so can revise."""
    if isinstance(claim, Binomial | Normal) and isinstance(claim.quantity, Probability | Mean):
        return claim.quantity
    return None


def reply_of(question: Measure, claim: Claim) -> Reply:
    """The reply that comes nearest to a claim that has this question."""
    stated = claim.stated[0]
    crowds = [of for of in CROWDS if count_of(stated.value, of) % 1 == 0]

    def distance(reply: Reply) -> float:
        return abs(math.log((claim_of(question, reply).stated[0].sd or 1) / (stated.sd or 1)))

    replies = (Reply(stated.value, sureness, of) for of in crowds or [crowd_for(stated.value)] for sureness in SURENESS)
    return min(replies, key=distance)


def estimate_of(claim: Claim) -> Estimate:
    """Its ends are rounded to three digits of the range's width."""
    stated = claim.stated[0]
    digits = 2 - math.floor(math.log10(stated.high - stated.low))
    low, high = round(stated.low, digits), round(stated.high, digits)
    return Estimate(stated.value, min(low, stated.value), max(high, stated.value))


def count_of(share: float, of: int) -> float:
    return round(share * of, 9)


def share_of(count: float, of: int) -> float:
    return round(count / of, 13)


def crowd_for(share: float) -> int:
    """The smallest in which both outcomes occur."""
    rarer = min(share, 1 - share)
    return next((of for of in CROWDS if not 0 < count_of(rarer, of) < 1), CROWDS[-1])


def range_in_words(question: Measure, estimate: Estimate, of: int) -> str:
    """Such as “54 and 82”. The ends get decimals only where whole numbers would hide how far they reach."""
    value, low, high = (x * (of if isinstance(question, Probability) else 1) for x in estimate)
    reach = min(gap for gap in (value - low, high - value, math.inf) if gap > (high - low) / 10)
    digits = -math.floor(math.log10(reach / 2)) if math.isfinite(reach) else 6
    digits = max(digits, 0) if isinstance(question, Probability) else digits + 1
    return f"{figure(round(low, digits))} and {figure(round(high, digits))}"


def answer_words(question: Measure, estimate: Estimate, of: int) -> str:
    """Such as “70 of 100 (between 54 and 82)”."""
    count = f"{figure(float(f'{estimate.value * of:.5g}'))} of {of:,}"
    value = count if isinstance(question, Probability) else figure(estimate.value)
    return f"{value} (between {range_in_words(question, estimate, of)})"


def figure(value: float) -> str:
    return grouped(value, ".12g") if 1000 <= abs(value) < 1e12 else amount_words(value)
