"""A whole table row: `P(Weather | Late) = [0.2, 0.3, 0.5] n=50`."""

from __future__ import annotations

import math
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from elicit.errors import InputError
from elicit.evidence.reliability import Reliability, cases_at, firmness_of, read_reliability, stated, two_digits
from elicit.evidence.shares import adds_up, with_share
from elicit.language.cursor import Cursor
from elicit.language.events import read_variable_with_states
from elicit.language.notation import condition_text, number_text, quote
from elicit.language.numbers import read_probability
from elicit.language.quantities import PROBABILITY, read_condition
from elicit.language.words import capitalised, listing, number_words, plural, when
from elicit.study.claim import Claim, Knob, Stated
from elicit.study.expressions import Event, Probability, Rewrite, Split, rewrite_event, rewrite_states
from elicit.study.likelihood import Counts
from elicit.study.logic import check_size
from elicit.study.model import BOOLEAN, Variable


@dataclass(frozen=True)
class Row(Claim):
    """`entries` are the numbers as given; they are rescaled to sum to 1 when used."""

    variable: str
    states: tuple[str, ...]
    given: Event | None
    entries: tuple[float, ...]
    reliability: Reliability = field(default_factory=Reliability)

    def __post_init__(self) -> None:
        if len(self.entries) != len(self.states):
            numbers = plural(len(self.entries), "number")
            cause = f"{self.variable} has {len(self.states)} states, but the row has {numbers}."
            fix = f"Give one number for each of {listing(self.states)}, in that order."
            if self.states == BOOLEAN:
                fix += f" Or give it other states first: variable {quote(self.variable)}: low, medium, high"
            raise InputError(cause, fix)
        if not all(0 <= entry <= 1 for entry in self.entries):
            raise InputError("A probability in the row does not lie between 0 and 1.", "Give values from 0 to 1.")
        if not adds_up(self.entries):
            interval = " For an interval, write “in” in place of “=”." if self.states == BOOLEAN else ""
            fix = f"Adjust it so that it adds up to 1.{interval}"
            raise InputError(f"The row adds up to {sum(self.entries):.4g}, not 1.", fix)
        self.reliability.check(self.values)

    @cached_property
    def values(self) -> tuple[float, ...]:
        total = sum(self.entries)
        return tuple(entry / total for entry in self.entries)

    @cached_property
    def cases(self) -> float:
        return self.reliability.cases_for(self.values)

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        variable = Variable(self.variable, self.states)
        return tuple(
            stated(Probability(variable.event(state), self.given), value, self.cases, len(self.states), state)
            for state, value in zip(self.states, self.values, strict=True)
        )

    @cached_property
    def likelihood(self) -> Counts:
        split = Split(tuple(map(Variable(self.variable, self.states).event, self.states)), self.given)
        return Counts(split, tuple(self.cases * value for value in self.values))

    @property
    def knobs(self) -> tuple[Knob, ...]:
        return tuple(Knob(stated.label, stated.value) for stated in self.stated)

    @property
    def firmness(self) -> float:
        return firmness_of(self.cases)

    def with_firmness(self, firmness: float) -> Self:
        return self.with_cases(cases_at(firmness))

    def notation(self) -> str:
        entries = ", ".join(map(number_text, self.entries))
        return f"P({quote(self.variable)}{condition_text(self.given)}) = [{entries}]{self.reliability.suffix()}"

    def sentence(self) -> str:
        chances = listing([f"{number_words(entry.value)} for {entry.label}" for entry in self.stated])
        return capitalised(f"{when(self.given)}the chances of {self.variable} are about {chances}.")

    def reliability_label(self) -> str:
        return self.reliability.label(self.values)

    def with_value(self, index: int, value: float) -> Self:
        entries = with_share(self.entries, index, value)
        return replace(self, entries=entries, reliability=self.reliability.moved(self.values, entries))

    def with_cases(self, cases: float) -> Self:
        return replace(self, reliability=self.reliability.with_cases(cases, self.values))

    def rewritten(self, change: Rewrite) -> Self:
        variable, states = rewrite_states(self.variable, self.states, change)
        return replace(self, variable=variable, states=states, given=self.given and rewrite_event(self.given, change))

    @property
    def spread_over(self) -> str:
        return self.variable

    def over(self, states: tuple[str, ...]) -> Self:
        """The same row for reordered or further states, the new ones at 0, and about as reliable as before."""
        entries = dict(zip(self.states, self.entries, strict=True))
        row = replace(self, states=states, entries=tuple(entries.get(state, 0.0) for state in states))
        # A bare 0 means “under 1%”, which alone would make the whole row count as over 200 cases.
        same = math.isclose(row.cases, self.cases, rel_tol=1e-6)
        return row if same else replace(row, reliability=Reliability(cases=two_digits(self.cases)))

    def without(self, states: Collection[str]) -> Self:
        pairs = zip(self.states, self.entries, strict=True)
        return self.over(tuple(state for state, entry in pairs if entry or state not in states))


def read(cursor: Cursor) -> Row | None:
    if not (cursor.at(*PROBABILITY) and cursor.at("(", ahead=1) and _list_follows(cursor)):
        return None
    cursor.index += 2
    variable = read_variable_with_states(cursor, "a row")
    if not cursor.at("|", "given", ")"):
        raise cursor.error("A row is about all the states of one variable.", f"Write P({quote(variable.name)}) = […].")
    given = read_condition(cursor)
    with cursor.blaming(0):
        check_size(Probability(variable.event(variable.states[0]), given).split, cursor.scope.states_of)
    cursor.expect("=", "Write a row as P(Weather) = [0.6, 0.3, 0.1].")
    first = cursor.index
    entries = _read_entries(cursor, len(variable.states))
    reliability = read_reliability(cursor, percentages="%" in cursor.typed(first))
    with cursor.blaming(first):
        return Row(variable.name, variable.states, given, entries, reliability)


def _list_follows(cursor: Cursor) -> bool:
    ahead = 0
    while cursor.peek(ahead).kind != "end" and not (cursor.at("=", ahead=ahead) and cursor.at("[", ahead=ahead + 1)):
        ahead += 1
    return cursor.at("=", ahead=ahead)


def _read_entries(cursor: Cursor, count: int) -> tuple[float, ...]:
    """Commas separate in `[1,0,0]` and are decimal in `[0,2; 0,8]`: take the reading that fits the variable."""
    first = cursor.index
    with suppress(InputError), cursor.commas_as_separators():
        if len(entries := _read_list(cursor)) == count:
            return entries
    cursor.index = first
    return _read_list(cursor)


def _read_list(cursor: Cursor) -> tuple[float, ...]:
    cursor.take()
    entries = [read_probability(cursor)]
    while cursor.accept(",", ";") or cursor.peek().kind == "number":
        entries.append(read_probability(cursor))
    cursor.expect("]", "Separate the numbers with commas, and close the row with “]”.")
    return tuple(entries)
