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
    """An answer that was given earlier stays."""
    return _with_turn(study, expert, Turn(question, None, reason))


def answer(study: Study, expert: str, claim: Claim, reason: str = "") -> Study:
    """For a question to which the expert has no statement."""
    study = editing.put_statement(study, Statement(claim, claim.notation(), expert, reason))
    return _with_turn(study, expert, _turn(claim, reason))


def revise(study: Study, statement: Statement, claim: Claim, reason: str) -> Study:
    """A statement that was made outside an interview goes on record first, with any others on its question."""
    revised = replace(editing.with_claim(statement, claim), note=reason)
    if revised == statement:
        return study
    expert, question = statement.source, question_of(claim)
    recorded = {entry.statement.id for entry in entries(study, expert) if entry.statement and entry.turn.first}
    turns = [turn for turn in study.panel.expert(expert).interview if turn.first or turn.question != question]
    others = [s for s in study.statements_by(expert) if question_of(s.claim) == question and s.id not in recorded]
    if others:
        study = _with_turns(study, expert, [*turns, *(_turn(s.claim, s.note) for s in others)])
    return editing.put_statement(study, revised)


def _turn(claim: Claim, reason: str) -> Turn:
    question = question_of(claim)
    assert question
    return Turn(question, estimate_of(claim), reason)


def _with_turn(study: Study, expert: str, new: Turn) -> Study:
    """It takes the place of a skip, and never that of a first answer."""
    turns = study.panel.expert(expert).interview
    if all(turn.question != new.question for turn in turns):
        return _with_turns(study, expert, [*turns, new])
    return _with_turns(study, expert, [new if t.question == new.question and not t.first else t for t in turns])


def _with_turns(study: Study, expert: str, turns: list[Turn]) -> Study:
    return replace(study, panel=study.panel.with_expert(replace(study.panel.expert(expert), interview=tuple(turns))))
