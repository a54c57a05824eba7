"""The builder's forms, one to a file. A kind of statement that has none here still gets a working card."""

from elicit.study.model import Statement


def kind_name(statement: Statement) -> str:
    return type(statement.claim).__name__
