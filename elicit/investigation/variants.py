"""What the analyses that sample several variants of one study share."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from elicit import editing
from elicit.analysis.snapshot import Snapshot
from elicit.analysis.solve import ESS
from elicit.investigation.jobs import Job, sampled
from elicit.study.expressions import Quantity
from elicit.study.model import Study


def usual_ess(study: Study) -> float:
    return ESS // 4 if study.is_large else ESS


def settled(study: Study, quantities: Collection[Quantity], seed: int, ess: float) -> Job[Snapshot]:
    return (yield from sampled(study, quantities, seed, ess)).snapshot(last=True)


def asking(study: Study, quantities: Iterable[Quantity]) -> Study:
    """With these pinned, so that the model has their thresholds."""
    pinned = {query.quantity for query in study.queries}
    fresh = (editing.query_for(quantity) for quantity in dict.fromkeys(quantities) if quantity not in pinned)
    return replace(study, queries=(*study.queries, *fresh))
