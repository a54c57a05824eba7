"""The log-likelihood of many terms together, in a few array operations however many they are."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from elicit.study.expressions import Split
from elicit.study.likelihood import NEVER, Counts, Doubted, Likelihood, softened
from elicit.study.values import Floats, Shares

_MOST_NUMBERS = 200_000


class Batch:
    def __init__(self, terms: Iterable[Likelihood]) -> None:
        repeats = Counter(terms)
        self.splits = list(dict.fromkeys(split for term in repeats for split in term.splits))
        self._counts: dict[Split, Floats] = {}
        self._others: dict[Likelihood, int] = {}
        doubted: dict[Split, list[tuple[float, ...]]] = {}
        for term, times in repeats.items():
            if isinstance(term, Counts):
                self._counts[term.split] = self._counts.get(term.split, 0.0) + times * np.array(term.counts)
            elif isinstance(term, Doubted) and isinstance(sound := term.sound, Counts):
                row = times * term.power, sound.peak, term.odds, term.scale, *sound.counts
                doubted.setdefault(sound.split, []).append(row)
            else:
                self._others[term] = times
        self._doubted = {split: np.array(rows) for split, rows in doubted.items()}
        self.cost = len(self._counts) + 3 * sum(map(len, doubted.values())) + 6 * len(self._others)
        """About the work for one draw of one chain, in tens of nanoseconds."""

    def log(self, shares: Shares, power: Floats | float = 1.0) -> Floats:
        """As chains have it at a power up to 1, but for a constant. There may be a power for each draw."""
        logs = {split: _logs(shares[split]) for split in self._counts | self._doubted}
        total: Floats = np.zeros(next(iter(shares.values())).shape[1:])
        for split, counts in self._counts.items():
            total += power * np.einsum("c,c...->...", counts, logs[split])
        for split, rows in self._doubted.items():
            for some in np.array_split(rows, min(len(rows), 1 + len(rows) * total.size // _MOST_NUMBERS)):
                peak, odds, scale = some.T[1:4, :, None, None]
                sound = np.einsum("tc,c...->t...", some[:, 4:], logs[split]) - peak
                total += np.einsum("t,t...->...", some[:, 0], softened(sound, odds, scale, len(split.cells) - 1, power))
            total += power * NEVER * np.isnan(shares[split][0])
        for term, times in self._others.items():
            total += times * (term.log(shares, power) if isinstance(term, Doubted) else power * term.log(shares))
        return total


def _logs(shares: Floats) -> Floats:
    logs: Floats = np.log(shares, out=np.full(shares.shape, NEVER), where=shares > 0)
    return logs
