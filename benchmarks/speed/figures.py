"""One measured figure, beside what is asked of it."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass

HEADING = "| Measure | Figure | Required | Goal | Met | Detail |\n|---|---|---|---|---|---|"


@dataclass(frozen=True)
class Figure:
    """Less is better, unless it has to be `at_least` so much."""

    name: str
    value: float
    unit: str
    required: float | None = None
    goal: float | None = None
    detail: str = ""
    at_least: bool = False

    @property
    def missed(self) -> bool:
        return self.required is not None and not self._meets(self.required)

    def __str__(self) -> str:
        met = "MISSED" if self.missed else "goal" if self._meets(self.goal) else "yes" * self._meets(self.required)
        amounts = (
            "" if x is None else f"{number(x)} {self.unit}".strip() for x in (self.value, self.required, self.goal)
        )
        return f"| {' | '.join([self.name, *amounts, met, self.detail])} |"

    def _meets(self, limit: float | None) -> bool:
        return limit is not None and (self.value >= limit if self.at_least else self.value <= limit)


def number(value: float) -> str:
    """To three digits."""
    return f"{float(f'{value:.3g}'):,g}" if abs(value) < 1000 else f"{float(f'{value:.3g}'):,.0f}"


def span(values: Sequence[float]) -> str:
    return f"{number(min(values))} to {number(max(values))} in {len(values)} runs"


def percentile_95(values: Sequence[float]) -> float:
    return statistics.quantiles(values, n=20, method="inclusive")[-1]
