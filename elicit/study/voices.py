"""How loudly each statement speaks, once its expert's weight, their groups and the doubt are taken into account."""

from collections import Counter
from collections.abc import Hashable
from typing import NamedTuple

from elicit.study.model import Statement, Study
from elicit.study.names import fold
from elicit.study.subjects import subject_of


class Voice(NamedTuple):
    """The likelihood is first mixed with a chance `doubt` of a blunder, and then raised to `power`."""

    power: float = 1.0
    doubt: float = 0.0


def doubt_of(study: Study, statement: Statement) -> float:
    """Its own, else its expert's, else the panel's. What belongs to the prior has only its own."""
    if statement.doubt is not None or statement.in_prior:
        return statement.doubt or 0.0
    own = study.panel.expert(statement.source).doubt if study.panel.experts else None
    return study.panel.doubt if own is None else own


def voices(study: Study) -> dict[int, Voice]:
    """For each included statement, by its id. A statement in several groups gets the power of each."""
    panel = study.panel
    if not (panel.experts or panel.groups):
        usual = Voice(1.0, panel.doubt)
        return {
            s.id: usual if s.doubt is None and not s.in_prior else Voice(1.0, doubt_of(study, s))
            for s in study.included
        }
    powers = {s.id: panel.expert(s.source).power for s in study.included}
    for group in panel.groups:
        members = {fold(name) for name in group.members}
        own = [s for s in study.heard if fold(s.source) in members and not s.is_rule]
        subjects = {s.id: _subjects(study, s) for s in own}
        sizes = Counter(subjects.values())
        for id, subject in subjects.items():
            powers[id] /= 1 + (sizes[subject] - 1) * group.correlation
    return {s.id: Voice(powers[s.id], doubt_of(study, s)) for s in study.included}


def _subjects(study: Study, statement: Statement) -> Hashable:
    return frozenset(subject_of(quantity, study).key for quantity in statement.claim.quantities)
