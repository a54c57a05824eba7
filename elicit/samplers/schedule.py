"""The annealing schedule. This module does not import Numba, so the window can show it at once."""

import math
from dataclasses import dataclass

from elicit.errors import InputError

GROWTH = 4.0
"""From one stage to the next, β grows at most so many times."""
LEAST_START, MOST_END, MOST_STEPS = 1e-30, 1e8, 10_000


@dataclass(frozen=True)
class Schedule:
    """β rises from `start` to 1 for the posterior, and on to `end` for the most probable fit.

    Each stage takes `steps` iterations. With no `start`, it begins where all the evidence weighs about one case.
    """

    start: float | None = None
    end: float = 100_000.0
    steps: int = 8

    def __post_init__(self) -> None:
        if self.start is not None and not LEAST_START <= self.start <= 1:
            cause = f"Annealing starts at a β from {LEAST_START:g} to 1, not at {self.start:g}."
            raise InputError(cause, "Give a small number such as 0.001.")
        if not 1 <= self.end <= MOST_END:
            cause = f"Annealing ends at a β from 1 to {MOST_END:,.0f}, not at {self.end:g}."
            raise InputError(cause, "Give a large number such as 100000.")
        if not 1 <= self.steps <= MOST_STEPS:
            cause = f"A stage of annealing takes from 1 to {MOST_STEPS:,} steps, not {self.steps}."
            raise InputError(cause, "Give a number such as 8.")

    def stages(self, cases: float) -> list[float]:
        """Values of β up to 1, for evidence that weighs so many cases."""
        count = math.ceil(math.log(1 / self.start if self.start else max(cases, 1), GROWTH))
        start = self.start or GROWTH**-count
        return [start ** (1 - stage / count) for stage in range(count)] + [1.0]

    def stages_beyond(self) -> list[float]:
        """Values of β above 1, up to the end."""
        count = math.ceil(math.log(self.end, GROWTH))
        return [self.end ** (stage / count) for stage in range(1, count + 1)]
