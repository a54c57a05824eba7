"""Random events, quantities, claims and studies, with awkward names.

A `pool` is a tuple of variables. Strategies are kept, since Hypothesis checks each new one at length.
"""

from dataclasses import replace
from functools import cache
from itertools import permutations

from hypothesis import HealthCheck, reject, settings
from hypothesis import strategies as st

from elicit.errors import InputError
from elicit.evidence.always import Always
from elicit.evidence.answer import Answer
from elicit.evidence.binomial import Binomial
from elicit.evidence.comparison import Comparison
from elicit.evidence.interval import bounded
from elicit.evidence.lognormal import LogNormal
from elicit.evidence.masses import Masses
from elicit.evidence.normal import Normal
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.evidence.spans import slider_span
from elicit.evidence.sure import Sure
from elicit.language.notation import quantity_text
from elicit.study import names
from elicit.study.expressions import (
    MIRRORED,
    And,
    Implies,
    Not,
    Number,
    Odds,
    Operation,
    Or,
    Probability,
    Threshold,
    measures,
)
from elicit.study.likelihood import Rule
from elicit.study.model import BOOLEAN, Link, Prior, Query, Statement, Study, Variable
from elicit.study.panel import Expert, Group, Panel

repeatable = settings(
    derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)

_AWKWARD = ["A", "B", "E", "P", "not", "In", "is", "n", "of", "variable", "link", "odds", "true", "False", "yes", "no"]
_AWKWARD += ["always", "assume", "mass", "sure", "says", "within", "between", "weighted", "x2", "a: P("]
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
).map(tuple)
_ranges = st.sampled_from([(0, 40), (-5.5, 1), (0, 1), (-3e6, -1e6), (1e-7, 2e-6)])
mixed_variables = st.lists(
    st.builds(Variable.checked, name, states) | st.builds(Variable.checked, name, range=_ranges),
    min_size=1,
    max_size=4,
    unique_by=lambda v: names.fold(v.name),
).map(tuple)
"""Numeric ones too."""
share = st.sampled_from([0.0, 1.0, 0.9, 1 / 3]) | st.floats(0, 1)
sign = st.sampled_from(list(MIRRORED))
reliability = st.one_of(
    st.just(Reliability()),
    st.builds(Reliability, cases=st.floats(0, 1e9) | st.integers(0, 5000).map(float)),
    st.builds(Reliability, margin=st.floats(1e-4, 1)),
)


@cache
@st.composite
def events(draw, pool, depth=2):
    kind = draw(st.sampled_from([None, Not, And, Or, Implies])) if depth else None
    if kind is None:
        variable = draw(st.sampled_from(pool))
        if variable.range:
            return Threshold(variable.name, draw(sign), draw(st.floats(*variable.range)))
        return variable.one_of(draw(st.sets(st.sampled_from(variable.states), min_size=1)))
    parts = [draw(events(pool, depth - 1)) for _ in range(1 if kind is Not else 2)]
    return kind(tuple(parts)) if kind in (And, Or) else kind(*parts)


@cache
@st.composite
def probabilities(draw, pool):
    return Probability(draw(events(pool)), draw(events(pool, 1)) if draw(st.booleans()) else None)


@cache
@st.composite
def quantities(draw, pool, depth=2):
    sign = draw(st.sampled_from(["P", "E", "odds", "1", *(["+", "-", "*", "/", "min", "neg", "log"] if depth else [])]))
    if sign == "E" and (variable := draw(st.sampled_from(pool))).range:
        return variable.mean(draw(st.none() | events(pool, 1)))
    if sign == "1":
        return Number(draw(st.floats(0, 1e30)))
    if sign in ("P", "E", "odds"):
        probability = draw(probabilities(pool))
        return Odds(probability) if sign == "odds" else probability
    return Operation(sign, tuple(draw(quantities(pool, depth - 1)) for _ in range(1 if sign in ("neg", "log") else 2)))


@st.composite
def claims(draw, pool):
    kind = draw(st.sampled_from([_binomial, _row, _normal, _lognormal, _sure, _answer, _masses, _always]))
    try:
        return kind(draw, pool)
    except InputError:
        reject()


@st.composite
def priors(draw, pool):
    weighted = draw(st.sampled_from([None, *(variable.name for variable in pool if variable.is_boolean)]))
    graph, wide = st.just(Prior()), st.builds(Prior, st.just("open"), st.floats(0.01, 1e6))
    return draw(graph | wide | st.integers(2, 100_000).map(lambda worlds: Prior("paass", 2.0, worlds, weighted)))


