"""Read a statement of any kind, with the source that precedes it."""

import re
from collections.abc import Callable

from elicit.evidence import binomial, row
from elicit.language.cursor import Cursor
from elicit.language.notation import quote
from elicit.language.quantities import PROBABILITY, STARTERS
from elicit.language.scope import Scope
from elicit.language.tokens import opens_quote, tokenize
from elicit.study import names
from elicit.study.claim import Claim
from elicit.study.model import Statement

KINDS: tuple[Callable[[Cursor], Claim | None], ...] = (row.read, binomial.read)
"""Each reader returns None if the text is not of its kind, and raises if it is but has a fault."""

_RESERVED = ("always", "assume", "doubt", "expert", "group", "mass", "says", "sure", "within")
_QUANTITY = re.compile(rf"[\s(]*(?:{'|'.join(STARTERS)})\s*[(（]", re.IGNORECASE)
_DECLARATION = re.compile(r"\s*(?:variable|link|group)\s", re.IGNORECASE)
_PLAIN_SOURCE = re.compile(r"(?!\s*#)((?:[^:：#?？{=|]|#\d)*+)[:：]")  # “Expert #1” is no comment


def split_source(line: str) -> tuple[str, int]:
    """The source before a colon, if there is one, and where the rest of the line starts."""
    if opens_quote(line.lstrip()[:1]):
        name = next(tokenize(line))
        if colon := re.match(r"\s*[:：]", line[name.end :]):
            return names.tidy(name.text), name.end + colon.end()
    found = _PLAIN_SOURCE.match(line)
    if not found or re.match(r"\s*assume\s", line, re.IGNORECASE):
        return "", 0
    if (_DECLARATION.match(line) or _QUANTITY.match(line)) and not _QUANTITY.match(line, found.end()):
        return "", 0  # the colon comes before states, or is within a quoted name
    if _QUANTITY.match(line) and found.group().count("(") != found.group().count(")"):
        return "", 0
    return names.tidy(found.group(1)), found.end()


def with_source(statement: Statement) -> str:
    """The line that reads back as this statement and its source."""
    source = statement.source
    plain = re.fullmatch(r"(?!assume\s)\w[\w .-]*", source, re.IGNORECASE)
    return f"{source if plain else quote(source)}: {statement.text}" if source else statement.text


def read_statement(line: str, scope: Scope) -> Statement:
    """A comment after the statement becomes its note."""
    source, start = split_source(line)
    cursor = Cursor(line, scope, start)
    if not start and cursor.at(*PROBABILITY, ahead=1) and cursor.at("(", ahead=2) and cursor.peek().kind == "word":
        _refuse_reserved(cursor)
        raise cursor.error("A source needs a colon after it.", f"Start the line with “{cursor.peek().text}:”.")
    if start and cursor.at(":", ahead=1) and not cursor.at("("):
        raise cursor.error("The source has a colon in it.", 'Put it in quotes, as in "Call at 10:30": P(A) = 0.7.')
    claim = read_claim(cursor)
    return Statement(claim, cursor.typed(0), source, cursor.comment)


def read_claim(cursor: Cursor) -> Claim:
    """A claim that fills the rest of the line."""
    _refuse_reserved(cursor)
    for read in KINDS:
        cursor.index = 0
        if claim := read(cursor):
            _refuse_reserved(cursor)
            cursor.finish("End the statement with its reliability, such as ± 0.1 or n=50. A remark goes after “#”.")
            return claim
    if cursor.ended:
        raise cursor.error("The statement gives no value.", "Add one, such as “= 0.7”. To ask instead, start with “?”.")
    if cursor.at(":") or cursor.peek().kind == "number":
        raise cursor.expected("“=”", "Write it as P(A | B) = 0.7 ± 0.1.")
    cause = "In this version a statement sets one probability, or one row of them, equal to a value."
    raise cursor.error(cause, "Write it as P(A | B) = 0.7 ± 0.1. To ask instead, start with “?”.")


def _refuse_reserved(cursor: Cursor) -> None:
    if cursor.at(*_RESERVED):
        fix = "Remove it, or state a plain probability such as P(A | B) = 0.7 ± 0.1."
        raise cursor.error(f"This version does not have “{cursor.peek().text.lower()}”.", fix)
