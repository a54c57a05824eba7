"""Edits of the panel: who the experts are, how much each counts, and who shares information."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from elicit.errors import InputError
from elicit.language.experts import unknown_member, without_statements
from elicit.study import names
from elicit.study.model import Statement, Study
from elicit.study.names import fold
from elicit.study.panel import Expert, Group, checked_doubt


def find(study: Study, name: str) -> Expert | None:
    key = fold(name)
    return next((expert for expert in study.experts if fold(expert.name) == key), None)


def add(study: Study, name: str) -> Study:
    """Someone who has yet to make a statement."""
    name = names.checked(name)
    if other := find(study, name):
        raise InputError(f"There is already an expert called {other.name}.", "Choose another name.")
    return _put(study, Expert(name))


def rename(study: Study, old: str, new: str, merge: bool = False) -> Study:
    """Statements and groups follow. With `merge`, `new` may be another expert, whose settings then hold for both."""
    expert, new = _require(study, old), names.checked(new)
    other = None if fold(new) == fold(old) else find(study, new)
    if other and not merge:
        raise InputError(f"There is already an expert called {other.name}.", "Choose another name, or merge the two.")
    heir = replace(other, interview=other.interview + expert.interview) if other else replace(expert, name=new)
    key = fold(old)

    def renamed(name: str) -> str:
        return heir.name if fold(name) == key else name

    statements = tuple(replace(s, source=heir.name) if fold(s.source) == key else s for s in study.statements)
    experts = dict.fromkeys(heir if fold(e.name) in (key, fold(new)) else e for e in study.panel.experts)
    groups = tuple(replace(group, members=_distinct(map(renamed, group.members))) for group in study.panel.groups)
    return replace(study, statements=statements, panel=replace(study.panel, experts=tuple(experts), groups=groups))


def remove(study: Study, name: str) -> Study:
    """Their statements go with them, and so does a group that had nobody else."""
    key, panel = fold(_require(study, name).name), study.panel
    groups = (replace(g, members=tuple(m for m in g.members if fold(m) != key)) for g in panel.groups)
    experts = tuple(expert for expert in panel.experts if fold(expert.name) != key)
    return replace(
        study,
        statements=tuple(statement for statement in study.statements if fold(statement.source) != key),
        panel=replace(panel, experts=experts, groups=tuple(group for group in groups if group.members)),
    )


def set_weight(study: Study, name: str, weight: float) -> Study:
    return _set(study, replace(_require(study, name), weight=weight), usual=weight == 1)


def set_muted(study: Study, name: str, muted: bool) -> Study:
    return _set(study, replace(_require(study, name), muted=muted), usual=not muted)


def set_doubt(study: Study, name: str, doubt: float | None) -> Study:
    """With None, they have the study's."""
    return _set(study, replace(_require(study, name), doubt=doubt), usual=doubt is None)


def doubt_all(study: Study, doubt: float) -> Study:
    return replace(study, panel=replace(study.panel, doubt=doubt))


def doubted(statement: Statement, doubt: float | None) -> Statement:
    """With None, it has its expert's or the study's."""
    if doubt is not None and statement.is_rule:
        raise InputError("A rule cannot be doubted.", "State it as a chance close to 1 instead.")
    return replace(statement, doubt=None if doubt is None else checked_doubt(doubt))


def unused_group_name(study: Study) -> str:
    taken = {fold(group.name) for group in study.panel.groups}
    return next(name for n in count(1) if fold(name := "Team" if n == 1 else f"Team {n}") not in taken)


def put_group(study: Study, group: Group, old: str | None = None) -> Study:
    """Add a group, or put it in the place of the one called `old`."""
    name, groups = names.checked(group.name), {fold(each.name): each for each in study.panel.groups}
    place = fold(name if old is None else old)
    if fold(name) in groups and (old is None or fold(name) != place):
        raise InputError(f"There is already a group called {groups[fold(name)].name}.", "Choose another name.")
    known = {fold(expert.name): expert.name for expert in study.experts}
    if stranger := next((member for member in group.members if fold(member) not in known), None):
        raise unknown_member(name, stranger, known.values())
    if not group.members:
        raise InputError(f"The group {name} has no members.", "Choose the experts who share information.")
    groups[place] = Group(name, _distinct(known[fold(member)] for member in group.members), group.correlation)
    return replace(study, panel=replace(study.panel, groups=tuple(groups.values())))


def remove_group(study: Study, name: str) -> Study:
    groups = tuple(group for group in study.panel.groups if fold(group.name) != fold(name))
    return replace(study, panel=replace(study.panel, groups=groups))


def with_members_listed(study: Study) -> Study:
    """A group's member stays an expert when their last statement goes."""
    members = [member for group in study.panel.groups for member in group.members]
    known = {fold(expert.name) for expert in study.experts} if members else set()
    for member in members:
        if fold(member) not in known:
            study = _put(study, Expert(member))
    return study


def _require(study: Study, name: str) -> Expert:
    if expert := find(study, name):
        return expert
    raise without_statements(name, (expert.name for expert in study.experts))


def _set(study: Study, expert: Expert, usual: bool) -> Study:
    """One who is back to the usual is not listed, so that a drag there and back leaves the study as it was."""
    spoke = bool(study.statements_by(expert.name))
    if not (spoke or usual):
        raise without_statements(expert.name, ())
    if not spoke or expert != Expert(expert.name):
        return _put(study, expert)
    others = tuple(other for other in study.panel.experts if fold(other.name) != fold(expert.name))
    return replace(study, panel=replace(study.panel, experts=others))


def _put(study: Study, expert: Expert) -> Study:
    return replace(study, panel=study.panel.with_expert(expert))


def _distinct(members: Iterable[str]) -> tuple[str, ...]:
    return tuple({fold(member): member for member in members}.values())
