"""Events and quantities in plain words, for readers who know no notation."""

import math
from collections.abc import Sequence
from decimal import Decimal

from elicit.language.notation import is_stretch
from elicit.study.expressions import (
    DENIED,
    TRUE,
    And,
    Event,
    Implies,
    Is,
    Level,
    Mean,
    Not,
    Number,
    Odds,
    Operation,
    Or,
    Probability,
    Quantity,
    Threshold,
    atoms,
)

_BETWEEN = {
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "divided by",
    "<": "is below",
    "<=": "is at most",
    ">": "is above",
    ">=": "is at least",
    "=": "equals",
    "!=": "differs from",
}
_BEFORE = {"neg": "minus", "log": "the logarithm of", "abs": "the size of", "min": "the least of", "max": "the most of"}


def listing(items: Sequence[str], last: str = "and") -> str:
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def brief_listing(items: Sequence[str], kept: int, spare: int = 0, last: str = "and") -> str:
    """The first `kept`, and a count of the rest if there are more than `spare` of those."""
    rest = len(items) - kept
    return listing([*items[:kept], f"{rest:,} more"] if rest > spare else items, last)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def inflected(noun: str, count: float) -> str:
    return noun if count == 1 else f"{noun}s"


def plural(count: int, noun: str) -> str:
    return f"{count:,} {inflected(noun, count)}"


def worth_words(cases: float) -> str:
    """Such as “like 1,000 cases”."""
    count = f"{cases:,.0f}" if cases >= 999.5 else number_words(cases)
    return f"like {count} {inflected('case', cases)}"


def grouped(value: float, form: str) -> str:
    """Four digits get no comma, since they may be a year."""
    text = format(value, form)
    return format(value, f",{form}") if abs(float(text)) >= 10_000 else text


def number_words(value: float) -> str:
    """A stated number without its tail of digits: 1/3 reads 0.333, and 0.9999 stays apart from 1."""
    digits = 3
    while float(f"{value:.{digits}g}") == 1 != value:
        digits += 1
    if abs(value) >= 999.5:
        return grouped(value, ".0f")
    text = f"{value:.{digits}g}"
    return f"{Decimal(text):f}" if abs(value) >= 1e-9 else text


def amount_words(value: float) -> str:
    """A number on any scale, with the digits that tell 10.55 from 10.5."""
    if value and not 1e-9 <= abs(value) < 1e15:
        return f"{value:.6g}"
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{Decimal(f'{value + 0.0:.6g}'):f}"


def percent_words(share: float) -> str:
    return f"{100 * share:.10g}%" if share > 0.999 else f"{number_words(100 * share)}%"


def range_words(low: float, high: float) -> str:
    if math.isinf(low) or math.isinf(high):
        return f"from {amount_words(low)} upwards" if math.isfinite(low) else f"up to {amount_words(high)}"
    return f"from {amount_words(low)} to {amount_words(high)}"


def sign_words(sign: str) -> str:
    return _BETWEEN[sign]


def quoted(sentence: str) -> str:
    """Within another sentence: without its full stop, and with its own quotation marks made single."""
    return f"“{sentence.removesuffix('.').replace('“', '‘').replace('”', '’')}”"


def bounds_words(*bounds: tuple[str, float]) -> str:
    """Such as “is at least 5 and below 10”."""
    if [sign for sign, _ in bounds] == [">=", "<="]:
        return f"is between {amount_words(bounds[0][1])} and {amount_words(bounds[1][1])}"
    return "is " + " and ".join(f"{_BETWEEN[sign].removeprefix('is ')} {amount_words(end)}" for sign, end in bounds)


def is_named(event: Event) -> bool:
    """Whether its words are a name and not a clause. No verb suits all yes/no variables: “Late”, “Rain”, “It fails”."""
    return any(isinstance(atom, Is) and atom.states == (TRUE,) for atom in atoms(event))


def event_words(event: Event) -> str:
    """Such as “Dose is above 5”; or, if it `is_named`, ““Late” and Dose being above 5”."""
    return _event_words(event, "being" if is_named(event) else "is")


def _event_words(event: Event, verb: str, inner: bool = False) -> str:
    match event:
        case Is(variable, (state,)) if state == TRUE:
            return f"“{variable}”"
        case Not(Is(variable, (state,))) if state == TRUE:
            return f"“not {variable}”"
        case Level(variable):
            return variable
        case Not(Is(variable, (state,))):
            return f"{variable} {'is not' if verb == 'is' else 'not being'} {state}"
        case _ if simple := _one_variable(event):
            return f"{simple[0]} {verb} {simple[1].removeprefix('is ')}"
        case Not(negated):
            return f"{'it is not so that' if verb == 'is' else 'anything but'} ({_event_words(negated, verb)})"
        case Implies(premise, conclusion):
            return _event_words(Or((Not(premise), conclusion)), verb, inner)
    assert isinstance(event, And | Or)
    text = (" and " if isinstance(event, And) else " or ").join(_event_words(part, verb, True) for part in event.parts)
    return f"({text})" if inner else text


def _one_variable(event: Event) -> tuple[str, str] | None:
    """Its name and what is said of it, such as “is above 5”."""
    match event:
        case Is(variable, states):
            return variable, f"is {listing(states, 'or')}"
        case Not(Is(variable, states)):
            return variable, f"is neither {listing(states, 'nor')}"
        case Threshold(variable, sign, value):
            return variable, bounds_words((sign, value))
        case Not(Threshold(variable, sign, value)):
            return variable, bounds_words((DENIED[sign], value))
        case And((Threshold() as low, Threshold() as high)) if is_stretch(low, high):
            return low.variable, bounds_words((low.sign, low.value), (high.sign, high.value))
    return None


def that(event: Event) -> str:
    """What can follow “given” or “say”."""
    return event_words(event) if is_named(event) else f"that {event_words(event)}"


def chance_words(event: Event, noun: str = "chance") -> str:
    return f"the {noun} {'of' if is_named(event) else 'that'} {event_words(event)}"


def _condition(given: Event) -> str:
    return f"{'given' if is_named(given) else 'when'} {event_words(given)}"


def when(given: Event | None) -> str:
    """The start of a sentence that holds under a condition."""
    return f"{_condition(given)}, " if given else ""


def quantity_words(quantity: Quantity, inner: bool = False) -> str:
    match quantity:
        case Probability(event, given) | Odds(Probability(event, given)):
            noun = "odds" if isinstance(quantity, Odds) else "chance"
            return chance_words(event, noun) + (f" {_condition(given)}" if given else "")
        case Mean(level, given):
            return f"the average of {level.variable}" + (f" {_condition(given)}" if given else "")
        case Number(value):
            return amount_words(value)
        case Operation(name, (left, right)) if name in _BETWEEN:
            text = f"{quantity_words(left, True)} {_BETWEEN[name]} {quantity_words(right, True)}"
        case Operation(name, operands):
            text = f"{_BEFORE[name]} {listing([quantity_words(operand, True) for operand in operands])}"
    return f"({text})" if inner else text


def said_of(quantity: Quantity, predicate: str) -> str:
    """`predicate` starts with “is”. Odds are plural."""
    if isinstance(quantity, Odds):
        predicate = f"are{predicate.removeprefix('is')}"
    return f"{quantity_words(quantity)} {predicate}"


def link_words(links: Sequence[tuple[str, str]]) -> str:
    return f"the {inflected('link', len(links))} {listing([f'{parent} → {child}' for parent, child in links])}"
