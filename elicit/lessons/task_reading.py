"""The keys that give a step its task."""

import re
from collections.abc import Callable
from dataclasses import replace

from elicit import editing
from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.language import declarations
from elicit.language.cursor import Cursor
from elicit.language.scope import Scope
from elicit.lessons import mentions
from elicit.lessons.likeness import same_subject
from elicit.lessons.tasks import Add, Ask, Change, ChoosePrior, Draw, Scene, Select, Switch, Task
from elicit.study.claim import Claim
from elicit.study.model import Study


def read_task(key: str, line: str, study: Study) -> tuple[Task, Study]:
    """Also gives the study that the step begins with, which may have one more statement, switched off."""
    if key == "switch_on" and mentions.find_statement(line, study) is None:
        study = editing.put_statement(study, replace(mentions.statement_in(line, study), included=False))
        return Switch(study.statements[-1]), study
    task = TASKS[key](line, study)
    if task.is_done(Scene(study)):
        raise InputError("This is already so when the step begins, or nearly so.", "Ask for something that differs.")
    return task, study


def _ask(line: str, study: Study) -> Task:
    return Ask(mentions.query_in(line, study))


def _add(line: str, study: Study) -> Task:
    return Add(editing.put_statement(study, mentions.statement_in(line, study)).statements[-1])


def _change(line: str, study: Study) -> Task:
    new = mentions.statement_in(line, study)
    found = tuple(s for s in mentions.of_source(new, study) if same_subject(s.claim, new.claim))
    if not found:
        fix = "Repeat a statement of the study, with its source, and change only its numbers."
        raise InputError("The study has no such statement to change.", fix)
    old = mentions.only(found, line)
    return Change(old, _as_reliable(new.claim, old.claim))


def _as_reliable(new: Claim, old: Claim) -> Claim:
    """A reliability that is left unsaid stays as it was, as it does when the value's slider is dragged."""
    if isinstance(new, Binomial | Row) and isinstance(old, Binomial | Row) and new.reliability == Reliability():
        return replace(new, reliability=old.reliability)
    return new


def _link(line: str, study: Study) -> Task:
    scope = Scope(study.variables)
    links = list(declarations.read_links(Cursor(re.sub(r"(?i)^link (?! *(->|→))", "", line), scope)))
    if len(links) != 1 or scope.fresh:
        raise InputError("This is not one link between two variables of the study.", "Write it as: Rain -> Wet")
    return Draw(links[0])


def _prior(line: str, study: Study) -> Task:
    return ChoosePrior(declarations.read_prior(Cursor(line.removeprefix("prior "), Scope(study.variables))))


def _switch(on: bool) -> Callable[[str, Study], Task]:
    def read(line: str, study: Study) -> Task:
        statement = mentions.named_statement(line, study)
        if statement.included == on:
            raise InputError(f"This statement is already switched {'on' if on else 'off'}.", "Name another.")
        return Switch(statement)

    return read


def _select(line: str, study: Study) -> Task:
    return Select(mentions.named_statement(line, study))


TASKS: dict[str, Callable[[str, Study], Task]] = {
    "ask": _ask,
    "add": _add,
    "change": _change,
    "switch_on": _switch(True),
    "switch_off": _switch(False),
    "select": _select,
    "link": _link,
    "prior": _prior,
}
