"""Edits of the variables, their links and their prior."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from elicit.editing.experts import with_members_listed
from elicit.errors import InputError
from elicit.evidence.rewriting import StateInUse, with_other_type, with_variable, without_records_of
from elicit.language.declarations import checked_link, checked_prior
from elicit.study.expressions import Atom, Event, Is, Level, variables_in
from elicit.study.model import BOOLEAN, Link, Point, Prior, Study, Variable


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
    renamed = with_variable(study, before, after, lambda atom: replace(atom, variable=after.name))
    return replace(renamed, links=links)


def set_states(study: Study, name: str, states: Sequence[tuple[str | None, str]]) -> Study:
    """`states` pairs each state's present name, or None if it is new, with the name that it is to have."""
    before = study.variable(name)
    name = before.name
    after = Variable.checked(name, tuple(new for _, new in states), before.position)
    if before.range:
        return with_other_type(study, before, after)
    renamed = {old: new for (old, _), new in zip(states, after.states, strict=True) if old is not None}
    if after == before and renamed == {state: state for state in before.states}:
        return study

    def change(atom: Atom) -> Event:
        assert isinstance(atom, Is)
        for state in atom.states:
            if state not in renamed:
                raise StateInUse(state)
        kept = {renamed[state] for state in atom.states}
        return after.one_of(kept)

    return with_variable(study, before, after, change, dropped=set(before.states) - renamed.keys())


def set_range(study: Study, name: str, range: tuple[float, float]) -> Study:
    """A variable with states becomes numeric, if nothing uses it."""
    before = study.variable(name)
    after = Variable.checked(before.name, position=before.position, range=range)
    if not before.range:
        return with_other_type(study, before, after)
    level = after.mean().event
    return study if after == before else with_variable(study, before, after, lambda a: level if type(a) is Level else a)


def set_prior(study: Study, prior: Prior) -> Study:
    return replace(study, prior=checked_prior(prior, study.variables))


def remove(study: Study, variables: Collection[str] = (), links: Collection[Link] = ()) -> Study:
    """Variables take their links, statements and queries with them."""
    gone = set(variables)
    study = without_records_of(study, gone)
    rest = replace(
        study,
        variables=tuple(v for v in study.variables if v.name not in gone),
        links=tuple(link for link in study.links if link not in links and gone.isdisjoint(link)),
        statements=tuple(s for s in study.statements if gone.isdisjoint(s.variables)),
        queries=tuple(q for q in study.queries if not gone or gone.isdisjoint(variables_in(q.quantity))),
        prior=replace(study.prior, weighted=None) if study.prior.weighted in gone else study.prior,
    )
    return with_members_listed(rest)


def add_links(study: Study, links: Iterable[Link]) -> Study:
    return replace(study, links=tuple(dict.fromkeys([*study.links, *(checked_link(*link) for link in links)])))


def with_fresh(study: Study, fresh: Sequence[Variable]) -> tuple[Variable, ...]:
    """The study's variables, and those that a statement or query brings."""
    for variable in fresh:
        _require_unused(study, variable.name)
    return (*study.variables, *fresh) if fresh else study.variables


def _require_unused(study: Study, name: str, apart_from: Variable | None = None) -> None:
    if study.has_variable(name) and study.variable(name) is not apart_from:
        raise InputError(f"There is already a variable called {study.variable(name).name}.", "Choose another name.")
