"""Which sampler a study gets."""

from functools import cache as once

import numpy as np

from elicit.samplers import cache, lags, ranks
from elicit.samplers.part import Evidence
from elicit.samplers.sampler import Sampler
from elicit.samplers.schedule import Schedule
from elicit.samplers.tables.model import Model, make_model
from elicit.samplers.tables.sampler import TableSampler
from elicit.samplers.work import CHAINS, Work, finish
from elicit.study.expressions import And, Is, Probability
from elicit.study.likelihood import Counts
from elicit.study.links import all_links
from elicit.study.model import Study, Variable
from elicit.study.space import Space


def make_sampler(
    study: Study, space: Space, evidence: Evidence, seed: int, schedule: Schedule, earlier: Sampler | None = None
) -> Work[Sampler]:
    """It takes from an `earlier` one the circuits that still fit."""
    if study.prior.name != "graph" and study.variables:
        from elicit.samplers.worlds.sampler import WorldSampler  # its kernels load only when they are needed

        return WorldSampler(space, study.prior, evidence, seed, schedule)
    model: Model | None = earlier.model if isinstance(earlier, TableSampler) else None
    model = yield from make_model(space, all_links(study), list(evidence), model)
    yield
    return TableSampler(model, evidence, seed, schedule)


def load_kernels(prior: str = "graph") -> None:
    """Compile the kernels that a prior needs, or fetch them from the cache. Those of the tables serve every prior."""
    load_own_kernels("graph")
    load_own_kernels(prior)


@once
def load_own_kernels(prior: str) -> None:
    """The cache counts as filled once it has every kernel that this calls. Those of "graph" include `cache.READING`."""
    if prior == "graph":
        finish(_small_sampler().draw(1))
        load_own_kernels(cache.READING)
    elif prior == cache.READING:
        model = _small_sampler().model
        finish(model.readout.shares(np.ones((1, model.layout.entries, CHAINS)), model.ties[0]))
        ranks.load_kernels()
        lags.load_kernels()
    else:
        from elicit.samplers.worlds import chains

        chains.load_kernels(prior)
    cache.mark_filled(prior)


@once
def _small_sampler() -> TableSampler:
    term = Counts(Probability(And((Is("A"), Is("B")))).split, (1.0, 1.0))
    model = finish(make_model(Space(Study((Variable("A"), Variable("B")))), (), [term], None))
    return TableSampler(model, Evidence({1: term}), 0, Schedule())
