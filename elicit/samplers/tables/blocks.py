"""Group the rows that statements tie together. Such blocks are independent of each other, and are solved apart."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np
from numpy.typing import NDArray

from elicit.samplers.tables.circuit import MOST_TERMS, Builder, Circuit, Factor
from elicit.samplers.tables.elimination import Compiler
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.mixture import NO_MIXTURE, Mixture, mixture_for
from elicit.samplers.tables.priors import RowPrior, prior_of
from elicit.samplers.tables.readout import Reader, Readout
from elicit.samplers.work import Ints, Work
from elicit.study.expressions import Split
from elicit.study.likelihood import Counts
from elicit.study.values import Floats

_MOST_MIRRORS = 200

Tie = tuple[Split, ...]
"""The splits of one likelihood."""


@dataclass(frozen=True, eq=False)
class Block:
    """Rows, and the splits that depend on them. It holds no counts, so it outlasts edits to values and reliabilities.

    `entries` are the block's place in the layout; all other indices are its own. `places` index `weighted` for a
    split's cells, and then for their total unless the split is `direct`: its cells are just the entries of one row.
    `first_cells` marks the entries of the first cell, for each split that only parts one row in two.
    """

    key: object
    entries: Ints
    prior: RowPrior
    circuit: Circuit
    mixture: Mixture
    readout: Readout
    ties: frozenset[Tie]
    weighted: Ints
    places: Mapping[Split, Ints]
    mirrors: Ints
    first_cells: Mapping[Split, NDArray[np.bool_]]

    def direct(self, split: Split) -> bool:
        return len(self.places[split]) == len(split.cells)

    @property
    def conjugate(self) -> bool:
        """If so, the block is one row, and counts leave its posterior a Dirichlet distribution."""
        return len(self.weighted) == len(self.entries)

    def weights(self, evidence: Collection[Counts]) -> Floats:
        """The log-likelihood is the sum of these times the logarithms of the weighted values."""
        places, counts = [np.empty(0, np.int32)], list[float]()
        for term in evidence:
            places.append(self.places[term.split])
            counts += (*term.counts, -term.cases)[: len(places[-1])]
        return np.bincount(np.concatenate(places), counts, len(self.weighted)).astype(float)

    def nodes(self, split: Split, cell: int) -> tuple[int, int]:
        """Where in the circuit's values a cell's mass is, and that of all the cells."""
        nodes = self.weighted[self.places[split]]
        return int(nodes[cell]), len(self.entries) + 1 if self.direct(split) else int(nodes[-1])


def make_blocks(layout: Layout, ties: Sequence[Tie], most_terms: int = MOST_TERMS) -> Work[list[Block]]:
    """Splits that logic alone settles tie no rows, and a tie of only such is in no block. Raises TooDenseError."""
    compiler = Compiler(layout, most_terms)
    outputs: dict[Split, list[Factor]] = {}
    rows_of: dict[Split, Ints] = {}
    for split in dict.fromkeys(split for tie in ties for split in tie):
        cells = yield from compiler.cells(split)
        entries = compiler.builder.entries_under(cells)
        rows_of[split] = rows = np.unique(layout.row_of[entries])
        whole_row = len(rows) == 1 and len(entries) == len(cells) == np.diff(layout.rows[rows[0] : rows[0] + 2])[0]
        direct = whole_row and all(cell.sources is not None for cell in cells)
        outputs[split] = cells if direct else [*cells, compiler.builder.total(cells)]
    groups = np.arange(len(layout.rows) - 1)
    first_rows: dict[Tie, int] = {}
    for index, tie in enumerate(ties, 1):
        if not index % 32:
            yield
        if len(rows := np.concatenate([rows_of[split] for split in tie])):
            first_rows[tie] = int(rows[0])
        if len(rows) > 1:
            groups[np.isin(groups, groups[rows])] = groups[rows].min()
    members: dict[int, list[Tie]] = {}
    for tie, row in first_rows.items():
        members.setdefault(int(groups[row]), []).append(tie)
    blocks = []
    for group, own in members.items():
        its_outputs = {split: outputs[split] for tie in own for split in tie}
        blocks.append((yield from _block(layout, compiler.builder, groups == group, own, its_outputs)))
        yield
    return blocks


def _block(
    layout: Layout, builder: Builder, has_row: np.ndarray, ties: list[Tie], outputs: dict[Split, list[Factor]]
) -> Work[Block]:
    entries = np.flatnonzero(has_row[layout.row_of]).astype(np.int32)
    prior = prior_of(layout, entries)
    circuit, nodes = yield from builder.circuit(list(outputs.values()), entries)
    own = np.arange(len(entries), dtype=np.int32)
    weighted = np.union1d(own, np.concatenate(nodes))
    by_split = dict(zip(outputs, nodes, strict=True))
    reader = Reader(circuit, own, {split: part[: len(split.cells)] for split, part in by_split.items()})
    places = {split: np.searchsorted(weighted, part).astype(np.int32) for split, part in by_split.items()}
    mirrors = np.array(list(islice(_mirrors(layout, entries), _MOST_MIRRORS)), np.int32).reshape(-1, len(entries))
    variable = int(layout.variable_of[entries[0]])
    key = layout.table_key(variable), int(entries[0] - layout.tables[variable].flat[0]), prior.rows.tobytes()
    readout = Readout(layout, entries, reader)
    placed = {f: at for split, own in by_split.items() for f, at in zip(outputs[split], own, strict=True) if f.inputs}
    mixture = (yield from mixture_for(placed, entries, layout.worlds)) if layout.worlds and placed else NO_MIXTURE
    firsts = _first_cells(builder, circuit, entries, outputs) if len(prior.rows) == 2 else {}
    return Block(key, entries, prior, circuit, mixture, readout, frozenset(ties), weighted, places, mirrors, firsts)


def _first_cells(
    builder: Builder, circuit: Circuit, entries: Ints, outputs: dict[Split, list[Factor]]
) -> dict[Split, NDArray[np.bool_]]:
    """For a block of one row. Its cells are plain sums of entries, unless a rule or a mean brings in constants."""
    if len(circuit.constants) > 2 or circuit.entries in circuit.terms:
        return {}
    halved = {split: cells[:2] for split, cells in outputs.items() if len(cells) == len(split.cells) + 1 == 3}
    masks = {split: [np.isin(entries, builder.entries_under([c])) for c in cells] for split, cells in halved.items()}
    return {split: first for split, (first, second) in masks.items() if (first != second).all()}


def _mirrors(layout: Layout, entries: Ints) -> Iterator[Ints]:
    """Orders of the entries that swap the names of two states of a variable.

    A hidden cause explains its effects equally well with its states swapped, and no smooth path joins the two modes.
    """
    tables = np.unique(layout.variable_of[entries]).tolist()
    parents = set() if layout.worlds else {parent for table in tables for parent in layout.families[table][:-1]}
    for variable in sorted(parents.intersection(tables) - layout.stretches.keys()):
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
