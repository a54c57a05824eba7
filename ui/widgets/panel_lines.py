"""What could come next in a half-typed line about an expert, a group or the doubt."""

import re
from collections.abc import Iterable

from elicit.language.notation import quote
from elicit.study.model import Study
from elicit.study.names import fold

PANEL_OPENINGS = ("expert ", "group ", "doubt 5%")
_SETTINGS = ("weight ", "muted", "doubt 5%")
_LINE = re.compile(r"\s*(expert|group|doubt)\s+([^(（#]*)", re.IGNORECASE)
_Offer = tuple[str, dict[str, str]]


def in_panel_line(line: str, study: Study) -> _Offer | None:
    """The end of the line that is being typed, and the options for it. None if the line is of another kind."""
    found = _LINE.fullmatch(line)
    if not found or fold(line.partition(":")[0]) in {fold(expert.name) for expert in study.experts if ":" in line}:
        return None
    keyword, rest, names = found[1].lower(), found[2], [expert.name for expert in study.experts]
    if keyword == "doubt":
        return rest, {"5%": "5%"}
    if keyword == "expert":
        return _after_name(rest, names, _SETTINGS) or (rest, _sources(line, rest, names) | _named(names))
    if ":" not in rest:
        groups = _named(group.name for group in study.panel.groups)
        return rest, {f"{text}: ": name for text, name in groups.items()} | _sources(line, rest, names)
    *earlier, last = (part.lstrip() for part in rest.partition(":")[2].split(","))
    others = [name for name in names if fold(name) not in {fold(member.strip('" ')) for member in earlier}]
    return _after_name(last, names, ("correlation 0.5",)) or (last, _named(others))


def _after_name(typed: str, names: Iterable[str], words: Iterable[str]) -> _Offer | None:
    """While the text could still become a longer name, it is not yet after one."""
    bare, keys = fold(typed.replace('"', "") + "$")[:-1], [fold(name) for name in names]
    if any(key.startswith(bare) for key in keys) or not any(bare.startswith(f"{key} ") for key in keys):
        return None
    *before, last = bare.split(" ")
    if before[-1] in ("weight", "doubt", "correlation"):
        return last, {}
    return typed[len(typed) - len(last) :], {word: word for word in words if word.split()[0] not in before[1:]}


def _named(names: Iterable[str]) -> dict[str, str]:
    """Quotes are needed only where a name could be taken for more than a name."""
    unsafe = re.compile(r"[^\w .-]|\b(?:weight|doubt|muted?|correlation)\b", re.IGNORECASE)
    return {quote(name) if unsafe.search(name) else name: name for name in names}


def _sources(line: str, rest: str, names: Iterable[str]) -> dict[str, str]:
    """The line may as well be a statement of a source such as "Expert 2"."""
    start = fold(line.removesuffix(rest)) + " "
    tails = (name[len(start) :] for name in names if fold(name).startswith(start))
    return {f"{tail}: ": tail for tail in tails}
