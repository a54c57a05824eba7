"""Read a mass function."""

from elicit.evidence.masses import Masses
from elicit.evidence.reliability import read_reliability
from elicit.language.cursor import Cursor
from elicit.language.events import read_states, read_variable_with_states
from elicit.language.notation import quote
from elicit.language.numbers import read_probability
from elicit.study.model import Variable


def read(cursor: Cursor) -> Masses | None:
    if not cursor.accept("mass", "masses"):
        return None
    variable = read_variable_with_states(cursor, "masses")
    cursor.accept(":")
    first = cursor.index
    focal = [_read_mass(cursor, variable)]
    while cursor.at("{") or (cursor.at("{", ahead=1) and cursor.accept(",", ";", "and")):
        focal.append(_read_mass(cursor, variable))
    if cursor.holds("±"):
        raise cursor.error("Masses have no ±.", "Give a number of cases, such as n=100, or nothing if they are exact.")
    cases = read_reliability(cursor).cases
    cursor.finish("Put each set in braces, and end with a number of cases such as n=100, or with nothing.")
    with cursor.blaming(first):
        masses = Masses(variable.name, variable.states, tuple(focal), cases)
    if abs((total := sum(mass for _, mass in focal)) - 1) > 1e-9:
        cursor.scope.notices.append(f"The masses add up to {total:.10g}, and were rescaled to add up to 1.")
    return masses


def _read_mass(cursor: Cursor, variable: Variable) -> tuple[tuple[str, ...], float]:
    a, b = map(quote, variable.states[:2])
    fix = f"Write it as: mass {quote(variable.name)} {{{a}}}: 0.3, {{{a}, {b}}}: 0.7"
    states = read_states(cursor, variable, fix)
    if not cursor.accept(":", "="):
        raise cursor.expected("“:”", fix)
    return states, read_probability(cursor)
