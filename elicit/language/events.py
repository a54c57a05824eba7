"""Parse events. From loosest to tightest: the comma, `implies`, `or`, `and`, `not`."""

from collections.abc import Callable

from elicit.language.cursor import Cursor
from elicit.language.notation import quote
from elicit.language.thresholds import read_leading_bound, read_thresholds
from elicit.study import names
from elicit.study.expressions import FALSE, MIRRORED, TRUE, And, Event, Implies, Is, Not, Or
from elicit.study.model import Variable

_TRUTH = {"true": TRUE, "yes": TRUE, "1": TRUE, "false": FALSE, "no": FALSE, "0": FALSE}


def read_event(cursor: Cursor) -> Event:
    return _joined(cursor, ",", And, _implication)


def read_variable(cursor: Cursor) -> Variable:
    first = cursor.index
    if spaced := cursor.spaced_name(cursor.scope.knows):
        return cursor.scope.resolve(spaced)
    name = cursor.name("a variable", "Name a variable. Put a name in quotes if it has spaces or is a keyword.")
    if cursor.peek(-1).kind == "number" and cursor.index == first + 1:
        raise cursor.error(
            f"{name} is a number, not a variable.", "Name a variable, or put this name in quotes.", first
        )
    return cursor.scope.resolve(name)


def read_variable_with_states(cursor: Cursor, purpose: str) -> Variable:
    first = cursor.index
    variable = read_variable(cursor)
    if variable.range:
        cause = f"{variable.name} is numeric, so it has no states for {purpose}."
        name = quote(variable.name)
        raise cursor.error(cause, f"State its mean, E({name}), or chances such as P({name} >= …).", first)
    return variable


def _joined(cursor: Cursor, sign: str, join: type[And | Or], read_part: Callable[[Cursor], Event]) -> Event:
    parts = [read_part(cursor)]
    while cursor.accept(sign):
        parts.append(read_part(cursor))
    return join(tuple(parts)) if len(parts) > 1 else parts[0]


def _implication(cursor: Cursor) -> Event:
    with cursor.nested():
        premise = _joined(cursor, "or", Or, _conjunction)
        return Implies(premise, _implication(cursor)) if cursor.accept("implies", "->") else premise


def _conjunction(cursor: Cursor) -> Event:
    return _joined(cursor, "and", And, _negation)


def _negation(cursor: Cursor) -> Event:
    if cursor.accept("not"):
        with cursor.nested():
            return Not(_negation(cursor))
    if cursor.accept("("):
        event = read_event(cursor)
        cursor.expect(")", "Close the bracket.")
        return event
    return _atom(cursor)


def _atom(cursor: Cursor) -> Event:
    first = cursor.index
    bounds = read_leading_bound(cursor)
    variable = read_variable(cursor)
    if bounds or variable.range or cursor.at(*MIRRORED) or (cursor.at("in") and _is_new_interval(cursor, variable)):
        return read_thresholds(cursor, variable, bounds, first)
    if cursor.accept("="):
        return variable.event(_state(cursor, variable))
    if cursor.accept("!="):
        return Not(variable.event(_state(cursor, variable)))
    if cursor.accept("in"):
        return _one_of(cursor, variable)
    if cursor.at("not") and cursor.at("in", ahead=1):
        cursor.index += 2
        return Not(_one_of(cursor, variable))
    if cursor.at("is"):
        raise cursor.error("“is” is not part of the notation.", f"Write “=”, as in {_example(variable)}.")
    truth = {_TRUTH.get(names.fold(state)): state for state in variable.states if not state.isdigit()}
    if TRUE in variable.states or (len(variable.states) == 2 and truth.keys() == {TRUE, FALSE}):
        return Is(variable.name, (TRUE if TRUE in variable.states else truth[TRUE],))
    cause = f"{variable.name} is not a true/false variable: its states are {_listed(variable)}."
    fix = f"Name a state: {_example(variable)}."
    if cursor.at("(", ahead=first - cursor.index - 1) and cursor.at(")", "|", "given"):
        fix += " Or give a chance for each state, in square brackets."
    raise cursor.error(cause, fix, first)


def _is_new_interval(cursor: Cursor, variable: Variable) -> bool:
    return variable.is_boolean and cursor.at("[", ahead=1)


def _one_of(cursor: Cursor, variable: Variable) -> Event:
    fix = f"List states in braces: {quote(variable.name)} in {{{quote(variable.states[0])}, …}}."
    return variable.one_of(read_states(cursor, variable, fix))


def read_states(cursor: Cursor, variable: Variable, fix: str) -> tuple[str, ...]:
    """Some states in braces, in the variable's order."""
    cursor.expect("{", fix)
    chosen = {_state(cursor, variable)}
    while cursor.accept(",", ";"):
        chosen.add(_state(cursor, variable))
    cursor.expect("}", fix)
    return tuple(state for state in variable.states if state in chosen)


def _state(cursor: Cursor, variable: Variable) -> str:
    first = cursor.index
    known = _TRUTH if variable.is_boolean else {names.fold(state): state for state in variable.states}
    typed = cursor.spaced_name(lambda name: names.fold(name) in known) or cursor.name(
        f"a state of {variable.name}", f"Use one of {_listed(variable)}.", keywords=True
    )
    if state := known.get(names.fold(typed)):
        return state
    if variable.is_boolean:
        cause = f"{variable.name} is a true/false variable, so it has no state “{typed}”."
        fix = f"Give it states first: variable {quote(variable.name)}: {quote(typed)}, other"
        raise cursor.error(cause, fix, first)
    near = names.closest(typed, variable.states)
    fix = (f"Did you mean {quote(near)}? " if near else "") + f"Its states are {_listed(variable)}."
    raise cursor.error(f"{variable.name} has no state “{typed}”.", fix, first)


def _listed(variable: Variable) -> str:
    return ", ".join(map(quote, variable.states[:12])) + (", …" if len(variable.states) > 12 else "")


def _example(variable: Variable) -> str:
    return f"{quote(variable.name)} = {quote(variable.states[0])}"
