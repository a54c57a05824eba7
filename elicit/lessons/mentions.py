"""How a lesson's file names a statement or a quantity of its study."""

from elicit.errors import InputError
from elicit.evidence.reading import read_statement
from elicit.language.cursor import Cursor
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.model import Query, Statement, Study


def query_in(line: str, study: Study) -> Query:
    scope = Scope(study.variables)
    query = read_query(Cursor(line, scope))
    _refuse_new_variables(scope, study)
    return query


def statement_in(line: str, study: Study) -> Statement:
    """A statement on the study's variables. It need not be one of the study."""
    scope = Scope(study.variables)
    statement = read_statement(line, scope)
    _refuse_new_variables(scope, study)
    return statement


def find_statement(mention: str, study: Study) -> Statement | None:
    """By its source, or written out. None if it is written out, and the study does not have it."""
    if found := study.statements_by(mention):
        return only(found, mention)
    if "(" not in mention and "{" not in mention and "always" not in mention.lower():
        near = names.closest(mention, (statement.source for statement in study.statements))
        fix = f"Did you mean “{near}”?" if near else "Name the source of a statement, or write the statement out."
        raise InputError(f"No statement has the source “{mention}”.", fix)
    written = statement_in(mention, study)
    return next((s for s in of_source(written, study) if s.claim == written.claim), None)


def named_statement(mention: str, study: Study) -> Statement:
    if statement := find_statement(mention, study):
        return statement
    raise InputError(f"The study has no statement “{mention}”.", "Write it as it stands by this step.")


def of_source(written: Statement, study: Study) -> tuple[Statement, ...]:
    return study.statements_by(written.source) if written.source else study.statements


def only(found: tuple[Statement, ...], mention: str) -> Statement:
    if len(found) > 1:
        fix = f"Give each a source of its own, or write it out, as in “{found[0].cited}”."
        raise InputError(f"“{mention}” could mean {len(found)} statements.", fix)
    return found[0]


def _refuse_new_variables(scope: Scope, study: Study) -> None:
    for variable in scope.fresh:
        near = names.closest(variable.name, study.states)
        fix = f"Did you mean “{near}”?" if near else "Declare it in the study."
        raise InputError(f"The study has no variable called “{variable.name}”.", fix)
