"""Hiding names in a document that leaves the room. It errs towards hiding too much, where the window would not."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

from elicit.language.words import plural
from elicit.study.aliases import anonymous
from elicit.study.model import Study
from elicit.study.names import fold, visible
from elicit.study.wording import Wording

Mask = Callable[[str], str]
_SOMEONE = "[name]"
_TITLES = {"dr", "mr", "ms", "mrs", "miss", "prof", "professor", "sir", "the"}
_UNSPACED = "\u0e00-\u0eff\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U0003ffff"
"""Scripts in which no space sets a name off from its neighbours."""
_LETTER = rf"[^\W_{_UNSPACED}]"
_HUMP = "(?<=[a-z])(?=[A-Z])"


@dataclass(frozen=True)
class Hidden:
    """`study` gives the same results as the real one, so its variables keep their names.

    `in_prose` masks any free text. `in_variables` masks the names that stand within those of variables and states.
    """

    study: Study
    in_prose: Mask = str
    in_variables: Mask = str


def hide(study: Study) -> Hidden:
    shown = anonymous(study)
    real, aliases = ([*(e.name for e in s.experts), *(g.name for g in s.panel.groups)] for s in (study, shown))
    members = [member for group in study.panel.groups for member in group.members]
    terms = [name for variable in study.variables for name in (variable.name, *variable.states)]
    # The “Weather” of “Weather Service” is no surname in a study of the weather.
    common = {*map(fold, terms), *(word for term in terms for word in re.findall(r"\w+", term) if word.islower())}
    parts = sorted({part for name in (*real, *members) for part in _parts(name) if fold(part) not in common})
    stand_ins = dict.fromkeys([*parts, *members], _SOMEONE) | dict(zip(real[::-1], aliases[::-1], strict=True))
    in_prose = _mask(stand_ins, inflected=True)
    return Hidden(_with_prose(shown, study, in_prose), in_prose, _mask(_numbered([*stand_ins], terms)))


def _with_prose(shown: Study, study: Study, mask: Mask) -> Study:
    pairs = zip(shown.statements, study.statements, strict=True)
    statements = tuple(replace(new, note=mask(old.note)) for new, old in pairs)
    phrases = frozenset(phrase._replace(text=mask(phrase.text)) for phrase in study.wording.phrases)
    wording, description = Wording(mask(study.wording.cases), phrases), mask(study.description)
    return replace(shown, statements=statements, description=description, wording=wording, notices=_withheld(study))


def _numbered(names: list[str], terms: list[str]) -> dict[str, str]:
    """Those that occur in the terms. Their aliases would not do: the rest of a term could tell whose each is."""
    text = _unaccented(" | ".join(terms))
    found = {name: at.start() for name in names if _is_telling(name) and (at := re.search(_pattern(name), text))}
    places = sorted(set(found.values()))
    return {name: f"[name {places.index(place) + 1}]" for name, place in found.items()}


def _withheld(study: Study) -> tuple[str, ...]:
    """They can quote a row that was skipped, and so a name that the study does not know."""
    count = plural(len(study.notices), "remark")
    return (f"Reading the study gave {count}, not shown here because names are hidden.",) if study.notices else ()


def _is_telling(name: str) -> bool:
    """A source and a variable that are both called A, or 1, have nothing to do with each other."""
    return (len(name) > 1 and any(map(str.isalpha, name))) or bool(re.search(f"[{_UNSPACED}]", name))


def _parts(name: str) -> Iterator[str]:
    """The first name and the surname, if it looks like a person's."""
    words = [word for word in re.findall(r"\w[\w'’]*", name) if word[0].isalpha() and not word[0].islower()]
    if len(words) > 1:
        yield from (word for word in words if len(word) > 1 and fold(word) not in _TITLES)


def _mask(stand_ins: Mapping[str, str], inflected: bool = False) -> Mask:
    if not stand_ins:
        return str
    names = sorted(stand_ins, key=len, reverse=True)
    pattern = re.compile("|".join(f"({_pattern(name, inflected)})" for name in names))

    @cache
    def mask(text: str) -> str:
        tidied = visible(text)
        kept, end = [], 0
        for found in pattern.finditer(_unaccented(tidied)):
            kept += [tidied[end : found.start()], stand_ins[names[(found.lastindex or 1) - 1]]]
            end = found.end()
        return "".join(kept) + tidied[end:]

    return mask


def _unaccented(text: str) -> str:
    """Character for character, so that places in the one are places in the other."""
    return text if text.isascii() else "".join(map(_base, text))


def _base(character: str) -> str:
    parts = unicodedata.normalize("NFD", character)
    return parts[0] if all(map(unicodedata.combining, parts[1:])) else character


def _pattern(name: str, inflected: bool = False) -> str:
    """A name of a letter or two has to match in case. An `inflected` one may have an ending, as in “Müllers”."""
    name = _unaccented(name)
    words = [re.sub("['’]", "['’]", re.escape(word)) for word in re.findall(r"[^\s_.-]+", name)] or [re.escape(name)]
    whole = r"[\s_.-]*".join(words)
    start = "" if re.match(f"[{_UNSPACED}]", name) else rf"(?:(?<!{_LETTER})(?<!\d\.(?=\d))|{_HUMP})"
    end = "" if re.match(f"[{_UNSPACED}]", name[-1]) else rf"(?:(?!{_LETTER}|(?<=\d)\.\d)|{_HUMP})"
    ending = rf"|{whole}[^\W\d_{_UNSPACED}]{{1,2}}" if inflected and len(name) > 4 and name[-1].isalpha() else ""
    return f"{start}(?:(?{'i' * (len(name) > 2)}:{whole}){ending}){end}"
