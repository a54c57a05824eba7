"""How reliable stated probabilities are: as a number of cases, as a 90% range, or left unsaid."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from scipy.special import betaincinv
from scipy.special.cython_special import betainc  # for single numbers, it takes less than half the time

from elicit.errors import InputError
from elicit.evidence.roots import root
from elicit.language.cursor import Cursor
from elicit.language.notation import from_percent, number_text
from elicit.language.numbers import is_percentage, read_count, read_number
from elicit.language.words import number_words, worth_words
from elicit.study.claim import Stated
from elicit.study.expressions import Probability

MASS = 0.9
Z = 1.645
"""Half the width of a normal 90% range, in standard deviations."""
MOST_CASES = 1e12
"""Beyond this, rounding in the log-likelihood would show in the results."""


@dataclass(frozen=True, slots=True)
class Reliability:
    """At most one of the two is given. With neither, each value has its default margin."""

    cases: float | None = None
    margin: float | None = None

    @property
    def unsaid(self) -> bool:
        return self.cases is None and self.margin is None

    def cases_for(self, values: Sequence[float]) -> float:
        if self.cases is not None:
            return self.cases
        return max(cases_for_margin(value, self.margin or default_margin(value)) for value in values)

    def check(self, values: Sequence[float]) -> None:
        if self.unsaid and self.cases_for(values) > MOST_CASES:
            cause = f"A value this near to 0 or 1 would count as more than {MOST_CASES:.0e} cases."
            raise InputError(cause, "Give its reliability too, such as n=1000000.")
        checked_cases(self.cases_for(values))

    def with_cases(self, cases: float, values: Sequence[float]) -> Reliability:
        """About that reliability, in round figures and in the form that the user chose."""
        if checked_cases(cases) == self.cases_for(values):
            return self
        if self.cases is not None:
            return Reliability(cases=two_digits(cases))
        return Reliability(margin=two_digits(_widest_margin(values, cases)))

    def moved(self, old: Sequence[float], new: Sequence[float]) -> Reliability:
        """The same, unless a ± that suits a tiny value is too narrow to compute with for the new one."""
        if all(0 <= value <= 1 for value in new) and self.cases_for(new) > MOST_CASES:
            return Reliability(cases=two_digits(self.cases_for(old)))
        return self

    def suffix(self) -> str:
        if self.cases is not None:
            return f" n={number_text(self.cases)}"
        return f" ± {number_text(self.margin)}" if self.margin else ""

    def label(self, values: Sequence[float]) -> str:
        cases = self.cases_for(values)
        margin = self.margin or two_digits(_widest_margin(values, cases))
        return f"± {number_words(margin)}, {worth_words(round(cases, 0 if cases >= 10 else 1))}"


def read_reliability(cursor: Cursor, percentages: bool = False) -> Reliability:
    """`percentages` says that the values before it were written so."""
    if cursor.at(",", ";") and cursor.at("n", "±", ahead=1):
        cursor.take()
    bracketed = cursor.at("(") and cursor.at("n", "±", ahead=1) and cursor.accept("(")
    reliability = Reliability()
    if cursor.accept("n"):
        reliability = Reliability(cases=_read_cases(cursor))
    elif cursor.accept("±"):
        reliability = Reliability(margin=_read_margin(cursor, percentages))
    if bracketed:
        cursor.expect(")", "Close the bracket.")
    refuse_second_reliability(cursor)
    return reliability


def refuse_second_reliability(cursor: Cursor) -> None:
    if cursor.at("n", "±"):
        raise cursor.error("The reliability is given twice.", "Keep either the ± or the number of cases.")


def _read_cases(cursor: Cursor) -> float:
    cursor.expect("=", "Give the number of cases as n=50.")
    first = cursor.index
    cases = read_count(cursor)
    cursor.accept("cases")
    with cursor.blaming(first):
        return checked_cases(cases)


def _read_margin(cursor: Cursor, percentages: bool) -> float:
    first = cursor.index
    margin = read_number(cursor)
    typed, percentage = cursor.typed(first), is_percentage(cursor)
    if margin <= 0:
        fix = "Give a small range such as ± 0.001, or many cases such as n=10000."
        raise cursor.error("The range after ± must be above 0: no statement is exact.", fix, first)
    if percentages and not percentage and 1 <= margin <= 100:  # 70% ± 5 can only mean percentage points
        return from_percent(margin)
    if margin > 1:
        points = "." if percentage or margin > 100 else f", or write {typed}% for percentage points."
        cause = f"± {typed} is wider than the whole scale from 0 to 1."
        raise cursor.error(cause, f"Give a range of at most 1{points}", first)
    if percentage and not percentages:
        cursor.scope.notices.append(f"“± {typed}” was read as ± {margin:g}, not as a share of the value.")
    elif percentages and not percentage:
        cursor.scope.notices.append(f"“± {typed}” was read as ± {100 * margin:g}%, not as ± {typed}%.")
    return margin


def checked_cases(cases: float) -> float:
    if not cases >= 0:
        raise InputError("A number of cases cannot be negative.", "Give a count such as n=50.")
    if cases > MOST_CASES:
        fix = "Give a wider ± or fewer cases."
        raise InputError(f"This is more reliable than {MOST_CASES:.0e} cases, the most that can be computed.", fix)
    return cases


def firmness_of(cases: float) -> float:
    """The slider runs from one case to a million."""
    return min(math.log10(max(cases, 1)) / 6, 1.0)


def cases_at(firmness: float) -> float:
    return float(10 ** (6 * firmness))


def firmness_of_error(chance: float) -> float:
    """The slider runs from a toss of a coin to no chance of being wrong."""
    return max(0.0, 1 - math.cbrt(2 * chance))


def error_at(firmness: float) -> float:
    return 0.0 if firmness >= 1 else max(1e-4, (1 - firmness) ** 3 / 2)


def round_error(chance: float) -> float:
    """Whole percentages, and one digit below those."""
    return round(chance, 2) if chance >= 0.01 else float(f"{chance:.1g}")


def default_margin(value: float) -> float:
    return 0.01 if value in (0, 1) else min(0.1, value / 2, (1 - value) / 2)


@lru_cache(maxsize=8192)
def cases_for_margin(value: float, margin: float) -> float:
    """The n at which Beta(n·v + 1, n·(1 − v) + 1) has 90% of its mass within v ± margin; infinite past the limit."""
    if _mass_within(value, margin, 0) >= MASS - 1e-12:
        return 0.0
    if _mass_within(value, margin, MOST_CASES) < MASS:
        return math.inf
    top = math.log1p(MOST_CASES)
    return math.expm1(root(lambda size: _mass_within(value, margin, math.expm1(size)) - MASS, 0, top))


@lru_cache(maxsize=1024)  # each move of a slider adds one
def margin_for_cases(value: float, cases: float) -> float:
    return math.exp(root(lambda size: _mass_within(value, math.exp(size), cases) - MASS, -40, 0))


def stated(quantity: Probability, value: float, cases: float, cells: int = 2, label: str = "") -> Stated:
    """A value with the spread of its entry in Dirichlet(n·v + 1), which for two cells is the statement's Beta.

    Near 0 and 1 the middle 90% leaves the value itself out, so the range is stretched to reach it.
    """
    a, b = cases * value + 1, cases * (1 - value) + cells - 1
    low, high = betaincinv(a, b, (0.05, 0.95))
    sd = math.sqrt(a * b / (a + b + 1)) / (a + b)
    return Stated(quantity, value, min(float(low), value), max(float(high), value), sd, label)


def two_digits(value: float) -> float:
    return float(f"{value:.2g}")


def _widest_margin(values: Sequence[float], cases: float) -> float:
    """The inverse of `cases_for`: the value that needs the most cases for a margin has the widest for some cases."""
    return max(margin_for_cases(value, cases) for value in values)


def _mass_within(value: float, margin: float, cases: float) -> float:
    value = min(value, 1 - value)  # the same by symmetry, and more precise near 0 than near 1
    a, b = float(cases * value + 1), float(cases * (1 - value) + 1)
    return float(betainc(a, b, min(1.0, float(value + margin))) - betainc(a, b, max(0.0, float(value - margin))))
