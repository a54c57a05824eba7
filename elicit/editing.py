"""Edits. Each takes a study and returns a new, consistent one, or raises InputError and changes nothing."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

from elicit.errors import InputError
from elicit.evidence.reading import with_source
from elicit.evidence.row import Row
from elicit.language.declarations import checked_link
from elicit.language.notation import quantity_text
from elicit.study.claim import Claim
from elicit.study.expressions import Event, Is, Quantity, Rewrite, mentions, rewrite
from elicit.study.model import BOOLEAN, Link, Point, Query, Statement, Study, Variable


class _StateInUse(LookupError):
    pass


def unused_name(study: Study) -> str:
    return next(name for number in count(1) if not study.has_variable(name := f"Variable{number}"))


def add_variable(study: Study, name: str, position: Point | None = None, states: tuple[str, ...] = BOOLEAN) -> Study:
    variable = Variable.checked(name, states, position)
    _require_unused(study, variable.name)
    return replace(study, variables=(*study.variables, variable))


def move_variables(study: Study, positions: Mapping[str, Point]) -> Study:
    moved = (replace(v, position=positions[v.name]) if v.name in positions else v for v in study.variables)
    return replace(study, variables=tuple(moved))


def rename_variable(study: Study, old: str, new: str) -> Study:
    before = study.variable(old)
    after = Variable.checked(new, before.states, before.position)
    _require_unused(study, after.name, apart_from=before)
    if after == before:
        return study
    links = tuple(Link(*(after.name if end == before.name else end for end in link)) for link in study.links)
    renamed = _rewritten(
        study, before, after, lambda atom: Is(after.name, atom.states) if atom.variable == before.name else atom
    )
    return replace(renamed, links=links)


def set_states(study: Study, name: str, states: Sequence[tuple[str | None, str]]) -> Study:
    """`states` pairs each state's present name, or None if it is new, with the name that it is to have."""
    before = study.variable(name)
    name = before.name
    after = Variable.checked(name, tuple(new for _, new in states), before.position)
    renamed = {old: new for (old, _), new in zip(states, after.states, strict=True) if old is not None}
    if after == before and renamed == {state: state for state in before.states}:
        return study

    def change(atom: Is) -> Event:
        if atom.variable != name:
            return atom
        for state in atom.states:
            if state not in renamed:
                raise _StateInUse(state)
        kept = {renamed[state] for state in atom.states}
        return after.one_of(kept)

    return _rewritten(study, before, after, change, dropped=set(before.states) - renamed.keys())


def rows_over(study: Study, name: str) -> list[Statement]:
    """The statements that give a chance for each state of a variable, and so would give a new state 0."""
    return [s for s in study.statements if isinstance(s.claim, Row) and s.claim.variable == name]


def remove(study: Study, variables: Collection[str] = (), links: Collection[Link] = ()) -> Study:
    """Variables take their links, statements and queries with them."""
    gone = set(variables)
    return replace(
        study,
        variables=tuple(v for v in study.variables if v.name not in gone),
        links=tuple(link for link in study.links if link not in links and gone.isdisjoint(link)),
        statements=tuple(s for s in study.statements if gone.isdisjoint(s.variables)),
        queries=tuple(q for q in study.queries if all(atom.variable not in gone for atom in mentions(q.quantity))),
    )


def add_links(study: Study, links: Iterable[Link]) -> Study:
    return replace(study, links=tuple(dict.fromkeys([*study.links, *(checked_link(*link) for link in links)])))


def put_statement(study: Study, statement: Statement, fresh: Sequence[Variable] = ()) -> Study:
    """Replace the statement that has this one's id, or add it under a new id. `fresh` are variables that it brings."""
    if study.has_statement(statement.id):
        statements = tuple(statement if s.id == statement.id else s for s in study.statements)
    else:
        statements = (*study.statements, replace(statement, id=1 + max((s.id for s in study.statements), default=0)))
    return replace(study, variables=_joined(study, fresh), statements=statements)


def with_claim(statement: Statement, claim: Claim) -> Statement:
    return statement if claim == statement.claim else replace(statement, claim=claim, text=claim.notation())


def remove_statement(study: Study, id: int) -> Study:
    return replace(study, statements=tuple(s for s in study.statements if s.id != id))


def pin(study: Study, query: Query, fresh: Sequence[Variable] = ()) -> Study:
    if any(pinned.quantity == query.quantity for pinned in study.queries):
        return study
    return replace(study, variables=_joined(study, fresh), queries=(*study.queries, query))


def unpin(study: Study, quantity: Quantity) -> Study:
    return replace(study, queries=tuple(query for query in study.queries if query.quantity != quantity))


def query_for(quantity: Quantity) -> Query:
    return Query(quantity, quantity_text(quantity))


def _joined(study: Study, fresh: Sequence[Variable]) -> tuple[Variable, ...]:
    for variable in fresh:
        _require_unused(study, variable.name)
    return (*study.variables, *fresh)


def _require_unused(study: Study, name: str, apart_from: Variable | None = None) -> None:
    if study.has_variable(name) and study.variable(name) is not apart_from:
        raise InputError(f"There is already a variable called {study.variable(name).name}.", "Choose another name.")


@contextmanager
def _used_by(user: str, variable: Variable) -> Iterator[None]:
    try:
        yield
    except _StateInUse as state:
        cause = f"The state “{state.args[0]}” of {variable.name} is used by {user}."
        raise InputError(cause, "Keep the state, or first change or delete what uses it.") from None


def _rewritten(
    study: Study, before: Variable, after: Variable, change: Rewrite, dropped: Collection[str] = ()
) -> Study:
    def statement(old: Statement) -> Statement:
        if before.name not in old.variables:
            return old
        claim = old.claim
        if isinstance(claim, Row) and claim.variable == before.name:
            claim = claim.without(dropped)
        with _used_by(f"the statement “{with_source(old)}”", before):
            claim = claim.rewritten(change)
        if isinstance(claim, Row) and claim.variable == after.name:
            claim = claim.over(after.states)
        # Even an unchanged claim gets new text: `P(X)` for `X = yes` stops being valid once X has a third state.
        return replace(old, claim=claim, text=claim.notation())

    def query(old: Query) -> Query:
        touched = any(atom.variable == before.name for atom in mentions(old.quantity))
        with _used_by(f"the pinned query “{old.text}”", before):
            return query_for(rewrite(old.quantity, change)) if touched else old

    return replace(
        study,
        variables=tuple(after if variable is before else variable for variable in study.variables),
        statements=tuple(map(statement, study.statements)),
        queries=tuple(map(query, study.queries)),
    )
