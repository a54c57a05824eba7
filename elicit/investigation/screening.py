"""Every statement's effect on a quantity, from one run: linearly for all, and by reweighting where that is sound."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from elicit.analysis.checks import unusable_statements
from elicit.analysis.doubting import lacks_scale, voiced
from elicit.analysis.plausibility import can_reweight
from elicit.analysis.run import Run
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.investigation.changes import Change, LeaveOut, Restate
from elicit.investigation.influence import Effect, Influence, read_shares
from elicit.investigation.jobs import Job
from elicit.study.claim import Claim
from elicit.study.expressions import Split, Threshold, mentions
from elicit.study.likelihood import Rule, Step
from elicit.study.links import Graph
from elicit.study.model import Statement, Study
from elicit.study.space import Space
from elicit.study.values import Floats, Shares
from elicit.study.voices import Voice, voices

_BATCH = 50
_DEEP = 3.0
"""Beyond a step of this depth, the draws may not show what lies outside it."""
_NOISE = 2.0


@dataclass(frozen=True)
class Screened:
    """`ends` pairs each end of its range with the change to it. If `blind`, only a rerun can leave it out."""

    id: int
    label: str
    ends: tuple[tuple[float, Restate], ...]
    effects: Mapping[Change, Effect]
    blind: bool

    @property
    def score(self) -> float:
        """Its swing, less what may be noise."""
        sure = [0.0, *(np.sign(c) * max(abs(c) - _NOISE * error, 0.0) for c, error, *_ in self.effects.values())]
        return float(max(sure) - min(sure))


class Screen:
    def __init__(self, study: Study, run: Run, influence: Influence) -> None:
        self._study, self._run, self._influence = study, run, influence
        self._voices = voices(study)
        self._unused = unusable_statements(study, Space(study))
        self._shaping = _shaping(study)

    def everyone(self) -> Job[list[Screened]]:
        """Assumptions and rules belong to the prior, and are not among them."""
        statements = [s for s in self._study.heard if not s.in_prior and s.id not in self._unused]
        found = []
        for start in range(0, len(statements), _BATCH):
            batch = statements[start : start + _BATCH]
            shares = yield from read_shares(self._run, _splits(batch))
            for statement in batch:
                found.append(self._screened(statement, shares))
                yield start / len(statements)
        return found

    def reweighted(self, leaders: Sequence[Screened]) -> Job[dict[Change, Effect]]:
        """Only those changes for which it is sound."""
        found: dict[Change, Effect] = {}
        for done, leader in enumerate(leaders):
            changes: list[Change] = [change for _, change in leader.ends]
            for change in changes + [LeaveOut(leader.id)] * (not leader.blind):
                logs = yield from self._difference(change.applied(self._study))
                if logs is not None and (effect := self._influence.reweighted(logs)):
                    found[change] = effect
                yield done / len(leaders)
        return found

    def _screened(self, statement: Statement, shares: Shares) -> Screened:
        voice, term = self._voices[statement.id], statement.claim.likelihood
        own = _logs(statement, voice, shares)
        entries = [self._entry(statement, index, own, shares) for index in _movable(statement.claim)]
        best = max(entries, key=lambda entry: entry.score, default=Screened(statement.id, "", (), {}, False))
        effects = {**best.effects, LeaveOut(statement.id): self._influence.linear_without(own)}
        unseen = isinstance(term, Step) and term.depth * voice.power > _DEEP
        blind = unseen or statement.id in self._shaping or not (_is_exact(statement, voice) and can_reweight(own))
        return replace(best, effects=effects, blind=blind)

    def _entry(self, statement: Statement, index: int, own: Floats, shares: Shares) -> Screened:
        claim, voice = statement.claim, self._voices[statement.id]
        stated = claim.stated[index]
        ends = tuple(
            (end, Restate(statement.id, claim, _saying(claim, index, end))) for end in (stated.low, stated.high)
        )
        effects: dict[Change, Effect] = {
            change: self._influence.linear(_logs(replace(statement, claim=change.new), voice, shares) - own)
            for _, change in ends
        }
        return Screened(statement.id, stated.label, ends, effects, False)

    def _difference(self, other: Study) -> Job[Floats | None]:
        """In the log-likelihood. The rest of a group speak up when one of them goes."""
        old = {(s.id, s.claim, self._voices[s.id]): s for s in self._study.heard if s.id not in self._unused}
        spoken = voices(other)
        new = {(s.id, s.claim, spoken[s.id]): s for s in other.heard if s.id not in self._unused}
        gone = [(-1, s, key[2]) for key, s in old.items() if key not in new]
        terms = gone + [(1, s, key[2]) for key, s in new.items() if key not in old]
        if not terms or not all(_is_exact(statement, voice) for _, statement, voice in terms):
            return None
        shares = yield from read_shares(self._run, _splits([statement for _, statement, _ in terms]))
        logs: Floats = np.sum([sign * _logs(statement, voice, shares) for sign, statement, voice in terms], axis=0)
        return logs


def _splits(statements: Sequence[Statement]) -> list[Split]:
    terms = (statement.claim.likelihood for statement in statements)
    return list(dict.fromkeys(split for term in terms if not isinstance(term, Rule) for split in term.splits))


def _is_exact(statement: Statement, voice: Voice) -> bool:
    """Whether `_logs` is. Most kinds need the prior for their doubt, and are screened as if they had none."""
    return not (voice.doubt and lacks_scale(statement))


def _logs(statement: Statement, voice: Voice, shares: Shares) -> Floats:
    term = statement.claim.likelihood
    assert not isinstance(term, Rule)
    return voiced(statement, term, voice if _is_exact(statement, voice) else Voice(voice.power)).log(shares)


def _movable(claim: Claim) -> list[int]:
    return [index for index, stated in enumerate(claim.stated) if stated.sd is not None]


def _saying(claim: Claim, index: int, value: float) -> Claim:
    """With the same number of cases, which a ± would not keep."""
    if isinstance(claim, Binomial | Row):
        claim = replace(claim, reliability=Reliability(cases=claim.cases))
    return claim.with_value(index, value)


def _shaping(study: Study) -> set[int]:
    """The statements that alone need some threshold, or some link in that direction."""
    graph, linked = Graph(study.links), study.prior.name == "graph" and not study.drawn_links_only
    users: dict[object, set[int]] = {}
    for statement in study.included:
        quantities = statement.claim.quantities
        cuts = [(atom.variable, atom.value) for atom in mentions(*quantities) if isinstance(atom, Threshold)]
        links = [link for roles in statement.roles for link in graph.needs_for(roles)]
        for need in (*cuts, *links * linked):
            users.setdefault(need, set()).add(statement.id)
    return {id for ids in users.values() if len(ids) == 1 for id in ids}
