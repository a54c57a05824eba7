"""The formulas of a Dempster-Shafer mass function, in terms of the chances of its variable's states.

A set of states is a bit mask. Each bound and each ratio needs only sets that are unions of focal sets.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice

from elicit.errors import InputError
from elicit.study.expressions import Quantity, operation
from elicit.study.likelihood import margin_of

MOST_RATIOS = 20_000
"""One with a sum of many states counts once for each ten of them."""
_MOST_UNIONS = 5000


class FocalSets:
    def __init__(self, masses: Mapping[int, float], chances: Sequence[Quantity]) -> None:
        """`masses` are above 0 and add up to 1. `chances` has the probability of each state."""
        self.masses = masses
        self.everything = (1 << len(chances)) - 1
        self._sums = {1 << index: chance for index, chance in enumerate(chances)}

    def belief(self, states: int) -> float:
        return min(1.0, sum(mass for focal, mass in self.masses.items() if not focal & ~states))

    def plausibility(self, states: int) -> float:
        return min(1.0, sum(mass for focal, mass in self.masses.items() if focal & states))

    @cached_property
    def disjoint(self) -> bool:
        return sum(focal.bit_count() for focal in self.masses) == sum(self.masses).bit_count()

    @cached_property
    def force_equality(self) -> bool:
        """Whether some states' total chance is fixed, because the focal sets do not join all the states."""
        return self.everything not in self._connected

    @cached_property
    def margin(self) -> Quantity:
        """0 or more where every set has at least its belief. Only for focal sets that overlap and join all states."""
        bounds = [(b, self.belief(b), self.plausibility(b)) for b in self._connected if b != self.everything]
        margins = [margin_of(self._chance(b), ">=", low, max(high - low, 1e-9) / 2) for b, low, high in bounds]
        return _pick("min", margins)

    @cached_property
    def fit(self) -> Quantity:
        """Minus the least Kullback-Leibler divergence of the masses from any way to share out the states' chances.

        That is Σ m(F) · log v(F), where v(F) is the min over connected unions B ⊇ F, of the max over unions C ⊂ B
        that do not hold F, of p(B ∖ C) / (Bel(B) − Bel(C)). It divides by no chance, so states may have none.
        """
        ratios: dict[int, dict[int, list[Quantity]]] = {focal: {} for focal in self.masses}
        for whole, part, members in self._layers:
            ratio = operation("/", self._chance(whole & ~part), sum(self.masses[focal] for focal in members))
            for focal in members:
                ratios[focal].setdefault(whole, []).append(ratio)
        shares = {focal: _pick("min", [_pick("max", r) for r in found.values()]) for focal, found in ratios.items()}
        return _total([operation("*", operation("log", shares[focal]), mass) for focal, mass in self.masses.items()])

    def check_size(self, fitted: bool) -> None:
        """Refuse, without building it, a `margin` or a `fit` that would be too large."""
        if not self.disjoint and (self.force_equality or fitted):
            _ = self._layers

    @cached_property
    def _connected(self) -> list[int]:
        return _few(_unions(list(self.masses), overlapping=True))

    @cached_property
    def _layers(self) -> list[tuple[int, int, list[int]]]:
        """Each B and C, with the focal sets that lie in B but not in C."""
        layers, ratios = [], 0
        for whole in self._connected:
            within = [focal for focal in self.masses if not focal & ~whole]
            for part in (0, *_few(_unions(within, overlapping=False))):
                if members := [focal for focal in within if focal & ~part]:
                    layers.append((whole, part, members))
                ratios += len(members) * max(1, (whole & ~part).bit_count() // 10)
                if ratios > MOST_RATIOS:
                    raise _too_many()
        return layers

    def _chance(self, states: int) -> Quantity:
        if states not in self._sums:
            self._sums[states] = _total([self._sums[1 << i] for i in range(states.bit_length()) if states >> i & 1])
        return self._sums[states]


def _unions(sets: list[int], overlapping: bool) -> Iterator[int]:
    found, seen = list(sets), set(sets)
    for union in found:
        yield union
        fresh = sorted({union | other for other in sets if union & other or not overlapping} - seen)
        seen.update(fresh)
        found += fresh


def _few(unions: Iterator[int]) -> list[int]:
    if len(found := list(islice(unions, _MOST_UNIONS + 1))) > _MOST_UNIONS:
        raise _too_many()
    return found


def _too_many() -> InputError:
    cause = "These sets combine in too many ways to compute."
    return InputError(cause, "Use fewer sets, for instance by joining those with little mass.")


def _pick(name: str, operands: list[Quantity]) -> Quantity:
    return operation(name, *operands) if len(operands) > 1 else operands[0]


def _total(terms: list[Quantity]) -> Quantity:
    half = len(terms) // 2
    return operation("+", _total(terms[:half]), _total(terms[half:])) if half else terms[0]
