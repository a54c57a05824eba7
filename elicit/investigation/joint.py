"""Every distribution over a few variables, with no prior and no links: all that the laws of probability allow."""

import math
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from elicit.study.expressions import (
    And,
    Atom,
    Event,
    Implies,
    Is,
    Level,
    Measure,
    Not,
    Or,
    Threshold,
    mentions,
)
from elicit.study.likelihood import Rule
from elicit.study.model import Statement, Study, Variable
from elicit.study.values import Floats

_Outcomes = NDArray[Any]
"""Names of states, or numbers."""


def world_count(statements: Sequence[Statement], study: Study) -> int:
    return math.prod(map(len, _outcomes(statements, study).values()))


class Joint:
    """The worlds that these statements tell apart. `allowed` marks those that their rules leave."""

    def __init__(self, statements: Sequence[Statement], study: Study) -> None:
        outcomes = _outcomes(statements, study)
        grids = np.meshgrid(*outcomes.values(), indexing="ij")
        self._columns = {name: grid.ravel() for name, grid in zip(outcomes, grids, strict=True)}
        rules = (term.event for s in statements if isinstance(term := s.claim.likelihood, Rule))
        self.allowed = reduce(np.multiply, map(self._truth, rules), np.ones(grids[0].size)) > 0

    def fraction(self, measure: Measure) -> tuple[Floats, Floats]:
        """The share of a measure's split is `above @ p / below @ p`."""
        below = self._truth(measure.given) if measure.given else np.ones(len(self.allowed))
        return self._truth(measure.event) * below, below

    def _truth(self, event: Event) -> Floats:
        match event:
            case Not(inner):
                return 1 - self._truth(inner)
            case And(parts) | Or(parts):
                return reduce(np.minimum if isinstance(event, And) else np.maximum, map(self._truth, parts))
            case Implies(premise, conclusion):
                return self._truth(Or((Not(premise), conclusion)))
            case Is(name, states):
                return np.isin(self._columns[name], states).astype(float)
            case Threshold(name, sign, value):
                return np.asarray((self._columns[name] > value) == (">" in sign), float)
            case Level(name, low, high):
                return np.asarray((self._columns[name] - low) / (high - low))


def _outcomes(statements: Sequence[Statement], study: Study) -> dict[str, _Outcomes]:
    named: dict[str, set[Atom]] = {}
    for atom in mentions(*(quantity for statement in statements for quantity in statement.claim.quantities)):
        named.setdefault(atom.variable, set()).add(atom)
    return {name: _told_apart(study.variable(name), named[name]) for name in sorted(named)}


def _told_apart(variable: Variable, named: set[Atom]) -> _Outcomes:
    """One state of each kind. Of numbers, both ends of each stretch between thresholds: a mean is a mix of those."""
    if not variable.range:
        sets = [atom.states for atom in named if isinstance(atom, Is)]
        return np.array(list({tuple(state in each for each in sets): state for state in variable.states}.values()))
    low, high = variable.range
    cuts = sorted({atom.value for atom in named if isinstance(atom, Threshold) and low < atom.value < high})
    places = (1e-7, 1 - 1e-7) if any(isinstance(atom, Level) for atom in named) else (0.5,)
    return np.array([start + place * (end - start) for start, end in pairwise((low, *cuts, high)) for place in places])
