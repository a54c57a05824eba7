"""Parallel tempering, for a posterior with modes that chains do not cross by themselves.

Each chain gets companions that sample at ever lower powers of the evidence. Neighbours on this ladder trade places by
a Metropolis rule, so a position that crossed at a low power is handed up to the posterior.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from elicit.samplers.batch import Batch
from elicit.samplers.chains import Chains, Draws
from elicit.samplers.schedule import GROWTH, Schedule
from elicit.samplers.work import CHAINS, Work
from elicit.study.values import Shares

_MOST_RUNGS = 32
_GAP = 0.9
"""The difference between neighbouring powers, times the standard deviation of the log-likelihood at the higher one."""
_COSTLY = 1_000_000
_TRADING = 150_000
"""About the work of a trade. Each rung spends as much on its own moves in between."""


class Ladder:
    """The `rungs` are at these `powers` of the `batch`, the first at 1."""

    def __init__(
        self, powers: Sequence[float], rungs: Sequence[Chains], batch: Batch, rng: np.random.Generator
    ) -> None:
        self.powers, self.rungs, self.batch, self.rng = np.array(powers), rungs, batch, rng
        self._spare = rungs[0].branch(rng)
        self._moves = [int(np.clip(_TRADING // chains.cost, 1, 8)) for chains in rungs]
        self._rounds = 0
        self.cost = sum(_TRADING + moves * chains.cost for moves, chains in zip(self._moves, rungs, strict=True))

    def branch(self, rng: np.random.Generator) -> Ladder:
        return Ladder(self.powers.tolist(), [chains.branch(rng) for chains in self.rungs], self.batch, rng)

    def draw(self, count: int, thin: int = 1) -> Work[Draws]:
        draws = []
        for _ in range(count):
            for _ in range(thin):
                latest = yield from self.round()
            draws.append(latest[:1].copy())
        return np.concatenate(draws)

    def round(self) -> Work[Draws]:
        """Gives an iteration of each rung.

        Even and odd pairs take turns, which carries positions along the ladder faster than a random order would.
        """
        latest = []
        for power, chains, moves in zip(self.powers, self.rungs, self._moves, strict=True):
            latest.append((yield from chains.draw(1, power, moves)))
        draws = np.concatenate(latest)
        self._rounds += 1
        uppers, traded_powers = np.arange(self._rounds % 2, len(draws) - 1, 2), self.powers.copy()
        traded_powers[uppers], traded_powers[uppers + 1] = self.powers[uppers + 1], self.powers[uppers]
        shares = yield from self.rungs[0].shares(draws, self.batch.splits)
        gains = np.subtract(*self.batch.logs(shares, [traded_powers[:, None], self.powers[:, None]]))
        for index in uppers.tolist():
            taken = -self.rng.standard_exponential(CHAINS) < gains[index] + gains[index + 1]
            traded = np.where(taken, np.arange(CHAINS), -1)
            for taker, giver in pairwise((self._spare, self.rungs[index], self.rungs[index + 1], self._spare)):
                taker.adopt(giver, traded)
        return draws


def build_ladder(
    chains: Chains, batch: Batch, least: float, rng: np.random.Generator, budget: float | None = None
) -> Work[Ladder | None]:
    """Down to about the power `least`, for settled chains whose varied likelihoods are the batch's.

    There is none if it would take too many rungs, or only one. With a `budget`, the work of a round, it is tried
    whenever that may suffice, and a costly one ends where two rungs in a row mix well.
    """
    powers, rungs, mixing = [1.0], [chains], 0
    while (power := powers[-1]) > 2 * least:
        shares = yield from chains.shares((yield from rungs[-1].draw(32, power)), batch.splits)
        slopes = 100 * np.subtract(*batch.logs(shares, [power, 0.99 * power]))
        mixing = mixing + 1 if _mix_well(shares) else 0
        if budget and mixing >= 2 and len(rungs) * chains.cost > _COSTLY:
            break
        needed = math.log(least / power, _ratio(float(np.median(slopes.std(axis=0)))))
        beyond = min(needed, _MOST_RUNGS) * chains.cost > budget if budget else needed > 1.5 * _MOST_RUNGS
        if beyond or len(rungs) == _MOST_RUNGS:
            return None
        powers.append(power * _ratio(float(slopes.std())))
        rungs.append(lower := rungs[-1].branch(rng))
        yield from lower.ramp(power, powers[-1], Schedule().steps)
        yield from lower.settle(powers[-1])
    return Ladder(powers, rungs, batch, rng) if rungs[1:] else None


def _ratio(spread: float) -> float:
    return max(1 / (1 + _GAP / min(max(spread, 1e-9), 1e9)), 1 / GROWTH)


def _mix_well(shares: Shares) -> bool:
    """Whether the chains' means differ by no more than a few independent draws would make them."""
    values = np.nan_to_num(np.array([own[0] for own in shares.values()]))
    return bool((values.mean(axis=1).var(axis=1) <= 0.15 * values.var(axis=(1, 2))).all())
