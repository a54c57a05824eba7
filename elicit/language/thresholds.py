"""Parse events on numeric variables: `Dose >= 10.5`, `10 < Dose`, `5 <= Dose < 10`, `Dose in [5, 10]`."""

from elicit.language.amounts import after_amount, read_amount, read_ends
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text, quote
from elicit.language.words import amount_words, range_words
from elicit.study.expressions import MIRRORED, And, Event, Not, Threshold
from elicit.study.model import Variable

Bound = tuple[str, float]


def read_leading_bound(cursor: Cursor) -> list[Bound]:
    """The `5 <=` before a variable, if there is one."""
    ahead = after_amount(cursor)
    if ahead and cursor.at("/", ahead=ahead) and cursor.peek(ahead + 1).kind == "number":
        ahead += 2
    if not (ahead and cursor.at(*MIRRORED, ahead=ahead)):
        return []
    value = read_amount(cursor)
    return [(MIRRORED[cursor.take().text], value)]


def read_thresholds(cursor: Cursor, variable: Variable, bounds: list[Bound], first: int) -> Event:
    """What follows a variable that is compared by size. The event began at token `first`."""
    ends = numeric_range(cursor, variable, first)
    negated = not bounds and cursor.at("not") and cursor.at("in", "between", ahead=1) and cursor.accept("not")
    if cursor.at(*MIRRORED):
        bounds = [*bounds, (cursor.take().text, read_amount(cursor))]
    elif not bounds and cursor.accept("in", "between"):
        bounds = list(zip((">=", "<="), read_ends(cursor), strict=True))
    elif not bounds:
        exact = " so no single value of it has a chance." if cursor.at("=", "!=") else " not true or false."
        name, middle = quote(variable.name), number_text(float(f"{sum(ends) / 2:.6g}"))
        fix = f"Compare it, as in {name} >= {middle} or {name} in [{number_text(ends[0])}, {middle}], or use E({name})."
        raise cursor.error(f"{variable.name} is a number on a continuous scale,{exact}", fix, first)
    parts = tuple(Threshold(variable.name, *bound) for bound in sorted(bounds, key=lambda bound: "<" in bound[0]))
    _check(cursor, parts, ends, first)
    event = And(parts) if len(parts) > 1 else parts[0]
    return Not(event) if negated else event


def numeric_range(cursor: Cursor, variable: Variable, first: int) -> tuple[float, float]:
    if variable.range:
        return variable.range
    name = quote(variable.name)
    if variable in cursor.scope.fresh:
        cause = f"{variable.name} is used as a number, but has no range."
        raise cursor.error(cause, f"Give it one first: variable {name}: 0 .. 100", first)
    fix = f"Name a state, as in P({name} = {quote(variable.states[0])})."
    if variable.is_boolean:
        fix = f"Write P({name}), or make it numeric: variable {name}: 0 .. 100"
    raise cursor.error(f"{variable.name} has states, not numbers, so it has no size or mean.", fix, first)


def note_percentage(cursor: Cursor, name: str, ends: tuple[float, float], first: int) -> None:
    """On a scale from 0 to 100, “40%” may be meant as 40."""
    if "%" in cursor.typed(first) and max(map(abs, ends)) > 1:
        cursor.scope.notices.append(f"100% was read as 1, though {name} runs {range_words(*ends)}.")


def _check(cursor: Cursor, parts: tuple[Threshold, ...], ends: tuple[float, float], first: int) -> None:
    name, typed = parts[0].variable, cursor.typed(first)
    for part in parts:
        if not ends[0] <= part.value <= ends[1]:
            cause = f"{name} runs {range_words(*ends)}, and {amount_words(part.value)} lies outside that."
            raise cursor.error(cause, f"Use a value within the range, or widen the range of {name}.", first)
    if len(parts) > 1 and parts[0].sign[0] == parts[1].sign[0]:
        fix = f"Let both point one way, as in 5 <= {quote(name)} < 10."
        raise cursor.error(f"The signs in “{typed}” point opposite ways.", fix, first)
    if len(parts) > 1 and parts[0].value >= parts[1].value:
        raise cursor.error(f"The interval “{typed}” is empty.", "Give a lower end that lies below the upper.", first)
    if all(part.value in ends for part in parts):
        cursor.scope.notices.append(f"“{typed}” holds always or never, since {name} runs {range_words(*ends)}.")
    note_percentage(cursor, name, ends, first)
