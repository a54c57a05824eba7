"""Linear programmes over the possible worlds, solved by HiGHS.

The worlds' weights need not sum to 1, so a limit on a ratio is linear: `top − end · bottom ≥ 0`. And “above 0” can
be asked for as “at least 1”. That is how each stated condition is kept possible: an empty one would meet any range.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.evidence.spans import Span, range_of
from elicit.investigation.cells import Axes, axes_of, cliques, shape_of, weights
from elicit.investigation.limits import Limit
from elicit.investigation.linear import ratio_of
from elicit.study.expressions import Not, Probability, Quantity, operation, variables_in
from elicit.study.model import Study
from elicit.study.values import Floats

MOST_CELLS = 2048
_ROUNDING, _RARE = 1e-9, 1e-4
_SOLVED, _INFEASIBLE, _UNBOUNDED = 0, 2, 3


class _Row(NamedTuple):
    columns: NDArray[np.intp]
    values: Floats


def fits(study: Study, quantities: Iterable[Quantity], most: int = MOST_CELLS) -> bool:
    distinct = set(quantities)
    return cliques(map(variables_in, distinct), axes_of(study, distinct), most) is not None


class Programme:
    """For some limits, and the quantities that may be `asked` about. See first that they all `fit`."""

    def __init__(self, study: Study, limits: Iterable[Limit], asked: Iterable[Quantity] = ()) -> None:
        self._limits = _tightest(limits)
        quantities = {*asked, *(limit.said.quantity for limit in self._limits)}
        self._tree = cliques(map(variables_in, quantities), axes_of(study, quantities), math.inf) or []
        self._starts = np.cumsum([0, *(math.prod(shape_of(axes)) for axes, _ in self._tree)])
        self._names = [{axis.name for axis in axes} for axes, _ in self._tree]
        pairs = [self._rows(limit) for limit in self._limits]
        self._sides, self._floors = [side for side, _ in pairs], [floor for _, floor in pairs]
        self._joints = list(self._agreements())

    def clash(self) -> list[Limit]:
        """Some of the limits that cannot all hold, or none if all can.

        They are those that a proof of it uses (Farkas's lemma), and the proof is checked apart from the solver.
        """
        if not self._limits:
            return []
        count, free = len(self._limits), len(self._joints)
        matrix = self._matrix([*self._sides, *self._floors, *self._joints]).T
        needs = np.r_[["=" not in limit.sign for limit in self._limits], np.ones(count), np.zeros(free)]
        lowest = np.r_[np.zeros(2 * count), np.full(free, -np.inf)]
        found = _solve(1.0 * (lowest == 0), [(matrix, -np.inf, 0.0), (needs[None], 1.0, 1.0)], lowest)
        if found.status != _SOLVED:
            return []
        proof = np.maximum(found.x, lowest)
        if (matrix @ proof > _ROUNDING * (abs(matrix) @ abs(proof))).any():
            return []
        return [limit for at, limit in enumerate(self._limits) if proof[at] or proof[count + at]]

    def span(self, quantity: Quantity) -> Span | None:
        """The lowest and highest value, or None if it has none. The limits must be able to hold."""
        low, high = self._lowest(quantity), -self._lowest(quantity, -1)
        if math.isnan(low + high):
            return None
        if isinstance(quantity, Probability):
            opposite = Probability(Not(quantity.event), quantity.given)
            low = self._rare(quantity, low, -1) if low < 0.5 else 1 - self._rare(opposite, 1 - low, 1)
            high = self._rare(quantity, high, 1) if high < 0.5 else 1 - self._rare(opposite, 1 - high, -1)
        return Span(*sorted(range_of(quantity).clip(float(f"{end:.14g}")) + 0.0 for end in (low, high)))

    def _rare(self, chance: Probability, end: float, side: float) -> float:
        """An end near 0 would drown in the solver's tolerance, so it is found again by its reciprocal."""
        large = side * self._lowest(operation("/", 1, chance), side) if end < _RARE else math.nan
        return 1 / large if large >= 1 else end

    def _lowest(self, quantity: Quantity, side: float = 1.0) -> float:
        """Of `side` times the quantity, by the Charnes-Cooper transformation. NaN if it has no value.

        Conditions need no care here: where the limits can hold, an empty condition is next to one that is not.
        """
        start, top, bottom = self._tables(quantity)
        aim, scale = (self._matrix([_row(start, own)]).toarray()[0] for own in (side * top, bottom))
        rules = [(self._matrix(self._sides), 0.0, np.inf), (self._matrix(self._joints), 0.0, 0.0)]
        found = _solve(aim, [*rules, (scale[None], 1.0, 1.0)], 0.0)
        return float(found.fun) if found.status == _SOLVED else -math.inf if found.status == _UNBOUNDED else math.nan

    def _tables(self, quantity: Quantity) -> tuple[int, Floats, Floats]:
        """Where its clique starts, and the top and the bottom of its ratio on that clique."""
        ratio = ratio_of(quantity)
        assert ratio, "Only a linear quantity has limits or bounds."
        at = next(at for at, names in enumerate(self._names) if variables_in(quantity) <= names)
        return self._starts[at], weights(ratio.top, self._tree[at][0]), weights(ratio.bottom, self._tree[at][0])

    def _rows(self, limit: Limit) -> tuple[_Row, _Row]:
        """The limit, scaled so that its numbers centre on 1, and the worlds that must have some weight for it."""
        start, top, bottom = self._tables(limit.said.quantity)
        side = (top - limit.end * bottom) * (1 if limit.lower else -1)
        side[abs(side) <= 1e-15 * abs(top)] = 0
        if len(sizes := abs(side[side != 0])):
            side /= math.sqrt(sizes.min()) * math.sqrt(sizes.max())
        needed = side > 0 if ((side != 0) == (bottom > 0)).all() else bottom > 0
        return _row(start, side), _row(start, needed.astype(float))

    def _agreements(self) -> Iterator[_Row]:
        for at, (_, host) in enumerate(self._tree[1:], 1):
            shared = self._names[at] & self._names[host]
            ours, theirs = (self._starts[own] + _by_margin(self._tree[own][0], shared) for own in (at, host))
            signs = np.r_[np.ones(ours.shape[1]), -np.ones(theirs.shape[1])]
            yield from (_Row(columns, signs) for columns in np.hstack([ours, theirs]))

    def _matrix(self, rows: Sequence[_Row]) -> Any:
        from scipy.sparse import csr_array

        ends = np.cumsum([0, *(len(row.columns) for row in rows)], dtype=np.int32)
        columns, values = (np.concatenate([np.empty(0), *(row[part] for row in rows)]) for part in (0, 1))
        return csr_array((values, columns.astype(np.int32), ends), shape=(len(rows), self._starts[-1]))


def _tightest(limits: Iterable[Limit]) -> list[Limit]:
    """One for each side of each quantity; the first, among equals."""
    kept: dict[tuple[Quantity, bool], Limit] = {}
    for limit in limits:
        key = limit.said.quantity, limit.lower
        if limit.tightness > kept.setdefault(key, limit).tightness:
            kept[key] = limit
    return list(kept.values())


def _row(start: int, table: Floats) -> _Row:
    return _Row(start + np.flatnonzero(table), table[table != 0])


def _by_margin(axes: Axes, shared: set[str]) -> NDArray[np.intp]:
    """The cells, in one row for each combination of the shared variables' states."""
    first = [at for at, axis in enumerate(axes) if axis.name in shared]
    cells = np.arange(math.prod(shape_of(axes))).reshape(shape_of(axes))
    return np.moveaxis(cells, first, range(len(first))).reshape(math.prod(axes[at].size for at in first), -1)


def _solve(aim: Floats, constraints: list[tuple[Any, float, float]], lowest: Floats | float) -> Any:
    from scipy.optimize import Bounds, LinearConstraint, milp  # slow to import

    rules = [LinearConstraint(*constraint) for constraint in constraints if constraint[0].shape[0]]
    return milp(aim, constraints=rules, bounds=Bounds(lowest, np.inf), options={"presolve": False})
