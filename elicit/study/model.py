"""The study and its parts. Nothing here can change, so threads and the undo history share it freely."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from elicit.errors import InputError
from elicit.study import names
from elicit.study.claim import Claim
from elicit.study.expressions import (
    FALSE,
    TRUE,
    And,
    Event,
    Is,
    Level,
    Mean,
    Measure,
    Not,
    Probability,
    Quantity,
    Roles,
    Threshold,
    measures,
    mentions,
    roles_of,
)
from elicit.study.likelihood import Rule
from elicit.study.panel import Expert, Panel
from elicit.study.wording import Wording

Point = tuple[float, float]
BOOLEAN = (TRUE, FALSE)
MOST_STATES = 500
LARGEST_END = 1e30
_MANY_STATEMENTS = 100


@dataclass(frozen=True)
class Variable:
    """A numeric variable has a `range`, and no states."""

    name: str
    states: tuple[str, ...] = BOOLEAN
    position: Point | None = None
    range: tuple[float, float] | None = None

    @staticmethod
    def checked(
        name: str,
        states: tuple[str, ...] = BOOLEAN,
        position: Point | None = None,
        range: tuple[float, float] | None = None,
    ) -> Variable:
        """A variable from a user's words. With a range, it is numeric."""
        if range:
            return Variable(names.checked(name), (), position, _checked_range(name, *range))
        name, states = names.checked(name), tuple(names.checked(state) for state in states)
        if not 2 <= len(states) <= MOST_STATES:
            fix = "List its states, such as: low, medium, high."
            raise InputError(f"{name} needs from 2 to {MOST_STATES} states, and has {len(states)}.", fix)
        folded = tuple(names.fold(state) for state in states)
        for index, state in enumerate(folded):
            if state in folded[:index]:
                raise InputError(f"{name} has the state “{states[index]}” twice.", "Give each state its own name.")
        return Variable(name, BOOLEAN if folded == BOOLEAN else states, position)

    @property
    def is_boolean(self) -> bool:
        return self.states == BOOLEAN

    @property
    def shown_states(self) -> tuple[str, ...]:
        """The states worth reporting: "false" only repeats "true"."""
        return self.states[:1] if self.is_boolean else self.states

    def event(self, state: str) -> Event:
        return Not(Is(self.name)) if self.is_boolean and state == FALSE else Is(self.name, (state,))

    def one_of(self, chosen: Collection[str]) -> Event:
        states = tuple(state for state in self.states if state in chosen)
        return Is(self.name, states) if len(states) > 1 else self.event(states[0])

    def mean(self, given: Event | None = None) -> Mean:
        assert self.range, "Only a numeric variable has a mean."
        return Mean(Level(self.name, *self.range), given)

    def outcomes(self, cuts: Sequence[float] = ()) -> list[Event]:
        """Events of which just one holds: its states, or the intervals that `cuts` make. An uncut range has none."""
        if not cuts:
            return list(map(self.event, self.states))
        above, below = ([Threshold(self.name, sign, cut) for cut in cuts] for sign in (">=", "<"))
        return [below[0], *map(And, zip(above, below[1:], strict=False)), above[-1]]

    @property
    def marginals(self) -> list[Measure]:
        """What is asked of it alone: its mean, or the chance of each shown state."""
        return [self.mean()] if self.range else [Probability(self.event(state)) for state in self.shown_states]


def _checked_range(name: str, low: float, high: float) -> tuple[float, float]:
    size = max(abs(low), abs(high))
    if not low < high:
        cause = f"The range of {name} is empty: {low:g} does not lie below {high:g}."
        raise InputError(cause, "Give the lowest value first, then the highest, as in 0 .. 40.")
    if not 1 / LARGEST_END <= size <= LARGEST_END:
        raise InputError(f"The ends of {name} are too large or too small to compute with.", "Use another unit.")
    if high - low < 1e-6 * size:
        raise InputError(f"The ends of {name} differ too little.", "Measure it from a nearer starting point.")
    return float(low), float(high)


class Link(NamedTuple):
    parent: str
    child: str

    def reversed(self) -> Link:
        return Link(self.child, self.parent)


@dataclass(frozen=True)
class Prior:
    """`strength` is for `open`. `worlds` and `weighted`, which names a true/false variable, are for `paass`."""

    name: Literal["graph", "open", "paass"] = "graph"
    strength: float = 2.0
    worlds: int = 200
    weighted: str | None = None


