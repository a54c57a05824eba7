"""One statement weighed against some of the others alone. The prior stays whole: links, thresholds and assumptions."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from elicit.analysis.plausibility import Estimate
from elicit.analysis.pooled import PooledSurprises
from elicit.analysis.preparation import Prepared
from elicit.analysis.run import Run
from elicit.analysis.score import Score, Standing
from elicit.analysis.surprise import RowSurprises
from elicit.investigation.jobs import Job, part, sampled
from elicit.samplers.part import NoRoomError
from elicit.samplers.sampler import Sampler
from elicit.samplers.schedule import Schedule
from elicit.samplers.tables.sampler import TableSampler
from elicit.samplers.work import Work
from elicit.study.expressions import Quantity
from elicit.study.likelihood import NEVER
from elicit.study.links import all_links
from elicit.study.model import Query, Study

NO_ROOM = Score(among=Standing(Estimate(NEVER)))
_EFFORTS = (1, 4)


class Trials:
    def __init__(self, study: Study, id: int, seed: int) -> None:
        self.study, self.id, self.seed = study, id, seed
        queries = (*study.queries, *(Query(quantity, "") for quantity in dict.fromkeys(study.stated_quantities)))
        self._frame = replace(study, links=all_links(study), drawn_links_only=True, queries=queries)
        self._scores: dict[frozenset[int], Score] = {}
        self._latest: Sampler | None = None

    @property
    def count(self) -> int:
        return len(self._scores)

    @property
    def prior(self) -> str | None:
        """The one that the last trial used. Another link can make the graph too dense."""
        return self._latest.prior if self._latest else None

    def score(self, others: Iterable[int]) -> Job[Score]:
        """As in the ranking of conflicts. It is beyond all measure if hard limits leave no room."""
        if (key := frozenset(others)) not in self._scores:
            try:
                self._scores[key] = yield from self._weighed(self._only(key | {self.id}))
            except NoRoomError:
                self._scores[key] = NO_ROOM
        return self._scores[key]

    def run(self, others: Iterable[int], quantities: Collection[Quantity], ess: float) -> Job[Run]:
        """Of these others without the statement. Raises InputError."""
        return (yield from part(sampled(self._only(set(others)), quantities, self.seed, ess), 0, 0))

    def _only(self, ids: Collection[int]) -> Study:
        kept = (s for s in self.study.heard if s.id in ids or (s.in_prior and s.id != self.id))
        return replace(self._frame, statements=tuple(kept))

    def _weighed(self, study: Study) -> Work[Score]:
        sampler = self._latest = yield from Prepared.of(study).sampler(study, self.seed, Schedule(), self._latest)
        for block, evidence in sampler.rows.items() if isinstance(sampler, TableSampler) else ():
            if self.id in evidence.terms:
                return (yield from RowSurprises(block, evidence, self.seed).refine(self.id, 1))
        own = next((own for own in sampler.parts if self.id in own.evidence.terms), None)
        if own is None or len(own.evidence.terms) == 1:
            return Score()
        yield from own.warm_up()
        surprises = PooledSurprises(own)
        score = (yield from surprises.screen())[self.id]
        for effort in _EFFORTS:
            if score.guessed or (score.near_a_flag and score.imprecise):
                score = yield from surprises.refine(self.id, effort)
        return score
