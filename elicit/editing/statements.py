"""Edits of the statements."""

from collections.abc import Sequence
from dataclasses import replace

from elicit.editing.experts import with_members_listed
from elicit.editing.variables import with_fresh
from elicit.study.claim import Claim
from elicit.study.model import Statement, Study, Variable


def put_statement(study: Study, statement: Statement, fresh: Sequence[Variable] = ()) -> Study:
    """Replace the statement that has this one's id, or add it under a new id. `fresh` are variables that it brings."""
    if study.has_statement(statement.id):
        statements = tuple(statement if s.id == statement.id else s for s in study.statements)
    else:
        statements = (*study.statements, replace(statement, id=1 + max((s.id for s in study.statements), default=0)))
    return with_members_listed(replace(study, variables=with_fresh(study, fresh), statements=statements))


def with_claim(statement: Statement, claim: Claim) -> Statement:
    return statement if claim == statement.claim else replace(statement, claim=claim, text=claim.notation())


def remove_statement(study: Study, id: int) -> Study:
    return with_members_listed(replace(study, statements=tuple(s for s in study.statements if s.id != id)))


def rows_over(study: Study, name: str) -> list[Statement]:
    """The statements that give a chance for each state of a variable, and so would give a new state 0."""
    return [s for s in study.statements if s.claim.spread_over == name]
