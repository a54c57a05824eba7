"""Turn draws of the tables into the shares of splits."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from elicit.errors import InputError
from elicit.samplers.tables import passes
from elicit.samplers.tables.circuit import Circuit, Factor
from elicit.samplers.tables.elimination import Compiler
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.lookup import Lookup, row_cells
from elicit.samplers.work import CHAINS, SLICE, Ints, Work
from elicit.study.expressions import Split
from elicit.study.values import Floats, Shares


@dataclass(frozen=True)
class Reader:
    """A circuit on the `entries` of a draw, and the nodes of each split's cells."""

    circuit: Circuit
    entries: Ints
    cells: Mapping[Split, Ints]

    def shares(self, draws: Floats, splits: Collection[Split]) -> Work[Shares]:
        cells = [self.cells[split] for split in splits]
        nodes, starts = np.concatenate(cells), [0, *accumulate(map(len, cells))]
        values, shares = passes.values_for(self.circuit), np.empty((len(nodes), len(draws), CHAINS))
        reading = passes.Reading(self.entries, nodes, np.array(starts, np.int32), shares)
        count = max(1, SLICE // (self.circuit.work + len(self.entries) + 20 * len(nodes)))
        for start in range(0, len(draws), count):
            passes.evaluate(self.circuit, draws, reading, values, start, start + count)
            yield
        return {split: shares[start:end] for split, (start, end) in zip(splits, pairwise(starts), strict=True)}


class Readout:
    """Compiles splits when they are first asked for. `refused` says why some could not be.

    With `held`, it reads draws of only those entries, and `ready` already has a circuit for some splits.
    """

    def __init__(self, layout: Layout, held: Ints | None = None, ready: Reader | None = None) -> None:
        self._layout, self._held = layout, held
        self._readers: dict[Split, Reader | Lookup] = dict.fromkeys(ready.cells, ready) if ready else {}
        self.refused: dict[Split, str] = {}

    def keep_only(self, splits: Iterable[Split]) -> None:
        self._readers = {split: self._readers[split] for split in splits if split in self._readers}

    def shares(self, draws: Floats, splits: Collection[Split]) -> Work[Shares]:
        readers = {split: self._readers[split] for split in splits if split in self._readers}  # others may drop them
        readers |= yield from self._look_up([split for split in splits if split not in readers])
        readers |= yield from self._compile([s for s in splits if s not in readers and s not in self.refused])
        self._readers |= readers
        result: dict[Split, Floats] = {}
        batches: dict[int, list[Split]] = {}
        for split in splits:
            if split in self.refused:
                result[split] = np.full((len(split.cells), len(draws), CHAINS), np.nan)
            else:
                batches.setdefault(id(readers[split]), []).append(split)
        for batch in batches.values():
            result |= yield from readers[batch[0]].shares(draws, batch)
        return result

    def _look_up(self, splits: list[Split]) -> Work[dict[Split, Lookup]]:
        found: dict[Split, list[Ints]] = {}
        for index, split in enumerate(splits if self._held is None else (), 1):
            if cells := row_cells(self._layout, split):
                found[split] = cells
            if not index % 100:
                yield
        return dict.fromkeys(found, Lookup(found))

    def _compile(self, waiting: list[Split]) -> Work[dict[Split, Reader]]:
        """Splits share a circuit until it is full. One that alone overfills it is refused."""
        readers: dict[Split, Reader] = {}
        while waiting:
            compiler = Compiler(self._layout)
            cells: dict[Split, list[Factor]] = {}
            try:
                while waiting:
                    cells[waiting[-1]] = yield from compiler.cells(waiting[-1])
                    waiting.pop()
            except InputError as error:
                if not cells:
                    self.refused[waiting.pop()] = error.cause
                    continue
            entries = compiler.builder.entries_under(cell for factors in cells.values() for cell in factors)
            circuit, parts = yield from compiler.builder.circuit(list(cells.values()), entries)
            if self._held is not None:
                if not np.isin(entries, self._held).all():
                    self.refused |= dict.fromkeys(cells, "It depends on other rows.")
                    continue
                entries = np.searchsorted(self._held, entries).astype(np.int32)
            readers |= dict.fromkeys(cells, Reader(circuit, entries, dict(zip(cells, parts, strict=True))))
        return readers
