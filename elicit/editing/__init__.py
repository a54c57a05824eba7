"""Edits. Each takes a study and returns a new, consistent one, or raises InputError and changes nothing."""

from elicit.editing.queries import marginal_queries, pin, query_for, unpin
from elicit.editing.statements import put_statement, remove_statement, rows_over, with_claim
from elicit.editing.variables import (
    add_links,
    add_variable,
    move_variables,
    remove,
    rename_variable,
    set_prior,
    set_range,
    set_states,
    unused_name,
)

__all__ = [
    "add_links",
    "add_variable",
    "marginal_queries",
    "move_variables",
    "pin",
    "put_statement",
    "query_for",
    "remove",
    "remove_statement",
    "rename_variable",
    "rows_over",
    "set_prior",
    "set_range",
    "set_states",
    "unpin",
    "unused_name",
    "with_claim",
]
