"""An expert's standing in plain words, for the window and the command alike."""

from collections import Counter

from elicit.analysis.wording import said
from elicit.investigation.gaps import Gap
from elicit.investigation.standings import Standing
from elicit.language.words import number_words, plural, quantity_words

ALONE_HELP = (
    "Alone: how far the expert's numbers contradict each other. A typical one must move by so many points out of 100 "
    "before they obey the laws of probability together."
)
APART_HELP = (
    "From the others: how far a typical number of the expert's lies from what everyone else implies without them, in "
    "points out of 100."
)
SDS_HELP = (
    "The same gap in standard deviations, which allow for how sure the expert claims to be. About 1 is to be expected, "
    "and “!” marks more than the stated reliability allows."
)
UNTESTED, NO_OVERLAP = "untested", "no overlap"


def points_text(gap: Gap) -> str:
    return f"{gap.points:.{0 if gap.points >= 10 or not gap.points else 1 if gap.points >= 0.1 else 3}f}"


def sds_text(gap: Gap, marked: bool = False) -> str:
    return f"{'! ' * (marked and gap.beyond)}{gap.sds:,.1f}"


def alone_sentence(standing: Standing) -> str:
    gap = standing.alone.gap
    parts = "" if standing.alone.whole else " They were checked in parts, so a clash across many variables is missed."
    if gap is None:
        return f"Untested: none of their statements limits another, so they could not have clashed.{parts}"
    checked = f"{_some(gap, standing)} can be checked against each other"
    if not (gap.points or gap.sds):
        return f"{checked}, and obey the laws of probability as they stand.{parts}"
    size = f"To obey the laws of probability they must move by {_size(gap)}"
    return f"{checked}. {size}. Most of all, {_widest(gap)} would become {_instead(gap)}.{parts}"


def apart_sentence(standing: Standing) -> str:
    gap = standing.apart
    if gap is None:
        return "No overlap: the others say too little about these quantities to agree or to disagree."
    compared = f"{_some(gap, standing)} can be compared with what the others imply"
    if not gap.points:
        return f"{compared}, with no gap."
    return f"{compared}. The gap is {_size(gap)}. Furthest is {_widest(gap)}, where the others imply {_instead(gap)}."


def clash_sentence(standing: Standing) -> str:
    """Which familiar mistakes they make, and how often."""
    if not standing.clashes:
        return ""
    kinds = Counter(clash.case.label for clash in standing.clashes if clash.case)
    listed = "; ".join(f"{label.lower()} ({count})" for label, count in kinds.most_common())
    familiar = f" Familiar mistakes: {listed}." if listed else ""
    return f"Their own ranges cannot all hold, in {plural(len(standing.clashes), 'place')}.{familiar}"


def _some(gap: Gap, standing: Standing) -> str:
    if gap.count == standing.numbers:
        return "Their one number" if gap.count == 1 else f"Their {gap.count:,} numbers"
    return f"{gap.count:,} of their {plural(standing.numbers, 'number')}"


def _size(gap: Gap) -> str:
    allowed = "more than the stated reliability allows" if gap.beyond else "which the stated reliability allows"
    return f"{points_text(gap)} points ({sds_text(gap)} standard deviations), {allowed}"


def _widest(gap: Gap) -> str:
    return f"“{said(gap.widest.stated)}” for {quantity_words(gap.widest.stated.quantity)}"


def _instead(gap: Gap) -> str:
    """With as few digits as tell it from the stated value."""
    distance = abs(gap.instead - gap.widest.stated.value)
    rounded = (float(f"{round(gap.instead, 6):.{digits}g}") for digits in range(2, 7))
    return number_words(next((each for each in rounded if abs(each - gap.instead) <= distance / 4), gap.instead))
