"""Edits of the pinned queries."""

from collections.abc import Sequence
from dataclasses import replace

from elicit.editing.variables import with_fresh
from elicit.language.notation import quantity_text
from elicit.study.expressions import Quantity
from elicit.study.model import Query, Study, Variable


def pin(study: Study, query: Query, fresh: Sequence[Variable] = ()) -> Study:
    if any(pinned.quantity == query.quantity for pinned in study.queries):
        return study
    return replace(study, variables=with_fresh(study, fresh), queries=(*study.queries, query))


def unpin(study: Study, quantity: Quantity) -> Study:
    return replace(study, queries=tuple(query for query in study.queries if query.quantity != quantity))


def query_for(quantity: Quantity) -> Query:
    return Query(quantity, quantity_text(quantity))


def marginal_queries(study: Study) -> tuple[Query, ...]:
    """The chance of each state, and the mean of each numeric variable."""
    return tuple(query_for(quantity) for variable in study.variables for quantity in variable.marginals)
