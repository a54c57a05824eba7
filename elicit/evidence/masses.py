"""A Dempster-Shafer mass function: `mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2`, exact or with `n=100`."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.focal_sets import FocalSets
from elicit.evidence.reliability import cases_at, checked_cases, firmness_of, two_digits
from elicit.evidence.shares import adds_up, with_share
from elicit.language.notation import number_text, quote
from elicit.language.words import listing, percent_words, worth_words
from elicit.study.claim import Claim, Knob, Stated
from elicit.study.expressions import Probability, Rewrite, Split, operation, rewrite_states
from elicit.study.likelihood import Counts, Curve, Step
from elicit.study.model import Variable

CASES_FOR_EQUALITY = 1000.0


@dataclass(frozen=True)
class Masses(Claim):
    """`focal` pairs sets of states with masses as given, which are rescaled to sum to 1. No `cases` means exact."""

    variable: str
    states: tuple[str, ...]
    focal: tuple[tuple[tuple[str, ...], float], ...]
    cases: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "focal", tuple((self._in_order(states), mass) for states, mass in self.focal))
        sets, masses = [states for states, _ in self.focal], [mass for _, mass in self.focal]
        if not all(sets):
            raise InputError("A mass is given to no state at all.", "Name at least one state in each set.")
        if len(set(sets)) < len(sets):
            twice = next(states for states in sets if sets.count(states) > 1)
            raise InputError(f"The set {_set_text(twice)} is listed twice.", "Add its masses up, and list it once.")
        if not all(0 <= mass <= 1 for mass in masses):
            raise InputError("A mass does not lie between 0 and 1.", "Give values from 0 to 1.")
        if not adds_up(masses):
            rest = f" Give what is undecided, {1 - sum(masses):.4g}, to the set of all states." * (sum(masses) < 1)
            raise InputError(f"The masses add up to {sum(masses):.4g}, not 1.", f"Make them add up to 1.{rest}")
        checked_cases(self.cases or 0)
        self._sets.check_size(fitted=self.cases is not None)

    def _in_order(self, states: Collection[str]) -> tuple[str, ...]:
        return tuple(filter(set(states).__contains__, self.states))

    def _mask(self, states: Collection[str]) -> int:
        return sum(1 << self.states.index(state) for state in set(states))

    @cached_property
    def _chances(self) -> list[Probability]:
        return [Probability(Variable(self.variable, self.states).event(state)) for state in self.states]

    @cached_property
    def _sets(self) -> FocalSets:
        total = sum(mass for _, mass in self.focal)
        return FocalSets({self._mask(states): mass / total for states, mass in self.focal if mass}, self._chances)

    def belief(self, states: Collection[str]) -> float:
        return self._sets.belief(self._mask(states))

    def plausibility(self, states: Collection[str]) -> float:
        return self._sets.plausibility(self._mask(states))

    @property
    def sample_size(self) -> float | None:
        """The number of cases with which the masses are read."""
        return CASES_FOR_EQUALITY if self.cases is None and self._sets.force_equality else self.cases

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.sample_size == self.cases:
            return ()
        cause = f"The masses on {self.variable} fix a probability exactly, which leaves no room to sample"
        return (f"{cause}, so they are read with n={CASES_FOR_EQUALITY:g}. Give a number of cases to set your own.",)

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        """Belief and plausibility, around the value that shares each mass equally among its states."""
        found = []
        for state, chance in zip(self.states, self._chances, strict=True):
            mask, low, high = self._mask([state]), self.belief([state]), self.plausibility([state])
            value = sum(mass / focal.bit_count() for focal, mass in self._sets.masses.items() if focal & mask)
            found.append(Stated(chance, min(value, high), low, high, None, state))
        return tuple(found)

    @cached_property
    def likelihood(self) -> Counts | Curve | Step:
        sets, cases = self._sets, self.sample_size
        if list(sets.masses) == [sets.everything] or cases == 0:
            return Counts(self._chances[0].split, (0.0, 0.0))
        if cases is None:
            return Step(sets.margin, 1.0, 0.0)
        if sets.disjoint:
            return self._counts(cases)
        return Curve(operation("*", sets.fit, cases), cases, None if sets.force_equality else sets.margin)

    def _counts(self, cases: float) -> Counts:
        """Disjoint focal sets are the cells of a multinomial. The states in none of them make one more."""
        masses, variable = self._sets.masses, Variable(self.variable, self.states)
        masks = sorted(filter(None, [*masses, self._sets.everything - sum(masses)]), key=lambda mask: mask & -mask)
        cells = (variable.one_of([s for i, s in enumerate(self.states) if mask >> i & 1]) for mask in masks)
        return Counts(Split(tuple(cells)), tuple(cases * masses.get(mask, 0.0) for mask in masks))

    @property
    def knobs(self) -> tuple[Knob, ...]:
        return tuple(Knob(listing(states, "or"), mass) for states, mass in self.focal if len(self.focal) > 1)

    def with_value(self, index: int, value: float) -> Self:
        masses = with_share([mass for _, mass in self.focal], index, value)
        with suppress(InputError):  # a mass that leaves or reaches 0 can make the sets too intricate
            return replace(self, focal=tuple(zip((states for states, _ in self.focal), masses, strict=True)))
        return self

    @property
    def firmness(self) -> float:
        if self.sample_size is None:
            return 1.0
        return min(firmness_of(self.sample_size), 1.0 if self._sets.force_equality else 0.99)

    def with_firmness(self, firmness: float) -> Self:
        """The far end is exact, for masses that can be."""
        exact = firmness >= 1 and not self._sets.force_equality
        with suppress(InputError):  # some sets are simple enough only when exact
            return replace(self, cases=None if exact else two_digits(cases_at(firmness)))
        return self

    def notation(self) -> str:
        masses = ", ".join(f"{_set_text(states)}: {number_text(mass)}" for states, mass in self.focal)
        return f"mass {quote(self.variable)} {masses}" + ("" if self.cases is None else f" n={number_text(self.cases)}")

    def sentence(self) -> str:
        targets = [("any state" if s == self.states else listing(s, "or"), mass) for s, mass in self.focal]
        parts = "; ".join(f"{percent_words(mass)} to {target}" for target, mass in targets)
        return f"Of the evidence on {self.variable}, {parts.replace(' to ', ' points to ', 1)}."

    def reliability_label(self) -> str:
        cases = self.sample_size
        return "exact" if cases is None else worth_words(cases)

    def rewritten(self, change: Rewrite) -> Self:
        variable, states = rewrite_states(self.variable, self.states, change)
        renamed = dict(zip(self.states, states, strict=True))
        focal = tuple((tuple(renamed[state] for state in chosen), mass) for chosen, mass in self.focal)
        return replace(self, variable=variable, states=states, focal=focal)

    @property
    def spread_over(self) -> str:
        return self.variable

    def over(self, states: tuple[str, ...]) -> Self:
        return replace(self, states=states)

    def without(self, states: Collection[str]) -> Self:
        gone = {state for state in states if not self.plausibility([state])}
        focal = tuple(pair for pair in self.focal if gone.isdisjoint(pair[0]))
        return replace(self, states=tuple(state for state in self.states if state not in gone), focal=focal)


def _set_text(states: tuple[str, ...]) -> str:
    return f"{{{', '.join(map(quote, states))}}}"
