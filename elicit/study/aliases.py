"""Stand-ins for the experts' names, for a discussion in which nobody is to be singled out."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import count

from elicit.errors import InputError
from elicit.study.model import Statement, Study
from elicit.study.name_parts import SOMEONE, stand_ins_for_parts, terms_of
from elicit.study.names import fold
from elicit.study.panel import Panel

_TITLES = ("Expert", "Source", "Voice")
_Pairs = tuple[tuple[str, str], ...]


def aliases(study: Study, given: Mapping[str, str] | None = None) -> dict[str, str]:
    """By folded name. They are numbered in an order that betrays neither the alphabet nor who spoke first.

    Those `given` earlier stay. Where a real name is such as "Expert 2", the aliases get another title.
    """
    names = sorted((fold(e.name) for e in study.experts), key=lambda name: hashlib.blake2b(name.encode()).digest())
    found = dict(given or {})
    taken = {*names, *map(fold, found.values())}
    title = next((title for title in _TITLES if not any(_is_numbered(name, title) for name in names)), _TITLES[0])
    unused = (alias for number in count(1) if fold(alias := f"{title} {number}") not in taken)
    return found | dict(zip((name for name in names if name not in found), unused, strict=False))


def anonymous(study: Study) -> Study:
    """The same study to look at, not to save: it gives the same results, and statements keep their ids."""
    return Aliases().anonymous(study)


class Aliases:
    """Follows a study through its edits, so that everyone keeps their alias while others come and go."""

    def __init__(self) -> None:
        self._given: dict[str, str] = {}
        self._swaps: tuple[_Pairs, _Pairs] = (), ()
        self._study = self._shown = Study()

    def anonymous(self, study: Study) -> Study:
        """Names are also masked in notes and the description, as by `masked_prose`."""
        if study is not self._study:
            self._given = alias = aliases(study, self._given)
            groups = {fold(group.name): f"Group {number}" for number, group in enumerate(study.panel.groups, 1)}
            pairs = tuple((expert.name, alias[fold(expert.name)]) for expert in study.experts)
            pairs += tuple((group.name, groups[fold(group.name)]) for group in study.panel.groups)
            swaps = pairs, _part_pairs(pairs, study)
            done = _counterparts(self._study, self._shown) if swaps == self._swaps else {}
            statements = tuple(done.get(id(s)) or _disguised(s, alias, *swaps) for s in study.statements)
            panel = _renamed(study.panel, lambda name: alias.get(fold(name), ""), lambda name: groups[fold(name)])
            self._study, self._swaps = study, swaps
            self._shown = replace(
                study, statements=statements, panel=panel, description=_swapped(study.description, *swaps)
            )
        return self._shown


def masked(text: str, study: Study, shown: Study) -> str:
    """A text about `study`, with the names that they have in `shown`: its anonymous form, or the other way round."""
    return text if shown is study or not text else _swapped(text, _name_pairs(study, shown))


def masked_prose(text: str, study: Study, shown: Study) -> str:
    """As `masked`, and a lone first name or surname goes too. `restored_prose` is the way back."""
    if shown is study or not text:
        return text
    pairs = _name_pairs(study, shown)
    return _swapped(text, pairs, _part_pairs(pairs, study))


def restored_prose(typed: str, real: str, study: Study, shown: Study) -> str:
    """`typed` was made from the masked form of `real`.

    A stand-in that occurs as often as before gets back the words that it hid. Any other alias gets the whole name.
    """
    if shown is study or not (typed and (pairs := _name_pairs(study, shown))):
        return typed
    names, stand_ins = _finder(pairs, _part_pairs(pairs, study))
    hidden: defaultdict[str, list[str]] = defaultdict(list)
    for name in names.findall(real):
        hidden[fold(stand_ins.get(fold(name), name))].append(name)
    pattern, whole = _finder((*((alias, name) for name, alias in pairs), (SOMEONE, SOMEONE)), ())
    found = [fold(stand_in) for stand_in in pattern.findall(typed)]
    kept = {stand_in: iter(words) for stand_in, words in hidden.items() if found.count(stand_in) == len(words)}
    return pattern.sub(lambda at: next(kept[key]) if (key := fold(at[0])) in kept else whole.get(key, at[0]), typed)


def restored(edited: Study, study: Study, shown: Study) -> Study:
    """`edited` was made from `shown`, the anonymous form of `study`. Gives the same edit with the real names."""
    if shown is study:
        return edited
    pairs = tuple((alias, name) for name, alias in _name_pairs(study, shown))
    real, kept = {fold(alias): name for alias, name in pairs}, _counterparts(shown, study)

    def expert(name: str) -> str:
        if fold(name) not in real and any(_is_numbered(name, title) for title in _TITLES):
            raise InputError(f"Nobody has the alias “{name}”.", "Use an alias from the list, or show the names.")
        return real.get(fold(name), name)

    def statement(new: Statement) -> Statement:
        if not shown.has_statement(new.id):
            return replace(new, source=expert(new.source), note=_swapped(new.note, pairs))
        seen, old = shown.statement(new.id), study.statement(new.id)
        source = old.source if new.source == seen.source else expert(new.source)
        note = old.note if new.note == seen.note else restored_prose(new.note, old.note, study, shown)
        return replace(new, source=source, note=note)

    statements = tuple(kept.get(id(s)) or statement(s) for s in edited.statements)
    panel = _renamed(edited.panel, expert, lambda name: real.get(fold(name), name))
    for records in (panel.experts, panel.groups):
        if len({fold(record.name) for record in records}) < len(records):
            raise InputError("That name is already in use.", "Use its alias, or show the names.")
    return replace(edited, statements=statements, panel=panel, description=study.description)


def _is_numbered(name: str, title: str) -> bool:
    return bool(re.fullmatch(rf"{title} ?\d+", name, re.IGNORECASE))


def _counterparts(one: Study, other: Study) -> dict[int, Statement]:
    """By the identity of the statements of `one`."""
    return dict(zip(map(id, one.statements), other.statements, strict=True))


def _name_pairs(study: Study, shown: Study) -> _Pairs:
    names = ([e.name for e in each.experts] + [g.name for g in each.panel.groups] for each in (study, shown))
    return tuple(zip(*names, strict=True))


def _part_pairs(pairs: _Pairs, study: Study) -> _Pairs:
    return tuple(stand_ins_for_parts(dict(reversed(pairs)), terms_of(study)).items())


def _disguised(statement: Statement, alias: Mapping[str, str], pairs: _Pairs, parts: _Pairs) -> Statement:
    note = _swapped(statement.note, pairs, parts)
    return replace(statement, source=alias.get(fold(statement.source), ""), note=note)


def _renamed(panel: Panel, expert: Callable[[str], str], group: Callable[[str], str]) -> Panel:
    experts = tuple(replace(each, name=expert(each.name)) for each in panel.experts)
    groups = tuple(
        replace(each, name=group(each.name), members=tuple(filter(None, map(expert, each.members))))
        for each in panel.groups
    )
    return replace(panel, experts=experts, groups=groups)


def _swapped(text: str, pairs: _Pairs, parts: _Pairs = ()) -> str:
    if not (text and pairs):
        return text
    pattern, others = _finder(pairs, parts)
    return pattern.sub(lambda found: others.get(fold(found[0]), found[0]), text)


@lru_cache(maxsize=4)
def _finder(pairs: _Pairs, parts: _Pairs) -> tuple[re.Pattern[str], dict[str, str]]:
    """The longest first. A part, or a name of a letter or two, has to match in case too: "will" is not Will."""
    any_case = {part: False for part, _ in parts} | {name: len(name) > 2 for name, _ in pairs}
    each = (f"(?{'i' * any_case[name]}:{re.escape(name)})" for name in sorted(any_case, key=len, reverse=True))
    pattern = re.compile(rf"(?<!\w)(?<!\d\.)(?:{'|'.join(each)})(?!\w|\.\d)")
    return pattern, {fold(name): other for name, other in (*parts, *reversed(pairs))}
