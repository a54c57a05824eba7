"""Draw from warmed-up chains until every quantity meets its target."""

from collections.abc import Iterable
from contextlib import closing

from elicit.analysis.picture import Picture, Target, Targets
from elicit.analysis.record import Record
from elicit.analysis.summary import Summary
from elicit.samplers.sampler import Sampler
from elicit.samplers.threads import together
from elicit.samplers.work import CHAINS, SLICE, Work
from elicit.study.expressions import Quantity, splits_of

_SMALLEST_BATCH, _LARGEST_BATCH = 4, 256
_PILOT = 512
"""After at most so many iterations, the diagnostics foretell how many more it takes."""
_ESS_OF_A_TEAM, _MOST_TEAMS = 8000, 4
"""With fewer effective draws for each, chains would be too short for R-hat."""
_FEW_DRAWS = 40_000
"""Threads that diagnose so few would mostly wait for the interpreter."""
_PARTING = 16
"""Iterations in which a new team forgets the place where it began."""
_AT_A_STRETCH = 4
"""Teams take so many times longer steps and batches: threads should seldom wait."""
_STUCK_ITERATIONS, _STUCK_WORK = 150, 1_500_000
"""Chains that take more than both of these for an effective draw are better off tempered."""


def teams_for(ess: float) -> int:
    """How many sets of chains share a target. It ignores the cores at hand, so the results do not depend on them."""
    return _MOST_TEAMS if ess >= _MOST_TEAMS * _ESS_OF_A_TEAM else 2 if ess >= 2 * _ESS_OF_A_TEAM else 1


class Settling:
    """Call `begin`, and then `advance` until it says so. `goal` is the number of iterations for the next look."""

    picture: Picture
    goal: int

    def __init__(self, sampler: Sampler, ess: float, teams: int = 1) -> None:
        self.draws, self.progress = 0, 0.0
        self._sampler, self._ess, self._width = sampler, ess, teams * CHAINS
        self._tried_tempering = False
        self._followed: Targets | None = None

    def begin(self) -> Work[None]:
        """Any draws so far are dropped."""
        sampler, teams = self._sampler, self._width // CHAINS
        self._teams = [sampler, *(sampler.team(number) for number in range(1, teams))]
        for part in (part for team in self._teams for part in team.parts) if teams > 1 else ():
            part.chains.stint = _AT_A_STRETCH * SLICE
        yield from together([team.draw(1, _PARTING) for team in self._teams[1:]])
        self.picture = Picture([Record(sampler.readout, teams) for _ in self._teams], independent=not sampler.parts)
        self._thin, self._batch = 1, max(_SMALLEST_BATCH, min(8 * SLICE // (sampler.cost + 1), _LARGEST_BATCH))
        self.goal = max(64, min(max(2 * self._batch, int(-(-self._ess // self._width))), _PILOT))

    def advance(self, targets: Targets) -> Work[bool]:
        """Draw a batch, or see whether there are enough. Says whether the targets are met."""
        picture = self.picture
        if targets is not self._followed:
            self._sampler.readout.keep_only(splits_of(targets))
            self._followed = targets
        yield from picture.follow(targets)
        if picture.iterations < self.goal:
            yield from self._draw()
        elif (shortfall := (yield from self._shortfall(targets))) <= 1:
            self.progress = 1.0
            return True
        elif (yield from self._temper_if_stuck(targets)):
            yield from self.begin()
        else:
            self._raise_goal(shortfall)
        return False

    def _draw(self) -> Work[None]:
        """Teams wait for each other at the end, so once there is a picture they go on for ever longer."""
        picture, start, earlier = self.picture, self.picture.iterations, self.draws
        batch = max(1, (_AT_A_STRETCH if self._teams[1:] else 1) * self._batch // self._thin)
        count = min(max(batch, 8 * start) if self._teams[1:] else batch, self.goal - start)
        sizes = [min(batch, count - done) for done in range(0, count, batch)]
        drawing = picture.add([[team.draw(size, self._thin) for size in sizes] for team in self._teams])
        with closing(drawing):
            while next(drawing, True) is None:
                self._count(earlier, start)
                yield
        self._count(earlier, start)

    def _count(self, draws: int, iterations: int) -> None:
        """Onward from so many of each."""
        now = self.picture.iterations
        self.draws = draws + (now - iterations) * self._thin * self._width
        self.progress = max(self.progress, 0.9 * now / max(self.goal, self._ess / self._width))

    def _shortfall(self, targets: Targets) -> Work[float]:
        """How many times the draws so far they seem to need. Incidental ones wait until the others have enough."""
        for incidental in (False, True):
            own = {quantity: target for quantity, target in targets.items() if target.incidental == incidental}
            yield from self._diagnose(list(own))
            needs = (_shortfall(self.picture.summary(quantity, True), target) for quantity, target in own.items())
            if (shortfall := max(needs, default=1.0)) > 1:
                return shortfall
        return 1.0

    def _diagnose(self, quantities: list[Quantity]) -> Work[None]:
        def diagnosing(quantity: Quantity) -> Work[None]:
            yield
            self.picture.summary(quantity, diagnosed=True)

        many = self.picture.iterations * self._width > _FEW_DRAWS
        yield from together(list(map(diagnosing, quantities)), len(self._teams) if many else 1)

    def _temper_if_stuck(self, quantities: Iterable[Quantity]) -> Work[bool]:
        iterations, spent = self.picture.iterations * self._thin, sum(part.chains.spent for part in self._sampler.parts)
        if self._tried_tempering or iterations < 4 * _STUCK_ITERATIONS or spent < 200 * _STUCK_WORK:
            return False  # too soon to tell slow from stuck
        due = len(self._teams) * min(CHAINS * iterations / _STUCK_ITERATIONS, spent / _STUCK_WORK)
        for quantity in quantities:
            summary = self.picture.summary(quantity, diagnosed=True)
            if summary.defined and summary.ess < due * (1 - summary.skipped):
                self._tried_tempering = True
                return (yield from self._sampler.temper())
            yield
        return False

    def _raise_goal(self, shortfall: float) -> None:
        """Chains that mix slowly are thinned, so that memory follows the target and not the time taken."""
        if self.picture.iterations * self._width >= 4 * max(self._ess, 4000):
            self.picture.halve()
            self._thin *= 2
            shortfall = 2
        iterations = self.picture.iterations
        most = 3 if self._batch > _SMALLEST_BATCH else 1.4  # beside costly draws, looking more often is cheap
        longest = max(most * iterations, 3 * self._ess / self._width if iterations >= _PILOT else 0)
        self.goal = int(min(iterations * max(1.1 * shortfall, 1.3), longest)) // 2 * 2  # quicker to diagnose


def _shortfall(summary: Summary, target: Target) -> float:
    if not summary.defined:
        return 0.0
    return max(target.ess * (1 - summary.skipped) / max(summary.ess, 1e-9), (summary.rhat - 1) / (target.rhat - 1))
