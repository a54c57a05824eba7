"""The chains of the worlds sampler: their samples and tuning, and the slices in which they advance."""

from __future__ import annotations

import copy
from collections.abc import Collection, Iterator
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from elicit.samplers import threads
from elicit.samplers.chains import Chains, Draws
from elicit.samplers.work import CHAINS, Work, finish
from elicit.samplers.worlds.equal import advance_equal
from elicit.samplers.worlds.events import Encoder
from elicit.samplers.worlds.layout import Layout, padded
from elicit.samplers.worlds.readout import SLICE, read_shares
from elicit.samplers.worlds.state import Model, Plan, make_chain
from elicit.samplers.worlds.steps import make_steps
from elicit.samplers.worlds.terms import make_terms
from elicit.samplers.worlds.weighted import advance_weighted
from elicit.study.expressions import Is, Probability, Split
from elicit.study.likelihood import NEVER, Counts, Likelihood
from elicit.study.model import Prior, Study, Variable
from elicit.study.space import Space
from elicit.study.values import Floats, Shares

_WORTH_SHARING = 600_000
"""Less work than this is done sooner by one thread."""


class _Aim(NamedTuple):
    """`costs` add up the steps of one chain's iteration, from 0."""

    model: Model
    costs: Floats


class WorldChains(Chains):
    """Draws are records of samples, shaped (iterations, CHAINS, words). `layout` says how many worlds they have."""

    _made_for: Model | None

    def __init__(self, space: Space, prior: Prior, splits: Collection[Split], rng: np.random.Generator) -> None:
        self.layout = layout = Layout(space, prior)
        self.grainy = not layout.listed
        self.spent = 0
        self.encoder = Encoder(layout)
        self._splits = {split: self.encoder.encode(split) for split in splits}
        self._events = self.encoder.events(list(self._splits.values()))
        whole = layout.equal and layout.weighted is None and not any(split.level for split in splits)
        self._logs = np.append(NEVER, np.log(np.arange(1, layout.worlds + 1))) if whole else np.zeros(0)
        typical = self._aimed((), [Counts(split, (1.0,) * len(split.cells)) for split in splits])
        self.cost = round(CHAINS * typical.costs[-1])
        self._aim = self._unaimed = self._aimed((), ())
        self._any_fixed = False
        scales = (
            np.full(2 * len(layout.sizes), layout.worlds**0.5) if layout.equal else np.ones(self._events.slots[-1] + 2)
        )
        self._start(rng, [layout.sample().record] * CHAINS, [scales] * CHAINS)
        finish(self.draw(1))

    @property
    def model(self) -> Model:
        """What the kernels are handed, for the present aim."""
        return self._aim.model

    def aim(self, fixed: Collection[Likelihood], varied: Collection[Likelihood]) -> None:
        self._aim, self._any_fixed = self._aimed(fixed, varied), bool(fixed)

    def branch(self, rng: np.random.Generator) -> Self:
        other = copy.copy(self)
        other.spent = 0
        other._start(rng, [sample.record for sample in self._samples], self._scales)
        return other

    def adopt(self, other: Self, sources: NDArray[np.intp]) -> None:
        records = np.array([sample.record for sample in other._samples])
        for sample, source in zip(self._samples, sources, strict=True):
            if source >= 0:
                sample.record[:] = records[source]

    def shares(self, draws: Draws, splits: Collection[Split]) -> Work[Shares]:
        return read_shares(self.layout, self.encoder, draws, splits)

    def run(self, powers: Floats, rates: Floats, thin: int = 1) -> Work[Draws]:
        model, costs = self._aim if self._any_fixed or np.any(powers) else self._unaimed
        if self._made_for is not model:
            parts = zip(self._samples, self._dice, self._scales, strict=True)
            self._chains, self._made_for = [make_chain(self.layout, model, *own) for own in parts], model
        draws = np.empty((len(powers) // thin, CHAINS, self.layout.stored), np.int64)
        plan = Plan(np.array(powers, float), np.array(rates, float), int(thin), draws)
        advance, cores = advance_equal if self.layout.equal else advance_weighted, threads.cores()
        for start, end, cost in _slices(costs, len(powers), SLICE * cores / CHAINS):

            def job(index: int, start: int = start, end: int = end) -> None:
                advance(model, self._chains[index], plan, index, start, end)

            together = cores * max(1, int(2 * SLICE / cost))
            for first in range(0, CHAINS, together):
                threads.share(job, range(CHAINS)[first:][:together], cores if CHAINS * cost > _WORTH_SHARING else 1)
                yield
        self.spent += len(powers) * round(CHAINS * costs[-1])
        return draws

    def _start(self, rng: np.random.Generator, records: list[Draws], scales: list[Floats]) -> None:
        self._samples = [self.layout.view(_own(record)) for record in records]
        self._scales = [_own(each) for each in scales]
        self._dice = [_own(seed) for seed in rng.integers(2**64, size=(CHAINS, 1), dtype=np.uint64)]
        self._made_for = None

    def _aimed(self, fixed: Collection[Likelihood], varied: Collection[Likelihood]) -> _Aim:
        terms = make_terms(self._splits, len(self.layout.sizes), self._logs, fixed, varied)
        steps = make_steps(self.layout, self._events, terms)
        model = Model(self.layout.frame, self._events, terms, np.array([step[:3] for step in steps], np.int32))
        return _Aim(model, np.cumsum([0, *(step.cost for step in steps)], dtype=float))


def _own(values: Draws) -> Draws:
    result = padded(len(values), values.dtype.type)
    result[:] = values
    return result


def _slices(costs: Floats, iterations: int, budget: float) -> Iterator[tuple[int, int, float]]:
    """Runs of steps, numbered through all the iterations, that cost one chain about so much, and what they cost."""
    steps, start, done = len(costs) - 1, 0, 0.0
    while start < iterations * steps:
        whole, rest = divmod(done + budget, costs[-1])
        end = min(max(int(whole) * steps + int(np.searchsorted(costs, rest)), start + 1), iterations * steps)
        reached = float(end // steps * costs[-1] + costs[end % steps])
        yield start, end, reached - done
        start, done = end, reached


def load_kernels(prior: str | None = None) -> None:
    """Compile the kernels of one prior or of both, or fetch them from the cache, by sampling a tiny study."""
    space, splits = Space(Study((Variable("A"),))), [Probability(Is("A")).split]
    for each in (Prior("paass"), Prior("open")):
        if prior in (None, each.name):
            chains = WorldChains(space, each, splits, np.random.default_rng(0))
            finish(chains.shares(finish(chains.draw(1)), splits))
