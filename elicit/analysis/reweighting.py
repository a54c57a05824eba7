"""A first picture after an edit, without sampling: earlier draws, weighted by what has changed."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from elicit.analysis.picture import Picture, Targets
from elicit.analysis.plausibility import effective
from elicit.analysis.pool import IMPOSSIBLE, evenly_picked
from elicit.analysis.record import Record
from elicit.samplers.batch import Batch
from elicit.samplers.part import is_hard
from elicit.samplers.sampler import Sampler
from elicit.samplers.work import CHAINS, SLICE, Work
from elicit.study.likelihood import Likelihood

_MOST_ITERATIONS, _FEWEST_ITERATIONS = 128, 32
_LEAST_SHARE = 0.3
"""Of the draws, so many have to count. With fewer, the edit has gone beyond where they lie."""


class DrawsAtHand:
    """Some draws of a sampler's posterior. They serve one edit after another, as in a drag, until they fall short."""

    def __init__(self, sampler: Sampler, record: Record) -> None:
        count = min(max(40 * SLICE // (sampler.cost + 1), _FEWEST_ITERATIONS), _MOST_ITERATIONS)
        self._readout, self._terms = sampler.readout, list(sampler.evidence)
        self._draws = record.first(count)
        self._record = Record(sampler.readout)

    def picture(self, sampler: Sampler, targets: Targets) -> Work[Picture | None]:
        """Of that sampler's posterior, if these draws can stand for it. No draw lies beyond a hard limit."""
        come, gone = _difference(list(sampler.evidence), self._terms)
        if sampler.readout is not self._readout or any(map(is_hard, gone)):
            return None
        logs = np.zeros((len(self._draws), CHAINS))
        batches = Batch(come), Batch(gone)
        if splits := dict.fromkeys(split for batch in batches for split in batch.splits):
            shares = yield from self._readout.shares(self._draws, splits)
            logs += batches[0].log(shares) - batches[1].log(shares)
        if not (logs.max() > IMPOSSIBLE and effective(logs) >= _LEAST_SHARE * logs.size):
            return None
        if not self._record.iterations:
            yield from self._record.add(self._draws)
        yield from (picture := Picture([self._record], picks=evenly_picked(logs, logs.size))).follow(targets)
        return picture


def _difference(new: Sequence[Likelihood], old: Sequence[Likelihood]) -> tuple[list[Likelihood], list[Likelihood]]:
    """Those that have come, and those that have gone. An edit leaves most in their place, and hashing is slow."""
    kept = {index for index, (a, b) in enumerate(zip(new, old, strict=False)) if a is b}
    now, then = (Counter(term for index, term in enumerate(terms) if index not in kept) for terms in (new, old))
    return list((now - then).elements()), list((then - now).elements())
