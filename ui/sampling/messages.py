"""The core's messages for someone who sees cards and menus, and neither line numbers nor keywords."""

import re
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache

from elicit.language.words import listing, quoted
from elicit.study.model import Statement, Study

from ..priors.words import PRIORS

_PHRASES = {
    **{f"prior “{keyword}”": f"prior “{words.name}”" for keyword, words in PRIORS.items()},
    "(such as “sure 99%”, or “n=100” for masses)": "with its “How sure” slider",
}
_LINE = re.compile(r"[Ll]ine (\d+) \(")
_Index = dict[int | str, list[Statement]]


def in_window_words(message: str, study: Study) -> str:
    """`study` is the one that the message is about."""
    return _reworded(message, _index(study))


def each_in_window_words(messages: Collection[str], study: Study) -> tuple[str, ...]:
    """A large study may have hundreds of warnings, and this looks through its statements only once."""
    index = _index(study) if messages else {}
    return tuple(_reworded(message, index) for message in messages)


def _reworded(message: str, index: _Index) -> str:
    words = _PHRASES | {reference: _quoted(alike) for reference, alike in _citations(message, index).items()}
    parts, end = [], 0
    for start, old in sorted((place, each) for each in words if each in message for place in _places(each, message)):
        if start >= end:
            parts += [message[end:start], words[old]]
            end = start + len(old)
    return "".join(parts) + message[end:]


def _citations(message: str, index: _Index) -> dict[str, list[Statement]]:
    """By reference."""
    found: dict[str, list[Statement]] = {}
    for key in _keys(message):
        for statement in index.get(key, ()):
            for reference in filter(message.__contains__, _references(statement)):
                found.setdefault(reference, []).append(statement)
    return found


@lru_cache(maxsize=256)
def _keys(message: str) -> frozenset[int | str]:
    """The line numbers in it, and all that could be a quoted text."""
    texts = (message[a + 1 : b] for a in _places("“", message) for b in _places("”", message) if a < b)
    return frozenset([*map(int, _LINE.findall(message)), *texts])


def _index(study: Study) -> _Index:
    """The included statements by their line, or by their text if they have none."""
    index: _Index = {}
    for statement in study.included:
        index.setdefault(statement.line or statement.text, []).append(statement)
    return index


def _places(part: str, text: str) -> Iterator[int]:
    place = -1
    while (place := text.find(part, place + 1)) >= 0:
        yield place


def _references(statement: Statement) -> Iterable[str]:
    reference = statement.reference
    return {reference, reference[0].lower() + reference[1:]}


def _quoted(alike: list[Statement]) -> str:
    """Statements that have the same text and no line cannot be told apart in a message."""
    sources = list(dict.fromkeys(statement.source for statement in alike if statement.source))
    sentence = quoted(alike[0].sentence)
    return f"{sentence} ({listing(sources)})" if sources else sentence
