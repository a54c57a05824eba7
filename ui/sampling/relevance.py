"""Which results survive an edit, and which questions a study can still answer."""

from collections.abc import Mapping
from dataclasses import replace

from elicit.analysis.snapshot import Verdict
from elicit.study.expressions import Atom, Is, Level, Quantity, mentions
from elicit.study.model import Statement, Study
from elicit.study.space import thresholds
from elicit.study.voices import voices


def essence(study: Study) -> object:
    """All that results depend on: not positions, names or notes, and of pinned queries only their thresholds."""
    variables = {variable.name: (variable.states, variable.range) for variable in study.variables}
    spoken = voices(study)
    statements = [(s.id, s.claim, s.assumed, spoken[s.id]) for s in study.included]
    return variables, study.links, study.drawn_links_only, study.prior, statements, thresholds(study)


def answerable(quantity: Quantity, study: Study) -> bool:
    return all(_exists(atom, study) for atom in mentions(quantity))


def still_apt(verdicts: Mapping[int, Verdict], then: Study, now: Study) -> dict[int, Verdict]:
    """The verdicts on statements that are still included, and still about the same quantities."""
    if then is now:
        return dict(verdicts)
    kept = {s.id for s in now.included if s.id in verdicts and _same_subject(then.statement(s.id), s)}
    if len(kept) == len(verdicts):
        return dict(verdicts)
    return {
        id: replace(verdict, rivals=tuple(r for r in verdict.rivals if r in kept)) if verdict.rivals else verdict
        for id, verdict in verdicts.items()
        if id in kept
    }


def _exists(atom: Atom, study: Study) -> bool:
    if atom.variable not in study.states:
        return False
    if isinstance(atom, Is):
        return set(atom.states) <= set(study.states[atom.variable])
    ends = study.variable(atom.variable).range
    return ends == (atom.low, atom.high) if isinstance(atom, Level) else ends is not None


def _same_subject(before: Statement, after: Statement) -> bool:
    if before is after:
        return True
    same = before.claim is after.claim or before.claim.quantities == after.claim.quantities
    return same and before.assumed == after.assumed
