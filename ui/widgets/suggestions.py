"""What could come next in a half-typed line."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from elicit.errors import InputError
from elicit.evidence.reading import split_source, with_source
from elicit.language.notation import quote
from elicit.language.tokens import KEYWORDS, Token, opens_quote, tokenize
from elicit.study.model import Study
from elicit.study.names import fold

_QUANTITIES = ("P(", "odds(")
_OPENINGS = ("P(", "? P(", "link ", "variable ", "links drawn")
_JOINTS = ("and ", "or ", "given ", "implies ", "in {")


class Suggestions(NamedTuple):
    """Each of `texts` can replace all from `start` to the cursor."""

    start: int
    texts: list[str]


def suggest(typed: str, study: Study) -> Suggestions:
    """`typed` is the text before the cursor."""
    line = re.split(r"[\r\n]", typed)[-1]
    found = _in_line(line, study)
    return found._replace(start=found.start + len(typed) - len(line))


def _in_line(line: str, study: Study) -> Suggestions:
    begin, tokens = _tokens(line)
    if tokens and tokens[-1].kind == "comment":
        return Suggestions(len(line), [])
    is_link = len(tokens) > 0 and not begin and tokens[0].text.lower() == "link" and tokens[0].end < len(line)
    head, name = _split_name(tokens[is_link:], len(line))
    start = name[0].start if name else len(line)
    prefix = name[0].text if len(name) == 1 and name[0].kind == "quoted" else line[start:]
    if is_link:
        options = _names(study.states)
    elif _is_open(head, "(", ")"):
        options = _in_event(head, line, study)
    else:
        options = _outside_events(head, begin > 0, study)
    texts = _matching(prefix, options)
    if not texts and len(name) > 1 and name[-1].end == len(line) and _is_open(head, "(", ")"):
        start, texts = name[-1].start, _matching(name[-1].text, _words(_JOINTS))
    return Suggestions(start, [] if texts == [line[start:]] else texts)


def _tokens(line: str) -> tuple[int, list[Token]]:
    """Where the source ends, and the tokens after it. A quotation that is still open counts as a name."""
    begin, tokens = 0, []
    try:
        begin = split_source(line)[1]
        for token in tokenize(line, begin):
            tokens.append(token)
    except InputError as error:
        start, end = error.span or (0, 0)
        tokens.append(Token("quoted", line[end if opens_quote(line[start]) else start :], start, len(line)))
    return begin, tokens


def _split_name(tokens: Sequence[Token], cursor: int = -1) -> tuple[Sequence[Token], Sequence[Token]]:
    """Set apart the name at the end, which may be several words. Under the cursor, "or" may yet become "Orange"."""
    index = len(tokens)
    while index and _is_in_name(tokens[index - 1], cursor):
        index -= 1
    return tokens[:index], tokens[index:]


def _is_in_name(token: Token, cursor: int) -> bool:
    if token.kind == "sign":
        return token.text in ("-", ".")
    return token.kind != "word" or token.end == cursor or token.text.lower() not in KEYWORDS


def _is_open(tokens: Sequence[Token], opener: str, closer: str) -> bool:
    signs = [token.text for token in tokens if token.kind == "sign"]
    return signs.count(opener) > signs.count(closer)


def _outside_events(head: Sequence[Token], has_source: bool, study: Study) -> dict[str, str]:
    if head:
        return _words(_QUANTITIES) if [token.text for token in head] == ["?"] else {}
    if has_source:
        return _words(_QUANTITIES[:1])
    sources = {statement.source: statement for statement in study.statements if statement.source}
    return {with_source(replace(s, text="")): source for source, s in sources.items()} | _words(_OPENINGS)


def _in_event(head: Sequence[Token], line: str, study: Study) -> dict[str, str]:
    if _is_open(head, "{", "}"):
        brace = max(index for index, token in enumerate(head) if token.text == "{")
        subject = [token for token in head[:brace] if token.text.lower() != "not"][:-1]
    elif head[-1].text in ("=", "!="):
        subject = list(head[:-1])
    elif head[-1].text in (")", "}"):
        return _words(_JOINTS[:-1])
    else:
        return _names(study.states) | _words(["not "])
    name = _split_name(subject)[1]
    variable = "" if not name else name[0].text if len(name) == 1 else line[name[0].start : name[-1].end]
    return _names(study.variable(variable).states) if study.has_variable(variable) else {}


def _names(names: Iterable[str]) -> dict[str, str]:
    """Options map the text to insert to the text to match."""
    return {quote(name): name for name in names}


def _words(words: Iterable[str]) -> dict[str, str]:
    return {word: word for word in words}


def _matching(prefix: str, options: dict[str, str]) -> list[str]:
    """Those that start with the prefix, then those in which a later word does. A space ends a word."""
    key = fold(prefix) + (" " if prefix.strip() and prefix.endswith(" ") else "")
    folded = {text: fold(name) for text, name in options.items()}
    starting = sorted((text for text, name in folded.items() if name.startswith(key)), key=lambda t: folded[t] != key)
    return list(dict.fromkeys([*starting, *(text for text, name in folded.items() if f" {key}" in name)]))
