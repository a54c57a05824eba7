"""Draws from several distributions, weighted so that they stand for the posterior with any statement left out.

Where a block has few free numbers, one such pool does the work of all its reruns, and sees every mode.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.analysis.plausibility import Estimate
from elicit.samplers.batch import Batch
from elicit.samplers.chains import Chains, Draws
from elicit.samplers.ladder import Ladder
from elicit.samplers.tables.sampler import DoubtedRowPart
from elicit.samplers.work import CHAINS, Work
from elicit.study.expressions import Split
from elicit.study.likelihood import NEVER, Counts, Likelihood
from elicit.study.values import Floats, Shares

_ENOUGH = 60
"""Effective draws, for a weighted mean to be worth more than a guess."""
_MOST_NUMBERS, _FEWEST_AT_ONCE = 300_000, 8
"""For one step. With fewer iterations, most of it would go on handling the splits."""
_KEPT_BYTES = 64_000_000
IMPOSSIBLE = 1e-9 * NEVER


def evenly_picked(logs: Floats, count: int) -> NDArray[np.intp]:
    """The flat indices of so many draws, each as often as its log-weight says. Shaped (count / CHAINS, CHAINS)."""
    sums = np.cumsum(np.exp(np.maximum(logs - logs.max(), -600.0)))
    places: NDArray[np.intp] = np.searchsorted(sums, (np.arange(count) + 0.5) / count * sums[-1])
    return places.reshape(-1, CHAINS)


class Source(NamedTuple):
    """Draws of the prior times the batch at this power."""

    batch: Batch
    power: float
    draws: Draws


@dataclass(frozen=True)
class Pool:
    """Weighted by exp(`base`), the draws stand for the prior, its assumptions and hard limits, and any fixed terms.

    The sources' normalising constants are estimates too. `spill` gives how each chain's error in those shifts the
    log-weight of a draw from each source, and `parts` each source's part in each draw.
    """

    draws: Draws
    shares: Shares
    base: Floats
    parts: NDArray[np.float32]
    spill: Floats

    @cached_property
    def _logs(self) -> Shares:
        """As many as there is room for."""
        sizes = accumulate(shares.nbytes for shares in self.shares.values())
        return {s: _log(self.shares[s]) for s, size in zip(self.shares, sizes, strict=True) if size <= _KEPT_BYTES}

    def reads(self, term: Likelihood) -> bool:
        return all(split in self.shares for split in term.splits)

    def log(self, term: Likelihood) -> Floats:
        """As `term.log`, but counts on one split share its logarithms."""
        if not isinstance(term, Counts):
            return term.log(self.shares)
        cells = self._logs[term.split] if term.split in self._logs else _log(self.shares[term.split])
        logs: Floats = np.fmax(np.einsum("c,c...->...", term.counts, cells) - term.peak, NEVER)
        return logs

    def mass(self, logs: Floats) -> tuple[Floats, bool]:
        """The log of the weights' sum, as in `plausibility.log_mean`, and whether enough draws stand behind it."""
        top = logs.max()
        weights = np.exp(np.maximum(logs - top, -600.0))
        weights /= (total := weights.sum())
        spilt = np.einsum("k,kc->c", np.einsum("knc,nc->k", self.parts, weights.astype(np.float32)), self.spill)
        enough = top > IMPOSSIBLE and _ENOUGH * np.square(weights).sum() < 1
        return top + math.log(total) + CHAINS * weights.sum(axis=0) - 1 + spilt, bool(enough)

    def ratio(self, logs: Floats, to: tuple[Floats, bool]) -> Estimate:
        """The log of one mass divided by another."""
        mass, enough = self.mass(logs)
        found = Estimate.from_chains(mass - to[0])
        return found if enough and to[1] else Estimate(found.value, math.inf)

    def resampled(self, logs: Floats, count: int, splits: Collection[Split], reader: Chains) -> Work[Shares]:
        """So many draws of equal weight, evenly spread."""
        shares = self.shares if self.shares.keys() >= set(splits) else (yield from reader.shares(self.draws, splits))
        places = evenly_picked(logs, count)
        return {split: shares[split].reshape(len(split.cells), -1)[:, places] for split in splits}


@dataclass(frozen=True)
class Posterior:
    """A pool weighted by all the terms. Factors of 0 are counted apart, so that they can be taken out again."""

    pool: Pool
    logs: Floats
    zeros: Floats

    @staticmethod
    def of(pool: Pool, terms: Mapping[Likelihood, int]) -> Work[Posterior]:
        """Each term counts so many times. Those that the pool does not read are fixed in it already."""
        whole = Posterior(pool, pool.base, np.zeros(pool.base.shape))
        for term in filter(pool.reads, terms):
            whole = whole._with(term, terms[term])
            yield
        return whole

    def without(self, terms: Collection[Likelihood]) -> Floats:
        """The log-weights."""
        rest = reduce(lambda whole, term: whole._with(term, -1), terms, self)
        return np.where(rest.zeros > 0, NEVER, rest.logs)

    def mean(self, values: Floats) -> float:
        return float((self._weights * values).sum())

    @cached_property
    def _weights(self) -> Floats:
        logs = self.without(())
        weights: Floats = np.exp(np.maximum(logs - logs.max(), -600.0))
        return weights / float(weights.sum())

    def _with(self, term: Likelihood, times: int) -> Posterior:
        logs = self.pool.log(term)
        if logs.min() > IMPOSSIBLE:
            return Posterior(self.pool, self.logs + times * logs, self.zeros)
        zero = logs <= IMPOSSIBLE
        return Posterior(self.pool, self.logs + times * np.where(zero, 0.0, logs), self.zeros + times * zero)


