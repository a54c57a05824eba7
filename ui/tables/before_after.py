"""The studies and the rows of the paper's Table 1."""

import math
from collections.abc import Collection
from dataclasses import replace

from elicit import editing
from elicit.analysis.summary import Summary
from elicit.experiments.worlds import MOST_WORLDS
from elicit.study.expressions import Quantity, is_comparison
from elicit.study.links import all_links
from elicit.study.model import Study

from ..outcomes import outcomes

LEVELS = (10, 25, 50, 75, 90)
_FEW_WORLDS = 16


def without(study: Study, ids: Collection[object]) -> Study:
    """Those statements leave their links and their thresholds behind, so that only the evidence differs."""
    quantities = (quantity for s in study.included if s.id in ids for quantity in s.claim.quantities)
    return replace(
        study,
        links=all_links(study),
        drawn_links_only=True,
        statements=tuple(s for s in study.statements if s.id not in ids),
        queries=(*study.queries, *map(editing.query_for, quantities)),
    )


def listable(study: Study) -> dict[str, int]:
    """The variables that a world can name, with the number of outcomes of each."""
    return {name: count for name in study.states if (count := len(outcomes(study, name)))}


def first_choice(study: Study) -> list[str]:
    """All the variables if their worlds can be listed, and else the first few."""
    counts = listable(study)
    most = MOST_WORLDS if math.prod(counts.values()) <= MOST_WORLDS else _FEW_WORLDS
    chosen, worlds = list[str](), 1
    for name, count in counts.items():
        if worlds * count <= (most if chosen else MOST_WORLDS):
            chosen.append(name)
            worlds *= count
    return chosen


def cells(quantity: Quantity, summary: Summary | None) -> list[str]:
    """A comparison has no percentiles, so the chance that it holds stands in the middle."""
    if summary and summary.defined and not is_comparison(quantity):
        return [summary.percentile_text(level) for level in LEVELS]
    return ["", "", summary.text(summary.mean) if summary else "", "", ""]
