"""Logical bounds, against closed forms and against a programme that lists every world."""

import itertools
import random

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import beta

from elicit.investigation import programme
from elicit.investigation.bounds import all_bounds
from elicit.investigation.clashes import logical_clashes
from elicit.samplers.work import finish
from support.texts import study_of


def bounds(lines, query):
    study = study_of(f"{lines};? {query}")
    return finish(all_bounds(study, [study.queries[-1].quantity]))[1][0]


def span(lines, query):
    return bounds(lines, query).span


def exactly(low, high):
    return pytest.approx((low, high), rel=1e-6, abs=0)


def bayes(prior, hit, false_alarm):
    return prior * hit / (prior * hit + (1 - prior) * false_alarm)


TWO = "P(A) in [0.6, 0.7]; P(B) in [0.5, 0.8]"
ROWS = "P(A) in [0.2, 0.4]; P(B | A) in [0.7, 0.9]; P(B | not A) in [0.1, 0.3]"


@pytest.mark.parametrize(
    ("lines", "query", "low", "high"),
    [
        (TWO, "P(A and B)", 0.6 + 0.5 - 1, 0.7),
        (TWO, "P(A or B)", 0.6, 1),
        (TWO, "P(B | A)", (0.6 + 0.5 - 1) / 0.6, 1),
        (TWO, "P(not A)", 0.3, 0.4),
        (TWO, "P(A) - P(B)", 0.6 - 0.8, 0.7 - 0.5),
        (TWO, "P(A) / P(B)", 0.6 / 0.8, 0.7 / 0.5),
        (TWO, "odds(A)", 0.6 / 0.4, 0.7 / 0.3),
        (TWO, "100 * (1 - P(A)) / 2", 15, 20),
        ("P(A) >= 0.9; P(B) >= 0.8; P(C) >= 0.7", "P(A and B and C)", 0.9 + 0.8 + 0.7 - 2, 1),
        (ROWS, "P(B)", 0.2 * 0.7 + 0.8 * 0.1, 0.4 * 0.9 + 0.6 * 0.3),
        (ROWS, "P(A | B)", bayes(0.2, 0.7, 0.3), bayes(0.4, 0.9, 0.1)),
        (ROWS, "P(A | not B)", bayes(0.2, 0.1, 0.9), bayes(0.4, 0.3, 0.7)),
        ("P(A) in [0.6, 0.7]; P(B | A) in [0.5, 0.8]", "P(B)", 0.6 * 0.5, 1 - 0.6 * 0.2),
        ("always A implies B; P(A) in [0.3, 0.4]", "P(B)", 0.3, 1),
        ("always A implies B; P(A) in [0.3, 0.4]; P(B) in [0.5, 0.8]", "P(A | B)", 0.3 / 0.8, 0.4 / 0.5),
        ("P(A) in [0.6, 0.7]; P(B) > P(A)", "P(B)", 0.6, 1),
        ("P(A) in [0.1, 0.2]; P(B) / P(A) = 2 within x1.5", "P(B)", 0.1 * 2 / 1.5, 0.2 * 2 * 1.5),
        ("P(A) in [0.1, 0.2]; P(B) - P(A) = 0.3 ± 0.05", "P(B)", 0.35, 0.55),
        ("P(A) >= 0.8 says no 0.9/0.2", "P(A)", 0, 0.8),
        ("variable X: 0 .. 40; E(X) = 5 ± 1", "P(X > 20)", 0, 6 / 20),  # Markov's inequality
        ("variable X: 10 .. 40; P(X > 20) in [0.3, 0.5]", "E(X)", 0.7 * 10 + 0.3 * 20, 0.5 * 20 + 0.5 * 40),
        ("variable W: a, b, c, d; mass W {a, b}: 0.3, {b, c}: 0.5, {a, b, c, d}: 0.2", "P(W != d)", 0.8, 1),
        ("variable W: a, b, c; mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2", "P(W = a | W != c)", 0.3, 1),
        ("P(A) = 14 of 20", "P(A)", *beta.ppf([0.05, 0.95], 15, 7)),
        ("P(A) = 0.5 n=0", "P(A)", 0, 1),
        ("P(B | A) in [0.1, 0.2]", "P(A)", 0, 1),
    ],
)
def test_closed_forms(lines, query, low, high):
    found = bounds(lines, query)
    assert found.span == exactly(low, high)
    assert not found.outer


@pytest.mark.parametrize("rare", [1e-3, 1e-6, 1e-9, 1e-12])
def test_rare_probabilities_keep_their_digits(rare):
    lines = f"P(A) in [{rare}, {2 * rare}]; P(B | A) in [0.7, 0.9]; P(B | not A) in [{3 * rare}, {5 * rare}]"
    assert span(lines, "P(A and B)") == exactly(0.7 * rare, 1.8 * rare)
    assert span(lines, "P(A | B)") == exactly(bayes(rare, 0.7, 5 * rare), bayes(2 * rare, 0.9, 3 * rare))
    assert bounds(f"{lines}; P(B) >= {7 * rare}", "P(A)").clash
    assert not bounds(f"{lines}; P(B) >= {6.7 * rare}", "P(A)").clash


