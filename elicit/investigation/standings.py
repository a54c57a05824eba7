"""Where each expert stands: how coherent they are alone, and how far from the others."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from elicit.analysis.snapshot import Verdict
from elicit.investigation.clashes import Clash, logical_clashes
from elicit.investigation.coherence import Coherence, coherence
from elicit.investigation.crowds import with_doubts_fixed
from elicit.investigation.dissent import Others, dissent
from elicit.investigation.gaps import Gap, numbers_of
from elicit.investigation.jobs import Job, part
from elicit.investigation.topics import by_expert
from elicit.study.model import Statement, Study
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


def standings(
    study: Study,
    seed: int,
    verdicts: Mapping[int, Verdict] | None = None,
    tell: Callable[[Standing], object] | None = None,
) -> Job[Sequence[Standing]]:
    """Muted experts get one too. Raises InputError.

    The study's `verdicts` can save time. `tell` hears of each standing as soon as it is known.
    """
    experts = by_expert(study)
    if not experts:
        return ()
    slot, found = 1 / (len(experts) + 1), []
    others = Others((yield from part(with_doubts_fixed(study, seed, verdicts), 0, slot)), seed)
    everything = numbers_of(statement for statements in experts.values() for statement in statements)
    prior = yield from part(others.prior(dict.fromkeys(n.stated.quantity for n in everything)), 0, slot)
    for place, (name, statements) in enumerate(experts.items(), 1):
        numbers, start = numbers_of(statements), place * slot
        alone, clashes = yield from part(_alone(study, statements), start, start)
        without = others.without(name, dict.fromkeys(number.stated.quantity for number in numbers))
        implied = yield from part(without, start, start + slot)
        found.append(Standing(name, len(numbers), alone, dissent(numbers, implied, prior), clashes))
        if tell:
            tell(found[-1])
    return tuple(found)


def _alone(study: Study, statements: list[Statement]) -> Job[tuple[Coherence, tuple[Clash, ...]]]:
    """Rules without a source bind everyone."""
    rules = (s for s in study.included if not s.source and s.is_rule)
    own = replace(study, statements=(*statements, *rules), panel=Panel())
    found = yield from coherence(own)
    return found, (yield from logical_clashes(own)) if found.gap and found.gap.sds else ()
