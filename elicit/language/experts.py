"""Parse what concerns the panel: the lines `expert`, `group` and `doubt`, and `doubt` at the end of a statement."""

import re
from collections.abc import Collection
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
_SETTING = r"(?<!\S)(?:(?:weight|doubt)\s*[=:]?\s*[-−–.\d½⅓⅔¼¾]|(?:weight|doubt|muted?)[\s.,;]*(?:$|#|weight|doubt))"
_AFTER_EXPERT = re.compile(rf"[:：,]?\s*{_SETTING}|#(?!\d)|$", re.IGNORECASE)
_AFTER_GROUP = re.compile(r"[:：]|$")
_AFTER_MEMBER = re.compile(r"[,;，、]|(?<!\S)\(?correlation\b|#(?!\d)|$", re.IGNORECASE)
_KEYWORD = re.compile(r"\s*(expert|group|doubt)(?=[\s=]|$)", re.IGNORECASE)
_CALL = re.compile(r"\b(?:p|pr|e)\s*[(（].*[=<>≤≥\[]", re.IGNORECASE)
_EXPERT_FIX = "Write it as: expert Clinic weight 0.5. It may also end in “muted”, or “doubt 10%”."
_GROUP_FIX = "Write it as: group Team: Clinic, Lab correlation 0.6"


def is_panel_line(line: str) -> bool:
    """“Expert 2 P(A) = 0.7” is a statement that lacks its colon."""
    return bool(_KEYWORD.match(line)) and not _CALL.search(line.partition("#")[0])


def sets_an_expert(line: str) -> bool:
    """Whether it reads like “expert Clinic: weight 0.5”, where the colon does not end a source."""
    return bool(re.match(rf"\s*expert\s[^:：]*[:：]\s*{_SETTING}", line, re.IGNORECASE))


def read_panel_line(line: str, panel: Panel, sources: Collection[str]) -> Panel:
    """The panel with this line applied. `sources` are those who made a statement."""
    keyword = _KEYWORD.match(line)
    assert keyword
    known = {names.fold(name): name for name in (*(expert.name for expert in panel.experts), *sources)}
    if keyword[1].lower() == "expert":
        return panel.with_expert(_read_expert(line, keyword.end(), panel, known))
    if keyword[1].lower() == "group":
        return panel.with_group(_read_group(line, keyword.end(), known))
    cursor = Cursor(line, Scope())
    doubt = read_doubt(cursor)
    cursor.finish("For all statements, write “doubt 5%” alone on a line. For one, put it at that statement's end.")
    return replace(panel, doubt=doubt)


def read_doubt(cursor: Cursor) -> float:
    """`doubt 5%`, `doubt 0.05` or `doubt 5`."""
    cursor.take()
    cursor.accept("=", ":")
    if not after_amount(cursor):
        raise cursor.expected("a chance", "Give the chance of a blunder, as in “doubt 5%”.")
    first = cursor.index
    chance = read_number(cursor)
    with cursor.blaming(first):
        return checked_doubt(from_percent(chance) if chance > 1 and not is_percentage(cursor) else chance)


def _read_expert(line: str, start: int, panel: Panel, known: dict[str, str]) -> Expert:
    name, span = _read_name(line, start, _AFTER_EXPERT, _EXPERT_FIX)
    name = known.get(names.fold(name)) or known.get(names.fold(f"expert {name}"), name)
    cursor, expert = Cursor(line, Scope(), span[1]), panel.expert(name)
    if cursor.ended and re.search(r"\s[\d.,]*[.,]\d+$|\d%$", name):
        raise InputError("The number needs a word before it.", _EXPERT_FIX, span=span)
    if not cursor.ended and names.fold(name) not in known:
        raise _unknown(f"“{name}” has made no statement, so there is nothing to weigh.", name, known, span)
    while not cursor.ended:
        cursor.accept(":", ",", ";")
        first = cursor.index
        if cursor.at("doubt"):
            expert = replace(expert, doubt=read_doubt(cursor))
        elif cursor.accept(*_MUTED):
            expert = replace(expert, muted=True)
        else:
            cursor.expect("weight", _EXPERT_FIX)
            cursor.accept("=", ":")
            weight = read_number(cursor)
            with cursor.blaming(first):
                expert = replace(expert, weight=weight)
    return expert


def _read_group(line: str, start: int, known: dict[str, str]) -> Group:
    name, (_, at) = _read_name(line, start, _AFTER_GROUP, _GROUP_FIX)
    members: list[str] = []
    while mark := re.match(r"\s*[,;，、](?!\s*\(?correlation\b)" if members else r"\s*[:：]", line[at:], re.IGNORECASE):
        member, span = _read_name(line, at + mark.end(), _AFTER_MEMBER, _GROUP_FIX)
        members, at = [*members, *_members(name, member, known, span)], span[1]
    cursor = Cursor(line, Scope(), at)
    if not members:
        raise cursor.expected("“:” and the group's members", _GROUP_FIX)
    with cursor.aside():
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
    raise _unknown(f"The group {group} names “{typed}”, who is not an expert of this study.", typed, known, span)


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


def _unknown(cause: str, name: str, known: dict[str, str], span: tuple[int, int]) -> InputError:
    near = names.closest(name, known.values())
    fix = f"Did you mean “{near}”?" if near else f"Start their statements with “{name}:”, or remove the name."
    return InputError(cause, fix, span=span)
