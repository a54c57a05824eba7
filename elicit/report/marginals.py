"""What the report says of each variable taken alone."""

from elicit.language.words import event_words
from elicit.study.expressions import Probability, Quantity
from elicit.study.model import Study, Variable
from elicit.study.space import BINS, Space

Marginals = dict[str, list[tuple[str, Quantity]]]
"""By the variable's name, each with a label."""


def marginals(study: Study) -> Marginals:
    space = Space(study)
    return {v.name: _of_number(v, space) if v.range else _of_states(v) for v in study.variables}


def _of_states(variable: Variable) -> list[tuple[str, Quantity]]:
    return list(zip(variable.shown_states, variable.marginals, strict=True))


def _of_number(variable: Variable, space: Space) -> list[tuple[str, Quantity]]:
    """Its average, and the chances between its thresholds or else of the quarters of its range."""
    name = variable.name
    cuts = space.cuts[name] or space.edges[name][BINS // 4 : -1 : BINS // 4]
    events = variable.outcomes(cuts)
    labels = (event_words(event).removeprefix(f"{name} is ") for event in events)
    chances = [(f"chance: {label}", Probability(event)) for label, event in zip(labels, events, strict=True)]
    return [("average", variable.mean()), *chances]
