"""Likelihoods that are sampled together, and how their chains are brought from the prior to the posterior."""

from __future__ import annotations

import copy
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Self

import numpy as np

from elicit.samplers.batch import Batch
from elicit.samplers.chains import Chains, Draws
from elicit.samplers.ladder import Ladder, build_ladder
from elicit.samplers.schedule import GROWTH, Schedule
from elicit.samplers.walls import enter, seek
from elicit.samplers.work import Work, random_stream
from elicit.study.expressions import Split
from elicit.study.likelihood import Counts, Curve, Doubted, Likelihood, Step, cases_of
from elicit.study.values import Shares

PRIOR_SHARE = 0.003
"""Past β = 1 this much of the prior rises too: enough to settle what the statements leave open, and no more."""
_LADDER_ROUNDS = 48
_PRECAUTION = 12_000_000
_VAGUE = 2.0
"""Doubted statements make only one mode once those on any one quantity weigh about so many cases."""


@dataclass(frozen=True)
class Evidence:
    """`terms` go by their statements' ids. The `assumed` ones belong to the prior.

    `doubts` has the whole of each doubted term, also of a step that is sampled as a shallower one.
    """

    terms: Mapping[int, Likelihood]
    assumed: tuple[Likelihood, ...] = ()
    doubts: Mapping[int, Doubted] = field(default_factory=dict)

    def undoubted(self, id: int) -> Counts | Curve | Step:
        term = self.doubts.get(id) or self.terms[id]
        return term.undoubted if isinstance(term, Doubted) else term

    def __iter__(self) -> Iterator[Likelihood]:
        return chain(self.assumed, self.terms.values())


class NoRoomError(Exception):
    """No distribution was found within all the hard limits. These were still broken at the nearest one."""

    def __init__(self, broken: Collection[Likelihood]) -> None:
        super().__init__()
        self.broken = broken


def is_hard(term: Likelihood) -> bool:
    return isinstance(term, Step) and term.hard


