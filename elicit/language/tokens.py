"""Split a line into tokens, and reduce the many spellings of each sign to one."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from elicit.errors import InputError
from elicit.study.names import INVISIBLE

_SPELLINGS = {
    "not": "¬ ~ ! ￢",
    "and": "∧ ∩ & && ⋀ ⋂",
    "or": "∨ ∪ ⋁ ⋃",
    "->": "→ ⟶ --> => ⇒ ⟹ –> —> −> ➔ ➜ 🡪 \uf0e0",  # the last two are what Word makes of -->
    ">=": "≥ ⩾ ≧",
    "<=": "≤ ⩽ ≦",
    "!=": "≠ <>",
    "=": "== ＝",
    "±": "+- +/- +/− +/– +− +–",
    "-": "− – — ‐ ‑",
    "*": "× · ⋅",
    "/": "÷ ⁄ ∕",
    "|": "∣ │ ｜",
    "in": "∈",
    "(": "（",
    ")": "）",
    ",": "， 、",
    ":": "：",
    "?": "？",
    "%": "％",
    "..": "... …",
    ";": "；",
    ".": "。",
}
_SIGNS = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_SIGNS |= {sign: sign for sign in [*_SPELLINGS, "||", *"+<>[]{}≈"] if not sign.isalpha()}
_SIGN = re.compile("|".join(map(re.escape, sorted(_SIGNS, key=len, reverse=True))))
_NUMBER = re.compile(r"(?:\d+(?:[.．]\d+)?|[.．]\d+)(?:[eE][-+−]?\d+)?")
_CLOSERS = {'"': '"”', "'": "'’", "“": '”“"', "”": '”"', "„": '“”"', "‘": "’'", "‚": "‘’", "«": "»", "「": "」"}
_FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_STRAIGHT_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_INSTEAD = {"^": "Write a power of ten as 1e-4.", "‰": "Write 5‰ as 0.005 or 0.5%.", "•": "Remove the list marker."}
KEYWORDS = frozenset({"not", "and", "or", "implies", "given", "in"})


class Token(NamedTuple):
    """`text` is a word as typed, a quoted name without its quotes, a number's digits, or a sign's one spelling."""

    kind: Literal["word", "quoted", "number", "sign", "comment", "end"]
    text: str
    start: int
    end: int


def tokenize(line: str, at: int = 0) -> Iterator[Token]:
    while at < len(line):
        if line[at].isspace() or line[at] in INVISIBLE:
            at += 1
            continue
        token = _token(line, at)
        yield token
        at = token.end


def is_word(text: str) -> bool:
    return bool(text) and _starts_word(text[0]) and _word_end(text, 0) == len(text)


def opens_quote(character: str) -> bool:
    return character in _CLOSERS


def _token(line: str, at: int) -> Token:
    character = line[at]
    if character == "#":
        return Token("comment", line[at + 1 :].strip(), at, len(line))
    if opens_quote(character):
        return _quoted(line, at)
    if number := _NUMBER.match(line, at):
        return Token("number", number.group().replace("．", "."), at, number.end())
    if character in _FRACTIONS:
        return Token("number", repr(unicodedata.numeric(character)), at, at + 1)
    if _starts_word(character):
        end = _word_end(line, at)
        return Token("word", line[at:end], at, end)
    if sign := _SIGN.match(line, at):
        return Token("sign", _SIGNS[sign.group()], at, sign.end())
    shown = f"“{character}”" if character.isprintable() else f"U+{ord(character):04X}"
    fix = _INSTEAD.get(character, "Remove it, or put the name that holds it in quotes.")
    raise InputError(f"The character {shown} has no meaning here.", fix, span=(at, at + 1))


def _starts_word(character: str) -> bool:
    return character.isalpha() or character == "_"


def _word_end(line: str, at: int) -> int:
    while at < len(line):
        character = line[at]
        joins = character in "'’\u00ad\u200c\u200d" and line[at + 1 : at + 2].isalpha()
        if not (character.isalnum() or character == "_" or joins or unicodedata.category(character)[0] == "M"):
            break
        at += 1
    return at


def _quoted(line: str, start: int) -> Token:
    """A name in quotes. Within straight double quotes, two in a row stand for one."""
    if exact := _STRAIGHT_QUOTED.match(line, start):
        return Token("quoted", exact.group(1).replace('""', '"'), start, exact.end())
    for at in range(start + 1, len(line)):
        apostrophe = line[at] in "'’" and line[at + 1 : at + 2].isalpha()
        if line[at] in _CLOSERS[line[start]] and not apostrophe:
            return Token("quoted", line[start + 1 : at], start, at + 1)
    primed = line[start] in "'’" and line[start - 1 : start].isalnum()
    fix = "For the opposite of A, write “not A”." if primed else "Add one after the name."
    raise InputError("This quotation mark is never closed.", fix, span=(start, start + 1))
