"""Events and quantities as immutable trees. Equal trees hash alike, so they serve as keys."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

TRUE, FALSE = "true", "false"


@dataclass(frozen=True, slots=True)
class Is:
    """The variable is in one of these states."""

    variable: str
    states: tuple[str, ...] = (TRUE,)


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


Event = Is | Not | And | Or | Implies


@dataclass(frozen=True, slots=True)
class Probability:
    event: Event
    given: Event | None = None

    @property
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


Quantity = Probability | Odds | Number | Operation
COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
Rewrite = Callable[[Is], Event]


@dataclass(frozen=True, slots=True)
class Split:
    """Events that exclude each other and cover every case. Samplers compute each one's share, given `given`."""

    cells: tuple[Event, ...]
    given: Event | None = None


def all_of(events: tuple[Event, ...]) -> Event | None:
    return And(events) if len(events) > 1 else next(iter(events), None)


def atoms(event: Event | None) -> Iterator[Is]:
    match event:
        case Is():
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


def probabilities(quantity: Quantity) -> Iterator[Probability]:
    match quantity:
        case Probability():
            yield quantity
        case Odds(inner):
            yield inner
        case Operation(_, operands):
            for operand in operands:
                yield from probabilities(operand)


def mentions(*quantities: Quantity) -> Iterator[Is]:
    for quantity in quantities:
        for probability in probabilities(quantity):
            yield from atoms(probability.event)
            yield from atoms(probability.given)


def is_comparison(quantity: Quantity) -> bool:
    return isinstance(quantity, Operation) and quantity.name in COMPARISONS


def rewrite_event(event: Event, change: Rewrite) -> Event:
    match event:
        case Is():
            return change(event)
        case Not(inner):
            return Not(rewrite_event(inner, change))
        case And(parts) | Or(parts):
            return type(event)(tuple(rewrite_event(part, change) for part in parts))
        case Implies(premise, conclusion):
            return Implies(rewrite_event(premise, change), rewrite_event(conclusion, change))


def rewrite_probability(probability: Probability, change: Rewrite) -> Probability:
    given = probability.given
    return Probability(rewrite_event(probability.event, change), given and rewrite_event(given, change))


def rewrite(quantity: Quantity, change: Rewrite) -> Quantity:
    match quantity:
        case Probability():
            return rewrite_probability(quantity, change)
        case Odds(inner):
            return Odds(rewrite_probability(inner, change))
        case Operation(name, operands):
            return Operation(name, tuple(rewrite(operand, change) for operand in operands))
        case Number():
            return quantity
