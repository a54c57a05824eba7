"""A quick, rough stand-in for the circuit of blurred worlds, to steer trajectories that the exact circuit then judges.

There, a mass is a sum over the worlds of one product of chances. Taken two worlds at a time and in single precision,
all the products of a large study stay within the processor's fastest cache.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, cast

import numpy as np
from numpy import uint64

from elicit.samplers.jit import helper
from elicit.samplers.lanes import Lanes, Singles, at_least, load, scratch, store
from elicit.samplers.tables.circuit import Factor
from elicit.samplers.work import Ints, Work

_ONE, _TWO = uint64(1), uint64(2)
_LEAST_CHANCE, _LEAST_MASS = 1e-9, 1e-20
"""Floors that keep products, and counts divided by them, within single precision."""

_Product = frozenset[Factor]


class Mixture(NamedTuple):
    """`leaves[world]` are the entries that products use. Row 2i of `chances` holds leaf i of one world, and the next
    row that of the next world.

    Pair p has the `operands`, rows of `chances`, from `starts[p]` up to `starts[p + 1]`. The first two, each times all
    the others, make products 2p and 2p + 1. A row of `sums` adds a product to a circuit's value. The rest is scratch.
    """

    leaves: Ints
    starts: Ints
    operands: Ints
    sums: Ints
    chances: Singles
    pulls: Singles
    products: Singles

    def with_own_scratch(self) -> Mixture:
        return _mixture(*self[:4])


def _mixture(leaves: Ints, starts: Ints, operands: Ints, sums: Ints) -> Mixture:
    rows = 2 * leaves.shape[1], 2 * leaves.shape[1], 2 * len(starts)
    return Mixture(leaves, starts, operands, sums, *(scratch(count, np.float32) for count in rows))


NO_MIXTURE = _mixture(
    np.empty((0, 0), np.int32), np.zeros(1, np.int32), np.empty(0, np.int32), np.empty((0, 2), np.int32)
)


class _IntricateError(Exception):
    pass


def mixture_for(outputs: Mapping[Factor, int], entries: Ints, worlds: int) -> Work[Mixture]:
    """For outputs at these places in a circuit on these entries.

    There is none if a rule, a numeric variable or a set of states makes one of them more than a sum of products.
    """
    sums: list[tuple[int, _Product]] = []
    try:
        for index, (output, place) in enumerate(outputs.items(), 1):
            sums += [(place, product) for product in _products(output, worlds)]
            if not index % 100:
                yield
    except _IntricateError:
        return NO_MIXTURE
    pairs = sorted(_pairs(list(dict.fromkeys(product for _, product in sums))), key=lambda pair: len(pair[0]))
    numbers = {product: 2 * index + side for index, pair in enumerate(pairs) for side, product in enumerate(pair)}
    operands = [_operands(*pair) for pair in pairs]
    leaves = {leaf: 2 * index for index, leaf in enumerate(dict.fromkeys(leaf for own in operands for leaf in own))}
    return _mixture(
        np.searchsorted(entries, np.array([leaf.sources for leaf in leaves]).T).astype(np.int32, order="C"),
        np.cumsum([0, *map(len, operands)], dtype=np.int32),
        np.array([leaves[leaf] for own in operands for leaf in own], np.int32),
        np.array([(place, numbers[product]) for place, product in sums], np.int32),
    )


def _products(factor: Factor, worlds: int) -> list[_Product]:
    if factor.total:
        return [product for part in factor.inputs for product in _products(part, worlds)]
    leaves = [leaf for part in factor.inputs for leaf in _leaves(part, worlds)]
    if factor.summed is None or factor.scope or not 2 <= len(leaves) == len(set(leaves)) or worlds % 2:
        raise _IntricateError
    return [frozenset(leaves)]


def _leaves(factor: Factor, worlds: int) -> list[Factor]:
    if factor.shape != (worlds,) or factor.summed is not None:
        raise _IntricateError
    return [leaf for part in factor.inputs for leaf in _leaves(part, worlds)] or [factor]


def _pairs(products: Sequence[_Product]) -> Iterator[tuple[_Product, _Product]]:
    """Neighbours that differ in one leaf, as the cells of a statement do. Any other product is paired with itself."""
    waiting = list(products)
    while waiting:
        product = waiting.pop()
        alike = waiting and len(waiting[-1] - product) == len(product - waiting[-1]) == 1
        yield product, waiting.pop() if alike else product


def _operands(first: _Product, second: _Product) -> list[Factor]:
    shared = sorted(first & second, key=lambda leaf: cast(Ints, leaf.sources)[0])
    return [*(first - second), *(second - first), *shared] if first != second else [shared[0], *shared]


@helper
def _fetch(mixture: Mixture, values: Singles, world: int) -> None:
    for leaf in range(mixture.leaves.shape[1]):
        for side in range(2):
            chance = at_least(load(values, mixture.leaves[world + side, leaf]), _LEAST_CHANCE)
            store(mixture.chances, 2 * leaf + side, chance)
            store(mixture.pulls, 2 * leaf + side, 0.0)


@helper
def _shared(mixture: Mixture, at: uint64, end: uint64) -> tuple[Lanes, Lanes]:
    """The product of these operands, in both worlds."""
    chances, row = mixture.chances, uint64(mixture.operands[at])
    here, there = load(chances, row), load(chances, row + _ONE)
    at += _ONE
    while at != end:
        row = uint64(mixture.operands[at])
        here, there = here * load(chances, row), there * load(chances, row + _ONE)
        at += _ONE
    return here, there


@helper
def _add(rows: Singles, row: uint64, value: Lanes) -> None:
    store(rows, row, load(rows, row) + value)


@helper
def mix_forward(mixture: Mixture, values: Singles) -> None:
    """From the entries among the values to the outputs."""
    starts, operands, sums = mixture.starts, mixture.operands, mixture.sums
    chances, products = mixture.chances, mixture.products
    for index in range(len(products)):
        store(products, index, 0.0)
    for world in range(0, len(mixture.leaves), 2):
        _fetch(mixture, values, world)
        for pair in range(uint64(len(starts) - 1)):
            start = uint64(starts[pair])
            here, there = _shared(mixture, start + _TWO, uint64(starts[pair + _ONE]))
            for side in range(_TWO):
                row = uint64(operands[start + side])
                _add(products, _TWO * pair + side, here * load(chances, row) + there * load(chances, row + _ONE))
    for index in range(len(sums)):
        store(values, sums[index, 0], _LEAST_MASS)
    for index in range(len(sums)):
        store(values, sums[index, 0], load(values, sums[index, 0]) + load(products, sums[index, 1]))


@helper
def mix_backward(mixture: Mixture, values: Singles, adjoints: Singles) -> None:
    """From the outputs' adjoints, which it leaves at 0, to the entries'. `pulls` are adjoints times chances."""
    leaves, starts, operands, sums = mixture.leaves, mixture.starts, mixture.operands, mixture.sums
    chances, pulls, products = mixture.chances, mixture.pulls, mixture.products
    for row in range(len(products)):
        store(products, row, 0.0)
    for index in range(len(sums)):
        store(products, sums[index, 1], load(products, sums[index, 1]) + load(adjoints, sums[index, 0]))
    for index in range(len(sums)):
        store(adjoints, sums[index, 0], 0.0)
    for world in range(0, len(leaves), 2):
        _fetch(mixture, values, world)
        for pair in range(uint64(len(starts) - 1)):
            at, end = uint64(starts[pair]), uint64(starts[pair + _ONE])
            here, there = _shared(mixture, at + _TWO, end)
            a, b = uint64(operands[at]), uint64(operands[at + _ONE])
            on_a, on_b = load(products, _TWO * pair), load(products, _TWO * pair + _ONE)
            a_here, a_there = on_a * here * load(chances, a), on_a * there * load(chances, a + _ONE)
            b_here, b_there = on_b * here * load(chances, b), on_b * there * load(chances, b + _ONE)
            _add(pulls, a, a_here)
            _add(pulls, a + _ONE, a_there)
            _add(pulls, b, b_here)
            _add(pulls, b + _ONE, b_there)
            at += _TWO
            while at != end:
                _add(pulls, uint64(operands[at]), a_here + b_here)
                _add(pulls, uint64(operands[at]) + _ONE, a_there + b_there)
                at += _ONE
        for leaf in range(leaves.shape[1]):
            for side in range(2):
                entry, row = leaves[world + side, leaf], 2 * leaf + side
                store(adjoints, entry, load(adjoints, entry) + load(pulls, row) / load(chances, row))
