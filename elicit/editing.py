"""Edits. Each takes a study and returns a new, consistent one, or raises InputError and changes nothing."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

from elicit.errors import InputError
from elicit.evidence.reading import read_claim
from elicit.evidence.sources import with_source
from elicit.language.cursor import Cursor
from elicit.language.declarations import checked_link, checked_prior
from elicit.language.notation import quantity_text
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.expressions import Atom, Event, Is, Level, Quantity, Rewrite, mentions, rewrite
from elicit.study.model import BOOLEAN, Link, Point, Prior, Query, Statement, Study, Variable


class _StateInUse(LookupError):
    pass


def unused_name(study: Study) -> str:
    return next(name for number in count(1) if not study.has_variable(name := f"Variable{number}"))


def add_variable(
    study: Study,
    name: str,
    position: Point | None = None,
    states: tuple[str, ...] = BOOLEAN,
    range: tuple[float, float] | None = None,
) -> Study:
    variable = Variable.checked(name, states, position, range)
    _require_unused(study, variable.name)
    return replace(study, variables=(*study.variables, variable))


def move_variables(study: Study, positions: Mapping[str, Point]) -> Study:
    moved = (replace(v, position=positions[v.name]) if v.name in positions else v for v in study.variables)
    return replace(study, variables=tuple(moved))


def rename_variable(study: Study, old: str, new: str) -> Study:
    before = study.variable(old)
    after = Variable.checked(new, before.states, before.position, before.range)
    _require_unused(study, after.name, apart_from=before)
    if after == before:
        return study
    links = tuple(Link(*(after.name if end == before.name else end for end in link)) for link in study.links)
    renamed = _rewritten(study, before, after, lambda atom: replace(atom, variable=after.name))
    return replace(renamed, links=links)


def set_states(study: Study, name: str, states: Sequence[tuple[str | None, str]]) -> Study:
    """`states` pairs each state's present name, or None if it is new, with the name that it is to have."""
    before = study.variable(name)
    name = before.name
    after = Variable.checked(name, tuple(new for _, new in states), before.position)
    if before.range:
        return _retyped(study, before, after)
    renamed = {old: new for (old, _), new in zip(states, after.states, strict=True) if old is not None}
    if after == before and renamed == {state: state for state in before.states}:
        return study

    def change(atom: Atom) -> Event:
        assert isinstance(atom, Is)
        for state in atom.states:
            if state not in renamed:
                raise _StateInUse(state)
        kept = {renamed[state] for state in atom.states}
        return after.one_of(kept)

    return _rewritten(study, before, after, change, dropped=set(before.states) - renamed.keys())


def set_range(study: Study, name: str, range: tuple[float, float]) -> Study:
    """A variable with states becomes numeric, if nothing uses it."""
    before = study.variable(name)
    after = Variable.checked(before.name, position=before.position, range=range)
    if not before.range:
        return _retyped(study, before, after)
    level = after.mean().event
    return study if after == before else _rewritten(study, before, after, lambda a: level if type(a) is Level else a)


def set_prior(study: Study, prior: Prior) -> Study:
    return replace(study, prior=checked_prior(prior, study.variables))


def rows_over(study: Study, name: str) -> list[Statement]:
    """The statements that give a chance for each state of a variable, and so would give a new state 0."""
    return [s for s in study.statements if s.claim.spread_over == name]


def remove(study: Study, variables: Collection[str] = (), links: Collection[Link] = ()) -> Study:
    """Variables take their links, statements and queries with them."""
    gone = set(variables)
    return replace(
        study,
        variables=tuple(v for v in study.variables if v.name not in gone),
        links=tuple(link for link in study.links if link not in links and gone.isdisjoint(link)),
        statements=tuple(s for s in study.statements if gone.isdisjoint(s.variables)),
        queries=tuple(q for q in study.queries if all(atom.variable not in gone for atom in mentions(q.quantity))),
        prior=replace(study.prior, weighted=None) if study.prior.weighted in gone else study.prior,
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
    except InputError as error:
        raise InputError(f"This does not fit {user}. {error.cause}", "First change or delete that.") from None


def _retyped(study: Study, before: Variable, after: Variable) -> Study:
    """From states to numbers, or back."""

    def refuse(atom: Atom) -> Event:
        raise InputError(f"It needs {before.name} to {'be numeric' if before.range else 'have states'}.", "")

    return _rewritten(study, before, after, refuse)


def _rewritten(
    study: Study, before: Variable, after: Variable, change_own: Rewrite, dropped: Collection[str] = ()
) -> Study:
    """`change_own` gets the atoms of this variable. What has changed is read anew, which checks that it still fits."""
    variables = tuple(after if variable is before else variable for variable in study.variables)
    scope = Scope(variables)

    def change(atom: Atom) -> Event:
        return change_own(atom) if atom.variable == before.name else atom

    def statement(old: Statement) -> Statement:
        if before.name not in old.variables:
            return old
        with _used_by(f"the statement “{with_source(old)}”", before):
            if old.claim.spread_over == before.name:
                claim = old.claim.without(dropped).rewritten(change).over(after.states)
            else:
                claim = old.claim.rewritten(change)
            # Even an unchanged claim gets new text: `P(X)` for `X = yes` stops being valid once X has a third state.
            text = claim.notation()
            return replace(old, claim=read_claim(Cursor(text, scope)), text=text)

    def query(old: Query) -> Query:
        if all(atom.variable != before.name for atom in mentions(old.quantity)):
            return old
        with _used_by(f"the pinned query “{old.text}”", before):
            return read_query(Cursor(quantity_text(rewrite(old.quantity, change)), scope))

    statements, queries = tuple(map(statement, study.statements)), tuple(map(query, study.queries))
    prior = _weighted_by(study.prior, after) if study.prior.weighted == before.name else study.prior
    return replace(study, variables=variables, statements=statements, queries=queries, prior=prior)


def _weighted_by(prior: Prior, variable: Variable) -> Prior:
    if prior.name == "paass" and not variable.is_boolean:
        cause = f"The prior weights its worlds by {variable.name}, which therefore has to stay true/false."
        raise InputError(cause, "First change the prior.")
    return replace(prior, weighted=variable.name if variable.is_boolean else None)
