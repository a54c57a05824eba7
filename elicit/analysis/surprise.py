"""Surprise within one block: log10( p(statement) / p(statement | all the others) )."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from elicit.analysis import plausibility
from elicit.analysis.plausibility import Estimate
from elicit.samplers.tables.blocks import Block, dirichlet, make_blocks
from elicit.samplers.tables.chains import Chains
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.sampler import STAGE, annealing_stages
from elicit.samplers.work import Work, random_stream
from elicit.study.likelihood import Counts
from elicit.study.values import Floats

_COSTLY = 30_000
_IMPLIED_DRAWS = 256


def _surprise(alone: Estimate, among: Estimate) -> Estimate:
    return Estimate((alone.value - among.value) / math.log(10), math.hypot(alone.error, among.error) / math.log(10))


def _dirichlet_shares(rng: np.random.Generator, weights: Floats) -> Floats:
    return dirichlet(rng, np.array([0, len(weights)], np.int32), weights, _IMPLIED_DRAWS).transpose(1, 0, 2)


class RowSurprises:
    """Statements on one row that nothing else touches. Everything is exact."""

    spent = 0
    most_reruns = 100

    def __init__(self, block: Block, terms: Mapping[int, Counts], seed: int) -> None:
        self.terms = terms
        self._block = block
        self._seed = seed
        self._counts = block.weights(terms.values())

    def screen(self) -> Work[dict[int, Estimate]]:
        yield
        return {id: self._exact(id) for id in self.terms}

    def refine(self, id: int, effort: int) -> Work[Estimate]:
        yield
        return self._exact(id)

    def without(self, id: int, absent: int) -> Work[Estimate]:
        yield
        return self._exact(id, absent)

    def implied(self, id: int) -> Work[Floats]:
        yield
        return self.roughly_implied(id)

    def roughly_implied(self, id: int) -> Floats:
        return _dirichlet_shares(random_stream(self._seed, "implied", self._block.key), self._others(id))

    def _others(self, id: int, *absent: int) -> Floats:
        counts = self._counts - self._block.weights([self.terms[gone] for gone in (id, *absent)])
        return 1 + np.maximum(counts[self._block.places[self.terms[id].split]], 0)

    def _exact(self, id: int, *absent: int) -> Estimate:
        others = self._others(id, *absent)
        alone, among = (plausibility.under_dirichlet(self.terms[id], w) for w in (np.ones(len(others)), others))
        return _surprise(Estimate(alone), Estimate(among))


class ChainSurprises:
    """Statements that tie rows together. `screen` comes first; `spent` counts the multiply-adds of the reruns."""

    def __init__(self, layout: Layout, chains: Chains, terms: Mapping[int, Counts], seed: int) -> None:
        self.terms = terms
        self.spent = 0
        self._layout, self._block, self._seed = layout, chains.block, seed
        self._posterior = chains.branch(self._stream("screen"))
        self._count = 12 if chains.cost > _COSTLY else 48
        self.most_reruns = 3 if chains.cost > _COSTLY else 10
        self._alone: dict[int, Estimate] = {}
        self._among: dict[int, Estimate] = {}
        self._guesses: dict[int, Floats] = {}
        self._left_out: tuple[int, Chains] | None = None

    def screen(self) -> Work[dict[int, Estimate]]:
        """All the statements at once, from one set of draws of the prior and one of the posterior."""
        block = self._block
        prior = yield from block.reader.shares(block.prior_draws(self._stream("prior"), 256), block.places)
        draws = yield from self._posterior.draw(max(64, 5 * self._count))
        posterior = yield from block.reader.shares(draws, block.places)
        for id, term in self.terms.items():
            if block.direct(term.split):
                self._alone[id] = Estimate(plausibility.under_dirichlet(term, np.ones(len(term.counts))))
            else:
                self._alone[id] = plausibility.from_draws_without(term, prior[term.split])
            self._among[id] = plausibility.from_draws_with(term, posterior[term.split])
            self._guesses[id] = plausibility.without_own_counts(term, posterior[term.split])
            yield
        return {id: _surprise(self._alone[id], self._among[id]) for id in self.terms}

    def refine(self, id: int, effort: int) -> Work[Estimate]:
        """Rerun whichever of the two plausibilities carries a good part of the error."""
        term, count = self.terms[id], self._count * effort
        worst = max(self._alone[id].error, self._among[id].error)
        if self._alone[id].error >= worst / 2:
            self._alone[id] = yield from self._under_prior(term, count, self._stream("alone", term, effort))
        if self._among[id].error >= worst / 2:
            chains = self._posterior.branch(self._stream("among", term, effort))
            self._among[id] = yield from plausibility.by_fading(chains, term, self._others(id), count)
            self.spent += chains.spent
        return _surprise(self._alone[id], self._among[id])

    def without(self, id: int, absent: int) -> Work[Estimate]:
        """The surprise of one statement once another has been left out."""
        term, others = self.terms[id], self._others(id, absent)
        if not others:
            return Estimate(0.0)
        chains = (yield from self._leaving_out(absent)).branch(self._stream("without", term))
        among = yield from plausibility.by_fading(chains, term, others, self._count)
        self.spent += chains.spent
        return _surprise(self._alone[id], among)

    def implied(self, id: int) -> Work[Floats]:
        """The shares of the statement's cells, shaped (cells, draws, CHAINS), as the others alone have them."""
        chains, split = (yield from self._leaving_out(id)), self.terms[id].split
        draws = yield from chains.draw(max(32, self._count**2 // 8), 0.0)
        return (yield from self._block.reader.shares(draws, [split]))[split]

    def roughly_implied(self, id: int) -> Floats:
        return _dirichlet_shares(self._stream("implied"), self._guesses[id])

    def _leaving_out(self, id: int) -> Work[Chains]:
        if self._left_out is None or self._left_out[0] != id:
            term = self.terms[id]
            chains = self._posterior.branch(self._stream("left out", term))
            chains.aim(self._others(id), [term])
            stages = annealing_stages([term])
            yield from chains.ramp(1.0, stages[0], max(2, self._count // 6) * len(stages))
            yield from chains.calm(0.0, self._count)
            self.spent += chains.spent
            self._left_out = id, chains
        return self._left_out[1]

    def _under_prior(self, term: Counts, count: int, rng: np.random.Generator) -> Work[Estimate]:
        (block,) = yield from make_blocks(self._layout, [term.split])
        chains = Chains(block, rng)
        chains.aim((), [term])
        stages = annealing_stages([term])
        yield from chains.ramp(stages[0] / 4, 1.0, STAGE * len(stages))
        yield from chains.settle(1.0)
        estimate = yield from plausibility.by_fading(chains, term, (), count)
        self.spent += chains.spent
        return estimate

    def _others(self, *absent: int) -> list[Counts]:
        return [term for id, term in self.terms.items() if id not in absent]

    def _stream(self, *purpose: object) -> np.random.Generator:
        return random_stream(self._seed, self._block.key, *purpose)
