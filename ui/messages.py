"""The core's messages for someone who sees cards and menus, and neither line numbers nor keywords."""

import re
from collections.abc import Iterable

from elicit.language.words import listing
from elicit.study.model import Statement, Study

from .priors.words import PRIORS

_PHRASES = {
    **{f"prior “{keyword}”": f"prior “{words.name}”" for keyword, words in PRIORS.items()},
    "(such as “sure 99%”, or “n=100” for masses)": "with its “How sure” slider",
}


def cited_in(message: str, study: Study) -> list[Statement]:
    return [s for s in study.included if s.text in message and any(each in message for each in _references(s))]


def in_window_words(message: str, study: Study) -> str:
    """`study` is the one that the message is about."""
    alike: dict[str, list[Statement]] = {}
    for statement in cited_in(message, study):
        for reference in _references(statement):
            alike.setdefault(reference, []).append(statement)
    words = _PHRASES | {reference: _quoted(statements) for reference, statements in alike.items()}
    return re.sub("|".join(map(re.escape, words)), lambda found: words[found[0]], message)


def _references(statement: Statement) -> Iterable[str]:
    reference = statement.reference
    return {reference, reference[0].lower() + reference[1:]}


def _quoted(alike: list[Statement]) -> str:
    """Statements that have the same text and no line cannot be told apart in a message."""
    sources = list(dict.fromkeys(statement.source for statement in alike if statement.source))
    sentence = f"“{alike[0].claim.sentence().removesuffix('.')}”"
    return f"{sentence} ({listing(sources)})" if sources else sentence
