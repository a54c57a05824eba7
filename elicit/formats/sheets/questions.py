"""A sheet's questions as notation. They may be that already, or an event such as `rain | cloudy`, or mere words."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import islice

from elicit.errors import InputError
from elicit.formats.sheets import contents
from elicit.formats.sheets.meanings import GIVEN, Meaning, event_names, look_alikes, trimmed
from elicit.language.cursor import Cursor
from elicit.language.events import read_event
from elicit.language.notation import quote
from elicit.language.quantities import PROBABILITY
from elicit.language.scope import Scope
from elicit.study.model import Variable

_PROBABILITY = re.compile(rf"((?:{'|'.join(PROBABILITY)}|e|odds) ?\([^()]*(?:\([^()]*\)[^()]*)*)\)", re.IGNORECASE)
_MOST_LOOK_ALIKES = 5
_LOGIC = re.compile(r"[=<>≤≥≠{(]")


class Questions:
    def __init__(self, variables: Iterable[Variable], meanings: Mapping[str, Meaning]) -> None:
        self._scope, self._meanings = Scope(variables), meanings
        self._known: dict[tuple[str, str], str] = {}
        self._worded: list[tuple[str, str]] = []

    def notation(self, question: str, given: str) -> str:
        if (question, given) not in self._known:
            self._known[question, given] = self._notation(question, "" if contents.is_missing(given) else given)
        return self._known[question, given]

    def notices(self) -> list[str]:
        shown = sorted(self._worded, key=lambda pair: " | " not in pair[1])[:1]
        examples = (f"“{words}” as {notation}" for words, notation in shown)
        alike = islice(look_alikes(event_names(self._meanings.values())), _MOST_LOOK_ALIKES)
        return [
            *(f"Questions in words were read as events, such as {example}." for example in examples),
            *(f"“{short}” and “{long}” count as two events." for short, long in alike),
        ]

    def _notation(self, question: str, given: str) -> str:
        if contents.is_notation(question):
            return self._conditioned(question, given) if given else question
        if re.match(r"\w{1,4}[(\[]", question) or question.count("(") != question.count(")"):
            raise InputError(f"“{question[:60]}” is not a quantity.", "Write it as P(Rain) or P(Rain | Cloudy).")
        target, *conditions = self._meanings[question]
        condition = ", ".join(map(self._event, filter(None, (*conditions, given))))
        notation = f"P({self._event(target)}{' | ' * bool(condition)}{condition})"
        self._worded.append((question, notation))
        return notation

    def _conditioned(self, question: str, given: str) -> str:
        if not (found := _PROBABILITY.fullmatch(question)):
            raise InputError("The condition cannot be added to this statement.", "Write it inside: P(A | B).")
        return f"{found[1]}{', ' if GIVEN.search(question) else ' | '}{self._event(given)})"

    def _event(self, words: str) -> str:
        """Words that make no event are the name of one variable."""
        words = trimmed(words)
        with suppress(InputError):
            cursor = Cursor(words, self._scope)
            read_event(cursor)
            if cursor.ended and not cursor.comment:
                return words
        if _LOGIC.search(words) and self._scope.knows(_LOGIC.split(words)[0].strip()) and "=" in words:
            return words  # such as a state that the variable lacks, which the language will name
        denied = re.match(r"not (?=\S)", words, re.IGNORECASE)
        return f"not {quote(words[denied.end() :])}" if denied else quote(words)
