"""The scores of a block's statements from one pool of draws, with reruns only where the pool is too thin."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from elicit.analysis import chances, plausibility
from elicit.analysis import pool as pools
from elicit.analysis.pool import Pool, Posterior, Source
from elicit.analysis.score import Score, Standing
from elicit.analysis.surprise import ChainSurprises
from elicit.samplers.batch import Batch
from elicit.samplers.part import Part, is_hard
from elicit.samplers.tables.sampler import DoubtedRowPart
from elicit.samplers.work import CHAINS, Work
from elicit.study.expressions import Quantity, Split, splits_of
from elicit.study.likelihood import NEVER, Step, applies, evaluate
from elicit.study.values import Floats, Shares

_CROWD = 20
_CROWDED = 6
"""A block with more than _CROWD statements is pooled if it has so many for each number that they fix."""
_MOST_READ, _POOR_FIT = 200, -2.0
"""With more splits, a crowd's pool keeps only the weighty ones. A mean log-likelihood so low makes one weighty."""
_NIMBLE = 6_000_000
"""With a ladder of more work than this for a round, a plain rerun has to do."""
_IMPLIED_DRAWS = 2048
_WEIGHING = 30
"""About the work of weighting one draw for one statement."""


class PooledSurprises(ChainSurprises):
    """It pools a block whose doubts make modes, or that is crowded with statements. Any other it just reruns."""

    def __init__(self, part: Part) -> None:
        super().__init__(part)
        self._ladder = part.ladder.branch(part.stream("pool")) if part.ladder else None
        self._soft = Counter(term for term in self.terms.values() if not is_hard(term))
        self._size = int(np.clip(12_000 // len(self._soft or [0]), 48, 256))
        self._sources: list[Source] = []
        self._pool: Posterior | None = None
        self._effort = 0
        self._read = set(self._splits)

    @property
    def at_once(self) -> int:
        """Refining a statement may refill the pool that all read: for a row at any effort, else only above 1."""
        if isinstance(self._part, DoubtedRowPart):
            return 1
        return min(super().at_once, 2) if self._ladder else super().at_once

    def implied(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        return (yield from self._pooled(id, quantities)) or (yield from super().implied(id, quantities))

    def roughly_implied(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        return (yield from self._pooled(id, quantities)) or (yield from super().roughly_implied(id, quantities))

    def without(self, id: int, absent: int) -> Work[Score]:
        if self._pool and len(self.terms) > 2 and self._can_leave_out(absent):
            among = yield from self._standing(self._pool, id, absent)
            if among and (math.isfinite(among.error) or self._part.evidence.doubts):
                return self._score(id)._replace(among=among)
        return (yield from super().without(id, absent))

    def _prepare(self, posterior: Shares) -> Work[None]:
        part, least = self._part, 2 / max([1.0, *(term.cases for term in self._soft)])
        if not self._ladder and len(self.terms) > _CROWD and self._soft and not isinstance(part, DoubtedRowPart):
            fixed = 2 * float(Batch(self._soft.elements()).log(posterior).var())
            if len(self.terms) > _CROWDED * fixed and not part.several_modes:
                if len(self._splits) > _MOST_READ:
                    self._read = yield from self._weighty_splits(posterior)
                self._ladder = yield from part.make_ladder(self._posterior.branch(part.stream("pool")), least)
        if self._ladder or isinstance(part, DoubtedRowPart):
            yield from self._fill(1)

    def _weighty_splits(self, posterior: Shares) -> Work[set[Split]]:
        """The posterior's own draws do for a statement that they fit, and that has hardly moved them."""
        splits: set[Split] = set()
        for term in self._soft:
            logs = term.log(posterior)
            if term.margin or logs.mean() < _POOR_FIT or not plausibility.can_reweight(logs):
                splits.update(term.splits)
            yield
        return splits

    def _pool_of(self, sources: Sequence[Source]) -> Work[Pool]:
        fixed = Batch(term for term in self._soft.elements() if not self._read.issuperset(term.splits))
        return pools.of_sources(sources, self._posterior, self._read, fixed)

    def _fill(self, effort: int) -> Work[None]:
        part, count, self._effort = self._part, self._size * effort, effort
        if isinstance(part, DoubtedRowPart):
            pool = yield from pools.of_row(part, self._splits, 4 * count, part.stream("pool", effort))
        else:
            assert self._ladder
            count = count if self._ladder.cost < _NIMBLE else min(count, 64 * effort)
            self._sources = yield from pools.sources_of(self._ladder, count, part.several_modes)
            self._work.append(count * self._ladder.cost if part.several_modes else 0)
            pool = yield from self._pool_of(self._sources)
        self._pool = yield from Posterior.of(pool, self._soft)

    def _blunder(self, id: int, posterior: Shares) -> float:
        if self._pool is None:
            return super()._blunder(id, posterior)
        return self._pool.mean(self._part.evidence.doubts[id].blunder(self._pool.pool.shares))

    def _first_among(self, id: int, posterior: Shares) -> Work[Standing]:
        pooled = yield from self._standing(self._pool, id)
        if pooled and (math.isfinite(pooled.error) or self._part.several_modes):
            return pooled
        return (yield from super()._first_among(id, posterior))

    def _refined_among(self, id: int, effort: int) -> Work[Standing]:
        part, found = self._part, None
        if isinstance(part, DoubtedRowPart):
            yield from self._fill(2 * effort) if self._effort < 2 * effort else ()
            found = yield from self._standing(self._pool, id)
        elif self._ladder and part.several_modes and self._ladder.cost < _NIMBLE and not is_hard(self.terms[id]):
            yield from self._fill(4) if self._effort < min(effort, 4) else ()
            found = yield from self._standing(self._pool, id)
            if found and self._score(id)._replace(among=found).imprecise:
                found = yield from self._believing(id)
        if found and math.isfinite(found.error):
            return found
        return (yield from super()._refined_among(id, effort))

    def _believing(self, id: int) -> Work[Standing | None]:
        """With more draws, from a ladder on which the statement is sound, so that others may be set aside."""
        own = self._part.evidence.undoubted(id)
        if is_hard(own):
            return None
        variant = self._part.variant({**self.terms, id: own}, ("believing", own, self._effort))
        yield from variant.warm_up()
        yield from variant.temper_for_doubt()
        if not variant.ladder:
            return None
        count = len(self._sources[0].draws)
        sources = yield from pools.sources_of(variant.ladder, count, trading=True)
        self._work.append(2 * count * variant.cost)
        pool = yield from self._pool_of([*self._sources, *sources[::-1]])
        return (yield from self._standing((yield from Posterior.of(pool, self._soft)), id))

    def _can_leave_out(self, id: int) -> bool:
        """No draw lies beyond a hard limit, so the pool knows nothing of what it is like without one."""
        return not is_hard(self.terms[id]) and self._read.issuperset(self.terms[id].splits)

    def _standing(self, weighted: Posterior | None, id: int, *absent: int) -> Work[Standing | None]:
        if weighted is None or not self._can_leave_out(id):
            return None
        pool, own = weighted.pool, self._part.evidence.undoubted(id)
        others = weighted.without([self.terms[each] for each in (id, *absent)])
        whole, chance = pool.mass(others), None
        self._work.append(_WEIGHING * others.size)
        yield
        if own.margin:
            chance = pool.ratio(np.where(evaluate(own.margin, pool.shares) >= 0, others, NEVER), whole)
            chance = chance._replace(value=max(chance.value, -1e5))
        if isinstance(own, Step) and chance:
            applying = pool.ratio(np.where(applies(own, pool.shares), others, NEVER), whole).value
            return Standing(chances.plausibility_of(own, chance, math.exp(applying)), chance)
        return Standing(pool.ratio(others + pool.log(own), whole), chance)

    def _pooled(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        if self._pool is None or not self._can_leave_out(id):
            return []
        pool, others = self._pool.pool, self._pool.without([self.terms[id]])
        if not pool.mass(others)[1]:
            return []
        shares = yield from pool.resampled(others, _IMPLIED_DRAWS, splits_of(quantities), self._posterior)
        self._work.append(_WEIGHING * others.size)
        return [evaluate(quantity, shares).reshape(-1, CHAINS) for quantity in quantities]
