"""The log-likelihood of many terms together, in a few array operations however many they are."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np

from elicit.study.likelihood import NEVER, Counts, Doubted, Likelihood, softened
from elicit.study.values import Floats, Shares

_MOST_NUMBERS = 30_000
"""So many stay in the processor's cache."""


class Batch:
    def __init__(self, terms: Iterable[Likelihood]) -> None:
        repeats = Counter(terms)
        self.splits = list(dict.fromkeys(split for term in repeats for split in term.splits))
        ends = list(accumulate(len(split.cells) for split in self.splits))
        cells = {split: range(end - len(split.cells), end) for split, end in zip(self.splits, ends, strict=True)}
        self._counts, self._needed = np.zeros((2, max(ends, default=0)))
        self._others: dict[Likelihood, int] = {}
        doubted: dict[int, list[tuple[float, ...]]] = {}
        for term, times in repeats.items():
            if isinstance(term, Counts):
                self._counts[cells[term.split]] += times * np.array(term.counts)
            elif isinstance(term, Doubted) and isinstance(sound := term.sound, Counts):
                row = times * term.power, sound.peak, term.odds, term.scale, *sound.counts, *cells[sound.split]
                doubted.setdefault(len(sound.counts), []).append(row)
                self._needed[cells[sound.split]] = 1
            else:
                self._others[term] = times
        self._doubted = {size: np.array(rows) for size, rows in doubted.items()}
        self.cost = 1 + len(self._counts) + 3 * sum(map(len, doubted.values())) + 6 * len(self._others)
        """About the work for one draw of one chain, in tens of nanoseconds."""

    def log(self, shares: Shares, power: Floats | float = 1.0) -> Floats:
        """As chains have it at a power up to 1, but for a constant. There may be a power for each draw."""
        return self.logs(shares, [power])[0]

    def logs(self, shares: Shares, powers: Sequence[Floats | float]) -> list[Floats]:
        """The same at several powers, for little more."""
        plain: Floats = np.zeros(next(iter(shares.values())).shape[1:])
        totals = [plain.copy() for _ in powers]
        if self.splits:
            cells = np.concatenate([shares[split] for split in self.splits])
            if cells.min() > 0:
                logs = np.log(cells, out=cells)
            else:
                logs = np.log(cells, out=np.full(cells.shape, NEVER), where=cells > 0)
                plain += NEVER * np.einsum("c,c...->...", self._needed, np.isnan(cells))
            plain += np.einsum("c,c...->...", self._counts, logs)
        for size, rows in self._doubted.items():
            for start in range(0, len(rows), step := 1 + _MOST_NUMBERS // plain.size):
                _add_doubted(totals, rows[start : start + step], size, logs, powers)
        for term, times in self._others.items():
            if isinstance(term, Doubted):
                totals = [total + times * term.log(shares, p) for total, p in zip(totals, powers, strict=True)]
            else:
                plain += times * term.log(shares)
        return [total + power * plain for total, power in zip(totals, powers, strict=True)]


def _add_doubted(totals: list[Floats], rows: Floats, size: int, logs: Floats, powers: Sequence[Floats | float]) -> None:
    peak, odds, scale = rows.T[1:4, :, None, None]
    sound = np.einsum("tc,tc...->t...", rows[:, 4:-size], logs[rows[:, -size:].astype(np.intp)]) - peak
    for total, power in zip(totals, powers, strict=True):
        total += np.einsum("t,t...->...", rows[:, 0], softened(sound, odds, scale, size - 1, power))
