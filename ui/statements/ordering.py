"""The orders that the list can have. Ties keep the order in which the statements were entered."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from elicit.analysis.snapshot import Verdict
from elicit.study.expressions import mentions
from elicit.study.model import Statement
from elicit.study.names import name_order

Verdicts = Mapping[int, Verdict]
ENTERED, SURPRISING = "In the order entered", "Most surprising first"


def _by_rank(statement: Statement, verdicts: Verdicts) -> float:
    return verdicts[statement.id].rank if statement.id in verdicts else math.inf


def _by_source(statement: Statement, verdicts: Verdicts) -> object:
    return not statement.source, name_order(statement.source)


def _by_variable(statement: Statement, verdicts: Verdicts) -> object:
    """First by what it is about, then by its conditions."""
    return [name_order(atom.variable) for atom in mentions(statement.claim.quantities[0])]


def _by_reliability(statement: Statement, verdicts: Verdicts) -> float:
    """As its slider stands. A rule has none, and is certain."""
    firmness = statement.claim.firmness
    return -math.inf if firmness is None else -firmness


ORDERS: dict[str, Callable[[Statement, Verdicts], Any]] = {
    ENTERED: lambda statement, verdicts: 0,
    SURPRISING: _by_rank,
    "By source": _by_source,
    "By variable": _by_variable,
    "Most reliable first": _by_reliability,
}
