"""Doubt in a crowd, where leaving one expert out hardly changes which of the other statements are blunders."""

from collections.abc import Mapping
from dataclasses import replace

from elicit.analysis.snapshot import Verdict
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.investigation.jobs import Job, sampled
from elicit.investigation.topics import topics
from elicit.study.model import Statement, Study
from elicit.study.voices import doubt_of

CROWD = 20
"""So many experts on one quantity."""
_ESS = 400


def with_doubts_fixed(study: Study, seed: int, verdicts: Mapping[int, Verdict] | None) -> Job[Study]:
    """Each doubted count in a crowd loses its doubt, and the share of its cases that is its chance of a blunder.

    The posterior keeps its peak, and such counts can be added up. Without the study's `verdicts`, it finds them.
    """
    heard = {statement.id for statement in study.heard}
    crowded = set()
    for topic in topics(study):
        statements = [opinion.statement for opinion in topic.opinions if opinion.statement.id in heard]
        if len({statement.source for statement in statements}) >= CROWD:
            crowded |= {s.id for s in statements if isinstance(s.claim, Binomial) and doubt_of(study, s)}
    if not crowded:
        return study
    verdicts = verdicts or (yield from sampled(study, (), seed, _ESS, weigh=True)).snapshot().verdicts or {}
    fixed = (_fixed(s, verdicts[s.id].blunder) if s.id in crowded else s for s in study.statements)
    return replace(study, statements=tuple(fixed))


def _fixed(statement: Statement, blunder: float | None) -> Statement:
    claim = statement.claim
    if blunder is None or not isinstance(claim, Binomial):
        return statement
    return replace(statement, claim=replace(claim, reliability=Reliability(claim.cases * (1 - blunder))), doubt=0.0)
