"""Arithmetic circuits: lists of multiply-adds that turn table entries into the probabilities of events."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from elicit.errors import InputError
from elicit.samplers.tables.layout import THIN_THE_GRAPH
from elicit.samplers.work import Ints

MOST_TERMS = 2_000_000


class Circuit(NamedTuple):
    """The values are `entries` table entries, then 0, then 1, then one for each inner node.

    Inner node i is the sum of `value[left[t]] * value[right[t]]` for t from `starts[i]` up to `starts[i + 1]`.
    """

    entries: int
    starts: Ints
    left: Ints
    right: Ints

    @property
    def size(self) -> int:
        return self.entries + 1 + len(self.starts)


@dataclass(frozen=True, eq=False, slots=True)
class Factor:
    """A node for each combination of the variables in `scope`, which is sorted.

    Unless they are table entries, the nodes are computed from those of `inputs`, by `terms` shaped (2, nodes, k).
    """

    scope: tuple[int, ...]
    nodes: Ints
    inputs: tuple[Factor, ...] = ()
    terms: Ints | None = None


class Builder:
    """Makes factors from factors. The same request gives the same factor, so events share what they have in common."""

    def __init__(self, entries: int) -> None:
        self._entries = entries
        self.zero = Factor((), np.array(entries, np.int32))
        self.one = Factor((), np.array(entries + 1, np.int32))
        self._nodes = entries + 2
        self._terms = 0
        self._made: dict[object, Factor] = {}

    def product(self, a: Factor, b: Factor, summed: int | None = None) -> Factor:
        """The product of two factors, with one variable summed out if it is given."""
        key = (a, b, summed)
        if key not in self._made:
            sizes = dict(zip(a.scope + b.scope, a.nodes.shape + b.nodes.shape, strict=True))
            joint = sorted(sizes)
            self._spend(math.prod(sizes.values()))
            terms = np.empty((2, *(sizes[variable] for variable in joint)), np.int32)
            for side, factor in enumerate((a, b)):
                terms[side] = factor.nodes.reshape([sizes[v] if v in factor.scope else 1 for v in joint])
            axes = [axis for axis, variable in enumerate(joint, 1) if variable != summed]
            terms = terms[..., None] if summed is None else terms.transpose(0, *axes, joint.index(summed) + 1)
            self._made[key] = self._new(tuple(joint[axis - 1] for axis in axes), (a, b), terms)
        return self._made[key]

    def total(self, parts: Sequence[Factor]) -> Factor:
        """The sum of factors that have no scope."""
        if len(parts) <= 1:
            return parts[0] if parts else self.zero
        key = frozenset(parts)
        if key not in self._made:
            self._spend(len(parts))
            terms = np.array([[part.nodes for part in parts], [self.one.nodes] * len(parts)], np.int32)
            self._made[key] = self._new((), tuple(parts), terms)
        return self._made[key]

    def circuit(self, outputs: Sequence[Factor], entries: Ints) -> tuple[Circuit, Ints]:
        """A circuit on just these table entries, and where in its values each output is."""
        inner = [(f.nodes.ravel(), f.terms) for f in in_order(outputs) if f.terms is not None]
        old = np.concatenate([entries, [self._entries, self._entries + 1], *(nodes for nodes, _ in inner)])
        new = np.empty(self._nodes, np.int32)
        new[old] = np.arange(len(old))
        widths = np.repeat([terms.shape[2] for _, terms in inner], [len(nodes) for nodes, _ in inner])
        starts = np.concatenate([[0], np.cumsum(widths)]).astype(np.int32)
        left, right = new[np.hstack([np.empty((2, 0), np.int32), *(terms.reshape(2, -1) for _, terms in inner)])]
        places = new[np.array([output.nodes for output in outputs], np.int32)]
        return Circuit(len(entries), starts, left.copy(), right.copy()), places

    def entries_under(self, outputs: Iterable[Factor]) -> Ints:
        """The table entries on which the outputs depend, sorted."""
        sources = [factor.nodes.ravel() for factor in in_order(outputs) if factor.terms is None]
        nodes = np.unique(np.concatenate([np.empty(0, np.int32), *sources]))
        return nodes[nodes < self._entries]

    def _new(self, scope: tuple[int, ...], inputs: tuple[Factor, ...], terms: Ints) -> Factor:
        shape = terms.shape[1:-1]
        nodes = np.arange(self._nodes, self._nodes + math.prod(shape), dtype=np.int32)
        self._nodes += len(nodes)
        return Factor(scope, nodes.reshape(shape), inputs, terms.reshape(2, len(nodes), -1))

    def _spend(self, terms: int) -> None:
        if self._terms + terms > MOST_TERMS:
            cause = f"The graph is too dense: one draw would take more than {MOST_TERMS:,} multiplications."
            raise InputError(cause, THIN_THE_GRAPH)
        self._terms += terms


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
