"""The draws of a run, as a series of values for each quantity that it follows."""

from collections.abc import Collection

import numpy as np

from elicit.samplers.chains import Draws
from elicit.samplers.sampler import Readout
from elicit.samplers.work import CHAINS, Work
from elicit.study.expressions import Quantity, splits_of
from elicit.study.values import Floats, values_of

_KEPT_BYTES = 48_000_000


class Record:
    """Of one team of chains. The first draws themselves are kept too, so that a new quantity has an answer at once."""

    def __init__(self, readout: Readout, teams: int = 1) -> None:
        self.iterations = 0
        self._readout, self._room = readout, _KEPT_BYTES / teams
        self._kept: list[Draws] = []
        self._series: dict[Quantity, list[Floats]] = {}
        self._strides: dict[Quantity, int] = {}

    def follows(self, quantity: Quantity) -> bool:
        return bool(self._series.get(quantity))

    def follow(self, strides: dict[Quantity, int]) -> Work[None]:
        """Follow these, and no others, each in every so many iterations."""
        series = {q: self._series[q] if self._strides.get(q) == stride else [] for q, stride in strides.items()}
        fresh = {quantity: parts for quantity, parts in series.items() if not parts}
        for draws in self._kept if fresh else ():
            yield from self._extend(fresh, strides, draws)
        self._series, self._strides = series, strides

    def add(self, draws: Draws) -> Work[None]:
        yield from self._extend(self._series, self._strides, draws)
        if self._room > 0:
            self._kept.append(draws)
            self._room -= draws.nbytes
        self.iterations += len(draws)

    def halve(self) -> None:
        """Keep every other iteration."""
        self._room += sum(draws.nbytes for draws in self._kept) / 2
        self._kept = [draws[::2].copy() for draws in self._kept]
        self._series = {q: [np.concatenate(parts)[::2].copy()] for q, parts in self._series.items()}
        self.iterations = -(-self.iterations // 2)

    def series(self, quantity: Quantity) -> Floats:
        """Shaped (iterations, CHAINS)."""
        parts = self._series[quantity]
        parts[:] = [np.concatenate(parts)] if parts[1:] else parts
        return parts[0]

    def first(self, count: int) -> Draws:
        """Up to so many of the first iterations."""
        enough = np.searchsorted(np.cumsum([len(draws) for draws in self._kept]), count) + 1
        return np.concatenate(self._kept[:enough])[:count]

    def read(self, quantities: Collection[Quantity]) -> Work[dict[Quantity, Floats]]:
        """In the draws that were kept."""
        series: dict[Quantity, list[Floats]] = {quantity: [] for quantity in quantities}
        for draws in self._kept:
            yield from self._extend(series, dict.fromkeys(series, 1), draws)
        return {quantity: np.concatenate(parts) for quantity, parts in series.items()}

    def _extend(self, series: dict[Quantity, list[Floats]], strides: dict[Quantity, int], draws: Draws) -> Work[None]:
        """All the series grow in the same step."""
        found: dict[Quantity, Floats] = {}
        for stride in {strides[quantity] for quantity in series}:
            own, some = [q for q in series if strides[q] == stride], np.ascontiguousarray(draws[::stride])
            shares = yield from self._readout.shares(some, splits_of(own))
            found |= {quantity: values_of(quantity, shares, (len(some), CHAINS)) for quantity in own}
        for quantity, values in found.items():
            series[quantity].append(values)