_HOSTILE = ["=1+1", "+A1", "-2", "@SUM(A1)", "a;=B2", "<img src=x>", "<r>&</r>", "_x0041_", "]]>", "*/ };", "table"]
_HOSTILE += [
    "expert",
    "Expert 2",
    "group",
    "doubt 5%",
    "weight 2",
    "muted",
    "A and B",
    "correlation",
    "P(A) = 1",
    "é",
    "É",
]
hostile_name = st.sampled_from(_HOSTILE) | name.map(names.tidy)
"""Also what a spreadsheet, XML, BIF or a line about the panel could mistake."""
any_text = hostile_name | st.text(max_size=8) | st.sampled_from(["\t=1", "\r@x", "a\n=2", "\0", "\ud83d", "\uffff"])
doubts = st.sampled_from([0.05, 0.0]) | st.floats(0, 1, exclude_max=True)


@st.composite
def studies(draw, words=hostile_name):
    """All that the statement language can say. `words` gives the notes and the description."""
    pool = draw(mixed_variables)
    pairs = [Link(a.name, b.name) for a, b in permutations(pool, 2)]
    links = draw(st.lists(st.sampled_from(pairs), unique=True, max_size=3)) if pairs else []
    people = draw(st.lists(hostile_name, max_size=3, unique_by=names.fold))
    statements = [draw(_statements(pool, source, words)) for source in people or [""]]
    asked = draw(st.lists(quantities(pool, 1).filter(lambda quantity: any(measures(quantity))), max_size=1))
    settings = st.just(1.0) | st.floats(0, 100), st.booleans(), st.none() | doubts
    experts = [draw(st.builds(Expert, st.just(person), *settings)) for person in people if draw(st.booleans())]
    groups = [Group(draw(hostile_name), tuple(people), draw(share))] if people and draw(st.booleans()) else []
    return Study(
        pool,
        tuple(links),
        tuple(replace(statement, id=id) for id, statement in enumerate(statements, 1)),
        tuple(Query(quantity, quantity_text(quantity)) for quantity in asked),
        draw(st.booleans()),
        "\n".join(draw(st.lists(words, max_size=2))),
        prior=draw(priors(pool)),
        panel=Panel(tuple(experts), tuple(groups), draw(doubts)),
    )


@st.composite
def _statements(draw, pool, source, words):
    claim = draw(claims(pool))
    doubt = None if isinstance(claim.likelihood, Rule) else draw(st.none() | doubts)
    note = draw(st.just("") | words)
    return Statement(claim, claim.notation(), source, note, assumed=draw(st.booleans()), doubt=doubt)


def _binomial(draw, pool):
    value = draw(st.sampled_from([0.0, 1.0, 1 / 3]) | st.floats(1e-6, 1 - 1e-6))
    return Binomial(draw(probabilities(pool)), value, draw(reliability))


def _row(draw, pool):
    variable, given = _with_states(draw, pool), draw(st.none() | events(pool, 1))
    return Row(variable.name, variable.states, given, _shares(draw, len(variable.states)), draw(reliability))


def _normal(draw, pool):
    quantity = draw(quantities(pool, 1))
    span = slider_span(quantity)
    return Normal(quantity, _value(draw, quantity), span.width * draw(st.floats(1e-6, 2)))


def _lognormal(draw, pool):
    quantity = draw(quantities(pool, 1))
    return LogNormal(quantity, _value(draw, quantity), draw(st.floats(1.001, 1e20)))


def _sure(draw, pool):
    return Sure(_assertion(draw, pool), draw(share))


def _answer(draw, pool):
    return Answer(_assertion(draw, pool), draw(st.booleans()), draw(share), draw(share))


def _masses(draw, pool):
    variable = _with_states(draw, pool)
    sets = draw(
        st.lists(st.frozensets(st.sampled_from(variable.states), min_size=1), min_size=1, max_size=5, unique=True)
    )
    focal = tuple(zip(map(tuple, sets), _shares(draw, len(sets)), strict=True))
    return Masses(variable.name, variable.states, focal, draw(st.none() | st.floats(0, 1e6)))


def _always(draw, pool):
    """A rule that can hold."""
    event = draw(events(pool))
    return Always(draw(st.sampled_from([Implies(event, event), Or((event, Not(event)))])))


def _assertion(draw, pool):
    quantity = draw(quantities(pool, 1))
    if draw(st.integers(0, 3)) == 3:
        return Comparison(quantity, draw(sign), draw(quantities(pool, 1)))
    low, high = sorted(_value(draw, quantity) for _ in range(2))
    bounds = [(draw(st.sampled_from([">", ">="])), low), (draw(st.sampled_from(["<", "<="])), high)]
    return bounded(quantity, *draw(st.sampled_from([bounds, bounds[:1], bounds[1:]])))


def _value(draw, quantity):
    span = slider_span(quantity)
    return span.clip(span.low + span.width * draw(share))


def _with_states(draw, pool):
    variable = draw(st.sampled_from(pool))
    return variable if variable.states else reject()


def _shares(draw, count):
    weights = [draw(st.integers(0, 9)) for _ in range(count)]
    weights[0] += not any(weights)
    return tuple(weight / sum(weights) for weight in weights)
