"""First names and surnames, which give their bearers away as the whole names do."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from elicit.study.masks import bare
from elicit.study.model import Study
from elicit.study.names import fold

SOMEONE = "[name]"
_TITLES = {"dr", "mr", "ms", "mrs", "miss", "prof", "professor", "sir", "the"}


def terms_of(study: Study) -> list[str]:
    return [name for variable in study.variables for name in (variable.name, *variable.states)]


def stand_ins_for_parts(whole: Mapping[str, str], terms: list[str]) -> dict[str, str]:
    """A first name or a surname gets the stand-in of its `whole` name, unless several bear it."""
    # The “Weather” of “Weather Service” is no surname in a study of the weather.
    common = {*map(fold, terms), *(word for term in terms for word in re.findall(r"\w+", term) if word.islower())}
    parts = [(part, alias) for name, alias in whole.items() for part in _parts(name) if fold(part) not in common]
    bearers: defaultdict[str, set[str]] = defaultdict(set)
    for name, alias in (*parts, *whole.items()):
        bearers[bare(name)].add(alias)
    return {part: alias if len(bearers[bare(part)]) == 1 else SOMEONE for part, alias in sorted(parts)}


def _parts(name: str) -> Iterator[str]:
    """The first name and the surname, if it looks like a person's."""
    words = [word for word in re.findall(r"\w[\w'’]*", name) if word[0].isalpha() and not word[0].islower()]
    if len(words) > 1:
        yield from (word for word in words if len(word) > 1 and fold(word) not in _TITLES)
