"""Just enough English grammar to fit a phrase into a question. Where it is in doubt, it takes a safe, longer form."""

from __future__ import annotations

import re
from dataclasses import dataclass

_VERBS = {"is", "are", "was", "were", "can", "will", "does", "do"}
_RELATIVES = {"who", "that", "which"}
_PREPOSITIONS = {"with", "without", "whose", "in", "on", "at", "of", "from", "over", "under", "above", "below", "aged"}
_TANGLED = re.compile(
    r"\b(who|that|which|and|or|but|if|when|because|not?|never|none|(no|some|any|every)(one|body|thing)?|all|each"
    r"|many|most|few|both|only|always|often|sometimes|least|than)\b",
    re.IGNORECASE,
)
"""With one of these, moving the verb or adding “not” could change the meaning."""


@dataclass(frozen=True)
class Clause:
    """Such as “the train is late”. Without a verb, all of it is in `rest`."""

    subject: str
    verb: str
    rest: str

    def __str__(self) -> str:
        return " ".join(filter(None, (self.subject, self.verb, self.rest)))

    @property
    def asked(self) -> str:
        return f"{self.verb} {self.subject} {self.rest}" if self.verb else f"is it true that {self.rest}"

    @property
    def denied(self) -> Clause:
        if self.verb:
            return Clause(self.subject, self.verb, f"not {self.rest}")
        return Clause("it", "is", f"not true that {self.rest}")


@dataclass(frozen=True)
class Trait:
    """What can follow a plural, such as “with snow” or “who smoke”."""

    opener: str
    rest: str

    def __str__(self) -> str:
        return f"{self.opener} {self.rest}"

    @property
    def is_relative(self) -> bool:
        return self.opener.lower() in _RELATIVES

    @property
    def clause(self) -> Clause:
        return Clause("it", "is", f"one of those {self}")

    @property
    def denied(self) -> Trait:
        opposite = {"with": "without", "without": "with"}.get(self.opener.lower())
        verb, _, rest = self.rest.partition(" ")
        if _is_plain(self.rest) and opposite:
            return Trait(opposite, self.rest)
        if _is_plain(self.rest) and self.is_relative and verb in _VERBS and rest:
            return Trait(self.opener, f"{verb} not {rest}")
        return Trait("other", f"than those {self}")


Saying = Clause | Trait


def read_phrase(text: str) -> Saying:
    words = text.rstrip(".?!").split()
    if len(words) > 1 and words[0].lower() in _RELATIVES | _PREPOSITIONS and words[1] != "least":
        return Trait(words[0], " ".join(words[1:]))
    verbs = [index for index, word in enumerate(words) if word in _VERBS]
    if len(verbs) == 1 and 0 < (at := verbs[0]) < len(words) - 1 and _is_plain(text):
        return Clause(" ".join(words[:at]), words[at], " ".join(words[at + 1 :]))
    return Clause("", "", " ".join(words))


def _is_plain(text: str) -> bool:
    return not _TANGLED.search(text)
