"""A histogram in plain words."""

from elicit.analysis.summary import Summary
from elicit.study.expressions import Probability, Quantity

_BARS = (
    "The bars show which values fit the statements: the taller, the more plausible. A narrow heap is well known, and "
    "a wide one needs more evidence."
)
CUTS = (
    "The figures under the bars cut them into parts: the truth has one chance in ten of lying below “low 10%”, one "
    "in four below “low 25%”, and likewise above the top ones."
)
_MARKS = "The marks above the bars are what single sources said. A red one is flagged."
_HATCHING = (
    "Logic rules out any hatched part if every stated range is right. None is certain, so bars can reach into it."
)
_ROUGH = "These figures have not settled yet."
_CROWDS = (100, 1_000, 10_000, 100_000, 1_000_000)


def in_plain_words(quantity: Quantity, summary: Summary, marked: bool, bounded: bool, provisional: bool) -> str:
    remarks = ((_ROUGH, provisional), (_BARS, True), (CUTS, True), (_MARKS, marked), (_HATCHING, bounded))
    return "\n\n".join([estimate_words(quantity, summary), *(remark for remark, applies in remarks if applies)])


def estimate_words(quantity: Quantity, summary: Summary) -> str:
    share = _as_count(summary.percentiles[50]) if isinstance(quantity, Probability) else ""
    return (
        f"The middle estimate is {summary.median_text()}{share}. The truth is as likely to be above that as below. "
        f"You could bet 9 to 1 that it lies from {summary.range_text()}. That is its 90% range."
    )


def _as_count(chance: float) -> str:
    """Among enough cases that neither outcome rounds to none."""
    crowd = next((crowd for crowd in _CROWDS if min(chance, 1 - chance) * crowd >= 2), None)
    return f", or about {round(chance * crowd):,} cases in {crowd:,}" if crowd else ""
