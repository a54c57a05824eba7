"""The scores of the statements within one block, and what the others imply for each."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import cast

import numpy as np

from elicit.analysis import chances, plausibility
from elicit.analysis.plausibility import Estimate
from elicit.analysis.score import Score, Standing
from elicit.samplers.chains import Chains
from elicit.samplers.part import Evidence, Part, is_hard
from elicit.samplers.schedule import Schedule
from elicit.samplers.tables.blocks import Block
from elicit.samplers.tables.priors import dirichlet
from elicit.samplers.work import Work, random_stream
from elicit.study.expressions import Not, Quantity, Split, splits_of
from elicit.study.likelihood import Counts, Likelihood, Step, evaluate
from elicit.study.values import Floats, Shares

_COSTLY = 300_000
_IMPLIED_DRAWS = 256


def _values(quantities: Sequence[Quantity], shares: Shares) -> list[Floats]:
    return [evaluate(quantity, shares) for quantity in quantities]


class RowSurprises:
    """Counts on one row that nothing else touches. Everything is exact."""

    spent = 0
    most_reruns = 100

    def __init__(self, block: Block, evidence: Evidence, seed: int) -> None:
        self.terms = cast(Mapping[int, Counts], evidence.terms)
        self._block = block
        self._seed = seed
        self._prior = block.prior.weights + block.weights(cast(Sequence[Counts], evidence.assumed))
        self._counts = block.weights(self.terms.values())

    def screen(self) -> Work[dict[int, Score]]:
        yield
        return {id: self._exact(id) for id in self.terms}

    def refine(self, id: int, effort: int) -> Work[Score]:
        yield
        return self._exact(id)

    def without(self, id: int, absent: int) -> Work[Score]:
        yield
        return self._exact(id, absent)

    def implied(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        rng = random_stream(self._seed, "implied", self._block.key)
        draws = dirichlet(rng, self._block.prior.rows, self._others(id), _IMPLIED_DRAWS)
        return _values(quantities, (yield from self._block.readout.shares(draws, splits_of(quantities))))

    roughly_implied = implied

    def _others(self, *absent: int) -> Floats:
        return self._prior + np.maximum(self._counts - self._block.weights([self.terms[id] for id in absent]), 0)

    def _exact(self, id: int, *absent: int) -> Score:
        term = self.terms[id]
        rows = (weights[self._block.places[term.split]] for weights in (self._prior, self._others(id, *absent)))
        return Score(*(Standing(Estimate(plausibility.under_dirichlet(term, row))) for row in rows))


class ChainSurprises:
    """Statements that chains sample together. `screen` comes first; `spent` counts the work of the reruns."""

    def __init__(self, part: Part) -> None:
        self.terms = part.evidence.terms
        self.spent = 0
        self._part = part
        self._posterior = part.chains.branch(part.stream("screen"))
        self._costly = part.chains.cost > _COSTLY
        self._count, self.most_reruns = (12, 3) if self._costly else (48, 10)
        self._scores: dict[int, Score] = {}
        self._left_out: tuple[int, Chains] | None = None

    def screen(self) -> Work[dict[int, Score]]:
        """All the statements at once, from one set of draws of the prior and one of the posterior."""
        chains, splits = self._posterior, list(dict.fromkeys(s for term in self.terms.values() for s in term.splits))
        prior = yield from chains.shares((yield from self._part.prior_draws(256)), splits)
        self._draws = yield from chains.draw(max(64, 5 * self._count))
        posterior = yield from chains.shares(self._draws, splits)
        for id, term in self.terms.items():
            self._scores[id] = Score(self._first_alone(term, prior), self._first_among(term, posterior))
            yield
        return dict(self._scores)

    def refine(self, id: int, effort: int) -> Work[Score]:
        """Rerun whichever side carries a good part of the error."""
        term, count, (alone, among) = self.terms[id], self._count * effort, self._scores[id]
        worst = max(alone.error, among.error)
        if alone.error >= worst / 2:
            part = yield from self._part.alone({id: term}, self._part.stream("alone", term, effort))
            yield from part.warm_up()
            alone = yield from self._rerun(part.chains, term, part.evidence.assumed, count)
        if among.error >= worst / 2:
            chains = self._posterior.branch(self._part.stream("among", term, effort))
            among = yield from self._rerun(chains, term, self._others(id), count)
        self._scores[id] = Score(alone, among)
        return self._scores[id]

    def without(self, id: int, absent: int) -> Work[Score]:
        """The score of one statement once another has been left out."""
        if len(self.terms) == 2:
            return Score()
        term = self.terms[id]
        chains = (yield from self._leaving_out(absent)).branch(self._part.stream("without", term))
        among = yield from self._rerun(chains, term, self._others(id, absent), self._count)
        return self._scores[id]._replace(among=among)

    def implied(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        """The quantities' values, each shaped (draws, CHAINS), as the others alone have them."""
        chains = yield from self._leaving_out(id)
        before, draws = chains.spent, (yield from chains.draw(max(32, self._count**2 // 8), 0.0))
        self.spent += chains.spent - before
        return _values(quantities, (yield from chains.shares(draws, splits_of(quantities))))

    def roughly_implied(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        """Without a rerun, by taking the statement's counts off a fitted Dirichlet. For other kinds there is nothing.

        Reweighting would not do: draws that a flagged statement has shaped never reach what the others imply.
        """
        term, rng = self.terms[id], self._part.stream("implied")
        if not isinstance(term, Counts):
            return []
        shares = yield from self._posterior.shares(self._draws, [term.split])
        weights = plausibility.without_own_counts(term, shares[term.split])
        cells = dirichlet(rng, np.array([0, len(weights)], np.int32), weights, _IMPLIED_DRAWS).transpose(1, 0, 2)
        guess = {
            Split((cell, Not(cell)), term.split.given): own[None]
            for cell, own in zip(term.split.cells, cells, strict=True)
        }
        return _values(quantities, guess) if guess.keys() >= set(splits_of(quantities)) else []

    def _first_alone(self, term: Likelihood, prior: Shares) -> Standing:
        chance = chances.from_draws_without(term.margin, prior) if term.margin else None
        if isinstance(term, Step) and chance:
            return Standing(chances.plausibility_of(term, chance, float(term.applies(prior).mean())), chance)
        if isinstance(term, Counts) and self._part.is_uniform(term.split):
            return Standing(Estimate(plausibility.under_dirichlet(term, np.ones(len(term.counts)))))
        return Standing(plausibility.from_draws_without(term, prior), chance)

    def _first_among(self, term: Likelihood, posterior: Shares) -> Standing:
        chance = chances.from_draws_with(term, term.margin, posterior) if term.margin else None
        if isinstance(term, Step) and chance:
            found = chances.plausibility_of(term, chance)
        else:
            found = plausibility.from_draws_with(term, posterior)
        return Standing(Estimate(found.value, math.inf) if self._posterior.grainy else found, chance)

    def _rerun(self, chains: Chains, term: Likelihood, others: Sequence[Likelihood], count: int) -> Work[Standing]:
        """For chains that sample the posterior of `others` and `term` together, and are not needed afterwards."""
        faded = None if isinstance(term, Step) else (yield from plausibility.by_fading(chains, term, others, count))
        chance, applies = None, 1.0
        if term.margin:
            yield from self._leave_out(chains, term, others, faded is not None)
            if isinstance(term, Step) and chains.grainy:
                shares = yield from chains.shares((yield from chains.draw(2 * count, 0.0)), term.splits)
                applies = float(term.applies(shares).mean())
            chance = yield from chances.by_drawing(chains, term.margin, others, count)
        self.spent += chains.spent
        return Standing(faded or chances.plausibility_of(cast(Step, term), cast(Estimate, chance), applies), chance)

    def _leaving_out(self, id: int) -> Work[Chains]:
        if self._left_out is None or self._left_out[0] != id:
            chains = self._posterior.branch(self._part.stream("left out", self.terms[id]))
            yield from self._leave_out(chains, self.terms[id], self._others(id))
            self.spent += chains.spent
            self._left_out = id, chains
        return self._left_out[1]

    def _leave_out(
        self, chains: Chains, term: Likelihood, others: Sequence[Likelihood], faded: bool = False
    ) -> Work[None]:
        chains.aim(others, [term])
        if is_hard(term):
            yield from chains.run(np.zeros(self._count), np.ones(self._count))
        elif not faded:
            stages = Schedule().stages(term.cases)
            yield from chains.ramp(1.0, stages[0], max(2, self._count // 6) * len(stages))
        chains.aim(others, ())
        yield from chains.calm(0.0, self._count) if self._costly else chains.settle(0.0)

    def _others(self, *absent: int) -> list[Likelihood]:
        return [*self._part.evidence.assumed, *(term for id, term in self.terms.items() if id not in absent)]
