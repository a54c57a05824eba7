"""What questions in plain English ask: the chance of which event, and on which condition.

Two phrases are one event only if they differ in nothing but small words. Any looser likeness is left to the user.
"""

import re
from collections.abc import Container, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from elicit.formats.sheets import contents
from elicit.language.notation import quote
from elicit.study.names import fold

GIVEN = re.compile(r" ?\| ?|,? given (?:that )?", re.IGNORECASE)
_IF = re.compile(r"(?<!\beven)(?<!\bonly)(?<!\bas)(?<!\bor)(?<!\band),? (?:if|when|assuming(?: that)?) ", re.IGNORECASE)
_IF_FIRST = re.compile(r"(?:if|when|given(?: that)?) ([^,]+), (?:then )?(.+)", re.IGNORECASE)
_BARE_ASKING = re.compile(r"(?:what is |what's )?(?:the )?(?:probability|chance)s? (?=(?:the|an?|it|there) )", re.I)
_SMALL = {"a", "an", "the", "there", "is", "are", "will", "be"}
_COMPOUND = re.compile(r"\b(?:and|or)\b|[=<>≤≥≠{(\",]")
_DENIALS = {"no", "not"}
_UNDENIABLE = re.compile(r"\b(?:and|or|nor|but|if|some|all|every|each|both|least|most|no\.? \d+)\b|[=<>≤≥≠{(\",]")
"""With these, “not” need not deny the whole phrase."""

_LONGEST_COMPARED = 20

Words = tuple[str, ...]


class Meaning(NamedTuple):
    """Each is the name of an event, perhaps after “not”, or else notation."""

    event: str
    given: str = ""

    def renamed(self, old: str, new: str) -> "Meaning":
        whole = {old: new, f"not {old}": f"not {new}"}
        return Meaning(*(whole.get(part) or re.sub(_within(old), lambda _: quote(new), part) for part in self))


def meanings(questions: Iterable[str], known: Iterable[str] = ()) -> dict[str, Meaning]:
    """`known` are the true/false variables that there are already."""
    names = {fold(name): name for name in known}
    parted = {question: Meaning(question) if fold(question) in names else _parted(question) for question in questions}
    events = _Events([*names.values(), *(m.event for m in parted.values()), *(m.given for m in parted.values())])
    guessed = {
        question: Meaning(*(names.get(fold(part)) or events.named(part) for part in meaning))
        for question, meaning in parted.items()
    }
    literal = {question: guessed[question] if fold(question) in names else _literal(question) for question in parted}
    return literal if _only_renames(guessed.values(), literal.values(), names) else guessed


def _literal(question: str) -> Meaning:
    return _split(_after(question, contents.ASKING), GIVEN)


def _after(phrase: str, *openings: re.Pattern[str]) -> str:
    """Without the first of the openings that it has."""
    return next((phrase[found.end() :] for opening in openings if (found := opening.match(phrase))), phrase)


def _split(phrase: str, joint: re.Pattern[str]) -> Meaning:
    return Meaning(*map(trimmed, joint.split(phrase, 1)))


def _only_renames(guessed: Iterable[Meaning], literal: Iterable[Meaning], known: Container[str]) -> bool:
    """If so, the literal names are kept, since programs ask for a sheet's variables by them."""
    pairs = {(fold(a), fold(b)) for both in zip(guessed, literal, strict=True) for a, b in zip(*both, strict=True)}
    shortened = all(new == old or (new and old.endswith(new) and new not in known) for new, old in pairs)
    return shortened and len(pairs) == len({new for new, _ in pairs})


def event_names(asked: Iterable[Meaning]) -> list[str]:
    """Without those that are put together from others."""
    parts = (part.removeprefix("not ") for meaning in asked for part in meaning)
    return list(dict.fromkeys(part for part in parts if part and not _COMPOUND.search(part)))


def look_alikes(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """A name, and a longer one that holds all its words: “a storm” and “a storm this winter”."""
    named = {words: name for name in names if len(words := _telling_words(name)) <= _LONGEST_COMPARED}
    for words, name in named.items():
        for start, end in combinations(range(len(words) + 1), 2):
            rest = {*words[:start], *words[end:]}
            if rest and not rest & _DENIALS and words[start:end] in named:
                yield named[words[start:end]], name


def _telling_words(phrase: str) -> Words:
    """“The levee doesn’t fail” gives levee, not, fails."""
    phrase = _after(phrase, _BARE_ASKING)
    phrase = re.sub(r"\bwon't\b", "will not", phrase.replace("’", "'")).replace("n't", " not")
    phrase = re.sub(r"\bdoes not (\w+)", lambda found: f"not {_third_person(found[1])}", phrase)
    words = (word for word in re.sub(r"\bdo not\b", "not", phrase).split() if word == "A" or fold(word) not in _SMALL)
    return tuple(map(fold, words))


def trimmed(phrase: str) -> str:
    return re.sub(r"^(?:an?|the) (?=\w+$)", "", phrase.rstrip("?:. "))


def _within(name: str) -> str:
    """A pattern for the name as one of several that “and” or “or” joins."""
    return rf"(?:^|(?<=and )|(?<=or )|(?<=not )){re.escape(quote(name))}(?=$| and | or )"


def _third_person(verb: str) -> str:
    if re.search(r"[^aeiou]y$", verb):
        return f"{verb[:-1]}ies"
    return "has" if verb == "have" else verb + ("es" if re.search(r"(?:[sxzo]|[cs]h)$", verb) else "s")


def _parted(question: str) -> Meaning:
    given = ""
    if (first := _IF_FIRST.fullmatch(question)) and not GIVEN.search(first[2]):
        given, question = first.groups()
    event = _after(question, contents.ASKING, _BARE_ASKING)
    if given:
        return Meaning(trimmed(event), trimmed(given))
    return _split(event, GIVEN if GIVEN.search(event) or '"' in event else _IF)


class _Events:
    """The first phrase that affirms an event gives it its name."""

    def __init__(self, phrases: Iterable[str]) -> None:
        self._names: dict[Words, str] = {}
        for phrase in phrases:
            if words := _telling_words(phrase):
                self._names.setdefault(words, phrase)

    def named(self, phrase: str) -> str:
        return self._joined(phrase) or "".join(self._found(phrase) or phrase)

    def _found(self, phrase: str) -> tuple[str, str] | None:
        """Any “not”, and the name."""
        words = _telling_words(phrase)
        affirmed = tuple(word for word in words if word not in _DENIALS)
        if len(words) - len(affirmed) == 1 and affirmed in self._names and not _UNDENIABLE.search(fold(phrase)):
            return "not ", self._names[affirmed]
        return ("", self._names[words]) if words in self._names else None

    def _joined(self, phrase: str) -> str:
        """Events that are each asked about elsewhere, with “and” or “or” between them."""
        sign = " or " if " or " in phrase else " and "
        parts = [self._found(part) for part in phrase.split(sign)]
        found = [part for part in parts if part and not _UNDENIABLE.search(fold(part[1]))]
        if len(found) < max(len(parts), 2) or (sign == " or " and found[0][0]):
            return ""
        if any(denial == "" and _DENIALS & {*_telling_words(name)} for denial, name in found):
            return ""
        return sign.join(denial + quote(name) for denial, name in found)
