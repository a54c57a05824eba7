"""The experts, groups and interviews of a study file."""

from collections.abc import Iterator
from dataclasses import replace

from elicit.errors import InputError
from elicit.formats import json_text
from elicit.formats.json_text import located
from elicit.formats.native_entries import File, TurnEntry
from elicit.language.cursor import Cursor
from elicit.language.experts import unknown_member
from elicit.language.notation import quantity_text
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.expressions import Mean, Probability
from elicit.study.interview import Estimate, Turn
from elicit.study.model import Study
from elicit.study.panel import Expert, Group, Panel


def read_panel(file: File, lines: json_text.Lines, scope: Scope) -> Panel:
    with located(lines.get(("doubt",), 1)):
        panel = Panel(doubt=file.doubt)
    for index, expert in enumerate(file.experts):
        with located(lines["experts", index]):
            if panel.lists(name := names.checked(expert.name)):
                raise InputError(f"The expert {name} is listed twice.", "Remove or rename one of them.")
            panel = panel.with_expert(Expert(name, **expert.model_dump(exclude={"name"})))
    for index, group in enumerate(file.groups):
        with located(lines["groups", index]):
            name = names.checked(group.name)
            if any(names.fold(name) == names.fold(other.name) for other in panel.groups):
                raise InputError(f"The group {name} is listed twice.", "Remove or rename one of them.")
            panel = panel.with_group(Group(name, tuple(map(names.checked, group.members)), group.correlation))
    for index, entry in enumerate(file.interviews):
        with located(lines["interviews", index], entry.question):
            asked = panel.expert(names.checked(entry.expert))
            panel = panel.with_expert(replace(asked, interview=(*asked.interview, _turn(entry, scope))))
    return panel


def _turn(entry: TurnEntry, scope: Scope) -> Turn:
    question = read_query(Cursor(entry.question, scope)).quantity
    if not isinstance(question, Probability | Mean):
        raise InputError("An interview asks for one probability or average.", "Write it as P(A | B) or E(Dose | B).")
    if entry.value is None and entry.range is None:
        return Turn(question, None, entry.reason)
    if entry.value is None or entry.range is None or not entry.range[0] <= entry.value <= entry.range[1]:
        fix = "Give both, or neither for a question that was skipped."
        raise InputError("A first answer needs a “value”, and a “range” that holds it.", fix)
    return Turn(question, Estimate(entry.value, *entry.range), entry.reason)


def turn_entries(panel: Panel) -> Iterator[TurnEntry]:
    for expert in panel.experts:
        for turn in expert.interview:
            value, ends = (turn.first.value, turn.first[1:]) if turn.first else (None, None)
            text = quantity_text(turn.question)
            yield TurnEntry(expert=expert.name, question=text, value=value, range=ends, reason=turn.reason)


def panel_notices(study: Study, file: File, lines: json_text.Lines) -> Iterator[str]:
    """Deleting statements can leave these behind, so they must not keep a saved study from opening."""
    for index, expert in enumerate(file.experts):
        if expert.weight != 1 and not study.statements_by(expert.name):
            remark = f"“{expert.name}” has a weight but has made no statement, so the weight has no effect."
            yield f"Line {lines['experts', index]}: {remark}"
    known = {names.fold(expert.name): expert.name for expert in study.experts}
    for index, group in enumerate(study.panel.groups):
        for member in (member for member in group.members if names.fold(member) not in known):
            remark = unknown_member(group.name, member, ()).cause
            yield f"Line {lines['groups', index]}: {remark} {names.suggestion(member, known.values())}".rstrip()
