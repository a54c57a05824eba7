"""When what a learner has made counts as what the lesson asked for."""

from elicit.study.claim import Claim
from elicit.study.expressions import And, Mean, Not, Odds, Operation, Or, Probability
from elicit.study.model import Study

_FIRMNESS = 0.0505
"""A twentieth of the slider: for a count, a factor of two."""
_VALUE = 0.1


def substance(study: Study) -> object:
    """What a lesson's words rest on: not positions, notes or pinned queries."""
    variables = {variable.name: (variable.states, variable.range) for variable in study.variables}
    statements = {s.id: (s.claim, s.source, s.included, s.assumed, s.doubt) for s in study.statements}
    return variables, set(study.links), study.drawn_links_only, study.prior, statements, study.panel


def gist(part: object) -> object:
    """Equal for quantities that differ only in the order around an "and" or an "or"."""
    match part:
        case And(parts) | Or(parts):
            return type(part), frozenset(map(gist, parts))
        case Probability(event, given) | Mean(event, given):
            return type(part), gist(event), gist(given)
        case Not(inner) | Odds(inner):
            return type(part), gist(inner)
        case Operation(name, operands):
            return name, *map(gist, operands)
    return part


def same_subject(a: Claim, b: Claim) -> bool:
    def subject(claim: Claim) -> object:
        return type(claim), [*map(gist, claim.quantities)], [knob.label for knob in claim.knobs]

    return subject(a) == subject(b)


def values_near(made: Claim, wanted: Claim, old: Claim | None = None) -> bool:
    """Each number has come nine tenths of the way from the `old` claim, or else from the nearer end of its slider."""
    if not wanted.knobs:
        return [stated.value for stated in made.stated] == [stated.value for stated in wanted.stated]
    for index, (knob, aim) in enumerate(zip(made.knobs, wanted.knobs, strict=True)):
        starts = [old.knobs[index].value] if old else [aim.low, aim.high]
        if abs(knob.value - aim.value) > _VALUE * min(abs(aim.value - start) for start in starts) + 1e-9:
            return False
    return True


def firmness_gap(made: Claim, wanted: Claim) -> float:
    """How far the reliability slider has yet to go to the right. It is 0 once the slider is near enough."""
    gap = (wanted.firmness or 0.0) - (made.firmness or 0.0)
    return gap if abs(gap) > _FIRMNESS else 0.0
