"""The rows of the paper's Table 1: the probability of every possible world."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import product

from elicit.errors import InputError
from elicit.language.notation import quantity_text
from elicit.study import names, space
from elicit.study.expressions import And, Event, Probability, conjuncts
from elicit.study.model import Query, Study, Variable

MOST_WORLDS = 256


def possible_worlds(study: Study, chosen: Iterable[str] | None = None) -> tuple[Query, ...]:
    """A query for each world of the chosen variables, or of all. Raises InputError.

    The order is the table's: false before true, and the last variable changing fastest. A numeric variable is split
    at the thresholds that the study mentions, and left out if there are none.
    """
    variables = study.variables if chosen is None else dict.fromkeys(_variable(study, name) for name in chosen)
    cuts = space.thresholds(study)
    columns = [cases for variable in variables if (cases := _cases(variable, cuts.get(variable.name, ())))]
    if not columns:
        fix = "Choose a variable with states, or a numeric one that a statement or query gives a threshold."
        raise InputError("There are no possible worlds to list.", fix)
    if (count := math.prod(map(len, columns))) > MOST_WORLDS:
        cause = f"These variables make {count:,} possible worlds, and at most {MOST_WORLDS} are listed."
        raise InputError(cause, f"Choose fewer variables: {MOST_WORLDS.bit_length() - 1} true/false ones fit.")
    worlds = (sum(cases, ()) for cases in product(*columns))
    quantities = (Probability(And(facts) if len(facts) > 1 else facts[0]) for facts in worlds)
    return tuple(Query(quantity, quantity_text(quantity)) for quantity in quantities)


def with_worlds(study: Study) -> Study:
    return replace(study, queries=(*study.queries, *possible_worlds(study)))


def _variable(study: Study, name: str) -> Variable:
    if not study.has_variable(name):
        fix = names.suggestion(name, study.states) or "Choose among the study’s variables."
        raise InputError(f"The study has no variable called “{name}”.", fix)
    return study.variable(name)


def _cases(variable: Variable, cuts: tuple[float, ...]) -> list[tuple[Event, ...]]:
    """Each is a few facts that hold together."""
    return [conjuncts(outcome) for outcome in variable.outcomes(cuts)[:: -1 if variable.is_boolean else 1]]
