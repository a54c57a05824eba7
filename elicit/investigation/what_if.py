"""A study's results before and after some changes. Both are sampled in full, so "after" is what applying gives."""

from collections.abc import Sequence
from dataclasses import dataclass

from elicit.analysis.snapshot import Snapshot
from elicit.investigation.changes import Change, changed, model_changes
from elicit.investigation.jobs import Job, part
from elicit.investigation.moves import Move
from elicit.investigation.variants import settled, usual_ess
from elicit.study.expressions import Quantity
from elicit.study.model import Study

_MOST_STATES = 6


@dataclass(frozen=True)
class Outcome:
    """`notes` say how the model changes along with the statements, and give the warnings that are new."""

    before: Snapshot
    after: Snapshot
    moves: tuple[Move, ...]
    notes: tuple[str, ...]


def compared(study: Study) -> list[Quantity]:
    """The pinned queries. Without any, each variable's average or the chances of its first few states."""
    if study.queries:
        return list(dict.fromkeys(query.quantity for query in study.queries))
    return [quantity for variable in study.variables for quantity in variable.marginals[:_MOST_STATES]]


def what_if(study: Study, changes: Sequence[Change], seed: int = 0, before: Snapshot | None = None) -> Job[Outcome]:
    """`before` is that of an earlier outcome for this study and seed, and saves sampling it again."""
    quantities, other, ess = compared(study), changed(study, changes), usual_ess(study)
    start = 0.0 if before else 0.5 if changes else 1.0
    before = before or (yield from part(settled(study, quantities, seed, ess), 0.0, start))
    after = (yield from part(settled(other, quantities, seed, ess), start, 1.0)) if changes else before
    moves = tuple(Move(quantity, before.summaries[quantity], after.summaries[quantity]) for quantity in quantities)
    fresh = (warning for warning in after.warnings if warning not in before.warnings)
    return Outcome(before, after, moves, (*model_changes(study, other), *fresh))
