"""Parallel tempering, for a posterior with modes that chains do not cross by themselves.

Each chain gets companions that sample at ever lower powers of the evidence. Neighbours on this ladder trade places by
a Metropolis rule, so a position that crossed at a low power is handed up to the posterior.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from elicit.samplers.chains import Chains, Draws
from elicit.samplers.schedule import GROWTH, Schedule
from elicit.samplers.work import CHAINS, Work
from elicit.study.likelihood import Likelihood, cases_of

_MOST_RUNGS = 32
_GAP = 0.9
"""The difference between neighbouring powers, times the standard deviation of the log-likelihood at the higher one."""
_TRADING = 300_000
"""About the work of a trade. Each rung spends as much on its own moves in between."""


class Ladder:
    """The chains of the first rung are at the power 1."""

    def __init__(
        self, rungs: Sequence[tuple[float, Chains]], terms: Sequence[Likelihood], rng: np.random.Generator
    ) -> None:
        self._rungs, self._terms, self._rng = rungs, terms, rng
        self._spare = rungs[0][1].branch(rng)
        self._moves = [int(np.clip(_TRADING // chains.cost, 1, 8)) for _, chains in rungs]
        self._rounds = 0
        self.cost = sum(_TRADING + moves * chains.cost for moves, (_, chains) in zip(self._moves, rungs, strict=True))

    def draw(self, count: int, thin: int = 1) -> Work[Draws]:
        draws = []
        for _ in range(count):
            for _ in range(thin):
                latest = yield from self._round()
            draws.append(latest)
        return np.concatenate(draws)

    def _round(self) -> Work[Draws]:
        """Even and odd pairs take turns, which carries positions along the ladder faster than a random order would."""
        draws, fits = [], []
        for (power, chains), moves in zip(self._rungs, self._moves, strict=True):
            draws.append((yield from chains.draw(1, power, moves)))
            fits.append((yield from chains.fit(draws[-1], self._terms))[0])
        self._rounds += 1
        for index in range(self._rounds % 2, len(self._rungs) - 1, 2):
            (high, upper), (low, lower) = self._rungs[index : index + 2]
            gain = (high - low) * (fits[index + 1] - fits[index])
            traded = np.where(-self._rng.standard_exponential(CHAINS) < gain, np.arange(CHAINS), -1)
            for taker, giver in pairwise((self._spare, upper, lower, self._spare)):
                taker.adopt(giver, traded)
        return draws[0]


def build_ladder(chains: Chains, terms: Sequence[Likelihood], rng: np.random.Generator) -> Work[Ladder | None]:
    """For settled chains whose varied likelihoods are `terms`. There is none if it would take too many rungs."""
    rungs, least = [(1.0, chains)], 1 / max(cases_of(terms), 1)
    while True:
        power, upper = rungs[-1]
        if power <= 2 * least:
            return Ladder(rungs, terms, rng) if rungs[1:] else None
        spread = power * float((yield from upper.fit((yield from upper.draw(32, power)), terms)).std())
        ratio = max(1 / (1 + _GAP / max(spread, 1e-9)), 1 / GROWTH)
        if len(rungs) == _MOST_RUNGS or ratio ** (1.5 * _MOST_RUNGS) > least / power:
            return None
        lower = upper.branch(rng)
        yield from lower.ramp(power, power * ratio, Schedule().steps)
        yield from lower.settle(power * ratio)
        rungs.append((power * ratio, lower))
