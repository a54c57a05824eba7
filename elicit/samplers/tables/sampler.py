"""The posterior of all the tables. Rows that statements tie together have chains; the rest are drawn directly."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from elicit.samplers.tables.blocks import Block, dirichlet, make_blocks
from elicit.samplers.tables.chains import Chains
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.readout import Readout
from elicit.samplers.work import CHAINS, Work, finish, random_stream
from elicit.study.expressions import And, Is, Probability, Split
from elicit.study.likelihood import Counts
from elicit.study.model import Study, Variable
from elicit.study.values import Floats

STAGE = 8
"""Annealing takes this many iterations to make β four times larger."""


@dataclass(frozen=True)
class Model:
    """All that depends on which quantities are stated, but not on their values."""

    layout: Layout
    splits: tuple[Split, ...]
    blocks: Sequence[Block]
    readout: Readout


def make_model(study: Study, evidence: Collection[Counts], earlier: Model | None = None) -> Work[Model]:
    layout, splits = Layout(study), tuple(dict.fromkeys(term.split for term in evidence))
    if earlier is None or not earlier.layout.same_as(layout):
        return Model(layout, splits, (yield from make_blocks(layout, splits)), Readout(layout))
    if earlier.splits == splits:
        return earlier
    return Model(earlier.layout, splits, (yield from make_blocks(layout, splits)), earlier.readout)


def annealing_stages(evidence: Collection[Counts]) -> list[float]:
    """Values of β, from where all the evidence weighs about one case, up to 1."""
    cases = sum(sum(term.counts) for term in evidence)
    return [4.0**-stage for stage in range(math.ceil(math.log(max(cases, 1), 4)), -1, -1)]


class Sampler:
    """Draws are shaped (iterations, entries, CHAINS); `model.readout` turns them into shares.

    Call `anneal` for each of `stages` and then `settle`, or else `resume`; after that, `draw`.
    """

    def __init__(self, model: Model, evidence: Mapping[int, Counts], seed: int) -> None:
        self.model = model
        self.stages = annealing_stages(evidence.values())
        self.evidence: dict[Block, dict[int, Counts]] = {block: {} for block in model.blocks}
        block_of = {split: block for block in model.blocks for split in block.places}
        for id, term in evidence.items():
            if term.split in block_of:
                self.evidence[block_of[term.split]][id] = term
        layout = model.layout
        self.chains: dict[Block, Chains] = {}
        self._counts = np.zeros(layout.entries)
        chained = np.zeros(layout.entries, bool)
        for block, terms in self.evidence.items():
            if block.conjugate:
                self._counts[block.entries] = block.weights(terms.values())
            else:
                self.chains[block] = Chains(block, random_stream(seed, "chains", block.key))
                self.chains[block].aim((), terms.values())
                chained[block.entries] = True
        self._direct = [
            (entries, table.shape[-1], random_stream(seed, "table", layout.table_key(variable)))
            for variable, table in enumerate(layout.tables)
            if len(entries := table[~chained[table]])
        ]
        self._rng = random_stream(seed, "prior")
        self._latest: Floats | None = None

    @property
    def cost(self) -> int:
        """Roughly the multiply-adds of one gradient."""
        return self.model.layout.entries + sum(chains.cost for chains in self.chains.values())

    def anneal(self, beta: float) -> Work[Floats]:
        draws = yield from self._direct_draws(STAGE, beta)
        for block, chains in self.chains.items():
            if beta >= annealing_stages(self.evidence[block].values())[0]:
                draws[:, block.entries] = yield from chains.ramp(beta / 4, beta, STAGE)
            else:  # the block's evidence still weighs nothing, and its chains wait
                draws[:, block.entries] = block.prior_draws(self._rng, STAGE)
        return draws

    def settle(self) -> Work[None]:
        for chains in self.chains.values():
            yield from chains.settle(1.0)

    def resume(self, earlier: Sampler) -> Work[None]:
        """Start at β = 1 from where an earlier study's chains stand, with their tuning where it still fits."""
        old, new = earlier.model.layout, self.model.layout
        start = dirichlet(self._rng, new.rows, np.ones(new.entries), 1)[0]
        tables = {old.table_key(variable): table for variable, table in enumerate(old.tables)}
        for variable, table in enumerate(new.tables):
            if earlier._latest is not None and new.table_key(variable) in tables:
                start[table] = earlier._latest[tables[new.table_key(variable)]]
        tuned = {block.key: chains for block, chains in earlier.chains.items()}
        for block, chains in self.chains.items():
            chains.place(start[block.entries])
            if block.key in tuned:
                chains.tune_like(tuned[block.key])
            yield from chains.calm(1.0, STAGE if block.key in tuned else 4 * STAGE)

    def draw(self, count: int, thin: int = 1) -> Work[Floats]:
        draws = yield from self._direct_draws(count, 1.0)
        for block, chains in self.chains.items():
            draws[:, block.entries] = yield from chains.draw(count, thin=thin)
        self._latest = draws[-1].copy()
        return draws

    def _direct_draws(self, count: int, beta: float) -> Work[Floats]:
        draws = np.empty((count, self.model.layout.entries, CHAINS))
        for entries, width, rng in self._direct:
            rows = np.arange(0, len(entries) + 1, width, dtype=np.int32)
            draws[:, entries] = dirichlet(rng, rows, 1 + beta * self._counts[entries], count)
            yield
        return draws


def load_kernels() -> None:
    """Compile every kernel, or fetch it from the cache, by sampling a tiny study."""
    split = Probability(And((Is("A"), Is("B")))).split
    evidence = {1: Counts(split, (1.0, 1.0))}
    model = finish(make_model(Study((Variable("A"), Variable("B"))), evidence.values()))
    finish(model.readout.shares(np.ones((1, model.layout.entries, CHAINS)), [split]))
    finish(Sampler(model, evidence, 0).draw(1))
