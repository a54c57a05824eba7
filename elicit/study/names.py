"""When two names are the same, and when one looks like a slip for another."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from elicit.errors import InputError

LONGEST_NAME = 200
INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
"""Characters that come along, unseen, with text copied from documents and web pages."""
_WITHOUT_INVISIBLE = str.maketrans("", "", INVISIBLE)


def visible(text: str) -> str:
    """Without invisible characters, and with each accent joined to its letter."""
    return unicodedata.normalize("NFC", text.translate(_WITHOUT_INVISIBLE))


def unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def tidy(name: str) -> str:
    return " ".join(visible(name).split())


def fold(name: str) -> str:
    """The form in which names are compared: letter case, spacing and the shape of an apostrophe do not count."""
    return name.lower() if name.isascii() and " " not in name else tidy(name.casefold()).replace("’", "'")


def name_order(name: str) -> tuple[str, ...]:
    """Sorts “Expert 9” before “Expert 10”."""
    return tuple(piece.zfill(20) if piece.isdigit() else piece for piece in re.split(r"(\d+)", fold(name)))


def checked(name: str) -> str:
    name = tidy(name)
    if not name:
        raise InputError("A name cannot be empty.", "Type a name.")
    if len(name) > LONGEST_NAME:
        raise InputError(f"A name is longer than {LONGEST_NAME} characters.", "Shorten it.")
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in name):
        raise InputError("A name holds a control character.", "Type the name again.")
    return name


def closest(name: str, candidates: Iterable[str]) -> str | None:
    folded = {fold(candidate): candidate for candidate in candidates}
    return next((folded[match] for match in difflib.get_close_matches(fold(name), folded, n=1)), None)


def suggestion(name: str, candidates: Iterable[str]) -> str:
    """Such as “Did you mean “Rain”?”, or nothing if no candidate is near."""
    return f"Did you mean “{near}”?" if (near := closest(name, candidates)) else ""


def likely_typos(suspects: Collection[str], names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Pairs of a suspect and a name one typo away from it, each pair once.

    Names under three letters and series (Test1, Test2; Expert A, Expert B) differ by one character on purpose.
    """
    seen: defaultdict[str, list[str]] = defaultdict(list)
    for name in names:
        key = fold(name)
        if len(key) < 3:
            continue
        shortened = dict.fromkeys([key, *(key[:i] + key[i + 1 :] for i in range(len(key)))])
        for other in dict.fromkeys(other for short in shortened for other in seen[short]):
            if (name in suspects or other in suspects) and _one_typo_apart(key, fold(other)):
                yield (name, other) if name in suspects else (other, name)
        for short in shortened:
            seen[short].append(name)


def _one_typo_apart(a: str, b: str) -> bool:
    if max(len(a), len(b)) < 4 or (a[:-1] == b[:-1] and a[-2] == " "):
        return False
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    while a and b and a[-1] == b[-1]:
        a, b = a[:-1], b[:-1]
    return not (a + b).isdigit() and (max(len(a), len(b)) == 1 or (len(a) == 2 and a == b[::-1]))
