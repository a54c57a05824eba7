"""The possible worlds of some variables, told apart only as far as some quantities tell them apart."""

import math
from collections.abc import Collection, Iterable
from functools import lru_cache, reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.investigation.linear import Form
from elicit.study.expressions import And, Atom, Event, Implies, Is, Level, Not, Or, Quantity, Threshold, mentions
from elicit.study.model import Study, Variable
from elicit.study.values import Floats

Truths = NDArray[np.bool_]


class Axis(NamedTuple):
    """One state for each set of states that are never told apart, or else one stretch between thresholds each.

    A stretch is its lower end and a value in it. If a mean is in play, each comes twice, with either end as its value.
    """

    name: str
    states: tuple[str, ...] = ()
    stretches: tuple[tuple[float, float], ...] = ()

    @property
    def size(self) -> int:
        return len(self.states or self.stretches)


Axes = tuple[Axis, ...]


def axes_of(study: Study, quantities: Iterable[Quantity]) -> dict[str, Axis]:
    named: dict[str, set[Atom]] = {}
    for quantity in quantities:
        for atom in _atoms(quantity):
            named.setdefault(atom.variable, set()).add(atom)
    return {name: _axis(study.variable(name), frozenset(named[name])) for name in sorted(named)}


def shape_of(axes: Iterable[Axis]) -> tuple[int, ...]:
    return tuple(axis.size for axis in axes)


def truths(event: Event | None, axes: Axes) -> Truths:
    """In each world, in C order. No event is always true."""
    return np.broadcast_to(_truths(event or And(()), axes), shape_of(axes)).ravel()


@lru_cache(maxsize=512)
def weights(form: Form, axes: Axes) -> Floats:
    """What each world's probability counts for."""
    total = np.zeros(shape_of(axes))
    for weight, event, level in form:
        values = _along(axes, level.variable, [value for _, value in _named(axes, level).stretches]) if level else 1.0
        total += weight * _truths(event, axes) * values
    return total.ravel()


def cliques(scopes: Iterable[Collection[str]], axes: dict[str, Axis], most: float) -> list[tuple[Axes, int]] | None:
    """A junction tree that holds each scope, or None if it would take over `most` cells.

    Each clique comes with the index of an earlier one that holds all that it shares with earlier ones. Tables on
    the cliques that agree along these joints are the margins of one distribution, so nothing is lost.
    """
    near: dict[str, set[str]] = {name: {name} for name in axes}
    for scope in scopes:
        for name in scope:
            near[name].update(scope)
    sizes = {name: math.prod(axes[other].size for other in near[name]) for name in near}
    families = []
    while near:
        if sizes[name := min(near, key=sizes.__getitem__)] > most:
            return None
        families.append((name, family := near.pop(name)))
        for other in family - {name}:
            near[other] = (near[other] | family) - {name}
            sizes[other] = math.prod(axes[own].size for own in near[other])
    tree: list[tuple[set[str], int]] = []
    for name, family in reversed(families):
        host = next((at for at, (clique, _) in enumerate(tree) if family - {name} <= clique), 0)
        if tree and tree[host][0] < family:
            tree[host][0].add(name)
        else:
            tree.append((set(family), host))
    found = [(tuple(axes[name] for name in sorted(clique)), host) for clique, host in tree]
    return found if sum(math.prod(shape_of(own)) for own, _ in found) <= most else None


@lru_cache(maxsize=4096)
def _atoms(quantity: Quantity) -> frozenset[Atom]:
    return frozenset(mentions(quantity))


@lru_cache(maxsize=1024)
def _axis(variable: Variable, atoms: frozenset[Atom]) -> Axis:
    if not variable.range:
        sets = [set(atom.states) for atom in atoms if isinstance(atom, Is)]
        kinds = {tuple(state in own for own in sets): state for state in variable.states}
        return Axis(variable.name, tuple(kinds.values()))
    low, high = variable.range
    cuts = {atom.value for atom in atoms if isinstance(atom, Threshold) and low < atom.value < high}
    ends = 2 if any(isinstance(atom, Level) for atom in atoms) else 1
    stretches = ((pair[0], value) for pair in pairwise(sorted({low, high, *cuts})) for value in pair[:ends])
    return Axis(variable.name, stretches=tuple(stretches))


def _truths(event: Event, axes: Axes) -> Truths:
    match event:
        case Not(inner):
            return ~_truths(inner, axes)
        case And(parts):
            return reduce(np.logical_and, (_truths(part, axes) for part in parts), np.array(True))
        case Or(parts):
            return reduce(np.logical_or, (_truths(part, axes) for part in parts))
        case Implies(premise, conclusion):
            return ~_truths(premise, axes) | _truths(conclusion, axes)
        case Threshold(name, sign, value):
            holds = [(start >= value) == (">" in sign) for start, _ in _named(axes, event).stretches]
        case Is(name, states):
            holds = [state in states for state in _named(axes, event).states]
        case Level():
            raise TypeError("A level has a value, not a truth.")
    return _along(axes, name, holds).astype(bool)


def _named(axes: Axes, atom: Atom) -> Axis:
    return next(axis for axis in axes if axis.name == atom.variable)


def _along(axes: Axes, name: str, values: list[float] | list[bool]) -> Floats:
    return np.array(values, float).reshape([-1 if axis.name == name else 1 for axis in axes])
