"""The paper's sampler on a study, for watching: one chain, its proposals in the study's terms, and a trace."""

from __future__ import annotations

from collections import deque
from dataclasses import replace

import numpy as np

from elicit.analysis.preparation import Prepared, clash_error, space_of
from elicit.analysis.proposals import RECENT, Cells, Change, Ground, Proposal, Reaction, Shortfall, Value
from elicit.analysis.reactions import reaction
from elicit.analysis.trace import Trace
from elicit.samplers.choice import load_kernels
from elicit.samplers.part import Evidence, NoRoomError, is_hard
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import Work, random_stream
from elicit.samplers.worlds.bits import Words
from elicit.samplers.worlds.chains import WorldChains
from elicit.samplers.worlds.walk import Attempt, Walk
from elicit.study.expressions import Quantity, Split, splits_of, variables_of
from elicit.study.likelihood import Rule
from elicit.study.logic import cubes
from elicit.study.model import Prior, Statement, Study
from elicit.study.space import Space
from elicit.study.values import Floats, values_of

_MOST_WORDS = 1 << 17
"""Of records, from one call of the kernel."""


def demonstrate(study: Study, worlds: int, quantity: Quantity, seed: int) -> Work[Demonstration]:
    """Under the prior `paass` with so many equal worlds, whatever the study's own. Raises InputError."""
    study = replace(study, prior=Prior("paass", worlds=worlds))
    load_kernels("paass")
    try:
        prepared = Prepared.of(study, (yield from space_of(study, None)))
        (part,) = (yield from prepared.sampler(study, seed, Schedule())).parts
        yield from part.enter()
    except NoRoomError as error:
        raise (yield from clash_error(study, error.broken)) from None
    assert isinstance(part.chains, WorldChains)
    (draws,) = yield from part.chains.draw(1, power=0.0)
    start = next((draw for draw in draws if _is_possible(part.chains, draw)), draws[0])
    used = [statement for statement in study.heard if statement.id not in prepared.unused]
    return Demonstration(replace(study, statements=tuple(used)), part.evidence, part.chains, start, quantity, seed)


def _is_possible(chains: WorldChains, record: Words) -> bool:
    walk = Walk(chains, record, random_stream(0))
    walk.aim(chains.model, 1.0)
    return walk.possible


def _statements_near(statements: list[Statement], space: Space) -> dict[str, list[Statement]]:
    """Those that each variable bears on. By way of a rule, it bears on all."""
    ruled = {name for rule in space.rules for name in variables_of(rule)}
    return {name: [s for s in statements if name in ruled or name in s.variables] for name in space.states}


