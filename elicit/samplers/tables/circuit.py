"""Arithmetic circuits: lists of multiply-adds that turn table entries into the probabilities of events.

A circuit is planned first, as factors that only know their shapes, so its size is known before anything is built.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from elicit.samplers.tables.layout import TooDenseError
from elicit.samplers.tables.patterns import Axis, pattern
from elicit.samplers.work import Ints, Work
from elicit.study.values import Floats

MOST_TERMS = 2_000_000
_CACHED_NODES = 3000
_FACTORS_AT_ONCE = 300
_NO_TWIN = np.array([-1], np.int32)


class Circuit(NamedTuple):
    """The `size` values are `entries` table entries, then the `constants`, 0 and 1 first, then those of inner nodes.

    Row i of `steps` has a slot, the slot of a twin, and the end of its rows in `terms`, which start where those of row
    i − 1 end. Row 0 only holds a 0 there. A row (a, b, c) of `terms` adds `value[a] * value[b]` to the slot, and
    `value[a] * value[c]` to the twin's. Twins share their loads and stores; without one, both are −1.

    Run r has the steps after `runs[r]` and up to `runs[r + 1]`. Later runs need only the first one, and overwrite each
    other's slots, outputs aside, so that a large circuit stays within the processor's cache. Its outputs lie below
    `ends[r]`.
    """

    entries: int
    size: int
    constants: Floats
    runs: Ints
    ends: Ints
    steps: Ints
    terms: Ints
    work: int
    """The multiplications of a pass forward."""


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
        self._pattern = cache(pattern)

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

    def circuit(self, groups: Sequence[Sequence[Factor]], entries: Ints) -> Work[tuple[Circuit, list[Ints]]]:
        """A circuit on just these table entries, and where in its values the outputs of each group are."""
        outputs = dict.fromkeys(output for group in groups for output in group)
        factors = in_order(outputs)
        yield from _pause(factors)
        sources = _sources([self.zero, self.one, *factors])
        inputs = np.concatenate([entries, sources[sources >= self._entries]])
        renumbered = np.empty(self._entries + len(self._constants), np.int32)
        renumbered[inputs] = np.arange(len(inputs))
        slots = {factor: renumbered[factor.sources] for factor in factors if factor.sources is not None}
        runs = _runs([factor for factor in factors if factor.sources is None], groups)
        yield from _pause(factors)
        ends = [_place(runs[0], slots, len(inputs))]
        for run in runs[1:]:
            ends.append(_place([factor for factor in run if factor in outputs], slots, ends[-1]))
        size = max([ends[-1], *(_place([f for f in run if f not in outputs], slots, ends[-1]) for run in runs[1:])])
        written = [(np.zeros((1, 2), np.int32), np.empty((1, 0, 3), np.int32))]
        for factor in (factor for run in runs for factor in run):
            written.append(self._written_out(factor, slots, one=len(entries) + 1))
            if not len(written) % _FACTORS_AT_ONCE:
                yield
        counts = [len(own) for own, _ in written]
        widths = np.repeat([own.shape[1] for _, own in written], counts)
        terms = np.concatenate([own.reshape(-1, 3) for _, own in written])
        circuit = Circuit(
            len(entries),
            size,
            self._constants[inputs[len(entries) :] - self._entries],
            np.cumsum(counts, dtype=np.int32)[np.cumsum([0, *map(len, runs)])] - 1,
            np.array(ends, np.int32),
            np.column_stack([np.concatenate([own for own, _ in written]), np.cumsum(widths, dtype=np.int32)]),
            terms,
            len(terms) + int(np.count_nonzero(terms[:, 2] >= 0)),
        )
        return circuit, [np.array([slots[output] for output in group], np.int32) for group in groups]

    def _written_out(self, factor: Factor, slots: dict[Factor, Ints], one: int) -> tuple[Ints, Ints]:
        """The slots of its steps, shaped (steps, 2), and their terms, shaped (steps, width, 3)."""
        if factor.total:
            parts = [(slots[part], one, -1) for part in factor.inputs]
            return np.array([(slots[factor], -1)], np.int32), np.array([parts], np.int32)
        a, b = factor.inputs
        axes = tuple(Axis(size, v in a.scope, v in b.scope, v == factor.summed) for v, size in _sizes(a, b).items())
        own, terms = self._pattern(axes)
        places = np.concatenate([slots[a].ravel(), slots[b].ravel(), slots[factor].ravel(), _NO_TWIN])
        return places[own], places[terms]

    def _spend(self, terms: int) -> None:
        if self._terms + terms > self._most_terms:
            raise TooDenseError(
                f"The graph is too dense: one draw would take over {self._most_terms:,} multiplications."
            )
        self._terms += terms


def _pause(factors: Sequence[Factor]) -> Work[None]:
    if len(factors) > _FACTORS_AT_ONCE:
        yield


def _runs(inner: list[Factor], groups: Sequence[Sequence[Factor]]) -> list[list[Factor]]:
    """First the factors that several groups need, then those that each one needs alone. A small circuit is one run."""
    if sum(factor.size for factor in inner) < _CACHED_NODES:
        return [inner]
    owners: dict[Factor, int] = {}

    def claim(factors: Iterable[Factor], owner: int) -> None:
        owners.update({factor: owner if owners.get(factor, owner) == owner else 0 for factor in factors})

    for number, group in enumerate(groups, 1):
        claim(group, number)
    for factor in reversed(inner):
        claim(factor.inputs, owners[factor])
    runs: list[list[Factor]] = [[] for _ in range(len(groups) + 1)]
    for factor in inner:
        runs[owners[factor]].append(factor)
    return runs


def _place(factors: Iterable[Factor], slots: dict[Factor, Ints], first: int) -> int:
    """Give them slots from this one on. Gives the next that is free."""
    for factor in factors:
        slots[factor] = np.arange(first, first := first + factor.size, dtype=np.int32).reshape(factor.shape)
    return first


def _sizes(a: Factor, b: Factor) -> dict[int, int]:
    return dict(sorted(zip(a.scope + b.scope, a.shape + b.shape, strict=True)))


def _sources(factors: Iterable[Factor]) -> Ints:
    found = [factor.sources.ravel() for factor in factors if factor.sources is not None]
    return np.unique(np.concatenate([np.empty(0, np.int32), *found]))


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
