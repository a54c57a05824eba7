"""What could come next in a half-typed line."""

import re
from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple

from elicit.errors import InputError
from elicit.evidence.sources import source_text, split_source
from elicit.language.notation import quote
from elicit.language.tokens import KEYWORDS, Token, opens_quote, tokenize
from elicit.study.model import Study
from elicit.study.names import fold

from .endings import QUANTITIES, ending
from .panel_lines import PANEL_OPENINGS, in_panel_line

_STATEMENTS = (*QUANTITIES, "always ", "assume ", "mass ")
_OPENINGS = (*_STATEMENTS, "? P(", "link ", "variable ", "links drawn", "prior graph", "prior open", "prior paass")
_LEADING = ("link", "assume", "always", "mass", "prior")
_THRESHOLDS = (">= ", "< ", "in [")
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
    if offer := in_panel_line(line, study):
        prefix, options = offer
        return _offer(len(line) - len(prefix), prefix.lstrip('"'), options, line)
    begin, tokens = _tokens(line)
    if tokens and tokens[-1].kind == "comment":
        return Suggestions(len(line), [])
    leads = [token.text.lower() for token in takewhile(lambda token: _leads(token, line), tokens[:2])]
    leads = leads if leads[:1] == ["assume"] else leads[:1]
    lead, tokens = "".join(leads[-1:]), tokens[len(leads) :]
    if lead in ("", "assume") and not _is_open(tokens, "(", ")") and (found := ending(tokens, line)):
        return _offer(found[0], line[found[0] :], _words(found[1]), line)
    head, name = _split_name(tokens, len(line))
    start = name[0].start if name else len(line)
    prefix = name[0].text if len(name) == 1 and name[0].kind == "quoted" else line[start:]
    in_event = lead == "always" or _is_open(head, "(", ")")
    options = _in_event(head, line, study) if in_event else _outside_events(lead, head, begin > 0, line, study)
    if in_event and not _matching(prefix, options):
        if line.endswith(" ") and study.has_variable(prefix) and study.variable(prefix).range:
            return Suggestions(len(line), [] if _in_mean(head) else list(_THRESHOLDS))
        if len(name) > 1 and name[-1].end == len(line):
            return _offer(name[-1].start, name[-1].text, _words(_JOINTS), line)
    return _offer(start, prefix, options, line)


def _offer(start: int, prefix: str, options: dict[str, str], line: str) -> Suggestions:
    texts = _matching(prefix, options)
    return Suggestions(start, [] if texts == [line[start:]] else texts)


def _leads(token: Token, line: str) -> bool:
    """Whether it is a finished word that says what kind of line follows."""
    return token.kind == "word" and token.text.lower() in _LEADING and token.end < len(line)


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


def _outside_events(lead: str, head: Sequence[Token], has_source: bool, line: str, study: Study) -> dict[str, str]:
    if lead == "link":
        return _names(study.states)
    if lead == "prior":
        return {} if head else _words(("graph", "open", "paass"))
    if lead == "mass":
        return _in_masses(head, line, study)
    if head:
        return _words(QUANTITIES) if [token.text for token in head] == ["?"] else {}
    if has_source or lead:
        return _words(word for word in _STATEMENTS if word.strip() != lead)
    return {source_text(expert.name): expert.name for expert in study.experts} | _words((*_OPENINGS, *PANEL_OPENINGS))


def _in_masses(head: Sequence[Token], line: str, study: Study) -> dict[str, str]:
    if not head:
        return _names(variable.name for variable in study.variables if variable.states)
    subject = list(takewhile(lambda token: token.text not in ("{", ":"), head))
    return _states(subject, line, study) if _is_open(head, "{", "}") else {}


def _in_mean(head: Sequence[Token]) -> bool:
    return [token.text.lower() for token in head[-2:]] == ["e", "("]


def _in_event(head: Sequence[Token], line: str, study: Study) -> dict[str, str]:
    if _is_open(head, "{", "}"):
        brace = max(index for index, token in enumerate(head) if token.text == "{")
        subject = [token for token in head[:brace] if token.text.lower() != "not"][:-1]
        return _states(subject, line, study)
    last = head[-1].text if head else ""
    if last in ("=", "!="):
        return _states(head[:-1], line, study)
    if last in (")", "}", "]"):
        return _words(_JOINTS[:-1])
    if last in ("<", "<=", ">", ">=") or _is_open(head, "[", "]"):
        return {}
    if _in_mean(head):
        return _names(variable.name for variable in study.variables if variable.range)
    return _names(study.states) | _words(["not "])


def _states(subject: Sequence[Token], line: str, study: Study) -> dict[str, str]:
    """Those of the variable with which `subject` ends."""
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