def test_a_condition_cannot_vanish_to_meet_two_ranges():
    found = bounds("P(B | A) = 0.1; P(B | A) = 0.9", "P(A)")
    assert found.span is None
    assert found.clash.ids == (1, 2)
    assert "cannot all hold" in found.remark


def test_a_clash_elsewhere_leaves_the_bounds():
    apart = bounds(f"{TWO}; P(Z) = 0.1; P(Z) = 0.9", "P(A and B)")
    assert (apart.span, apart.outer) == (exactly(0.1, 0.7), False)
    joined = bounds(f"{TWO}; P(Z | B) >= 0.1; P(Z) = 0.1; P(Z) = 0.9", "P(A and B)")
    assert (joined.span, joined.elsewhere) == (exactly(0.1, 0.7), (4, 5))
    assert "outer" in joined.remark


def test_muted_experts_and_links_play_no_part():
    lines = f"links drawn; {TWO}; Lab: P(A) = 0.1; expert Lab weight 0"
    assert span(lines, "P(A and B)") == exactly(0.1, 0.7)


@pytest.mark.parametrize(
    "statement",
    [
        "P(A | B) / P(A | not B) = 3 within x2",
        "P(A) * P(B) = 0.4 ± 0.01",
        "P(A) in [0.62, 0.68] says no",
        "P(A) >= 0.65 sure 20%",
        "P(A | B and not B) = 0.5",
    ],
)
def test_what_logic_cannot_use_is_left_out_and_said_so(statement):
    found = bounds(f"{TWO}; {statement}", "P(A)")
    assert (found.span, found.unusable) == (exactly(0.6, 0.7), (3,))
    assert "1 statement that logic cannot use" in found.remark


@pytest.mark.parametrize(("query", "why"), [("P(A) * P(B)", "not linear"), ("P(B | A and not A)", "without a value")])
def test_a_query_without_bounds_says_why(query, why):
    found = bounds(TWO, query)
    assert found.span is None
    assert why in found.remark


def test_a_long_chain_is_exact():
    rows = (f"P(V{i + 1} | V{i}) in [0.9, 0.95]; P(V{i + 1} | not V{i}) in [0.02, 0.05]" for i in range(24))
    low, high = 0.8, 0.9
    for _ in range(24):
        low, high = 0.02 + low * 0.88, 0.05 + high * 0.9
    found = bounds(f"P(V0) in [0.8, 0.9]; {';'.join(rows)}", "P(V24)")
    assert (found.span, found.outer) == (exactly(low, high), False)


def test_past_the_size_nearby_statements_give_outer_bounds():
    count = programme.MOST_CELLS.bit_length()
    pairs = [f"P(V{i} and V{j}) <= 0.3" for i, j in itertools.combinations(range(count), 2)]
    found = bounds(";".join([*pairs, "P(V0) in [0.2, 0.4]", "P(V1) in [0.9, 0.95]"]), "P(V0 and V1)")
    assert found.span == exactly(0.1, 0.3)
    assert found.far
    assert "nearby" in found.remark


def random_ranges(rng, worlds):
    """Each as text, and as the truth of its event and its condition in each world."""
    truth = np.array([rng.random() ** 3 for _ in worlds])
    for _ in range(rng.randint(5, 11)):
        names = rng.sample(range(worlds.shape[1]), rng.randint(1, 3))
        signs = [rng.random() < 0.5 for _ in names]
        words = [f"{'' if sign else 'not '}V{name}" for name, sign in zip(names, signs, strict=True)]
        holds, cut = worlds[:, names] == signs, rng.randint(1, len(names))
        event, given = holds[:, :cut].any(axis=1), holds[:, cut:].all(axis=1)
        quantity = f"P({' or '.join(words[:cut])}{' | ' * bool(words[cut:])}{' and '.join(words[cut:])})"
        middle = np.clip(truth @ (event & given) / (truth @ given) + rng.gauss(0, 0.15), 0.06, 0.94)
        yield quantity, round(middle - 0.05, 3), round(middle + 0.05, 3), 1.0 * (event & given), 1.0 * given


def test_random_studies_agree_with_a_listing_of_every_world():
    rng, worlds, outcomes = random.Random(1), np.array([*itertools.product([True, False], repeat=6)]), []
    for _ in range(40):
        (query, _, _, top, bottom), *said = random_ranges(rng, worlds)
        rows = [row for _, low, high, both, given in said for row in (low * given - both, both - high * given)]
        limits = {"A_ub": [*rows, *(-own[4] for own in said)], "b_ub": [0] * len(rows) + [-1e-4] * len(said)}
        possible = linprog(np.zeros(64), **limits, A_eq=[np.ones(64)], b_eq=[1]).success
        lines = ";".join(f"{quantity} in [{low}, {high}]" for quantity, low, high, *_ in said)
        assert possible == (not finish(logical_clashes(study_of(lines))))
        if possible:
            ends = [s * linprog(s * top, rows, np.zeros(len(rows)), [bottom], [1]).fun for s in (1, -1)]
            assert span(lines, query) == pytest.approx(ends, abs=1e-7)
        outcomes.append(possible)
    assert min(outcomes.count(True), outcomes.count(False)) > 3
