"""Write events and quantities so that they read back unchanged."""

from decimal import Decimal

from elicit.language.tokens import KEYWORDS, is_word
from elicit.study.expressions import (
    COMPARISONS,
    MIRRORED,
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
)

_BINDING = dict.fromkeys(COMPARISONS, 0) | {"+": 1, "-": 1, "*": 2, "/": 2}


def quote(name: str) -> str:
    return name if is_word(name) and name.lower() not in KEYWORDS else '"' + name.replace('"', '""') + '"'


def number_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def from_percent(points: float) -> float:
    """Decimal keeps 1.1% equal to 0.011, where binary division would not."""
    return float(Decimal(repr(points)) / 100)


def percent_text(share: float) -> str:
    """As a percentage, if that reads back as the same number."""
    points = float(Decimal(repr(share)) * 100)
    return f"{number_text(points)}%" if from_percent(points) == share else number_text(share)


def is_stretch(low: Threshold, high: Threshold) -> bool:
    """Whether they are the two ends of an interval."""
    return low.variable == high.variable and ">" in low.sign and "<" in high.sign and low.value < high.value


def event_text(event: Event, within: int = 0) -> str:
    """`within` is how tightly the surrounding operator binds."""
    match event:
        case Is(variable, (state,)):
            return quote(variable) if state == TRUE else f"{quote(variable)} = {quote(state)}"
        case Is(variable, states):
            return f"{quote(variable)} in {{{', '.join(map(quote, states))}}}"
        case Level(variable):
            return quote(variable)
        case Threshold(variable, sign, value):
            return f"{quote(variable)} {sign} {number_text(value)}"
        case And((Threshold() as low, Threshold() as high)) if is_stretch(low, high):
            return f"{number_text(low.value)} {MIRRORED[low.sign]} {event_text(high)}"
        case Not(Is(variable, (state,))) if state != TRUE:
            return f"{quote(variable)} != {quote(state)}"
        case Not(inner):
            return f"not {event_text(inner, 3)}"
        case And(parts):
            binding, text = 3, " and ".join(event_text(part, 3) for part in parts)
        case Or(parts):
            binding, text = 2, " or ".join(event_text(part, 2) for part in parts)
        case Implies(premise, conclusion):
            binding, text = 1, f"{event_text(premise, 1)} implies {event_text(conclusion)}"
    return f"({text})" if binding <= within else text


def condition_text(given: Event | None) -> str:
    return f" | {event_text(given)}" if given else ""


def quantity_text(quantity: Quantity, within: int = 0) -> str:
    match quantity:
        case Probability(event, given):
            return f"P({event_text(event)}{condition_text(given)})"
        case Mean(level, given):
            return f"E({event_text(level)}{condition_text(given)})"
        case Odds(inner):
            return "odds" + quantity_text(inner)[1:]
        case Number(value):
            return number_text(value)
        case Operation("neg", (operand,)):
            return f"-{quantity_text(operand, 3)}"
        case Operation(name, (left, right)) if name in _BINDING:
            text = f"{quantity_text(left, _BINDING[name])} {name} {quantity_text(right, _BINDING[name] + 1)}"
            return f"({text})" if _BINDING[name] < within else text
        case _:
            return f"{quantity.name}({', '.join(quantity_text(operand) for operand in quantity.operands)})"