class Demonstration:
    """It starts at β = 1 from a draw of the prior, if it can from one that no statement rules out.

    `study` has only the statements that are used. `recent` has the latest proposals, the newest first. One thread at
    a time may use it.
    """

    def __init__(
        self, study: Study, evidence: Evidence, chains: WorldChains, start: Words, quantity: Quantity, seed: int
    ) -> None:
        self.study, self.quantity, self.beta = study, quantity, 1.0
        self._chains, self._start, self._seed, self._space = chains, start, seed, chains.layout.space
        assumed = (s.id for s in study.statements if s.assumed and not isinstance(s.claim.likelihood, Rule))
        self._terms = {**evidence.terms, **dict(zip(assumed, evidence.assumed, strict=True))}
        self._up_to_1 = chains.model
        chains.aim([term for term in evidence if is_hard(term)], [term for term in evidence if not is_hard(term)])
        self._beyond = chains.model  # as for the most probable fit, the assumptions rise too
        self._rules = [cubes(Split((rule,)), self._space.states)[0] for rule in self._space.rules]
        self._near = _statements_near([s for s in study.statements if s.id in self._terms], self._space)
        self.most_reactions = max(map(len, self._near.values()))
        self.restart()

    @property
    def count(self) -> int:
        return self._walk.count

    @property
    def accepted(self) -> int:
        """Of the proposals in the trace's pile."""
        return self._walk.taken - self._taken_before

    @property
    def possible(self) -> bool:
        """If not, the chain has yet to find a sample that no statement rules out."""
        return self._walk.possible

    def restart(self) -> None:
        """The same sample and the same random numbers, at the present β."""
        self._walk = Walk(self._chains, self._start, random_stream(self._seed, "walk"))
        self.recent: deque[Proposal] = deque(maxlen=RECENT)
        self._last: Attempt | None = None
        self.trace = Trace(0)
        self.set_beta(self.beta)

    def set_beta(self, beta: float) -> None:
        self.beta = beta
        self._walk.aim(self._beyond if beta > 1 else self._up_to_1, beta)
        self.empty_pile()

    def follow(self, quantity: Quantity) -> None:
        """The chain goes on, with a new trace."""
        self.quantity, self.trace = quantity, Trace(self.count)
        self.empty_pile()

    def empty_pile(self) -> None:
        self.trace.mark(self.beta)
        self._taken_before = self._walk.taken

    def run(self, count: int) -> None:
        """So many proposals, which count like any others but leave no description."""
        self.recent.clear()
        self._last, most = None, max(1, _MOST_WORDS // len(self._start))
        for done in range(0, count, most):
            self._record(self._walk.run(min(most, count - done)))

    def step(self) -> Proposal:
        self._last = attempt = self._walk.step()
        self._record(self._walk.record[None])
        self.recent.appendleft(self._described(attempt))
        return self.recent[0]

    def cells(self) -> Cells:
        record, rows = self._walk.record, self._walk.layout.index
        states = np.array([self._walk.states(record, row) for row in rows.values()])
        values, excluded = states.astype(float), np.zeros(states.shape[1], bool)
        for name in self._space.edges:
            values[rows[name]] = self._numbers(record, name)
        for rule in self._rules:
            within = [[np.isin(states[rows[name]], cube[name]) for name in cube] for cube in rule]
            excluded |= ~np.any([np.all([~excluded, *each], axis=0) for each in within], axis=0)
        return Cells(values, excluded)

    def reactions(self) -> list[Reaction]:
        """To the latest proposal, of the statements that depend on its variable."""
        if self._last is None or self._last.void:
            return []
        near, beta = self._near[self.recent[0].variable], self.recent[0].beta
        own = [split for s in near for split in (*self._terms[s.id].splits, *splits_of(s.claim.quantities))]
        shares = self._walk.shares(np.array([self._last.before, self._last.proposed]), list(dict.fromkeys(own)))
        return [reaction(statement, self._terms[statement.id], shares, beta) for statement in near]

    def _record(self, records: Words) -> None:
        shares = self._walk.shares(records, splits_of([self.quantity]))
        self.trace.add(values_of(self.quantity, shares, (len(records),)))

    def _described(self, attempt: Attempt) -> Proposal:
        name = self.study.variables[attempt.variable].name
        pairs = zip(self._column(attempt.before, name), self._column(attempt.proposed, name), strict=True)
        changes = tuple(Change(world, old, new) for world, (old, new) in enumerate(pairs) if old != new)
        by_zeros = Ground.IMPOSSIBLE if attempt.zeros > 0 else Ground.ESCAPE if attempt.zeros else Ground.RATIO
        ground, shortfall = (Ground.VOID, self._shortfall(attempt, name)) if attempt.void else (by_zeros, None)
        verdict = attempt.gain, attempt.odds, attempt.drawn or None, attempt.accepted
        return Proposal(self.count, self.beta, name, changes, shortfall, ground, *verdict)

    def _shortfall(self, attempt: Attempt, name: str) -> Shortfall | None:
        states, edges = self._walk.states(attempt.before, attempt.variable), self._space.edges.get(name)
        for state, wanted in zip(attempt.states, attempt.leaving, strict=True):
            if wanted > (present := int((states == state).sum())):
                label = (edges[state], edges[state + 1]) if edges else self._space.states[name][state]
                return Shortfall(label, wanted, present)
        return None

    def _column(self, record: Words, name: str) -> list[Value]:
        if name in self._space.edges:
            return list(self._numbers(record, name).tolist())
        names = self._space.states[name]
        return [names[state] for state in self._walk.states(record, self._walk.layout.index[name]).tolist()]

    def _numbers(self, record: Words, name: str) -> Floats:
        edges = self._space.edges[name]
        return edges[0] + (edges[-1] - edges[0]) * self._walk.levels(record, self._walk.layout.index[name])
