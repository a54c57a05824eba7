"""A first picture after an edit, without sampling: earlier draws, weighted by what has changed."""

from collections import Counter

import numpy as np

from elicit.analysis.picture import Picture, Targets
from elicit.analysis.plausibility import effective
from elicit.analysis.pool import IMPOSSIBLE, evenly_picked
from elicit.analysis.record import Record
from elicit.samplers.batch import Batch
from elicit.samplers.part import is_hard
from elicit.samplers.sampler import Sampler
from elicit.samplers.work import CHAINS, SLICE, Work

_MOST_ITERATIONS, _FEWEST_ITERATIONS = 256, 32
_LEAST_SHARE = 0.3
"""Of the draws, so many have to count. With fewer, the edit has gone beyond where they lie."""


class DrawsAtHand:
    """Some draws of a sampler's posterior. They serve one edit after another, as in a drag, until they fall short."""

    def __init__(self, sampler: Sampler, record: Record) -> None:
        count = min(max(40 * SLICE // (sampler.cost + 1), _FEWEST_ITERATIONS), _MOST_ITERATIONS)
        self._readout, self._terms = sampler.readout, Counter(sampler.evidence)
        self._draws = record.first(count)
        self._record = Record(sampler.readout)

    def picture(self, sampler: Sampler, targets: Targets) -> Work[Picture | None]:
        """Of that sampler's posterior, if these draws can stand for it. No draw lies beyond a hard limit."""
        terms = Counter(sampler.evidence)
        come, gone = terms - self._terms, self._terms - terms
        if sampler.readout is not self._readout or any(map(is_hard, gone)):
            return None
        logs = np.zeros((len(self._draws), CHAINS))
        batches = Batch(come.elements()), Batch(gone.elements())
        if splits := dict.fromkeys(split for batch in batches for split in batch.splits):
            shares = yield from self._readout.shares(self._draws, splits)
            logs += batches[0].log(shares) - batches[1].log(shares)
        if not (logs.max() > IMPOSSIBLE and effective(logs) >= _LEAST_SHARE * logs.size):
            return None
        if not self._record.iterations:
            yield from self._record.add(self._draws)
        yield from (picture := Picture([self._record], picks=evenly_picked(logs, logs.size))).follow(targets)
        return picture
