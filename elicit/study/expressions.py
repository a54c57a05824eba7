"""Events and quantities as immutable trees. Equal trees hash alike, so they serve as keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import cast

TRUE, FALSE = "true", "false"


@dataclass(frozen=True, slots=True)
class Is:
    """The variable is in one of these states."""

    variable: str
    states: tuple[str, ...] = (TRUE,)


@dataclass(frozen=True, slots=True)
class Threshold:
    """A numeric variable lies on one side of a value. `sign` is one of `< <= > >=`."""

    variable: str
    sign: str
    value: float


@dataclass(frozen=True, slots=True)
class Level:
    """How far up its range a numeric variable lies, as an event that holds with that chance. Only `Mean` uses it."""

    variable: str
    low: float
    high: float


@dataclass(frozen=True, slots=True)
class Not:
    event: Event


@dataclass(frozen=True, slots=True)
class And:
    parts: tuple[Event, ...]


@dataclass(frozen=True, slots=True)
class Or:
    parts: tuple[Event, ...]


@dataclass(frozen=True, slots=True)
class Implies:
    premise: Event
    conclusion: Event


Atom = Is | Threshold | Level
Event = Atom | Not | And | Or | Implies


@dataclass(frozen=True)
class Probability:
    event: Event
    given: Event | None = None

    def __hash__(self) -> int:
        return self.split._hash or hash(self.split)

    @cached_property
    def split(self) -> Split:
        return Split((self.event, Not(self.event)), self.given)


@dataclass(frozen=True)
class Mean:
    """The mean of a numeric variable. The first share of its split says how far up the range that lies."""

    event: Level
    given: Event | None = None

    def __hash__(self) -> int:
        return hash(self.split)

    @cached_property
    def split(self) -> Split:
        return Split((self.event, Not(self.event)), self.given)


@dataclass(frozen=True, slots=True)
class Odds:
    of: Probability


@dataclass(frozen=True, slots=True)
class Number:
    value: float


@dataclass(frozen=True, slots=True)
class Operation:
    """Arithmetic (`+ - * /`, `neg`), a function (`log`, `abs`, `min`, `max`) or one of COMPARISONS."""

    name: str
    operands: tuple[Quantity, ...]


Measure = Probability | Mean
Quantity = Measure | Odds | Number | Operation
COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
"""The signs that order two numbers, each with the one that says the same from the other side."""
DENIED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
Rewrite = Callable[[Atom], Event]
Roles = tuple[tuple[str, ...], tuple[str, ...]]
"""The variables of a measure's event, and those of its condition. The links that it needs depend on nothing else."""


@dataclass(frozen=True, slots=True)
class Split:
    """Events that exclude each other and cover every case. Samplers compute each one's share, given `given`."""

    cells: tuple[Event, ...]
    given: Event | None = None
    _hash: int = field(default=0, init=False, repr=False, compare=False)

    def __hash__(self) -> int:
        """Kept, since splits are the keys of everything that is looked up between draws."""
        if not self._hash:
            object.__setattr__(self, "_hash", hash((self.cells, self.given)))
        return self._hash

    @property
    def level(self) -> Level | None:
        """If this is the split of a mean."""
        return self.cells[0] if isinstance(self.cells[0], Level) else None


def all_of(events: tuple[Event, ...]) -> Event | None:
    return And(events) if len(events) > 1 else next(iter(events), None)


def conjuncts(event: Event | None) -> tuple[Event, ...]:
    """The inverse of `all_of`."""
    return event.parts if isinstance(event, And) else (event,) if event else ()


def atoms(event: Event | None) -> Iterator[Atom]:
    match event:
        case Is() | Threshold() | Level():
            yield event
        case Not(inner):
            yield from atoms(inner)
        case And(parts) | Or(parts):
            for part in parts:
                yield from atoms(part)
        case Implies(premise, conclusion):
            yield from atoms(premise)
            yield from atoms(conclusion)


def variables_of(event: Event | None) -> tuple[str, ...]:
    return tuple(dict.fromkeys(atom.variable for atom in atoms(event)))


def roles_of(measure: Measure) -> Roles:
    return variables_of(measure.event), variables_of(measure.given)


def measures(quantity: Quantity) -> Iterator[Measure]:
    match quantity:
        case Probability() | Mean():
            yield quantity
        case Odds(inner):
            yield inner
        case Operation(_, operands):
            for operand in operands:
                yield from measures(operand)


def mentions(*quantities: Quantity) -> Iterator[Atom]:
    for quantity in quantities:
        for measure in measures(quantity):
            yield from atoms(measure.event)
            yield from atoms(measure.given)


@lru_cache(maxsize=4096)
def variables_in(quantity: Quantity) -> frozenset[str]:
    return frozenset(atom.variable for atom in mentions(quantity))


def splits_of(quantities: Iterable[Quantity]) -> tuple[Split, ...]:
    return tuple(dict.fromkeys(measure.split for quantity in quantities for measure in measures(quantity)))


def operation(name: str, *operands: Quantity | float) -> Quantity:
    return Operation(name, tuple(Number(float(x)) if isinstance(x, int | float) else x for x in operands))


def is_comparison(quantity: Quantity) -> bool:
    return isinstance(quantity, Operation) and quantity.name in COMPARISONS


def rewrite_event(event: Event, change: Rewrite) -> Event:
    match event:
        case Is() | Threshold() | Level():
            return change(event)
        case Not(inner):
            return Not(rewrite_event(inner, change))
        case And(parts) | Or(parts):
            return type(event)(tuple(rewrite_event(part, change) for part in parts))
        case Implies(premise, conclusion):
            return Implies(rewrite_event(premise, change), rewrite_event(conclusion, change))


def rewrite_states(variable: str, states: tuple[str, ...], change: Rewrite) -> tuple[str, tuple[str, ...]]:
    """What a variable and each of these states are called afterwards."""
    cells = [change(Is(variable, (state,))) for state in states]
    renamed = tuple(cell.states[0] if isinstance(cell, Is) else FALSE for cell in cells)  # false is “not true”
    return next(atoms(cells[0])).variable, renamed


def rewrite_probability(probability: Probability, change: Rewrite) -> Probability:
    given = probability.given
    return Probability(rewrite_event(probability.event, change), given and rewrite_event(given, change))


def rewrite(quantity: Quantity, change: Rewrite) -> Quantity:
    match quantity:
        case Probability():
            return rewrite_probability(quantity, change)
        case Mean(level, given):
            return Mean(cast(Level, change(level)), given and rewrite_event(given, change))
        case Odds(inner):
            return Odds(rewrite_probability(inner, change))
        case Operation(name, operands):
            return Operation(name, tuple(rewrite(operand, change) for operand in operands))
        case Number():
            return quantity
