"""Weigh every statement against the rest: screen them all, rerun where it matters, then rank and flag."""

import math
from collections.abc import Mapping
from dataclasses import replace

from elicit.analysis.plausibility import Estimate
from elicit.analysis.snapshot import FLAG_ABOVE, Verdict
from elicit.analysis.summary import Summary, summarise
from elicit.analysis.surprise import ChainSurprises, RowSurprises
from elicit.samplers.tables.sampler import Sampler
from elicit.samplers.work import Work
from elicit.study.model import Statement, Study
from elicit.study.values import Floats

_Surprises = RowSurprises | ChainSurprises

ERROR_GOAL = 0.07
"""The Monte Carlo error of a surprise that is good enough, away from the flag's threshold."""
_ALLOWANCE = 1_500_000_000
"""The multiply-adds, some seconds' worth, after which only statements near a flag still get a rerun."""
_NEAR_A_FLAG = 0.5
_FEW = 20
"""In a block of so few statements, none is left at a mere approximation, whatever it costs."""
_EFFORTS = (1, 4, 16)


class Weighing:
    """It starts from where the sampler's chains stand when it is made, and does not disturb them."""

    def __init__(self, study: Study, sampler: Sampler, unused: Mapping[int, Verdict], seed: int) -> None:
        self.screened = False
        self._study, self._unused = study, unused
        self._blocks = [
            RowSurprises(block, terms, seed)
            if block.conjugate
            else ChainSurprises(sampler.model.layout, sampler.chains[block], terms, seed)
            for block, terms in sampler.evidence.items()
            if len(terms) > 1
        ]
        self._surprises: dict[int, Estimate] = {}
        self._others: dict[int, tuple[Summary, ...]] = {}
        self._rivals: dict[int, set[int]] = {}
        self._owed_to: dict[int, int] = {}

    def work(self) -> Work[None]:
        for block in self._blocks:
            for id, surprise in (yield from block.screen()).items():
                self._note(block, id, surprise)
                yield
        self.screened = True
        for effort in _EFFORTS:
            for block in self._blocks:
                yield from self._refine(block, effort)
        for block in self._blocks:
            for id in self._by_surprise(block):
                if self._surprises[id].value > FLAG_ABOVE:
                    self._others[id] = self._summaries(id, (yield from block.implied(id)))
                    if id not in self._owed_to:
                        yield from self._try_without(block, id)

    def verdicts(self) -> dict[int, Verdict]:
        """The best so far, in the study's order. Call it once `screened`."""
        return ranked({s.id: self._unused.get(s.id) or self._verdict(s.id) for s in self._study.included})

    def _verdict(self, id: int) -> Verdict:
        surprise = self._surprises.get(id, Estimate(0.0))  # nothing else touches it
        flagged = surprise.value > FLAG_ABOVE
        others = self._others[id] if flagged else ()
        rivals = tuple(sorted(self._rivals.get(id, ())))
        rough = surprise.error > max(0.15, 0.1 * abs(surprise.value))
        return Verdict(float(f"{surprise.value:.9g}"), flagged, 0, others, rivals, self._owed_to.get(id), rough=rough)

    def _note(self, block: _Surprises, id: int, surprise: Estimate) -> None:
        self._surprises[id] = surprise
        if surprise.value > FLAG_ABOVE and id not in self._others:
            self._others[id] = self._summaries(id, block.roughly_implied(id))

    def _summaries(self, id: int, shares: Floats) -> tuple[Summary, ...]:
        stated = len(self._study.statement(id).claim.stated)
        return tuple(summarise(share, diagnosed=False) for share in shares[:stated])

    def _by_surprise(self, block: _Surprises) -> list[int]:
        return sorted(block.terms, key=lambda id: -self._surprises[id].value)

    def _refine(self, block: _Surprises, effort: int) -> Work[None]:
        for id in self._by_surprise(block):
            value, error = self._surprises[id]
            undecided = abs(value - FLAG_ABOVE) < 3 * error and error > 0.02
            wanted = undecided or error > max(ERROR_GOAL, 0.03 * abs(value))
            needed = math.isinf(error) and (value > _NEAR_A_FLAG or len(block.terms) <= _FEW)
            if needed or (wanted and block.spent < _ALLOWANCE):
                self._note(block, id, (yield from block.refine(id, effort)))

    def _try_without(self, block: _Surprises, id: int) -> Work[None]:
        """See what becomes of other surprising statements once this flagged one is left out.

        A rival is about as surprising, and now clearly less so. A lesser one that loses its flag had it from this one.
        """
        value = self._surprises[id].value
        even = max(0.5, 0.1 * value)
        lowest = min(FLAG_ABOVE, value - even)
        others = [o for o in self._by_surprise(block) if lowest <= self._surprises[o].value <= value + even and o != id]
        others = [other for other in others if other not in self._owed_to and other not in self._rivals.get(id, ())]
        if block.spent > _ALLOWANCE:  # now only statements on much the same variables are worth a rerun
            others = [other for other in others if _overlap(self._study.statement(id), self._study.statement(other))]
        for other in others[: block.most_reruns]:
            before, after = self._surprises[other].value, (yield from block.without(other, id)).value
            if before < value - even:
                if after <= FLAG_ABOVE:
                    self._owed_to[other] = id
            elif before - after > max(0.3, 0.05 * before):
                self._rivals.setdefault(id, set()).add(other)
                self._rivals.setdefault(other, set()).add(id)


def _overlap(a: Statement, b: Statement) -> bool:
    return 2 * len(a.variables & b.variables) > min(len(a.variables), len(b.variables))


def ranked(verdicts: Mapping[int, Verdict]) -> dict[int, Verdict]:
    """Flagged statements first, then by surprise, then in the order given. A logical impossibility leads."""

    def place(id: int) -> tuple[bool, float]:
        verdict = verdicts[id]
        if verdict.surprise is None:
            return not verdict.flagged, -math.inf if verdict.flagged else math.inf
        return not verdict.flagged, -verdict.surprise

    ranks = {id: rank for rank, id in enumerate(sorted(verdicts, key=place), 1)}
    return {id: replace(verdict, rank=ranks[id]) for id, verdict in verdicts.items()}
