"""Find names in any text, however they are spaced, accented or inflected, and put stand-ins in their place."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import cache

from elicit.study.names import visible

Mask = Callable[[str], str]
_UNSPACED = "\u0e00-\u0eff\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U0003ffff"
"""Scripts in which no space sets a name off from its neighbours."""
_LETTER = rf"[^\W_{_UNSPACED}]"
_HUMP = "(?<=[a-z])(?=[A-Z])"


def mask_of(stand_ins: Mapping[str, str], unsure: str = "") -> Mask:
    """With `unsure`, a name may have an ending too, and that word stands in for what only may be the name."""
    if not stand_ins:
        return str
    names = sorted(stand_ins, key=len, reverse=True)
    pattern = re.compile("|".join(f"({_pattern(name, bool(unsure))})" for name in names))

    @cache
    def mask(text: str) -> str:
        tidied = visible(text)
        kept, end = [], 0
        for found in pattern.finditer(_base_letters(tidied)):
            name = names[(found.lastindex or 1) - 1]
            kept += [tidied[end : found.start()], unsure if unsure and not _is(name, found[0]) else stand_ins[name]]
            end = found.end()
        return "".join(kept) + tidied[end:]

    return mask


def numbered(names: list[str], terms: list[str]) -> dict[str, str]:
    """Those that occur in the terms. Their aliases would not do: the rest of a term could tell whose each is."""
    text = _base_letters(" | ".join(terms))
    found = {name: at.start() for name in names if _is_telling(name) and (at := re.search(_pattern(name), text))}
    places = sorted(set(found.values()))
    return {name: f"[name {places.index(place) + 1}]" for name, place in found.items()}


def bare(name: str) -> str:
    """The same for names that a mask cannot tell apart by their accents or case."""
    return _base_letters(name).casefold()


def _is(name: str, found: str) -> bool:
    """“Daniela” is not Daniel, nor “will” Will. An alias there would mislead, or tell whose it is."""
    has_lost_capital = found.isalpha() and found.islower() and name[0].isupper()
    return not has_lost_capital and bool(re.fullmatch(_pattern(name), found))


def _is_telling(name: str) -> bool:
    """A source and a variable that are both called A, or 1, have nothing to do with each other."""
    return (len(name) > 1 and any(map(str.isalpha, name))) or bool(re.search(f"[{_UNSPACED}]", name))


def _base_letters(text: str) -> str:
    """Character for character, so that places in the one are places in the other."""
    return text if text.isascii() else "".join(map(_base, text))


def _base(character: str) -> str:
    parts = unicodedata.normalize("NFD", character)
    return parts[0] if all(map(unicodedata.combining, parts[1:])) else character


def _pattern(name: str, inflected: bool = False) -> str:
    """A name of a letter or two has to match in case. An `inflected` one may have an ending, as in “Müllers”."""
    name = _base_letters(name)
    words = [re.sub("['’]", "['’]", re.escape(word)) for word in re.findall(r"[^\s_.-]+", name)] or [re.escape(name)]
    whole = r"[\s_.-]*".join(words)
    start = "" if re.match(f"[{_UNSPACED}]", name) else rf"(?:(?<!{_LETTER})(?<!\d\.(?=\d))|{_HUMP})"
    end = "" if re.match(f"[{_UNSPACED}]", name[-1]) else rf"(?:(?!{_LETTER}|(?<=\d)\.\d)|{_HUMP})"
    ending = rf"|{whole}[^\W\d_{_UNSPACED}]{{1,2}}" if inflected and len(name) > 4 and name[-1].isalpha() else ""
    return f"{start}(?:(?{'i' * (len(name) > 2)}:{whole}){ending}){end}"
