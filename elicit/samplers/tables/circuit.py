"""Arithmetic circuits: lists of multiply-adds that turn table entries into the probabilities of events.

A circuit is planned first, as factors that only know their shapes, so its size is known before anything is built.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from elicit.samplers.tables.layout import TooDenseError
from elicit.samplers.work import Ints
from elicit.study.values import Floats

MOST_TERMS = 2_000_000


class Circuit(NamedTuple):
    """The values are `entries` table entries, then the `constants`, 0 and 1 first, then one for each inner node.

    Inner node i is the sum of `value[left[t]] * value[right[t]]` for t from `starts[i]` up to `starts[i + 1]`.
    """

    entries: int
    constants: Floats
    starts: Ints
    left: Ints
    right: Ints

    @property
    def size(self) -> int:
        return self.entries + len(self.constants) + len(self.starts) - 1


@dataclass(frozen=True, eq=False, slots=True)
class Factor:
    """A node for each combination of the variables in `scope`, which is sorted.

    Either the nodes are the entries and constants in `sources`, or they are the product of two `inputs`, with one
    variable `summed` out if it is given, or they are the `total` of inputs that have no scope.
    """

    scope: tuple[int, ...]
    shape: tuple[int, ...]
    sources: Ints | None = None
    inputs: tuple[Factor, ...] = ()
    summed: int | None = None
    total: bool = False

    @staticmethod
    def of(scope: tuple[int, ...], sources: Ints) -> Factor:
        return Factor(scope, sources.shape, sources)

    @property
    def size(self) -> int:
        return math.prod(self.shape)


class Builder:
    """Makes factors from factors. The same request gives the same factor, so events share what they have in common."""

    def __init__(self, entries: int, constants: Floats, most_terms: int = MOST_TERMS) -> None:
        self._entries, self._constants, self._most_terms = entries, constants, most_terms
        self.zero = Factor.of((), np.array(entries, np.int32))
        self.one = Factor.of((), np.array(entries + 1, np.int32))
        self._terms = 0
        self._made: dict[object, Factor] = {}

    def product(self, a: Factor, b: Factor, summed: int | None = None) -> Factor:
        """The product of two factors, with one variable summed out if it is given."""
        key = (a, b, summed)
        if key not in self._made:
            sizes = _sizes(a, b)
            self._spend(math.prod(sizes.values()))
            scope = tuple(variable for variable in sizes if variable != summed)
            self._made[key] = Factor(scope, tuple(sizes[variable] for variable in scope), None, (a, b), summed)
        return self._made[key]

    def total(self, parts: Sequence[Factor]) -> Factor:
        """The sum of factors that have no scope."""
        if len(parts) <= 1:
            return parts[0] if parts else self.zero
        key = frozenset(parts)
        if key not in self._made:
            self._spend(len(parts))
            self._made[key] = Factor((), (), inputs=tuple(parts), total=True)
        return self._made[key]

    def entries_under(self, outputs: Iterable[Factor]) -> Ints:
        """The table entries on which the outputs depend, sorted."""
        nodes = _sources(in_order(outputs))
        return nodes[nodes < self._entries]

    def circuit(self, outputs: Sequence[Factor], entries: Ints) -> tuple[Circuit, Ints]:
        """A circuit on just these table entries, and where in its values each output is."""
        factors = in_order(outputs)
        sources = _sources([self.zero, self.one, *factors])
        inputs = np.concatenate([entries, sources[sources >= self._entries]])
        renumbered = np.empty(self._entries + len(self._constants), np.int32)
        renumbered[inputs] = np.arange(len(inputs))
        nodes: dict[Factor, Ints] = {}
        terms, size = [np.empty((2, 0, 1), np.int32)], len(inputs)
        for factor in factors:
            if factor.sources is not None:
                nodes[factor] = renumbered[factor.sources]
            else:
                terms.append(_terms(factor, nodes, one=len(entries) + 1))
                nodes[factor] = np.arange(size, size := size + factor.size, dtype=np.int32).reshape(factor.shape)
        widths = np.repeat([part.shape[2] for part in terms], [part.shape[1] for part in terms])
        starts = np.concatenate([[0], np.cumsum(widths)]).astype(np.int32)
        left, right = np.hstack([part.reshape(2, -1) for part in terms])
        constants = self._constants[inputs[len(entries) :] - self._entries]
        places = np.array([nodes[output] for output in outputs], np.int32)
        return Circuit(len(entries), constants, starts, left.copy(), right.copy()), places

    def _spend(self, terms: int) -> None:
        if self._terms + terms > self._most_terms:
            raise TooDenseError(
                f"The graph is too dense: one draw would take over {self._most_terms:,} multiplications."
            )
        self._terms += terms


def _sizes(a: Factor, b: Factor) -> dict[int, int]:
    return dict(sorted(zip(a.scope + b.scope, a.shape + b.shape, strict=True)))


def _sources(factors: Iterable[Factor]) -> Ints:
    found = [factor.sources.ravel() for factor in factors if factor.sources is not None]
    return np.unique(np.concatenate([np.empty(0, np.int32), *found]))


def _terms(factor: Factor, nodes: dict[Factor, Ints], one: int) -> Ints:
    """The pairs of nodes whose products add up to each of the factor's, shaped (2, nodes, pairs)."""
    if factor.total:
        return np.array([[[nodes[part] for part in factor.inputs]], [[one] * len(factor.inputs)]], np.int32)
    sizes = _sizes(*factor.inputs)
    terms = np.empty((2, *sizes.values()), np.int32)
    for side, source in enumerate(factor.inputs):
        terms[side] = nodes[source].reshape([size if v in source.scope else 1 for v, size in sizes.items()])
    if factor.summed is not None:
        terms = np.moveaxis(terms, 1 + list(sizes).index(factor.summed), -1)
    return terms.reshape(2, factor.size, -1)


def in_order(outputs: Iterable[Factor]) -> list[Factor]:
    """The outputs and all that they are made from, each after its inputs."""
    ordered: dict[Factor, None] = {}
    waiting = [(factor, False) for factor in outputs][::-1]
    while waiting:
        factor, ready = waiting.pop()
        if ready:
            ordered[factor] = None
        elif factor not in ordered:
            waiting.append((factor, True))
            waiting.extend((source, False) for source in factor.inputs)
    return list(ordered)
