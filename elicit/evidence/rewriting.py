"""Carry a study's statements, queries, prior, wording and interviews over to a variable that has changed."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import cast

from elicit.errors import InputError
from elicit.evidence.reading import read_claim
from elicit.evidence.sources import with_source
from elicit.language.cursor import Cursor
from elicit.language.notation import quantity_text
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study.expressions import Atom, Event, Measure, Quantity, Rewrite, rewrite, rewrite_states, variables_in
from elicit.study.model import Prior, Query, Statement, Study, Variable
from elicit.study.panel import Expert, Panel
from elicit.study.wording import Wording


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
    """`change_own` gets the atoms of this variable. What has changed is read anew, which checks that it still fits.

    A new name alone needs no such check.
    """
    variables = tuple(after if variable is before else variable for variable in study.variables)
    scope = Scope(variables)
    only_renamed = after.name != before.name and replace(after, name=before.name) == before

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
            return replace(old, claim=claim if only_renamed else read_claim(Cursor(text, scope)), text=text)

    def reread(old: Quantity) -> Query:
        text = quantity_text(new := rewrite(old, change))
        return Query(new, text) if only_renamed else read_query(Cursor(text, scope))

    def question(old: Measure) -> Measure | None:
        with suppress(StateInUse, InputError):  # a record never stands in the way of an edit
            return cast(Measure, reread(old).quantity) if before.name in variables_in(old) else old
        return None

    def query(old: Query) -> Query:
        if before.name not in variables_in(old.quantity):
            return old
        with _used_by(f"the pinned query “{old.text}”", before):
            return reread(old.quantity)

    statements, queries = tuple(map(statement, study.statements)), tuple(map(query, study.queries))
    prior = _weighted_by(study.prior, after) if study.prior.weighted == before.name else study.prior
    study = replace(study, variables=variables, statements=statements, queries=queries, prior=prior)
    wording = _reworded(study.wording, before, after, change)
    return replace(study, panel=_with_questions(study.panel, question), wording=wording)


def without_records_of(study: Study, variables: Collection[str]) -> Study:
    """Without the phrases for these variables, and the interviews' questions about them."""
    panel = _with_questions(study.panel, lambda asked: asked if variables_in(asked).isdisjoint(variables) else None)
    return replace(study, panel=panel, wording=study.wording.without(variables))


def _with_questions(panel: Panel, change: Callable[[Measure], Measure | None]) -> Panel:
    def changed(expert: Expert) -> Expert:
        turns = (replace(turn, question=new) for turn in expert.interview if (new := change(turn.question)))
        return replace(expert, interview=tuple(turns))

    return replace(panel, experts=tuple(map(changed, panel.experts)))


def _reworded(wording: Wording, before: Variable, after: Variable, change: Rewrite) -> Wording:
    old = wording.of(before.name)
    new = old if before.range and after.range else {}
    for state in old.keys() & set(before.states):
        with suppress(StateInUse, InputError):
            new[rewrite_states(before.name, (state,), change)[1][0]] = old[state]
    return wording.without([before.name]).with_phrases(after.name, new)


def _weighted_by(prior: Prior, variable: Variable) -> Prior:
    if prior.name == "paass" and not variable.is_boolean:
        cause = f"The prior weights its worlds by {variable.name}, which therefore has to stay true/false."
        raise InputError(cause, "First change the prior.")
    return replace(prior, weighted=variable.name if variable.is_boolean else None)
