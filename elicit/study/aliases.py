"""Stand-ins for the experts' names, for a discussion in which nobody is to be singled out."""

import hashlib
from dataclasses import replace

from elicit.study.model import Study
from elicit.study.names import fold


def aliases(study: Study) -> dict[str, str]:
    """By folded name. They are numbered in an order that betrays neither the alphabet nor who spoke first."""
    names = sorted((fold(e.name) for e in study.experts), key=lambda name: hashlib.blake2b(name.encode()).digest())
    return {name: f"Expert {number}" for number, name in enumerate(names, 1)}


def anonymous(study: Study) -> Study:
    """The same study to look at, not to save: it gives the same results, and statements keep their ids."""
    alias, panel = aliases(study), study.panel
    statements = tuple(replace(s, source=alias[fold(s.source)]) if s.source else s for s in study.statements)
    experts = tuple(replace(expert, name=alias[fold(expert.name)]) for expert in panel.experts)
    groups = tuple(
        replace(group, name=f"Group {number}", members=tuple(alias[m] for m in map(fold, group.members) if m in alias))
        for number, group in enumerate(panel.groups, 1)
    )
    return replace(study, statements=statements, panel=replace(panel, experts=experts, groups=groups))
