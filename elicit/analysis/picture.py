"""What some draws say about the quantities that are watched."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.analysis.record import Record
from elicit.analysis.summary import Summary, summarise, summarise_each
from elicit.samplers.chains import Draws
from elicit.samplers.threads import together
from elicit.samplers.work import Work
from elicit.study.expressions import Quantity

MOST_RHAT = 1.01
_FEW_ITERATIONS = 256
"""With so few, as in a first picture, all the quantities are summarised together."""


class Target(NamedTuple):
    """What a quantity needs in order to settle. It is read in every `stride`-th iteration."""

    ess: float
    rhat: float = MOST_RHAT
    stride: int = 1

    @property
    def incidental(self) -> bool:
        return self.rhat > MOST_RHAT


Targets = Mapping[Quantity, Target]
"""They never change; watching something else makes new ones."""


class Picture:
    """The `records` of one or more teams of chains, side by side.

    `independent` says that no chain has a part in the draws. With `picks`, only those of them count, as often as named.
    """

    def __init__(
        self, records: Sequence[Record], independent: bool = False, picks: NDArray[np.intp] | None = None
    ) -> None:
        self.records = records
        self._independent, self._picks = independent, picks
        self._targets: Targets = {}
        self._summaries: dict[Quantity, Summary] = {}

    @property
    def iterations(self) -> int:
        return min(record.iterations for record in self.records)

    def shows(self, quantity: Quantity) -> bool:
        return all(record.follows(quantity) for record in self.records)

    def shows_all(self, targets: Targets) -> bool:
        if targets is self._targets:
            return self.iterations > 0
        return all(map(self.shows, targets))

    def follow(self, targets: Targets) -> Work[None]:
        """These, and no others."""
        if targets is not self._targets:
            strides = {quantity: target.stride if self._picks is None else 1 for quantity, target in targets.items()}
            for record in self.records:
                yield from record.follow(strides)
            self._summaries = {q: own for q, own in self._summaries.items() if targets.get(q) == self._targets.get(q)}
            self._targets = targets

    def add(self, drawing: Sequence[Sequence[Work[Draws]]]) -> Work[None]:
        """Batches of draws for each team, which are made and read on as many cores as there are."""

        def recorded(record: Record, batches: Sequence[Work[Draws]]) -> Work[None]:
            for batch in batches:
                yield from record.add((yield from batch))
                self._summaries.clear()

        yield from together(list(map(recorded, self.records, drawing)))

    def halve(self) -> None:
        for record in self.records:
            record.halve()
        self._summaries.clear()

    def summaries(self, quantities: Iterable[Quantity], diagnosed: bool = False) -> dict[Quantity, Summary]:
        """Of those that it shows."""
        shown, record = list(filter(self.shows, quantities)), self.records[0]
        if not (diagnosed or self.records[1:]) and record.iterations <= _FEW_ITERATIONS:
            rows = {q: record.series(q) for q in shown if q not in self._summaries}
            if rows := {q: values.ravel() for q, values in rows.items() if len(values) == record.iterations}:
                stacked = np.array(list(rows.values()))
                found = summarise_each(stacked if self._picks is None else stacked.take(self._picks.ravel(), axis=1))
                self._summaries.update(zip(rows, found, strict=True))
        return {quantity: self.summary(quantity, diagnosed) for quantity in shown}

    def summary(self, quantity: Quantity, diagnosed: bool = False) -> Summary:
        """For an incidental quantity, independent draws are taken at their word: diagnosing is most of the work."""
        known = self._summaries.get(quantity)
        if known is None or (diagnosed and not known.ess and self._picks is None):
            series = [record.series(quantity) for record in self.records]
            values = np.hstack([own[: min(map(len, series))] for own in series]) if series[1:] else series[0]
            if self._picks is not None:
                known = summarise(values.take(self._picks), diagnosed=False)
            elif diagnosed and self._independent and (target := self._targets.get(quantity)) and target.incidental:
                known = summarise(values, diagnosed=False)
                known = replace(known, ess=known.draws * (1 - known.skipped), rhat=1.0) if known.defined else known
            else:
                known = summarise(values, diagnosed)
            self._summaries[quantity] = known
        return known
