"""An interview's edits to the study, and its record beside the statements as they now stand."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from elicit import editing
from elicit.interview.replies import estimate_of, question_of
from elicit.study.claim import Claim
from elicit.study.expressions import Measure
from elicit.study.interview import Turn
from elicit.study.model import Statement, Study


class Entry(NamedTuple):
    """A question of the record. It has no statement if it was skipped, or if that was deleted or now says else."""

    turn: Turn
    statement: Statement | None

    @property
    def revised(self) -> bool:
        return bool(self.statement and self.turn.first and estimate_of(self.statement.claim) != self.turn.first)


def entries(study: Study, expert: str) -> list[Entry]:
    """Statements have no lasting ids, so each turn takes the expert's next statement that answers its question."""
    answers: defaultdict[Measure | None, list[Statement]] = defaultdict(list)
    for statement in reversed(study.statements_by(expert)):
        answers[question_of(statement.claim)].append(statement)
    turns = study.panel.expert(expert).interview
    return [Entry(turn, answers[turn.question].pop() if answers[turn.question] else None) for turn in turns]


def skip(study: Study, expert: str, question: Measure, reason: str = "") -> Study:
    return _with_turn(study, expert, Turn(question, None, reason))


def answer(study: Study, expert: str, claim: Claim, reason: str = "") -> Study:
    """For a question to which the expert has no statement."""
    study = editing.put_statement(study, Statement(claim, claim.notation(), expert, reason))
    return _with_turn(study, expert, _turn(claim, reason))


def revise(study: Study, statement: Statement, claim: Claim, reason: str) -> Study:
    revised = replace(editing.with_claim(statement, claim), note=reason)
    return study if revised == statement else editing.put_statement(_on_record(study, statement), revised)


def withdraw(study: Study, statement: Statement) -> Study:
    return editing.remove_statement(_on_record(study, statement), statement.id)


def _on_record(study: Study, statement: Statement) -> Study:
    """A statement that was made outside an interview goes on record, with any others on its question."""
    expert, question = statement.source, question_of(statement.claim)
    recorded = {entry.statement.id for entry in entries(study, expert) if entry.statement and entry.turn.first}
    for own in study.statements_by(expert):
        if question_of(own.claim) == question and own.id not in recorded:
            study = _with_turn(study, expert, _turn(own.claim, own.note), again=True)
    return study


def _turn(claim: Claim, reason: str) -> Turn:
    question = question_of(claim)
    assert question
    return Turn(question, estimate_of(claim), reason)


def _with_turn(study: Study, name: str, new: Turn, again: bool = False) -> Study:
    """It takes the place of a skip, and never that of a first answer. With `again`, it may follow one."""
    expert = study.panel.expert(name)
    turns = list(expert.interview)
    same = [index for index, turn in enumerate(turns) if turn.question == new.question]
    if skips := [index for index in same if not turns[index].first]:
        turns[skips[0]] = new
    elif again or not same:
        turns.append(new)
    return replace(study, panel=study.panel.with_expert(replace(expert, interview=tuple(turns))))
