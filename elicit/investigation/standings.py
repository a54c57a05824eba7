"""Where each expert stands: how coherent they are alone, and how far from the others."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from elicit.investigation.clashes import Clash, logical_clashes
from elicit.investigation.coherence import Coherence, coherence
from elicit.investigation.dissent import Others, dissent
from elicit.investigation.gaps import Gap, numbers_of
from elicit.investigation.jobs import Job, part
from elicit.investigation.topics import name_order
from elicit.study.likelihood import Rule
from elicit.study.model import Statement, Study
from elicit.study.names import fold
from elicit.study.panel import Panel


@dataclass(frozen=True)
class Standing:
    """`numbers` is how many they gave. `apart` is None if the others say nothing about any of them.

    `clashes` are sets of their own statements whose ranges cannot all hold.
    """

    name: str
    numbers: int
    alone: Coherence
    apart: Gap | None
    clashes: tuple[Clash, ...]


def by_expert(study: Study) -> dict[str, list[Statement]]:
    """The included statements of each expert who has any, in the order of the names."""
    own: dict[str, list[Statement]] = {}
    for statement in study.included:
        own.setdefault(fold(statement.source), []).append(statement)
    names = sorted((expert.name for expert in study.experts), key=name_order)
    return {name: own[fold(name)] for name in names if fold(name) in own}


def standings(study: Study, seed: int, tell: Callable[[Standing], object] | None = None) -> Job[Sequence[Standing]]:
    """Muted experts get one too. Rules without a source bind everyone. Raises InputError.

    `tell` hears of each standing as soon as it is known.
    """
    experts = by_expert(study)
    if not experts:
        return ()
    others, slot, found = Others(study, seed), 1 / (len(experts) + 1), []
    rules = [s for s in study.included if not s.source and isinstance(s.claim.likelihood, Rule)]
    everything = numbers_of(statement for statements in experts.values() for statement in statements)
    prior = yield from part(others.prior(dict.fromkeys(n.stated.quantity for n in everything)), 0, slot)
    for place, (name, statements) in enumerate(experts.items(), 1):
        numbers = numbers_of(statements)
        own = replace(study, statements=(*statements, *rules), panel=Panel())
        alone = yield from coherence(own)
        clashes: tuple[Clash, ...] = ()
        if alone.gap and alone.gap.sds:
            clashes = yield from part(logical_clashes(own), place * slot, place * slot)
        without = others.without(name, dict.fromkeys(number.stated.quantity for number in numbers))
        implied = yield from part(without, place * slot, (place + 1) * slot)
        found.append(Standing(name, len(numbers), alone, dissent(numbers, implied, prior), clashes))
        if tell:
            tell(found[-1])
    return tuple(found)
