"""The investigator's words for putting questions to people who know no notation. They change no result."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import NamedTuple

VALUE = "value"
"""Stands for the state in the one phrase of a numeric variable."""


class Phrase(NamedTuple):
    variable: str
    state: str
    text: str


@dataclass(frozen=True)
class Wording:
    """`cases` is what the things that are counted are called, such as “days”."""

    cases: str = ""
    phrases: frozenset[Phrase] = frozenset()

    def of(self, variable: str) -> dict[str, str]:
        """By state."""
        return {phrase.state: phrase.text for phrase in self.phrases if phrase.variable == variable}

    def with_phrases(self, variable: str, texts: dict[str, str]) -> Wording:
        """In place of all that the variable had."""
        own = {Phrase(variable, state, text) for state, text in texts.items() if text}
        return replace(self, phrases=self.without([variable]).phrases | own)

    def without(self, variables: Collection[str]) -> Wording:
        return replace(self, phrases=frozenset(p for p in self.phrases if p.variable not in variables))
