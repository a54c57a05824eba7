"""The scores of the statements within one block, and what the others imply for each."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import cast

import numpy as np

from elicit.analysis import plausibility, standing
from elicit.analysis.plausibility import Estimate
from elicit.analysis.score import Score, Standing
from elicit.samplers.chains import Chains, Draws
from elicit.samplers.part import Evidence, Part
from elicit.samplers.tables.blocks import Block
from elicit.samplers.tables.exact_rows import ExactRows, counts_of, ruled_out
from elicit.samplers.tables.priors import dirichlet
from elicit.samplers.threads import together
from elicit.samplers.work import Work, random_stream
from elicit.study.expressions import Not, Quantity, Split, splits_of
from elicit.study.likelihood import Counts, Likelihood, evaluate
from elicit.study.values import Floats, Shares

_AIMING = 20_000
"""About the work of pointing chains at one likelihood."""
_IMPLIED_DRAWS = 256
_MOST_BRIDGED = 2000
"""Draws without a statement of more cases seldom come near it."""
_FURTHEST_BRIDGED = 2.5
"""Nor do those without one whose surprise seems greater."""
_WIDEST_BRIDGE = 0.15
"""With a larger error, fading does better."""
KEPT_RERUNS = 7
"""Those without the most surprising statements are needed again."""
_COST_AT_ONCE = 1_200_000
_SCREENED_AT_ONCE = 500
"""Their shares in the draws of the prior take 30 MB."""


def _values(quantities: Sequence[Quantity], shares: Shares) -> list[Floats]:
    return [evaluate(quantity, shares) for quantity in quantities]


class RowSurprises:
    """Counts on one row that nothing else touches. Everything is exact."""

    spent = 0
    most_reruns = 100
    at_once = 1

    def __init__(self, block: Block, evidence: Evidence, seed: int) -> None:
        self.terms = cast(Mapping[int, Counts], evidence.terms)
        self._block = block
        self._seed = seed
        self.twins = {id: id for id in self.terms}
        self.blunders: dict[int, float] = {}
        out = ruled_out(block, evidence)
        assert out is not None
        self._out, self._row = out, ExactRows(block.prior, out)
        self._assumed = counts_of(block, cast(Sequence[Counts], evidence.assumed), out)
        self._counts = counts_of(block, self.terms.values(), out)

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
        draws = self._row.draw(rng, _IMPLIED_DRAWS, self._others(id))
        return _values(quantities, (yield from self._block.readout.shares(draws, splits_of(quantities))))

    roughly_implied = implied

    def _others(self, *absent: int) -> Floats:
        own = counts_of(self._block, [self.terms[id] for id in absent], self._out)
        return self._assumed + np.maximum(self._counts - own, 0)

    def _exact(self, id: int, *absent: int) -> Score:
        given = self._assumed, self._others(id, *absent)
        return Score(*(Standing(Estimate(self._plausibility(self.terms[id], counts))) for counts in given))

    def _plausibility(self, term: Counts, counts: Floats) -> float:
        if self._out.any():
            own = counts_of(self._block, [term], self._out)
            return self._row.log_mass(counts + own) - self._row.log_mass(counts) - term.peak
        return plausibility.under_dirichlet(
            term, (self._block.prior.weights + counts[0])[self._block.places[term.split]]
        )


class ChainSurprises:
    """Statements that chains sample together. `screen` comes first; `spent` counts the work of the reruns.

    Equal statements have one score. `blunders` has the chance that each doubted one is a blunder. Up to `at_once`
    reruns may go on several threads, and come out as they would on one, unless two refine equal statements.
    """

    def __init__(self, part: Part) -> None:
        self.terms = part.evidence.terms
        self._work: list[int] = []
        self.blunders: dict[int, float] = {}
        self._part = part
        self._posterior = part.chains.branch(part.stream("screen"))
        self._count, self.most_reruns = (12, 3) if standing.is_costly(part.chains) else (48, 10)
        self._splits = list(dict.fromkeys(split for term in self.terms.values() for split in term.splits))
        firsts: dict[Likelihood, int] = {}
        self.twins = {id: firsts.setdefault(part.evidence.doubts.get(id, t), id) for id, t in self.terms.items()}
        """The first statement that equals each."""
        self._scores: dict[int, Score] = {}
        self._left_out: dict[int, tuple[Chains, Draws]] = {}
        self._leaving_work: dict[int, int] = {}
        self._bridged: dict[int, list[Floats]] = {}

    @property
    def spent(self) -> int:
        return sum(self._work) + sum(self._leaving_work.values())

    @property
    def at_once(self) -> int:
        """Samples of worlds keep every core busy as it is. Beside costly chains, the window needs one."""
        chains = self._posterior
        return 1 if chains.grainy or standing.is_costly(chains) else _COST_AT_ONCE // (chains.cost + 1)

    def screen(self) -> Work[dict[int, Score]]:
        """All the statements at once, from one set of draws of the prior and one of the posterior."""
        chains, part, distinct = self._posterior, self._part, list(dict.fromkeys(self.twins.values()))
        self._draws = yield from chains.draw(max(64, 5 * self._count))
        self._shares = posterior = yield from chains.shares(self._draws, self._splits)
        yield from self._prepare(posterior)
        for id in filter(part.evidence.doubts.__contains__, distinct):
            self.blunders[id] = self._blunder(id, posterior)
            yield
        for start in range(0, len(distinct), _SCREENED_AT_ONCE) if len(self.terms) > 1 else ():
            yield from self._score_first(distinct[start : start + _SCREENED_AT_ONCE])
        self.blunders = {id: self.blunders[twin] for id, twin in self.twins.items() if twin in self.blunders}
        return {id: self._score(id) for id in self.terms}

    def refine(self, id: int, effort: int) -> Work[Score]:
        """Rerun whichever side carries a good part of the error."""
        id = self.twins[id]
        term, (alone, among) = self._part.evidence.undoubted(id), self._scores[id]
        worst = max(alone.error, among.error)
        if alone.error >= worst / 2:
            rng = self._part.stream("alone", term, effort)
            alone, work = yield from standing.alone(self._part, term, self._count * effort, rng)
            self._work.append(work)
            self._scores[id] = Score(alone, among)
        if among.error >= worst / 2:
            self._scores[id] = Score(alone, (yield from self._refined_among(id, effort)))
        return self._scores[id]

    def without(self, id: int, absent: int) -> Work[Score]:
        """The score of one statement once another has been left out."""
        if len(self.terms) == 2:
            return Score()
        chains, draws = yield from self._leaving_out(absent)
        if self._bridges(self.terms[id]):
            within = yield from chains.shares(draws, self.terms[id].splits)
            score = self._score(id)._replace(among=(yield from self._briefly(chains, within, id, absent)))
            if score.clearly_unflagged or (score.flagged and not score.imprecise):
                return score
        chains = chains.branch(self._part.stream("without", self.terms[id]))
        return self._score(id)._replace(among=(yield from self._rerun(chains, id, self._count, absent)))

    def implied(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        """The quantities' values, each shaped (draws, CHAINS), as the others alone have them."""
        chains, draws = yield from self._leaving_out(id)
        return _values(quantities, (yield from chains.shares(draws, splits_of(quantities))))

    def roughly_implied(self, id: int, quantities: Sequence[Quantity]) -> Work[list[Floats]]:
        """Without a rerun, by taking the statement's counts off a fitted Dirichlet. For other kinds there is nothing.

        Reweighting would not do: draws that a flagged statement has shaped never reach what the others imply.
        """
        term, rng = self._part.evidence.undoubted(id), self._part.stream("implied")
        if self.blunders.get(id, 0.0) > 0.5:
            return _values(quantities, (yield from self._posterior.shares(self._draws, splits_of(quantities))))
        if not isinstance(term, Counts):
            return []
        weights = plausibility.without_own_counts(term, self._shares[term.split])
        cells = dirichlet(rng, np.array([0, len(weights)], np.int32), weights, _IMPLIED_DRAWS).transpose(1, 0, 2)
        guess = {
            Split((cell, Not(cell)), term.split.given): own[None]
            for cell, own in zip(term.split.cells, cells, strict=True)
        }
        return _values(quantities, guess) if guess.keys() >= set(splits_of(quantities)) else []

    def _score(self, id: int) -> Score:
        return self._scores.get(self.twins[id], Score())

    def _score_first(self, ids: Sequence[int]) -> Work[None]:
        terms = {id: self._part.evidence.undoubted(id) for id in ids}
        splits = dict.fromkeys(split for term in terms.values() for split in term.splits)
        prior = yield from self._part.prior_shares(256, splits)
        for id, term in terms.items():
            alone = standing.from_prior_draws(self._part, term, prior)
            self._scores[id] = Score(alone, (yield from self._first_among(id, self._shares)))

    def _prepare(self, posterior: Shares) -> Work[None]:
        yield

    def _blunder(self, id: int, posterior: Shares) -> float:
        return float(self._part.evidence.doubts[id].blunder(posterior).mean())

    def _first_among(self, id: int, posterior: Shares) -> Work[Standing]:
        yield
        doubted = self._part.evidence.doubts.get(id)
        if doubted:
            found = standing.from_draws_doubting(doubted, posterior)
        else:
            found = standing.from_draws_with(self.terms[id], posterior)
        return found._replace(plausibility=Estimate(found[0].value, math.inf)) if self._posterior.grainy else found

    def _refined_among(self, id: int, effort: int) -> Work[Standing]:
        """A brief rerun settles most statements. Fading is for those that lie too far from what the others imply."""
        term, score = self.terms[id], self._score(id)
        if self._bridges(term) and score.value < _FURTHEST_BRIDGED:
            if effort == 1 and not score.flagged:
                among = yield from self._briefly(self._posterior, self._shares, id)
                if score._replace(among=among).clearly_unflagged:
                    return among
            among = yield from self._at_length(id, effort)
            if among.error < _WIDEST_BRIDGE:
                return among
        chains = self._posterior.branch(self._part.stream("among", self.terms[id], effort))
        return (yield from self._rerun(chains, id, self._count * effort))

    def _bridges(self, term: Likelihood) -> bool:
        """Whether draws with it and draws without it may tell its plausibility."""
        return not (self._posterior.grainy or self._part.several_modes or term.margin or term.cases > _MOST_BRIDGED)

    def _briefly(self, chains: Chains, within: Shares, id: int, *absent: int) -> Work[Standing]:
        """`within` comes from the chains."""
        chains = chains.branch(self._part.stream("briefly", self.terms[id]))
        found = yield from standing.by_brief_rerun(chains, self.terms[id], self._others(id, *absent), within)
        self._work.append(chains.spent + _AIMING * len(self.terms))
        return found

    def _at_length(self, id: int, effort: int) -> Work[Standing]:
        """From the draws that also show what the others imply; with more effort, from more on both sides."""
        term, (chains, draws) = self.terms[id], (yield from self._leaving_out(id))
        sides = self._bridged.get(id) or [(yield from chains.fit(draws, [term])), term.log(self._shares)]
        found = Standing(plausibility.by_bridging(*sides))

        def lengthen(side: int, start: Chains, power: float) -> Work[None]:
            own = start.branch(self._part.stream("at length", term, side, len(sides[side])))
            more = yield from own.fit((yield from own.draw(len(draws), power)), [term])
            sides[side] = np.concatenate([sides[side], more])
            self._work.append(own.spent)

        for _ in range(effort // 2):
            yield from together([lengthen(0, chains, 0.0), lengthen(1, self._posterior, 1.0)], self.at_once)
            self._bridged[id], found = sides, Standing(plausibility.by_bridging(*sides))
            if not self._score(id)._replace(among=found).imprecise:
                break
        return found

    def _rerun(self, chains: Chains, id: int, count: int, *absent: int) -> Work[Standing]:
        evidence, others = self._part.evidence, self._others(id, *absent)
        found = yield from standing.by_rerun(chains, evidence.undoubted(id), others, count, evidence.doubts.get(id))
        self._work.append(chains.spent + _AIMING * len(others))
        return found

    def _leaving_out(self, id: int) -> Work[tuple[Chains, Draws]]:
        """Which ones are still kept depends on the order in which threads finish, so the work counts only once."""
        if known := self._left_out.get(id):
            return known
        chains = self._posterior.branch(self._part.stream("left out", self.terms[id]))
        yield from standing.leave_out(chains, self.terms[id], self._others(id), self._count)
        draws = yield from chains.draw(max(32, self._count**2 // 16), 0.0)
        self._leaving_work[id] = chains.spent + _AIMING * len(self.terms)
        earlier = sorted(self._left_out.items(), key=lambda pair: -self._score(pair[0]).value)
        self._left_out = dict(earlier[: 0 if standing.is_costly(chains) else KEPT_RERUNS]) | {id: (chains, draws)}
        return chains, draws

    def _others(self, *absent: int) -> list[Likelihood]:
        return [*self._part.evidence.assumed, *(term for id, term in self.terms.items() if id not in absent)]
