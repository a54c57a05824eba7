"""Weigh every statement against the rest: screen them all, rerun where it matters, then rank and flag."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from elicit.analysis.pooled import PooledSurprises
from elicit.analysis.score import Score
from elicit.analysis.snapshot import Verdict, ranked
from elicit.analysis.summary import Summary, summarise
from elicit.analysis.surprise import KEPT_RERUNS, ChainSurprises, RowSurprises
from elicit.samplers.sampler import Sampler
from elicit.samplers.tables.sampler import TableSampler
from elicit.samplers.threads import together
from elicit.samplers.work import T, Work
from elicit.study.expressions import Quantity
from elicit.study.model import Statement, Study
from elicit.study.values import Floats

_Surprises = RowSurprises | ChainSurprises

_ALLOWANCE = 1_500_000_000
"""The work, some seconds' worth, after which only statements near a flag still get a rerun."""
_LIMIT = 3_000_000_000
"""After this much, a block of many statements gets no further rerun."""
_FEW = 20
"""In a block of so few statements, none is left at a mere approximation, whatever it costs."""
_EFFORTS = (1, 4, 16)
_LEADERS = 30
"""Only so many of a block's flagged statements are left out in turn."""
_MUTED = Verdict(0.0, False, remark="Its expert is muted, so it does not count.")
_IN_PRIOR = Verdict(None, False, remark="It is a part of the prior, so it is not weighed against the others.")


