"""Random events, quantities, claims and studies, with awkward names."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.study import names
from elicit.study.expressions import And, Implies, Not, Number, Odds, Operation, Or, Probability
from elicit.study.model import BOOLEAN, Variable

repeatable = settings(
    derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)

_AWKWARD = ["A", "B", "E", "P", "not", "In", "is", "n", "of", "variable", "link", "odds", "true", "False", "yes", "no"]
_AWKWARD += [
    "1",
    "0",
    "1e5",
    "0,5",
    "a b",
    "a, b",
    'say "hi"',
    "it's",
    "x:y",
    "#1",
    "A & B",
    "<b>",
    "雨",
    "(",
    "½",
    "?",
]
name = st.sampled_from(_AWKWARD) | st.text(st.characters(exclude_categories=["Cc", "Cs"]), max_size=6).filter(
    names.tidy
)
states = st.just(BOOLEAN) | st.lists(name, min_size=2, max_size=4, unique_by=names.fold).map(tuple)
variables = st.lists(
    st.builds(Variable.checked, name, states), min_size=1, max_size=4, unique_by=lambda v: names.fold(v.name)
)
reliability = st.one_of(
    st.just(Reliability()),
    st.builds(Reliability, cases=st.floats(0, 1e9) | st.integers(0, 5000).map(float)),
    st.builds(Reliability, margin=st.floats(1e-4, 1)),
)


@st.composite
def events(draw, pool, depth=2):
    kind = draw(st.sampled_from([None, Not, And, Or, Implies])) if depth else None
    if kind is None:
        variable = draw(st.sampled_from(pool))
        return variable.one_of(draw(st.sets(st.sampled_from(variable.states), min_size=1)))
    parts = [draw(events(pool, depth - 1)) for _ in range(1 if kind is Not else 2)]
    return kind(tuple(parts)) if kind in (And, Or) else kind(*parts)


@st.composite
def probabilities(draw, pool):
    return Probability(draw(events(pool)), draw(events(pool, 1)) if draw(st.booleans()) else None)


@st.composite
def quantities(draw, pool, depth=2):
    sign = draw(st.sampled_from(["P", "odds", "1", *(["+", "-", "*", "/", "min", "neg", "log"] if depth else [])]))
    if sign == "1":
        return Number(draw(st.floats(0, 1e30)))
    if sign in ("P", "odds"):
        probability = draw(probabilities(pool))
        return probability if sign == "P" else Odds(probability)
    return Operation(sign, tuple(draw(quantities(pool, depth - 1)) for _ in range(1 if sign in ("neg", "log") else 2)))


@st.composite
def claims(draw, pool):
    if draw(st.booleans()):
        value = draw(st.sampled_from([0.0, 1.0, 1 / 3]) | st.floats(1e-6, 1 - 1e-6))
        return Binomial(draw(probabilities(pool)), value, draw(reliability))
    variable = draw(st.sampled_from(pool))
    weights = [draw(st.integers(0, 9)) for _ in variable.states]
    weights[0] += not any(weights)
    given = draw(events(pool, 1)) if draw(st.booleans()) else None
    entries = tuple(weight / sum(weights) for weight in weights)
    return Row(variable.name, variable.states, given, entries, draw(reliability))
