"""A random Bayesian network of true/false variables, and its exact probabilities. It uses none of the samplers."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from elicit.study.values import Floats

MOST_PARENTS = 3


@dataclass(frozen=True)
class _Factor:
    """`values` has an axis for each of `variables`, which are in rising order."""

    variables: tuple[int, ...]
    values: Floats

    def times(self, other: _Factor) -> _Factor:
        variables = tuple(sorted({*self.variables, *other.variables}))
        return _Factor(variables, self._spread(variables) * other._spread(variables))

    def summed(self, variable: int) -> _Factor:
        rest = tuple(other for other in self.variables if other != variable)
        return _Factor(rest, self.values.sum(axis=self.variables.index(variable)))

    def observed(self, facts: Mapping[int, bool]) -> _Factor:
        index = tuple(int(facts[variable]) if variable in facts else slice(None) for variable in self.variables)
        return _Factor(tuple(variable for variable in self.variables if variable not in facts), self.values[index])

    def _spread(self, variables: tuple[int, ...]) -> Floats:
        return self.values.reshape([2 if variable in self.variables else 1 for variable in variables])


class Network:
    """Each variable has one to three parents among those before it. Each row's probability is uniform on 0 to 1."""

    def __init__(self, size: int, rng: np.random.Generator) -> None:
        self.parents: list[tuple[int, ...]] = []
        self.tables: list[Floats] = []
        """For each variable the chance that it is true, with an axis for each parent: false first, then true."""
        for child in range(size):
            count = min(child, int(rng.integers(1, MOST_PARENTS + 1)))
            self.parents.append(tuple(sorted(rng.permutation(child)[:count].tolist())))
            self.tables.append(np.asarray(rng.random((2,) * count)))

    def chance(self, target: int, given: Mapping[int, bool]) -> float:
        """P(target | given), by variable elimination on their ancestors."""
        ancestors = self._ancestors({target, *given})
        factors = [self._factor(variable).observed(given) for variable in sorted(ancestors)]
        for variable in _elimination_order(factors, ancestors - {target, *given}):
            touched = [factor for factor in factors if variable in factor.variables]
            factors = [factor for factor in factors if variable not in factor.variables]
            factors.append(reduce(_Factor.times, touched).summed(variable))
        false, true = math.prod((factor.values for factor in factors), start=np.ones(2))
        return float(true / (false + true))

    def _factor(self, variable: int) -> _Factor:
        table = self.tables[variable]
        return _Factor((*self.parents[variable], variable), np.stack([1 - table, table], axis=-1))

    def _ancestors(self, variables: set[int]) -> set[int]:
        found = set(variables)
        for variable in range(max(variables), 0, -1):
            if variable in found:
                found.update(self.parents[variable])
        return found


def _elimination_order(factors: list[_Factor], hidden: set[int]) -> list[int]:
    """Always the variable with the fewest neighbours next."""
    neighbours: dict[int, set[int]] = {variable: set() for variable in sorted(hidden)}
    for factor in factors:
        for variable in hidden.intersection(factor.variables):
            neighbours[variable].update(factor.variables)
    order = []
    while neighbours:
        order.append(variable := min(neighbours, key=lambda other: len(neighbours[other])))
        joined = neighbours.pop(variable)
        for other in joined & neighbours.keys():
            neighbours[other] = (neighbours[other] | joined) - {variable}
    return order