class Weighing:
    """It starts from where the sampler's chains stand when it is made, and does not disturb them.

    Its reruns take up to so many `cores`.
    """

    def __init__(self, study: Study, sampler: Sampler, unused: Mapping[int, Verdict], seed: int, cores: int) -> None:
        self.screened, self._cores = False, cores
        self._study, self._unused = study, unused
        rows = sampler.rows if isinstance(sampler, TableSampler) else {}
        self._blocks: list[_Surprises] = [RowSurprises(b, own, seed) for b, own in rows.items() if len(own.terms) > 1]
        self._blocks += [PooledSurprises(p) for p in sampler.parts if len(p.evidence.terms) > 1 or p.evidence.doubts]
        self._scores: dict[int, Score] = {}
        self._others: dict[int, tuple[Summary, ...]] = {}
        self._rivals: dict[int, set[int]] = {}
        self._owed_to: dict[int, int] = {}
        self._blunders: dict[int, float] = {}
        self._heard = {statement.id for statement in study.heard}

    def work(self) -> Work[None]:
        for block in self._blocks:
            for id, score in (yield from block.screen()).items():
                yield from self._note(block, id, score)
            self._blunders |= block.blunders
        self.screened = True
        for effort in _EFFORTS:
            for block in self._blocks:
                yield from self._refine(block, effort)
        for block in self._blocks:
            yield from self._leave_out_flagged(block)

    def verdicts(self) -> dict[int, Verdict]:
        """The best so far, in the study's order. Call it once `screened`."""
        return ranked(self._study, {s.id: self._verdict(s) for s in self._study.included})

    def _verdict(self, statement: Statement) -> Verdict:
        id = statement.id
        if statement.in_prior:
            return replace(self._unused.get(id, _IN_PRIOR), flagged=False)
        if id not in self._heard:
            return _MUTED
        if id in self._unused:
            return self._unused[id]
        score = self._scores.get(id, Score())  # nothing else touches it
        others = self._others[id] if score.flagged else ()
        rivals = tuple(sorted(self._rivals.get(id, ())))
        chance = math.exp(min(score.among.chance.value, 0.0)) if score.among.chance else None
        surprise = float(f"{score.value:.9g}")
        figures = score.rough, chance, self._blunders.get(id)
        return Verdict(surprise, score.flagged, 0, others, rivals, self._owed_to.get(id), "", *figures)

    def _note(self, block: _Surprises, id: int, score: Score) -> Work[None]:
        twin = block.twins[id]
        if twin in self._others and self._quantities(twin) == self._quantities(id):
            self._others.setdefault(id, self._others[twin])
        if score.flagged and id not in self._others:
            self._others[id] = _summaries((yield from block.roughly_implied(id, self._quantities(id))))
        self._scores[id] = score
        yield

    def _quantities(self, id: int) -> tuple[Quantity, ...]:
        return self._study.statement(id).claim.quantities

    def _by_surprise(self, block: _Surprises) -> list[int]:
        return sorted(block.terms, key=lambda id: (not self._scores[id].flagged, -self._scores[id].value))

    def _refine(self, block: _Surprises, effort: int) -> Work[None]:
        """The allowance is looked at between one group and the next. With more effort, the groups are smaller."""
        due, size = (id for id in self._by_surprise(block) if self._is_due(block, id)), max(1, block.at_once // effort)
        found: dict[int, Score] = {}
        while group := list(islice(due, size)):
            fresh = [twin for twin in dict.fromkeys(block.twins[id] for id in group) if twin not in found]
            found |= yield from self._each(block, {twin: block.refine(twin, effort) for twin in fresh})
            for id in group:
                yield from self._note(block, id, found[block.twins[id]])

    def _leave_out_flagged(self, block: _Surprises) -> Work[None]:
        flagged = (id for id in self._by_surprise(block)[:_LEADERS] if self._scores[id].flagged)
        while _may_rerun(block, 1.5) and (group := list(islice(flagged, min(block.at_once, KEPT_RERUNS)))):
            implied = yield from self._each(block, {id: block.implied(id, self._quantities(id)) for id in group})
            for id in group:
                self._others[id] = _summaries(implied[id])
                if id not in self._owed_to:
                    yield from self._try_without(block, id)

    def _each(self, block: _Surprises, jobs: Mapping[int, Work[T]]) -> Work[dict[int, T]]:
        found: dict[int, T] = {}

        def noting(id: int) -> Work[None]:
            found[id] = yield from jobs[id]

        yield from together(list(map(noting, jobs)), min(self._cores, block.at_once), in_turn=False)
        return found

    def _is_due(self, block: _Surprises, id: int) -> bool:
        score = self._scores[id]
        needed = score.guessed and (score.near_a_flag or len(block.terms) <= _FEW) and _may_rerun(block)
        return needed or (score.imprecise and block.spent < _ALLOWANCE)

    def _try_without(self, block: _Surprises, id: int) -> Work[None]:
        """See what becomes of other surprising statements once this flagged one is left out.

        A rival is about as surprising, and now clearly less so. A lesser one that loses its flag had it from this one.
        """
        scores, value = self._scores, self._scores[id].value
        even = max(0.1 * value, 0.5 * min(value, 1.0))
        others = [o for o in self._by_surprise(block) if scores[o].flagged or scores[o].value >= value - even]
        others = [other for other in others if scores[other].value <= value + even and other != id]
        others = [other for other in others if other not in self._owed_to and other not in self._rivals.get(id, ())]
        if block.spent > _ALLOWANCE:  # now only statements on much the same variables are worth a rerun
            others = [other for other in others if _overlap(self._study.statement(id), self._study.statement(other))]
        others = others[: block.most_reruns]
        found = yield from self._each(block, {other: block.without(other, id) for other in others})
        for other in others:
            before, after = scores[other].value, found[other]
            if before < value - even:
                if not after.flagged:
                    self._owed_to[other] = id
            elif before - after.value > max(0.3, 0.05 * before):
                self._rivals.setdefault(id, set()).add(other)
                self._rivals.setdefault(other, set()).add(id)


def _may_rerun(block: _Surprises, limits: float = 1.0) -> bool:
    return len(block.terms) <= _FEW or block.spent < limits * _LIMIT


def _summaries(values: list[Floats]) -> tuple[Summary, ...]:
    return tuple(summarise(own, diagnosed=False) for own in values)


def _overlap(a: Statement, b: Statement) -> bool:
    return 2 * len(a.variables & b.variables) > min(len(a.variables), len(b.variables))