class Part:
    """Call `warm_up`; or else `enter`, then `anneal` for each stage, then `settle`. `key` names its random streams."""

    def __init__(self, key: object, chains: Chains, evidence: Evidence, seed: int, schedule: Schedule) -> None:
        self.key, self.chains, self.evidence = key, chains, evidence
        self._seed, self._schedule = seed, schedule
        self._unused = chains.branch(self.stream("unused"))
        self._limits = [term for term in evidence if isinstance(term, Step) and term.hard]
        self._assumed = [term for term in evidence.assumed if not is_hard(term)]
        self._soft = [term for term in evidence.terms.values() if not is_hard(term)]
        self._stages = schedule.stages(cases_of(self._soft))
        self._beta = self._stages[0] / GROWTH
        self.ladder: Ladder | None = None
        self._to_the_prior = 1 / max(cases_of(self._soft), 1)

    @property
    def cost(self) -> int:
        return (self.ladder or self.chains).cost

    @property
    def several_modes(self) -> bool:
        """Whether doubt may make some that no chain would find by itself, so that no diagnostic could tell."""
        return any(isinstance(term, Doubted) for term in self.evidence.terms.values())

    def branch(self, purpose: str) -> Self:
        other = copy.copy(self)
        other.chains, other.ladder = self.chains.branch(self.stream(purpose)), None
        return other

    def stream(self, *purpose: object) -> np.random.Generator:
        return random_stream(self._seed, self.key, *purpose)

    def alone(self, terms: Mapping[int, Likelihood], rng: np.random.Generator) -> Work[Part]:
        """A part with the same assumptions and only these terms, not yet warmed up."""
        evidence = Evidence(terms, self.evidence.assumed)
        return Part(self.key, (yield from self._fresh_chains(evidence, rng)), evidence, self._seed, Schedule())

    def variant(self, terms: Mapping[int, Likelihood], purpose: object) -> Part:
        """A part with the same assumptions and other terms on the same splits, whose draws read as this one's do."""
        chains, evidence = self._unused.branch(self.stream(purpose)), Evidence(terms, self.evidence.assumed)
        return Part((self.key, purpose), chains, evidence, self._seed, Schedule())

    def prior_shares(self, count: int, splits: Collection[Split]) -> Work[Shares]:
        """In so many iterations of the prior with the assumptions."""
        prior = self.variant({}, "prior")
        yield from prior.warm_up()
        return (yield from self.chains.shares((yield from prior.chains.draw(count)), splits))

    def is_uniform(self, split: Split) -> bool:
        """Whether the split's shares are known to be Dirichlet(1, …, 1) under the prior with the assumptions."""
        return False

    def meet_limits(self) -> Work[None]:
        """Raises NoRoomError."""
        if self._limits and (broken := (yield from enter(self.chains, (), [limit.wall for limit in self._limits]))):
            raise NoRoomError([self._limits[index] for index in broken])
        self.chains.aim([*self._limits, *self._assumed], self._soft)

    def enter(self) -> Work[None]:
        """Reach the prior that the hard limits and the assumptions make."""
        yield from self.meet_limits()
        if self._assumed:
            self.chains.aim(self._limits, self._assumed)
            stages = Schedule().stages(cases_of(self._assumed))
            yield from self.chains.ramp(stages[0] / GROWTH, 1.0, self._schedule.steps * len(stages))
            self.chains.aim([*self._limits, *self._assumed], self._soft)
        self._waiting = yield from self.chains.run(np.zeros(2), np.ones(2))

    def anneal(self, beta: float) -> Work[Draws]:
        """While its own evidence still weighs nothing, a part waits, so that other parts do not stir it."""
        if beta < self._stages[0]:
            return self._waiting[np.arange(self._schedule.steps) % 2]
        start, self._beta = self._beta, beta
        return (yield from self.chains.ramp(start, beta, self._schedule.steps))

    def settle(self) -> Work[None]:
        yield from seek(self.chains, list(self.evidence), self.stream("seek"))
        yield from self.chains.settle(1.0)
        if self.several_modes:
            yield from self.temper_for_doubt()

    def warm_up(self) -> Work[None]:
        yield from self.enter()
        for beta in self._stages:
            yield from self.anneal(beta)
        yield from self.settle()

    def temper(self) -> Work[bool]:
        """From now on, let settled chains cross between modes by way of lower powers, if that is within reach."""
        if self.ladder and self.ladder.powers[-1] <= 2 * self._to_the_prior:
            return False
        return (yield from self._climb(self.make_ladder(self.chains, self._to_the_prior)))

    def temper_for_doubt(self) -> Work[bool]:
        """The same as a precaution, which has to be cheap."""
        least = self._to_the_prior if self.chains.grainy else _VAGUE / _most_cases(self._soft)
        return self._climb(self.make_ladder(self.chains, least, _PRECAUTION))

    def make_ladder(self, chains: Chains, least: float, budget: float | None = None) -> Work[Ladder | None]:
        return build_ladder(chains, Batch(self._soft), least, self.stream("ladder", least), budget)

    def draw(self, count: int, thin: int) -> Work[Draws]:
        return self.ladder.draw(count, thin) if self.ladder else self.chains.draw(count, thin=thin)

    def beyond(self, start: float, end: float) -> Work[tuple[Draws, int]]:
        """Anneal on past β = 1, with the assumptions.

        Gives one iteration, and its chain that fits the evidence best.
        """
        chains, terms = self.chains, [*self._assumed, *self._soft]
        chains.aim(self._limits, terms)
        chains.sharpen_prior(PRIOR_SHARE)
        steps = self._schedule.steps
        draws = (yield from chains.ramp(start, end, steps) if end > start else chains.calm(end, 3 * steps))[-1:]
        return draws, int((yield from chains.fit(draws, terms))[0].argmax())

    def _climb(self, building: Work[Ladder | None]) -> Work[bool]:
        if ladder := (yield from building):
            yield from ladder.draw(1, max(_LADDER_ROUNDS, 6 * len(ladder.rungs)))
            self.ladder = ladder
        return ladder is not None

    def _fresh_chains(self, evidence: Evidence, rng: np.random.Generator) -> Work[Chains]:
        yield
        return self._unused.branch(rng)


def _most_cases(terms: Collection[Likelihood]) -> float:
    """On any one quantity."""
    cases: dict[tuple[Split, ...], float] = {}
    for term in terms:
        cases[term.splits] = cases.get(term.splits, 0.0) + term.cases
    return max(1.0, *cases.values())
