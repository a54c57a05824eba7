"""The quantities that a selection, a case or a typed query asks for."""

from collections.abc import Iterator

from elicit.errors import InputError
from elicit.language.cursor import Cursor
from elicit.language.notation import event_text, quote
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.expressions import Event, Number, Operation, Probability
from elicit.study.model import Query, Study, Variable

from ..document import Selection


def chances(variable: Variable, given: Event | None = None) -> list[Probability]:
    return [Probability(variable.event(state), given) for state in variable.shown_states]


def selected(study: Study, selection: Selection) -> Iterator[Probability]:
    """Each shown state of a variable; for a link, those of the child given each state of the parent."""
    for name in selection.variables:
        yield from chances(study.variable(name))
    for link in selection.links:
        parent = study.variable(link.parent)
        for state in parent.states:
            yield from chances(study.variable(link.child), parent.event(state))


def read_question(line: str, study: Study) -> tuple[Query, list[str]]:
    """The query, with any remarks on how it was read. Unlike a statement, it brings in no new variables."""
    cursor = Cursor(line, _ClosedScope(study.variables))
    try:
        query = read_query(cursor)
    except _UnknownName as unknown:
        raise _unknown_name(unknown.args[0], cursor, study) from None
    match query.quantity:
        case Operation("=", (Probability(), Number())):
            fix = "Add it under Statements, or ask here with “>” or “<”."
            raise InputError("This reads as a statement, not a question.", fix)
    return query, cursor.scope.notices


class _UnknownName(LookupError):
    pass


class _ClosedScope(Scope):
    def resolve(self, name: str) -> Variable:
        if not self.knows(name):
            raise _UnknownName(name)
        return super().resolve(name)


def _unknown_name(name: str, cursor: Cursor, study: Study) -> InputError:
    token = cursor.peek(-1)
    start = token.start if token.kind == "quoted" else token.end - len(name)
    owners = (v.event(s) for v in study.variables for s in v.states if names.fold(s) == names.fold(name))
    if event := next(owners, None):
        fix = f"For the state, write {event_text(event)}."
    elif near := names.closest(name, study.states):
        fix = f"It is probably a typo: did you mean {quote(near)}?"
    else:
        fix = "Check the spelling, or first add it to the graph."
    return InputError(f"There is no variable called “{name}”.", fix, span=(start, token.end))
