"""Find the sections that hold some words."""

import re
from collections.abc import Iterable, Sequence

from .pages import Section

_BEFORE, _AFTER = 15, 45


def words_of(query: str) -> list[str]:
    """Quotation marks of any kind keep a phrase together."""
    found = re.findall(r'["“”„]([^"“”„]*)["“”„]?|([^\s"“”„]+)', query.lower())
    return [word for phrase, single in found if (word := " ".join(phrase.split()) or single)]


def find(sections: Iterable[Section], words: Sequence[str]) -> list[Section]:
    """Those that have every word. Words in the heading count first, then the words in a row, then their number."""

    def merit(section: Section) -> tuple[int, bool, int]:
        title, text = section.title.lower(), section.text.lower()
        return sum(word in title for word in words), " ".join(words) in text, sum(map(text.count, words))

    found = [each for each in sections if all(word in f"{each.title} {each.text}".lower() for word in words)]
    return sorted(found, key=merit, reverse=True)


def excerpt(section: Section, words: Sequence[str]) -> str:
    """Whole words from around the first match."""
    text = section.text
    places = (text.lower().find(sought) for sought in (" ".join(words), *words))
    place = next((place for place in places if place >= 0), 0)
    start = text.rfind(" ", 0, max(place - _BEFORE, 0)) + 1
    end = text.find(" ", place + _AFTER)
    return "…" * (start > 0) + (text[start:] if end < 0 else text[start:end] + "…")
