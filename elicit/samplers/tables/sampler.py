"""The posterior of all the tables. Rows that statements tie together have chains; the rest are drawn directly."""

from __future__ import annotations

import copy
from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Self, cast

import numpy as np

from elicit.samplers.chains import Chains
from elicit.samplers.part import PRIOR_SHARE, Evidence, Part
from elicit.samplers.sampler import Sampler
from elicit.samplers.schedule import Schedule
from elicit.samplers.tables.blocks import Block, make_blocks
from elicit.samplers.tables.chains import TableChains
from elicit.samplers.tables.doubted_row import DoubtedRow
from elicit.samplers.tables.exact_rows import ExactRows, counts_of, ruled_out
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.model import Model
from elicit.samplers.tables.priors import prior_of
from elicit.samplers.work import CHAINS, Ints, Work, random_stream
from elicit.study.expressions import Split
from elicit.study.likelihood import Counts, Doubted, Likelihood
from elicit.study.values import Floats, Shares

_RESUMING, _RESUMING_TUNED = 8, 5
_AT_ONCE = 8000
"""Entries times iterations of the prior, for a few milliseconds. A large block's take hundreds of megabytes in all."""


class TablePart(Part):
    chains: TableChains

    def __init__(self, layout: Layout, block: Block, evidence: Evidence, seed: int, schedule: Schedule) -> None:
        super().__init__(
            block.key, TableChains(block, random_stream(seed, "chains", block.key)), evidence, seed, schedule
        )
        self.block, self._layout = block, layout

    def prior_shares(self, count: int, splits: Collection[Split]) -> Work[Shares]:
        if self.evidence.assumed:
            return (yield from super().prior_shares(count, splits))
        rng, batch = self.stream("prior"), max(8, _AT_ONCE // len(self.block.entries))
        shares = {split: np.empty((len(split.cells), count, CHAINS)) for split in splits}
        for start in range(0, count, batch):
            draws = self.block.prior.draw(rng, min(batch, count - start))
            for split, own in (yield from self.chains.shares(draws, splits)).items():
                shares[split][:, start : start + batch] = own
        return shares

    def is_uniform(self, split: Split) -> bool:
        return self.block.direct(split) and not self.evidence.assumed

    def _fresh_chains(self, evidence: Evidence, rng: np.random.Generator) -> Work[Chains]:
        """On only the rows that this evidence needs."""
        (block,) = yield from make_blocks(self._layout, [tuple(split for term in evidence for split in term.splits)])
        return TableChains(block, rng)


class DoubtedRowPart(TablePart):
    """Its chains only anneal. After that, independent proposals move them."""

    several_modes = False

    def __init__(self, layout: Layout, block: Block, evidence: Evidence, seed: int, schedule: Schedule) -> None:
        super().__init__(layout, block, evidence, seed, schedule)
        self.row, self._rng = DoubtedRow(block, evidence), self.stream("row")
        self._latest: Floats | None = None

    def branch(self, purpose: str) -> Self:
        other = super().branch(purpose)
        other.row, other._rng = copy.copy(self.row), self.stream(purpose, "row")
        return other

    def settle(self) -> Work[None]:
        yield from self.draw(1, _RESUMING)

    def temper(self) -> Work[bool]:
        yield
        return False

    def draw(self, count: int, thin: int) -> Work[Floats]:
        if self._latest is None:
            yield from self.row.tune(self._rng)
            self._latest = self.row.draw(self.block.prior.draw(self._rng, 1)[0], self._rng, 4 * _RESUMING)[-1]
        draws = self.row.draw(self._latest, self._rng, count * thin)
        self._latest = draws[-1]
        self.chains.place(self._latest)
        yield
        return draws[thin - 1 :: thin]


class TableSampler(Sampler):
    """Draws are shaped (iterations, entries, CHAINS)."""

    rows: dict[Block, Evidence]
    """The evidence on each row that is drawn exactly."""

    def __init__(self, model: Model, evidence: Evidence, seed: int, schedule: Schedule) -> None:
        super().__init__(evidence, schedule)
        self.model, self.readout, layout = model, model.readout, model.layout
        self.prior, self.remark = "worlds" if layout.worlds else "graph", model.why
        self._chained: dict[Block, Evidence] = {}
        self.rows = {}
        self._counts, self._assumed = np.zeros((2, 2, layout.entries))
        chained, excluded = np.zeros((2, layout.entries), bool)
        for block, own in _by_block(model.blocks, evidence).items():
            if (out := ruled_out(block, own)) is not None:
                self.rows[block], excluded[block.entries] = own, out
                self._counts[:, block.entries] = counts_of(block, cast(list[Counts], own.terms.values()), out)
                self._assumed[:, block.entries] = counts_of(block, cast(list[Counts], own.assumed), out)
            else:
                self._chained[block], chained[block.entries] = own, True
        self._seed, self._is_chained, self._is_excluded = seed, chained, excluded
        self._latest: Floats | None = None

    @cached_property
    def _direct(self) -> list[tuple[Ints, ExactRows, np.random.Generator]]:
        """The rows of each table that have no chains. Like the parts, they are made when they are needed."""
        layout = self.model.layout
        return [
            (
                entries,
                ExactRows(prior_of(layout, entries), self._is_excluded[entries]),
                random_stream(self._seed, "table", layout.table_key(variable)),
            )
            for variable, table in enumerate(layout.tables[: len(layout.names)])
            if len(entries := table[~self._is_chained[table]])
        ]

    @cached_property
    def parts(self) -> Sequence[TablePart]:  # type: ignore[override]
        """Made when they are needed: in a drag, most pictures come from earlier draws."""
        return [
            _kind(block, own)(self.model.layout, block, own, self._seed, self._schedule)
            for block, own in self._chained.items()
        ]

    @property
    def cost(self) -> int:
        return super().cost + 10 * self.model.layout.entries

    def branch(self, purpose: str) -> Self:
        other = super().branch(purpose)
        rng = random_stream(self._seed, purpose)
        other._direct = [(entries, rows, rng) for entries, rows, _ in self._direct]
        return other

    def resume(self, earlier: Sampler) -> Work[bool]:
        """Tables that mean the same keep their place, and blocks that are the same their tuning."""
        if not isinstance(earlier, TableSampler) or earlier._latest is None or earlier.prior != self.prior:
            return False
        layout, latest = earlier.model.layout, earlier._latest
        start = latest if layout is self.model.layout else self._carried_over(layout, latest)
        tuned = {part.key: part.chains for part in earlier.parts}
        for part in self.parts:
            part.chains.place(start[part.block.entries])
            if part.key in tuned:
                part.chains.tune_like(tuned[part.key])
            yield from part.meet_limits()
            yield from part.chains.calm(1.0, _RESUMING_TUNED if part.key in tuned else 4 * _RESUMING)
        return True

    def _carried_over(self, old: Layout, latest: Floats) -> Floats:
        new = self.model.layout
        start = np.empty((new.entries, CHAINS))
        for part in self.parts:
            start[part.block.entries] = part.block.prior.draw(part.stream("resume"), 1)[0]
        tables = {old.table_key(variable): old.tables[variable] for variable in range(len(old.names))}
        for variable in range(len(new.names)):
            if new.table_key(variable) in tables:
                start[new.tables[variable]] = latest[tables[new.table_key(variable)]]
        return start

    def draw(self, count: int, thin: int = 1) -> Work[Floats]:
        draws = yield from super().draw(count, thin)
        self._latest = draws[-1].copy()
        return draws

    def _joined_fit(self, fits: Sequence[tuple[Floats, int]]) -> tuple[Floats, int]:
        fit = np.empty((1, self.model.layout.entries, CHAINS))
        counts = (self._counts + self._assumed) / (PRIOR_SHARE + 1 / self._schedule.end)
        for entries, rows, _ in self._direct:
            fit[:, entries] = rows.typical(counts[:, entries])
        for part, (draws, chain) in zip(self.parts, fits, strict=True):
            fit[:, part.block.entries] = draws[..., [chain]]
        return fit, 0

    def _joined(self, draws: Sequence[Floats], count: int, beta: float) -> Work[Floats]:
        joined = np.empty((count, self.model.layout.entries, CHAINS))
        for part, own in zip(self.parts, draws, strict=True):
            joined[:, part.block.entries] = own
        for entries, rows, rng in self._direct:
            joined[:, entries] = rows.draw(rng, count, self._assumed[:, entries] + beta * self._counts[:, entries])
            yield
        return joined


def _kind(block: Block, evidence: Evidence) -> type[TablePart]:
    counted = all(isinstance(term.sound if isinstance(term, Doubted) else term, Counts) for term in evidence)
    return DoubtedRowPart if block.conjugate and counted else TablePart


def _by_block(blocks: Sequence[Block], evidence: Evidence) -> dict[Block, Evidence]:
    block_of = {tie: block for block in blocks for tie in block.ties}
    terms: dict[Block | None, dict[int, Likelihood]] = {}
    assumed: dict[Block | None, list[Likelihood]] = {}
    for id, term in evidence.terms.items():
        terms.setdefault(block_of.get(term.splits), {})[id] = term
    for term in evidence.assumed:
        assumed.setdefault(block_of.get(term.splits), []).append(term)
    doubts = {block: {id: evidence.doubts[id] for id in own if id in evidence.doubts} for block, own in terms.items()}
    return {b: Evidence(terms.get(b, {}), tuple(assumed.get(b, ())), doubts.get(b, {})) for b in blocks}
