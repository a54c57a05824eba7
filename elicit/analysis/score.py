"""A statement's surprise, log10( p(statement) / p(statement | all the others) ), and whether it is flagged."""

import math
from typing import NamedTuple

from elicit.analysis.plausibility import Estimate
from elicit.analysis.snapshot import FLAG_ABOVE

ERROR_GOAL = 0.07
"""The Monte Carlo error of a surprise that is good enough, away from the flag's threshold."""
_UNLIKELY, _FALL = math.log(0.05), math.log(10)


class Standing(NamedTuple):
    """Under the prior or under the others: the statement's plausibility, and the chance of what it asserts, if any."""

    plausibility: Estimate
    chance: Estimate | None = None

    @property
    def error(self) -> float:
        return max(self.plausibility.error, self.chance.error if self.chance else 0.0)


class Score(NamedTuple):
    alone: Standing = Standing(Estimate(0.0))
    among: Standing = Standing(Estimate(0.0))

    @property
    def value(self) -> float:
        return (self.alone.plausibility.value - self.among.plausibility.value) / math.log(10)

    @property
    def error(self) -> float:
        return math.hypot(self.alone.plausibility.error, self.among.plausibility.error) / math.log(10)

    @property
    def flagged(self) -> bool:
        return self.value > FLAG_ABOVE or self._refutation.value > 0

    @property
    def near_a_flag(self) -> bool:
        return self.value > FLAG_ABOVE / 2 or self._refutation.value > -1

    @property
    def clearly_unflagged(self) -> bool:
        return self.error <= ERROR_GOAL and self.value + 5 * self.error < FLAG_ABOVE and not self.flagged

    @property
    def guessed(self) -> bool:
        return math.isinf(self.alone.error + self.among.error)

    @property
    def imprecise(self) -> bool:
        """Whether a longer rerun could change the flag, or the figure by much."""
        margins = (Estimate(self.value - FLAG_ABOVE, self.error), self._refutation)
        undecided = any(abs(value) < 3 * error and error > 0.02 for value, error in margins)
        return undecided or self.error > max(ERROR_GOAL, 0.03 * abs(self.value))

    @property
    def rough(self) -> bool:
        return self.error > max(0.15, 0.1 * abs(self.value))

    @property
    def _refutation(self) -> Estimate:
        """Above 0 if the others give what it asserts a chance under 5%, and under a tenth of its prior one."""
        before, after = self.alone.chance, self.among.chance
        if before is None or after is None:
            return Estimate(-math.inf)
        if before.value - _FALL > _UNLIKELY:
            return Estimate(_UNLIKELY - after.value, after.error)
        return Estimate(before.value - _FALL - after.value, math.hypot(before.error, after.error))