@dataclass(frozen=True)
class Statement:
    """`text` is the claim as it was typed. `id` stays with a statement through edits; `line` is its place in a file.

    An `assumed` statement is a part of the investigator's prior. `doubt` is the chance that it is a blunder, if it
    has one of its own. The text holds neither of the two words.
    """

    claim: Claim
    text: str
    source: str = ""
    note: str = ""
    included: bool = True
    id: int = field(default=0, compare=False)
    line: int | None = field(default=None, compare=False)
    assumed: bool = False
    doubt: float | None = None

    @property
    def is_rule(self) -> bool:
        return isinstance(self.claim.likelihood, Rule)

    @cached_property
    def in_prior(self) -> bool:
        """If so, it is never weighed against the other statements."""
        return self.assumed or self.is_rule

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset(atom.variable for atom in mentions(*self.claim.quantities))

    @cached_property
    def roles(self) -> tuple[Roles, ...]:
        return tuple(roles_of(measure) for quantity in self.claim.quantities for measure in measures(quantity))

    @cached_property
    def sentence(self) -> str:
        return self.claim.sentence()

    @property
    def full_text(self) -> str:
        doubt = "" if self.doubt is None else f" doubt {100 * self.doubt:.12g}%"
        return f"{'assume ' * self.assumed}{self.text}{doubt}"

    @property
    def cited(self) -> str:
        """For a reader. Unlike `with_source`, it need not read back."""
        return f"{self.source}: {self.full_text}" if self.source else self.full_text

    @property
    def reference(self) -> str:
        """How a message points to this statement."""
        return f"Line {self.line} ({self.text})" if self.line else f"“{self.text}”"


@dataclass(frozen=True)
class Query:
    quantity: Quantity
    text: str


@dataclass(frozen=True)
class Study:
    """Variables, drawn links, statements and queries. `notices` are warnings from reading its file."""

    variables: tuple[Variable, ...] = ()
    links: tuple[Link, ...] = ()
    statements: tuple[Statement, ...] = ()
    queries: tuple[Query, ...] = ()
    drawn_links_only: bool = False
    description: str = ""
    notices: tuple[str, ...] = field(default=(), compare=False)
    prior: Prior = Prior()
    panel: Panel = field(default_factory=Panel)
    wording: Wording = field(default_factory=Wording)

    @cached_property
    def _variables(self) -> dict[str, Variable]:
        return {names.fold(variable.name): variable for variable in self.variables}

    @cached_property
    def _statements(self) -> dict[int, Statement]:
        return {statement.id: statement for statement in self.statements}

    @cached_property
    def states(self) -> dict[str, tuple[str, ...]]:
        return {variable.name: variable.states for variable in self.variables}

    @cached_property
    def included(self) -> tuple[Statement, ...]:
        return tuple(statement for statement in self.statements if statement.included)

    @cached_property
    def heard(self) -> tuple[Statement, ...]:
        """The included statements of those who are not muted."""
        muted = {names.fold(expert.name) for expert in self.panel.experts if not expert.power}
        return tuple(s for s in self.included if names.fold(s.source) not in muted) if muted else self.included

    @cached_property
    def experts(self) -> tuple[Expert, ...]:
        """Every source, in the order of their first statements, and then those whom only the panel lists."""
        sources = dict.fromkeys(statement.source for statement in self.statements if statement.source)
        everyone: dict[str, Expert] = {}
        for expert in (*map(self.panel.expert, sources), *self.panel.experts):
            everyone.setdefault(names.fold(expert.name), expert)
        return tuple(everyone.values())

    @property
    def stated_quantities(self) -> list[Quantity]:
        """Of the included statements. One that is stated twice is there twice."""
        return [quantity for statement in self.included for quantity in statement.claim.quantities]

    @property
    def is_large(self) -> bool:
        """If so, it settles with fewer draws, and analyses rerun less."""
        return len(self.included) > _MANY_STATEMENTS

    def statements_by(self, expert: str) -> tuple[Statement, ...]:
        key = names.fold(expert)
        return tuple(statement for statement in self.statements if names.fold(statement.source) == key)

    def has_variable(self, name: str) -> bool:
        return names.fold(name) in self._variables

    def variable(self, name: str) -> Variable:
        return self._variables[names.fold(name)]

    def has_statement(self, id: int) -> bool:
        return id in self._statements

    def statement(self, id: int) -> Statement:
        return self._statements[id]
