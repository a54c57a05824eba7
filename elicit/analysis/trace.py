"""The values of one quantity along a chain of any length, in bounded memory."""

import numpy as np

from elicit.study.values import Floats

LATEST = 200
_MOST_KEPT, _MOST_DRAWN = 32_768, 1024


class Thinned:
    """Of `count` values, `kept` has the first and every `stride`-th from there."""

    def __init__(self, most: int) -> None:
        self.count, self.stride = 0, 1
        self.kept: Floats = np.zeros(0)
        self._most = most

    def add(self, values: Floats) -> None:
        self.kept = np.append(self.kept, values[-self.count % self.stride :: self.stride])
        self.count += len(values)
        while len(self.kept) > self._most:
            self.kept, self.stride = self.kept[::2], 2 * self.stride


class Trace:
    """`whole` and `latest` go on through changes of β, which `marks` lists, each after so many of the values.

    `pile`, for the histogram, has only the values since the last mark. `start` proposals came before the first.
    """

    def __init__(self, start: int) -> None:
        self.start = start
        self.whole, self.pile = Thinned(_MOST_DRAWN), Thinned(_MOST_KEPT)
        self.latest: Floats = np.zeros(0)
        self.marks: dict[int, float] = {}

    def add(self, values: Floats) -> None:
        self.whole.add(values)
        self.pile.add(values)
        self.latest = np.append(self.latest, values[-LATEST:])[-LATEST:]

    def mark(self, beta: float) -> None:
        self.marks[self.whole.count] = beta
        self.pile = Thinned(_MOST_KEPT)
