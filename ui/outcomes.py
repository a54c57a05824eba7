"""What a variable can turn out to be: one of its states or, if it is numeric, an interval between its thresholds."""

from itertools import pairwise

from elicit.language.notation import number_text
from elicit.study.expressions import FALSE, TRUE, And, Event, Threshold
from elicit.study.model import Study, Variable
from elicit.study.space import Space

_latest: list[tuple[Study, Space]] = []


def space_of(study: Study) -> Space:
    """For the GUI thread. A space remembers the events that it has worked out, so an equal one is kept."""
    if not (_latest and _latest[0][0] is study):
        space = Space(study)
        _latest[:] = [(study, _latest[0][1] if _latest and space.same_as(_latest[0][1]) else space)]
    return _latest[0][1]


def outcomes(study: Study, name: str) -> dict[str, Event]:
    """By words that can follow "is". A numeric variable that nothing cuts has none."""
    variable = study.variable(name)
    if variable.range is None:
        return {state: variable.event(state) for state in variable.states}
    if not (cuts := space_of(study).cuts[name]):
        return {}
    inner = {
        f"from {number_text(low)} to {number_text(high)}": between(name, low, high) for low, high in pairwise(cuts)
    }
    first = {f"below {number_text(cuts[0])}": Threshold(name, "<", cuts[0])}
    return {**first, **inner, f"{number_text(cuts[-1])} or more": Threshold(name, ">=", cuts[-1])}


def outcome_words(variable: Variable, outcome: str) -> str:
    """As a menu offers it."""
    return {TRUE: "yes", FALSE: "no"}[outcome] if variable.is_boolean else outcome


def between(name: str, low: float, high: float) -> Event:
    return And((Threshold(name, ">=", low), Threshold(name, "<", high)))
