"""Read a statement of any kind, with the source that precedes it."""

from collections.abc import Callable

from elicit.errors import InputError
from elicit.evidence import always, answer, binomial, lognormal, mass_reading, normal, row, sure
from elicit.evidence.sources import ASSUME, OPENERS, split_source
from elicit.language.cursor import Cursor
from elicit.language.experts import read_doubt
from elicit.language.quantities import PROBABILITY, STARTERS
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.model import Statement

Reader = Callable[[Cursor], Claim | None]
KINDS: tuple[Reader, ...] = (
    always.read,
    mass_reading.read,
    row.read,
    lognormal.read,
    binomial.read,
    normal.read,
    answer.read,
    sure.read,
)
"""Each reader returns None if the text is not of its kind, and raises if it is but has a fault."""

_MISPLACED = {
    "doubt": "“doubt” and a chance end a statement, as in P(A) = 0.7 ± 0.1 doubt 5%.",
    "assume": "Put “assume” once, at the start of the statement.",
    "sure": "“sure” ends an interval or a comparison, as in P(A) in [0.6, 0.8] sure 90%. A value takes ±.",
    "says": "“says” ends an interval or a comparison, as in P(A) >= 0.8 says yes 0.9/0.2, and has no “sure”.",
}


def read_statement(line: str, scope: Scope) -> Statement:
    """A comment after the statement becomes its note."""
    source, start = split_source(line)
    cursor = Cursor(line, scope, start)
    assumed = cursor.accept("assume") or bool(ASSUME.match(line))
    first = cursor.index
    if not start and _lacks_colon(cursor):
        _refuse_misplaced(cursor)
        raise cursor.error("A source needs a colon after it.", f"Start the line with “{cursor.peek().text}:”.")
    if start and cursor.at(":", ahead=1) and not cursor.at("("):
        raise cursor.error("The source has a colon in it.", 'Put it in quotes, as in "Call at 10:30": P(A) = 0.7.')
    doubt = None if cursor.at("always") else _read_ending(cursor)
    claim = read_claim(cursor)
    return Statement(claim, cursor.typed(first), source, cursor.comment, assumed=assumed, doubt=doubt)


def _read_ending(cursor: Cursor) -> float | None:
    if not (ending := cursor.cut("doubt", STARTERS)):
        return None
    with ending.aside():
        doubt = read_doubt(ending)
    ending.finish("“doubt” comes last, after the reliability: P(A) = 0.7 ± 0.1 doubt 5%.")
    return doubt


def read_claim(cursor: Cursor) -> Claim:
    """A claim that fills the rest of the line."""
    _refuse_misplaced(cursor)
    first, notices = cursor.index, len(cursor.scope.notices)
    for read in KINDS:
        cursor.index = first
        del cursor.scope.notices[notices:]
        if claim := read(cursor):
            _refuse_misplaced(cursor)
            cursor.finish("End the statement with its reliability, such as ± 0.1 or n=50. A remark goes after “#”.")
            cursor.scope.notices += claim.warnings
            return claim
    raise _no_kind(cursor)


def _no_kind(cursor: Cursor) -> InputError:
    """The cursor is after a quantity."""
    if cursor.ended:
        return cursor.error(
            "The statement gives no value.", "Add one, such as “= 0.7”. To ask instead, start with “?”."
        )
    if cursor.at("!="):
        return cursor.error("That two numbers differ says next to nothing.", "Say which is larger, with “<” or “>”.")
    return cursor.expected("“=”", "Write it as P(A | B) = 0.7 ± 0.1, P(A) in [0.2, 0.3] or P(A) > P(B).")


def _lacks_colon(cursor: Cursor) -> bool:
    named = cursor.peek().kind == "word" and not cursor.at(*OPENERS)
    return named and cursor.at(*PROBABILITY, "e", ahead=1) and cursor.at("(", ahead=2)


def _refuse_misplaced(cursor: Cursor) -> None:
    word = cursor.peek().text.lower()
    if cursor.at(*_MISPLACED):
        raise cursor.error(f"“{word}” does not belong here.", _MISPLACED[word])
