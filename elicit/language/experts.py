"""Parse what concerns the panel: the lines `expert`, `group` and `doubt`, and `doubt` at the end of a statement."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from elicit.errors import InputError
from elicit.language.amounts import after_amount
from elicit.language.cursor import Cursor
from elicit.language.notation import from_percent
from elicit.language.numbers import is_percentage, read_number
from elicit.language.scope import Scope
from elicit.language.tokens import opens_quote, tokenize
from elicit.study import names
from elicit.study.panel import Expert, Group, Panel, checked_doubt

_MUTED = ("muted", "mute")
_FILLERS = ("is", "has", "with", "and")
SETTING_WORDS = frozenset({"weight", "doubt", "correlation", *_MUTED, *_FILLERS})
"""As a name on such a line, each needs quotation marks."""
_FILLER = rf"(?:(?:{'|'.join(_FILLERS)})\s+)?"
_NUMBER = r"\s*[=:]?\s*[-−–.\d½⅓⅔¼¾]"
_SETTING = rf"(?:(?:weight|doubt){_NUMBER}|(?:weight|doubt|muted?)[\s.,;)]*{_FILLER}(?:$|#|weight|doubt))"
_END = r"[\s,;]*(?:#(?!\d)|$)"
_AFTER_EXPERT = re.compile(rf"[\s:：,;(]+{_FILLER}{_SETTING}|{_END}", re.IGNORECASE)
_AFTER_GROUP = re.compile(r"[:：]|$")
_CORRELATION = rf"[\s:,;(]+{_FILLER}correlation\b"
_AND = r"(?:and|&)\s"
_AFTER_MEMBER = re.compile(rf"{_CORRELATION}|[,;，、]|\s{_AND}\s*[\"“„‘«]|{_END}", re.IGNORECASE)
_NEXT_MEMBER = re.compile(rf"(?!{_CORRELATION}|{_END})(?:\s*[,;，、]\s*(?:{_AND})?|\s+{_AND})", re.IGNORECASE)
_OWN_COLON = re.compile(
    rf"\s*(?:expert\s[^:：]*(?:[:：]\s*{_SETTING}|\s(?:weight|doubt):{_NUMBER}[^(（]*$)"
    rf"|doubt\s*:{_NUMBER}[^(（]*$|group\s[^:：]*[:：]\s*mass[^{{]*{_CORRELATION}[^{{]*$)",
    re.IGNORECASE,
)
_KEYWORD = re.compile(r"\s*(expert|group|doubt)(?=[\s=:]|$)", re.IGNORECASE)
_CALL = re.compile(r"\b(?:p|pr|e)\s*[(（].*[=<>≤≥\[]", re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_EXPERT_FIX = "Write it as: expert Clinic weight 0.5. It may also end in “muted”, or “doubt 10%”."
_GROUP_FIX = "Write it as: group Team: Clinic, Lab correlation 0.6"


def is_panel_line(line: str) -> bool:
    """“Expert 2 P(A) = 0.7” is a statement that lacks its colon."""
    return bool(_KEYWORD.match(line)) and not _CALL.search(_QUOTED.sub("", line).partition("#")[0])


def has_colon_of_its_own(line: str) -> bool:
    """As “expert Clinic: weight 0.5” and “doubt: 5%” have. There it does not end a source."""
    return bool(_OWN_COLON.match(line))


def stray_setting(unread: str) -> InputError | None:
    """A better error for what could not be read, if it is such as “Clinic weight 0.5”."""
    words = unread.partition("#")[0]
    if re.match(r"\s*(?:variable|links?|prior)\s|\s*[?？]", words, re.IGNORECASE) or re.search("[(（]", words):
        return None
    if re.search(rf"\bcorrelation{_NUMBER}", words, re.IGNORECASE):
        return InputError("A group needs the word “group”, a name and a colon.", _GROUP_FIX)
    if re.search(rf"\b(?!doubt\d){_SETTING}|^\s*(?:weight|mute)\s", words, re.IGNORECASE):
        return InputError("A line about an expert starts with “expert” and their name.", _EXPERT_FIX)
    return None


def read_panel_line(line: str, panel: Panel, sources: Collection[str]) -> Panel:
    """The panel with this line applied. `sources` are those who made a statement."""
    keyword = _KEYWORD.match(line)
    assert keyword
    known = {names.fold(name): name for name in reversed([*(expert.name for expert in panel.experts), *sources])}
    if keyword[1].lower() == "expert":
        return panel.with_expert(_read_expert(line, keyword.end(), panel, known, sources))
    if keyword[1].lower() == "group":
        return panel.with_group(_read_group(line, keyword.end(), known))
    cursor = Cursor(line, Scope())
    doubt = read_doubt(cursor)
    cursor.finish("For all statements, write “doubt 5%” alone on a line. For one, put it at that statement's end.")
    return replace(panel, doubt=doubt)


def read_doubt(cursor: Cursor) -> float:
    cursor.take()
    cursor.accept("=", ":")
    return read_blunder_chance(cursor)


def read_blunder_chance(cursor: Cursor) -> float:
    """`5%`, `0.05` or `5`. Nobody means certainty by `1`."""
    if not after_amount(cursor):
        raise cursor.expected("a chance", "Give the chance of a blunder, as in “doubt 5%”.")
    first = cursor.index
    chance = read_number(cursor)
    with cursor.blaming(first):
        in_points = chance >= 1 and not is_percentage(cursor) and "/" not in cursor.typed(first)
        return checked_doubt(from_percent(chance) if in_points else chance)


def without_statements(name: str, known: Iterable[str], span: tuple[int, int] | None = None) -> InputError:
    return InputError(f"“{name}” has made no statement, so there is nothing to weigh.", _advice(name, known), span=span)


def unknown_member(group: str, name: str, known: Iterable[str], span: tuple[int, int] | None = None) -> InputError:
    cause = f"The group {group} names “{name}”, who is not an expert of this study."
    return InputError(cause, _advice(name, known), span=span)


def _read_expert(line: str, start: int, panel: Panel, known: dict[str, str], sources: Collection[str]) -> Expert:
    name, span = _read_name(line, start, _AFTER_EXPERT, _EXPERT_FIX)
    name = known.get(names.fold(name)) or known.get(names.fold(f"expert {name}"), name)
    cursor, expert = Cursor(line, Scope(), span[1]), panel.expert(name)
    if (
        cursor.ended
        and names.fold(name) not in known
        and not opens_quote(line[span[0]])
        and _hides_setting(name, known)
    ):
        fix = f"{_EXPERT_FIX} If it is all a new expert's name, put it in quotes."
        raise InputError("This needs “weight” and then a number.", fix, span=span)
    if not cursor.ended and names.fold(name) not in map(names.fold, sources):
        raise without_statements(name, () if panel.lists(name) else sources, span)
    while not cursor.ended:
        while cursor.accept(":", ",", ";", "(", *_FILLERS):
            pass
        expert = _read_setting(cursor, expert)
        cursor.accept(")")
    return expert


def _read_setting(cursor: Cursor, expert: Expert) -> Expert:
    first = cursor.index
    if cursor.at("doubt"):
        return replace(expert, doubt=read_doubt(cursor))
    if cursor.accept(*_MUTED):
        return replace(expert, muted=True)
    cursor.expect("weight", _EXPERT_FIX)
    cursor.accept("=", ":")
    weight = read_number(cursor)
    with cursor.blaming(first):
        return replace(expert, weight=weight)


def _hides_setting(name: str, known: Iterable[str]) -> bool:
    """A slip such as “Clinic wieght 2” must not pass for the name of someone new."""
    after_known = name[-1].isdigit() and any(names.fold(name).startswith(f"{other} ") for other in known)
    return after_known or bool(re.search(r"\s[\d.,]*[.,]\d+$|\d\s?%$|\s(?:weight|doubt|muted?)\b", name, re.I))


def _read_group(line: str, start: int, known: dict[str, str]) -> Group:
    name, (_, at) = _read_name(line, start, _AFTER_GROUP, _GROUP_FIX)
    members: list[str] = []
    while mark := re.match(_NEXT_MEMBER if members else r"\s*[:：]", line[at:]):
        member, span = _read_name(line, at + mark.end(), _AFTER_MEMBER, _GROUP_FIX)
        members, at = [*members, *_members(name, member, known, span)], span[1]
    cursor = Cursor(line, Scope(), at)
    if not members:
        raise cursor.expected("“:” and the group's members", _GROUP_FIX)
    cursor.accept(":")
    with cursor.aside():
        cursor.accept(*_FILLERS)
        cursor.expect("correlation", f"Say how much they share, from 0 to 1. {_GROUP_FIX}")
        cursor.accept("=", ":")
        first = cursor.index
        correlation = read_number(cursor)
        with cursor.blaming(first):
            group = Group(name, tuple(dict.fromkeys(members)), correlation)
    cursor.finish(_GROUP_FIX)
    return group


def _members(group: str, typed: str, known: dict[str, str], span: tuple[int, int]) -> list[str]:
    """One expert, or the two of “Clinic and Lab”."""
    for parts in ([typed], re.split(r"(?:^|\s)(?:and|&)\s", typed, flags=re.IGNORECASE)):
        found = [known.get(names.fold(part)) for part in parts if part]
        if all(found):
            return list(filter(None, found))
    if not typed.lower().startswith("correlation") and re.search(r"[.,]\d+$|%$", typed):
        raise InputError("The number needs the word “correlation” before it.", _GROUP_FIX, span=span)
    raise unknown_member(group, typed, known.values(), span)


def _read_name(line: str, start: int, ending: re.Pattern[str], fix: str) -> tuple[str, tuple[int, int]]:
    """Like a source, it may hold spaces and signs without being quoted."""
    start += len(line[start:]) - len(line[start:].lstrip())
    if opens_quote(line[start : start + 1]):
        _, typed, _, end = next(tokenize(line, start))
    else:
        end = next(ending.finditer(line, start)).start()
        typed = line[start:end]
    if not names.tidy(typed):
        raise InputError("A name is missing here.", fix, span=(start, start + 1))
    return names.checked(typed), (start, end)


def _advice(name: str, known: Iterable[str]) -> str:
    return names.suggestion(name, known) or f"First add a statement whose source is “{name}”."
