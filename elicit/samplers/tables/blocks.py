"""Group the rows that statements tie together. Such blocks are independent of each other, and are solved apart."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from elicit.samplers.tables.circuit import Builder, Factor
from elicit.samplers.tables.elimination import Compiler
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.readout import Reader
from elicit.samplers.work import CHAINS, Ints, Work
from elicit.study.expressions import Split
from elicit.study.likelihood import Counts
from elicit.study.values import Floats

_MOST_MIRRORS = 200


def dirichlet(rng: np.random.Generator, rows: Ints, weights: Floats, count: int) -> Floats:
    """Draws shaped (count, entries, CHAINS) of rows that are each Dirichlet(weights)."""
    masses = np.maximum(rng.standard_gamma(weights[:, None], (count, len(weights), CHAINS)), 1e-300)
    totals: Floats = np.add.reduceat(masses, rows[:-1], axis=1)
    return masses / np.repeat(totals, np.diff(rows), axis=1)


@dataclass(frozen=True, eq=False)
class Block:
    """Rows, and the splits that depend on them. It holds no counts, so it outlasts edits to values and reliabilities.

    `entries` are the block's place in the layout; all other indices are its own. `places` index `weighted` for a
    split's cells, and then for their total unless the split is `direct`: its cells are just the entries of one row.
    """

    key: object
    entries: Ints
    rows: Ints
    reader: Reader
    weighted: Ints
    places: Mapping[Split, Ints]
    mirrors: Ints

    def direct(self, split: Split) -> bool:
        return len(self.places[split]) == len(split.cells)

    @property
    def conjugate(self) -> bool:
        """If so, the block is one row whose posterior is a Dirichlet distribution."""
        return len(self.weighted) == len(self.entries)

    def prior_draws(self, rng: np.random.Generator, count: int) -> Floats:
        return dirichlet(rng, self.rows, np.ones(len(self.entries)), count)

    def weights(self, evidence: Collection[Counts]) -> Floats:
        """The log-likelihood is the sum of these times the logarithms of the weighted values."""
        weights = np.zeros(len(self.weighted))
        for term in evidence:
            places = self.places[term.split]
            np.add.at(weights, places, (*term.counts, -sum(term.counts))[: len(places)])
        return weights


def make_blocks(layout: Layout, splits: Sequence[Split]) -> Work[list[Block]]:
    """A split that logic alone settles is in no block."""
    compiler = Compiler(layout)
    outputs: dict[Split, list[Factor]] = {}
    groups = np.arange(len(layout.rows) - 1)
    first_rows: dict[Split, int] = {}
    for split in splits:
        cells = yield from compiler.cells(split)
        entries = compiler.builder.entries_under(cells)
        rows = np.unique(layout.row_of[entries])
        if len(rows):
            whole_row = len(rows) == 1 and len(entries) == len(cells) == np.diff(layout.rows[rows[0] : rows[0] + 2])[0]
            direct = whole_row and all(cell.terms is None and cell.nodes < layout.entries for cell in cells)
            outputs[split] = cells if direct else [*cells, compiler.builder.total(cells)]
            if len(rows) > 1:
                groups[np.isin(groups, groups[rows])] = groups[rows].min()
            first_rows[split] = int(rows[0])
    members: dict[int, dict[Split, list[Factor]]] = {}
    for split, row in first_rows.items():
        members.setdefault(int(groups[row]), {})[split] = outputs[split]
    blocks = []
    for group, its_outputs in members.items():
        blocks.append(_block(layout, compiler.builder, groups == group, its_outputs))
        yield
    return blocks


def _block(layout: Layout, builder: Builder, has_row: np.ndarray, outputs: dict[Split, list[Factor]]) -> Block:
    entries = np.flatnonzero(has_row[layout.row_of]).astype(np.int32)
    rows = np.concatenate([[0], np.cumsum(np.diff(layout.rows)[has_row])]).astype(np.int32)
    circuit, nodes = builder.circuit([factor for factors in outputs.values() for factor in factors], entries)
    own = np.arange(len(entries), dtype=np.int32)
    weighted = np.union1d(own, nodes)
    by_split = dict(zip(outputs, np.split(nodes, np.cumsum([len(f) for f in outputs.values()])[:-1]), strict=True))
    reader = Reader(circuit, own, {split: part[: len(split.cells)] for split, part in by_split.items()})
    places = {split: np.searchsorted(weighted, part).astype(np.int32) for split, part in by_split.items()}
    mirrors = np.array(list(islice(_mirrors(layout, entries), _MOST_MIRRORS)), np.int32).reshape(-1, len(entries))
    variable = int(layout.variable_of[entries[0]])
    key = layout.table_key(variable), int(entries[0] - layout.tables[variable].flat[0]), rows.tobytes()
    return Block(key, entries, rows, reader, weighted, places, mirrors)


def _mirrors(layout: Layout, entries: Ints) -> Iterator[Ints]:
    """Orders of the entries that swap the names of two states of a variable.

    A hidden cause explains its effects equally well with its states swapped, and no smooth path joins the two modes.
    """
    tables = np.unique(layout.variable_of[entries]).tolist()
    for variable in sorted({parent for table in tables for parent in layout.families[table][:-1]} & set(tables)):
        for a, b in islice(combinations(range(layout.sizes[variable]), 2), 15):
            states = np.arange(layout.sizes[variable])
            states[[a, b]] = b, a
            image = np.arange(layout.entries)
            for table in tables:
                if variable in layout.families[table]:
                    image[layout.tables[table]] = layout.tables[table].take(
                        states, layout.families[table].index(variable)
                    )
            if np.isin(image[entries], entries).all():
                yield np.searchsorted(entries, image[entries]).astype(np.int32)
