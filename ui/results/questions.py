"""The quantities that a selection, a case or a typed query asks for."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from elicit.errors import InputError
from elicit.language.cursor import Cursor
from elicit.language.notation import event_text, quote
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.language.words import event_words
from elicit.study import names
from elicit.study.expressions import Event, Mean, Measure, Number, Operation, Probability
from elicit.study.model import Query, Study, Variable

from ..document import Selection
from ..outcomes import outcomes


def about(study: Study, name: str) -> dict[str, Measure]:
    """By a short label: each shown state's chance, or a numeric variable's mean and the chances of its intervals."""
    variable = study.variable(name)
    chances = {words: Probability(event) for words, event in outcomes(study, name).items()}
    if variable.range:
        return {"average": variable.mean(), **chances}
    return {state: chances[state] for state in variable.shown_states}


def known_facts(study: Study, case: Mapping[str, str]) -> list[str]:
    known = ((variable, case[variable.name]) for variable in study.variables if variable.name in case)
    return [event_words(v.event(state)) if v.is_boolean else f"{v.name} is {state}" for v, state in known]


def selected(study: Study, selection: Selection) -> Iterator[Measure]:
    """For a link, what there is to ask about the child, given each outcome of the parent."""
    for name in selection.variables:
        yield from about(study, name).values()
    for link in selection.links:
        asked = about(study, link.child).values()
        conditions: list[Event | None] = [*outcomes(study, link.parent).values()]
        for given in conditions or [None]:
            yield from (replace(measure, given=given) for measure in asked)


def read_question(line: str, study: Study) -> tuple[Query, list[str]]:
    """The query, with any remarks on how it was read. Unlike a statement, it brings in no new variables."""
    cursor = Cursor(line, _ClosedScope(study.variables))
    try:
        query = read_query(cursor)
    except _UnknownName as unknown:
        raise _unknown_name(unknown.args[0], cursor, study) from None
    match query.quantity:
        case Operation("=", (Probability() | Mean(), Number())):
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
