"""Parse quantities: probabilities, means, odds, arithmetic on them, and comparisons."""

from collections.abc import Callable
from contextlib import ExitStack

from elicit.language.cursor import Cursor
from elicit.language.events import read_event, read_variable
from elicit.language.notation import quote
from elicit.language.numbers import read_constant
from elicit.language.thresholds import numeric_range
from elicit.language.tokens import KEYWORDS
from elicit.study.expressions import COMPARISONS, Event, Mean, Number, Odds, Operation, Probability, Quantity
from elicit.study.logic import check_size
from elicit.study.model import Query

PROBABILITY = ("p", "pr", "prob", "ℙ", "ｐ", "\u0440", "\u03c1")
"""The last three look like P on East Asian, Cyrillic and Greek keyboards."""
_FUNCTIONS = {"log": "log", "ln": "log", "abs": "abs", "min": "min", "max": "max"}
STARTERS = (*PROBABILITY, "odds", "e", *_FUNCTIONS)


def read_query(cursor: Cursor) -> Query:
    """A quantity or a comparison that fills the rest of the line, with or without its question mark."""
    cursor.accept("?")
    first = cursor.index
    quantity = read_quantity(cursor)
    if cursor.at(*COMPARISONS):
        quantity = Operation(cursor.take().text, (quantity, read_quantity(cursor)))
        _note_idle_comparison(cursor, quantity, cursor.typed(first))
    text = cursor.typed(first)
    cursor.accept("?")
    cursor.finish("A query is one quantity, such as P(A | B), or one comparison, such as P(A) > 0.5.")
    return Query(quantity, text)


def read_quantity(cursor: Cursor) -> Quantity:
    return _chain(cursor, ("+", "-"), _product)


def read_condition(cursor: Cursor) -> Event | None:
    """The rest of a `P( )` after its target, with the closing bracket."""
    given = read_event(cursor) if cursor.accept("|", "given") else None
    if cursor.at("||"):
        raise cursor.error("“||” could mean “or” or “given”.", "Write “or”, or a single “|” for “given”.")
    if cursor.at("|", "given"):
        raise cursor.error("A probability has only one “given”.", "Join the conditions with “and”.")
    if cursor.at("/", ";", ":", "if", "when"):
        raise cursor.expected("“)”", "For a condition, write “|” or “given”, as in P(A | B).")
    if cursor.peek().kind in ("word", "number", "quoted") and not cursor.at(*KEYWORDS):
        raise cursor.expected("“)”", 'Put a name with spaces in quotes, as in "Heavy rain", or join events with “and”.')
    cursor.expect(")", "Close the bracket after the event.")
    return given


def _note_idle_comparison(cursor: Cursor, comparison: Operation, typed: str) -> None:
    match comparison:
        case Operation(_, (Probability(), Number(value)) | (Number(value), Probability())) if value > 1:
            cursor.scope.notices.append(f"In “{typed}”, {value:g} is above any probability. A percentage needs “%”.")
        case Operation("=", (Probability(), Number(value))) if 0 < value < 1:
            cursor.scope.notices.append(f"“{typed}” asks for an exact value. Ask with “>” or “<”, or drop the “?”.")


def _chain(cursor: Cursor, signs: tuple[str, ...], read_operand: Callable[[Cursor], Quantity]) -> Quantity:
    result = read_operand(cursor)
    with ExitStack() as levels:
        while cursor.at(*signs):
            levels.enter_context(cursor.nested())
            result = Operation(cursor.take().text, (result, read_operand(cursor)))
    return result


def _product(cursor: Cursor) -> Quantity:
    return _chain(cursor, ("*", "/"), _operand)


def _operand(cursor: Cursor) -> Quantity:
    with cursor.nested():
        if cursor.accept("-"):
            return Operation("neg", (_operand(cursor),))
        if cursor.peek().kind == "number":
            return Number(read_constant(cursor))
        if cursor.accept("("):
            inner = read_quantity(cursor)
            cursor.expect(")", "Close the bracket.")
            return inner
        if cursor.at(*STARTERS) and cursor.at("(", ahead=1):
            return _call(cursor)
    token = cursor.peek()
    name = (
        cursor.line[token.start : token.end] if token.kind in ("word", "quoted") and not cursor.at(*STARTERS) else "A"
    )
    raise cursor.expected("a probability", f"Write it as P({name}), or as P({name} | Condition).")


def _call(cursor: Cursor) -> Quantity:
    first = cursor.index
    word = cursor.take().text.lower()
    cursor.take()
    if word == "e":
        return _mean(cursor)
    if word in _FUNCTIONS:
        return _function(cursor, _FUNCTIONS[word], first)
    if word == "odds" and cursor.at(*PROBABILITY) and cursor.at("(", ahead=1):
        cursor.index += 2
        probability = _probability(cursor)
        cursor.expect(")", "Write odds(A), or odds(A | B).")
    else:
        probability = _probability(cursor)
    return Odds(probability) if word == "odds" else probability


def _probability(cursor: Cursor) -> Probability:
    first = cursor.index
    probability = Probability(read_event(cursor), read_condition(cursor))
    with cursor.blaming(first):
        check_size(probability.split, cursor.scope.states_of)
    return probability


def _mean(cursor: Cursor) -> Mean:
    first = cursor.index
    variable = read_variable(cursor)
    numeric_range(cursor, variable, first)
    if not cursor.at("|", "given", ")", "||"):
        name = quote(variable.name)
        raise cursor.expected("“)”", f"E( ) takes one numeric variable: E({name}), or E({name} | Condition).")
    mean = variable.mean(read_condition(cursor))
    with cursor.blaming(first):
        check_size(mean.split, cursor.scope.states_of)
    return mean


def _function(cursor: Cursor, name: str, first: int) -> Quantity:
    several = name in ("min", "max")
    start, earlier = cursor.index, len(cursor.comma_numbers)
    operands = _arguments(cursor)
    if several and len(operands) == 1 and cursor.decimal_commas:  # the comma of max(0,1 - P(A)) separates
        cursor.index = start
        del cursor.comma_numbers[earlier:]
        with cursor.commas_as_separators():
            operands = _arguments(cursor)
    elif several and ";" not in cursor.typed(start):
        for number in cursor.comma_numbers[earlier:]:
            cursor.scope.notices.append(f"“{number}” was read as one number. For two, put a space after the comma.")
    if (len(operands) > 1) != several:
        cause = f"{name}( ) takes {'two or more quantities' if several else 'one quantity'}."
        raise cursor.error(cause, f"Write it as {name}(P(A){', P(B)' if several else ''}).", first)
    return Operation(name, operands)


def _arguments(cursor: Cursor) -> tuple[Quantity, ...]:
    operands = [read_quantity(cursor)]
    while cursor.accept(",", ";"):
        operands.append(read_quantity(cursor))
    cursor.expect(")", "Close the bracket.")
    return tuple(operands)
