"""Statements as logic sees them: each stated range is taken as certain, and is a limit or two on a quantity."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from elicit.evidence.answer import Answer
from elicit.evidence.assertion import AssertionClaim
from elicit.evidence.comparison import Comparison
from elicit.evidence.interval import Interval
from elicit.evidence.masses import Masses
from elicit.evidence.reliability import stated
from elicit.evidence.spans import range_of
from elicit.investigation.jobs import Job
from elicit.investigation.linear import ratio_of
from elicit.study.claim import Claim, Stated
from elicit.study.expressions import DENIED, Probability, splits_of
from elicit.study.likelihood import Counts, Step
from elicit.study.model import Statement, Study, Variable
from elicit.study.space import Space


class Limit(NamedTuple):
    """Statement `id` puts the quantity of `said` on the side `sign` of `end`."""

    id: int
    said: Stated
    sign: str
    end: float

    @property
    def lower(self) -> bool:
        return ">" in self.sign

    @property
    def tightness(self) -> tuple[float, bool]:
        return self.end if self.lower else -self.end, "=" not in self.sign


@dataclass(frozen=True)
class Ranges:
    """By statement id: the limits of those that logic can use, and why it cannot use the other heard ones."""

    study: Study
    limits: dict[int, tuple[Limit, ...]]
    left_out: dict[int, str]

    def of(self, ids: Iterable[int]) -> list[Limit]:
        return [limit for id in ids for limit in self.limits[id]]

    def variables(self, id: int) -> frozenset[str]:
        return self.study.statement(id).variables


def ranges_of(study: Study) -> Job[Ranges]:
    space, ranges = Space(study), Ranges(study, {}, {})
    for count, statement in enumerate(study.heard):
        if obstacle := _obstacle(statement, space):
            ranges.left_out[statement.id] = obstacle
        elif limits := tuple(Limit(statement.id, *side) for side in _sides(statement.claim)):
            ranges.limits[statement.id] = limits
        if count % 32 == 0:
            yield None
    return ranges


def at_face_value(ranges: Ranges, ids: Iterable[int]) -> Ranges:
    """These statements alone, each range shrunk to its stated value, give or take rounding."""

    def shrunk(limit: Limit) -> Limit:
        slack = 1e-6 * abs(value := limit.said.value)
        return limit if limit.said.sd is None else limit._replace(end=value - slack if limit.lower else value + slack)

    return Ranges(ranges.study, {id: tuple(map(shrunk, ranges.limits[id])) for id in ids if id in ranges.limits}, {})


def _obstacle(statement: Statement, space: Space) -> str:
    claim, likelihood = statement.claim, statement.claim.likelihood
    if not all(map(ratio_of, claim.quantities)):
        return "Its arithmetic is not linear in the probabilities."
    if isinstance(claim, AssertionClaim) and len(claim.stated) > 1:
        return "It allows two separate ranges."
    if isinstance(likelihood, Step) and likelihood.inside <= likelihood.outside:
        return "It is too unsure to assert its range."
    if not all(any(space.cubes(split)) for split in splits_of(claim.quantities) if split.given):
        return "Its condition cannot happen."
    return ""


def _sides(claim: Claim) -> Iterator[tuple[Stated, str, float]]:
    if isinstance(claim.likelihood, Counts) and not claim.likelihood.cases:
        return
    if isinstance(claim, AssertionClaim):
        yield from ((claim.stated[0], sign, end) for sign, end in _asserted(claim))
        return
    for said in _beliefs(claim) if isinstance(claim, Masses) else claim.stated:
        whole = range_of(said.quantity)
        if said.low > whole.low and math.isfinite(said.low):
            yield said, ">=", said.low
        if said.high < whole.high and math.isfinite(said.high):
            yield said, "<=", said.high


def _asserted(claim: AssertionClaim) -> list[tuple[str, float]]:
    assertion = claim.assertion
    assert isinstance(assertion, Comparison | Interval)
    bounds = assertion.bounds if isinstance(assertion, Interval) else ((assertion.sign, 0.0),)
    if isinstance(claim, Answer) and not claim.yes:
        said = claim.stated[0]
        ends = {"<": said.low, ">": said.high}
        return [(DENIED[sign], end) for sign, end in bounds if end == ends[sign[0]] and said.low < said.high]
    return list(bounds)


def _beliefs(masses: Masses) -> Iterator[Stated]:
    """Each union of overlapping focal sets has at least its belief, or with a number of cases, about that."""
    focal = [frozenset(states) for states, mass in masses.focal if mass]
    unions, variable = list(focal), Variable(masses.variable, masses.states)
    for union in unions:
        unions += [grown for grown in dict.fromkeys(union | own for own in focal if union & own) if grown not in unions]
        if len(union) < len(masses.states):
            chance, low = Probability(variable.one_of(union)), masses.belief(union)
            low = stated(chance, low, masses.sample_size).low if masses.sample_size else low * (1 - 1e-12)
            yield Stated(chance, low, low, 1.0, None)
