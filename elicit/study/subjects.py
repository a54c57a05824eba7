"""When two quantities ask the same thing, as `P(A and B)` and `P(not B or not A)` do."""

import math
from collections.abc import Hashable
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.study.expressions import And, Atom, Event, Implies, Is, Mean, Not, Or, Probability, Quantity, atoms
from elicit.study.model import Study

_MOST_CASES = 4096
_Axes = tuple[tuple[str, tuple[str, ...]], ...]
_SIDES = ("above", "below")


class Subject(NamedTuple):
    """Quantities with equal keys are equal if they are `opposite` alike. Otherwise each is 1 less the other."""

    key: Hashable
    opposite: bool = False


def subject_of(quantity: Quantity, study: Study) -> Subject:
    """Arithmetic, and events too large to list, count as the same only if they are written the same."""
    if not isinstance(quantity, Probability | Mean):
        return Subject(quantity)
    named = {_axis(atom): atom for event in (quantity.event, quantity.given) for atom in atoms(event)}
    axes = ((axis, study.states[axis] if isinstance(atom, Is) else _SIDES) for axis, atom in named.items())
    return _subject(quantity, tuple(sorted(axes)))


@lru_cache(maxsize=4096)
def _subject(quantity: Probability | Mean, axes: _Axes) -> Subject:
    shape = tuple(len(states) for _, states in axes)
    if math.prod(shape) > _MOST_CASES:
        return Subject(quantity)
    given = np.broadcast_to(_truth(quantity.given, axes) if quantity.given else True, shape)
    holds = np.broadcast_to(_truth(quantity.event, axes), shape)
    opposite = not holds[given][:1].all()
    return Subject((axes, given.tobytes(), (given & (holds ^ opposite)).tobytes()), opposite)


def _axis(atom: Atom) -> str:
    """A threshold counts as a variable of its own, under a name that no user can give."""
    return atom.variable if isinstance(atom, Is) else f"{atom.variable}\n{getattr(atom, 'value', 'mean')}"


def _truth(event: Event, axes: _Axes) -> NDArray[np.bool_]:
    match event:
        case Not(inner):
            return ~_truth(inner, axes)
        case And(parts) | Or(parts):
            return reduce(np.logical_and if isinstance(event, And) else np.logical_or, (_truth(p, axes) for p in parts))
        case Implies(premise, conclusion):
            return ~_truth(premise, axes) | _truth(conclusion, axes)
    chosen = event.states if isinstance(event, Is) else (_SIDES["<" in getattr(event, "sign", ">")],)
    own = _axis(event)
    return np.isin(dict(axes)[own], chosen).reshape([-1 if axis == own else 1 for axis, _ in axes])
