"""Weights, doubts and correlations, typed alone in a field or a cell."""

from elicit.language.experts import read_blunder_chance
from elicit.language.numbers import read_number
from elicit.language.scope import Scope

from ..statements.number import read_alone


def typed_amount(text: str) -> float:
    return read_alone(text, read_number, Scope())


def typed_doubt(text: str) -> float | None:
    """`5%`, `0.05` or `5`. None if there is no text."""
    return read_alone(text, read_blunder_chance, Scope()) if text.strip() else None
