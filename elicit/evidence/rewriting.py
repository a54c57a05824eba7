"""Carry a study's statements, queries and prior over to a variable that has changed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace

from elicit.errors import InputError
from elicit.evidence.reading import read_claim
from elicit.evidence.sources import with_source
from elicit.language.cursor import Cursor
from elicit.language.notation import quantity_text
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study.expressions import Atom, Event, Rewrite, mentions, rewrite
from elicit.study.model import Prior, Query, Statement, Study, Variable


class StateInUse(LookupError):
    """Raised by a rewrite that meets a state which is to go."""


@contextmanager
def _used_by(user: str, variable: Variable) -> Iterator[None]:
    try:
        yield
    except StateInUse as state:
        cause = f"The state “{state.args[0]}” of {variable.name} is used by {user}."
        raise InputError(cause, "Keep the state, or first change or delete what uses it.") from None
    except InputError as error:
        raise InputError(f"This does not fit {user}. {error.cause}", "First change or delete that.") from None


def with_other_type(study: Study, before: Variable, after: Variable) -> Study:
    """From states to numbers, or back."""

    def refuse(atom: Atom) -> Event:
        raise InputError(f"It needs {before.name} to {'be numeric' if before.range else 'have states'}.", "")

    return with_variable(study, before, after, refuse)


def with_variable(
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