def of_row(part: DoubtedRowPart, splits: Collection[Split], count: int, rng: np.random.Generator) -> Work[Pool]:
    row, base = part.row, []
    for draws in (batches := row.wide.batches(rng, count)):
        base.append(np.einsum("e,nec->nc", row.prior, np.log(draws)) - row.wide.parts(draws)[0])
        yield
    draws, assumed = np.concatenate(batches), Batch(part.evidence.assumed)
    shares = yield from part.chains.shares(draws, dict.fromkeys([*splits, *assumed.splits]))
    no_sources = np.zeros((0, count, CHAINS), np.float32), np.zeros((0, CHAINS))
    return Pool(draws, shares, np.concatenate(base) + assumed.log(shares), *no_sources)


def sources_of(ladder: Ladder, count: int, trading: bool) -> Work[list[Source]]:
    """So many iterations of each rung. With one mode, they need not trade places."""
    if trading:
        rounds = []
        for _ in range(count):
            rounds.append((yield from ladder.round()))
        draws = list(np.stack(rounds, axis=1))
    else:
        draws = []
        for power, chains in zip(ladder.powers, ladder.rungs, strict=True):
            draws.append((yield from chains.draw(count, power)))
    sources = [Source(ladder.batch, power, own) for power, own in zip(ladder.powers, draws, strict=True)]
    if ladder.rungs[-1].grainy:  # only at the power 0 can a condition be empty
        lowest = ladder.rungs[-1].branch(ladder.rng)
        yield from lowest.calm(0.0, 16)
        sources.append(Source(ladder.batch, 0.0, (yield from lowest.draw(count, 0.0))))
    return sources


def of_sources(sources: Sequence[Source], reader: Chains, splits: Collection[Split], fixed: Batch) -> Work[Pool]:
    """Newton's method makes the sources' constants agree with their mixture (multistate Bennett acceptance ratio).

    The `fixed` terms can never be left out, so the shares of only the other `splits` are kept.
    """
    draws = np.concatenate([source.draws for source in sources])
    sizes = np.array([len(source.draws) for source in sources])
    shares = {split: np.empty((len(split.cells), len(draws), CHAINS)) for split in splits}
    logs, base = np.empty((len(sources), len(draws), CHAINS)), np.empty((len(draws), CHAINS))
    batches = {batch: [i for i, s in enumerate(sources) if s.batch is batch] for batch in (s.batch for s in sources)}
    needed = dict.fromkeys([*splits, *(split for batch in batches for split in batch.splits)])
    work = CHAINS * sum(batch.cost * (1 + len(own) // 2) for batch, own in batches.items())
    for start in range(0, len(draws), count := max(_FEWEST_AT_ONCE, _MOST_NUMBERS // work)):
        some = slice(start, start + count)
        read = yield from reader.shares(draws[some], needed)
        for batch, own in batches.items():
            logs[own, some] = batch.logs(read, [sources[index].power for index in own])
        base[some] = fixed.log(read)
        for split in splits:
            shares[split][:, some] = read[split]
    offsets = np.log(sizes) - _first_constants(logs, sizes)
    for _ in range(30):
        shifted = logs + offsets[:, None, None]
        parts = np.exp(np.maximum(shifted - (top := shifted.max(axis=0)), -60.0))
        parts /= (total := parts.sum(axis=0))
        yield
        flat = parts.reshape(len(sources), -1)
        excess = CHAINS * (parts.sum(axis=1) - sizes[:, None])
        curvature = np.diag(flat.sum(axis=1)) - np.einsum("kn,jn->kj", flat, flat)
        spill = np.linalg.solve(curvature + 1 + 1e-9 * np.eye(len(sources)), excess)
        if np.abs(step := spill.mean(axis=1)).max() < 0.002:
            break
        offsets -= step / max(1.0, np.abs(step).max() / 2)
        yield
    return Pool(draws, shares, base - top - np.log(total), parts.astype(np.float32), spill - step[:, None])


def _log(shares: Floats) -> Floats:
    logs: Floats = np.log(np.maximum(shares, 1e-300))
    return logs


def _first_constants(logs: Floats, sizes: Floats) -> Floats:
    """Each source's from the earlier one that foretells it best."""
    ends, constants = np.cumsum(sizes), np.zeros(len(sizes))
    for index in range(1, len(sizes)):
        own = slice(ends[index] - sizes[index], ends[index])
        gaps = np.maximum(logs[:index, own] - logs[index, own], -1e6).reshape(index, -1)
        near = int(gaps.std(axis=1).argmin())
        constants[index] = constants[near] - gaps[near].max() - math.log(np.exp(gaps[near] - gaps[near].max()).mean())
    return constants
