"""Every kind of statement against brute force, on both samplers: the posterior, the surprises and the flags."""

import numpy as np
import pytest
from scipy import optimize, stats

from support.known_answers import PRIORS, answers, assert_follows, check_verdicts
from support.oracle_statements import least_divergence

PAIR = "link A -> B\n? P(B | A)\n? P(A)\n"
STATES = "variable W: a, b, c\n? P(W = a)\n? P(W = b)\n"
KINDS = {
    "margin and bare value": PAIR + "P(B) = 0.3 ± 0.2\nP(B | A) = 0.7",
    "row": STATES + "P(W | A) = [0.2, 0.3, 0.5] ± 0.25\nP(W = a) = 5 of 9",
    "interval": PAIR + "P(B) in [0.2, 0.35] sure 80%\nP(B | A) = 6 of 8",
    "hard interval": PAIR + "P(B) in [0.2, 0.5] sure 100%\nP(B | A) = 6 of 8",
    "bound": PAIR + "P(B | A) - P(B | not A) >= 0.2 sure 95%\nP(B) <= 0.3",
    "comparison": PAIR + "P(B | A) > P(A) sure 80%\nP(A) = 7 of 9\n? P(B | A) > P(A)",
    "hard comparison": PAIR + "P(B) > P(A) sure 100%\nP(A) = 7 of 9",
    "answers": PAIR + "P(B) >= 0.6 says yes 0.9/0.2\nP(A) > P(B | A) says no 0.8/0.3",
    "difference": PAIR + "P(B | A) - P(B | not A) = 0.25 ± 0.15\nP(B) = 3 of 12",
    "ratio": PAIR + "P(B | A) / P(B | not A) = 3 within x2\nP(B) = 6 of 12",
    "odds": PAIR + "odds(A | B) = 2 within x1.5\nP(A) = 3 of 9",
    "exact masses": STATES + "mass W {a}: 0.3, {c}: 0.1, {b, c}: 0.4, {a, b, c}: 0.2\nP(W = b) = 4 of 8",
    "soft masses": STATES + "mass W {a}: 0.4, {a, b}: 0.3, {b, c}: 0.3 n=20\nmass W {c}: 0.3, {a, b, c}: 0.7 n=10",
    "rule": PAIR + "always A implies B\nP(A) = 3 of 10\nP(B) = 4 of 10\n? P(B | not A)",
    "assumption": PAIR + "assume P(B) = 0.1 n=10\nP(B | A) = 7 of 9\nP(A) = 6 of 9",
}
LONE = "link A -> B\nvariable W: a, b, c\n? P(B)\n"
CLASHES = {
    "interval": "P(B) = 0.2 n=40\nP(B) in [0.6, 0.9] sure 90%",
    "hard interval": "P(B) = 0.2 n=25\nP(B) in [0.5, 0.9] sure 100%",
    "comparison": "assume P(A) = 0.5 n=6\nP(B) = 0.03 n=30\nP(B) > P(A) sure 80%",
    "answer": "P(B) = 0.8 n=40\nP(B) >= 0.5 says no 0.9/0.3",
    "difference": "P(B) = 0.8 n=30\nP(B) - P(not B) = -0.4 ± 0.25",
    "ratio": "P(B) = 0.8 n=30\nodds(B) = 0.3 within x2",
    "masses": "P(W = a) = 0.1 n=25\nmass W {a}: 0.5, {a, b, c}: 0.5 n=50",
}


@pytest.mark.parametrize("prior", PRIORS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_agrees_with_brute_force(kind, prior):
    check_verdicts(PRIORS[prior] + KINDS[kind], 1, draws=100_000)


@pytest.mark.parametrize("prior", ["graph", "paass"])
@pytest.mark.parametrize("kind", CLASHES)
def test_a_kind_is_flagged_when_the_others_rule_it_out(kind, prior):
    assert check_verdicts(PRIORS[prior] + LONE + CLASHES[kind], 1, draws=100_000)[-1]


@pytest.mark.parametrize("prior", ["graph", "open"])
def test_a_lone_interval_holds_as_often_as_it_is_sure(prior):
    (query,) = answers(PRIORS[prior] + "P(A) in [0.2, 0.3] sure 90%\n? P(A)")["queries"]
    assert_follows(query, stats.rv_histogram(([0.1 * 2 / 9, 0.9, 0.1 * 7 / 9], [0, 0.2, 0.3, 1]), density=False))


@pytest.mark.parametrize("prior", ["", "prior open 3\n"])
def test_masses_on_single_states_are_counts(prior):
    text = "variable W: a, b, c\nmass W {a}: 0.99, {b}: 0.01 n=6\nmass W {c}: 0.99, {b}: 0.01 n=6\n? P(W = b)"
    data = answers(prior + text)
    assert_follows(data["queries"][0], stats.beta(1.12, 13.88))
    assert all(statement["flagged"] for statement in data["statements"])


def test_the_oracles_divergence_is_the_minimum_over_alpha():
    """The mapping of the paper's section 6."""
    masses = np.array([0.3, 0.1, 0.4, 0.2])

    def divergence(alpha, p):
        a11, a21, a31, rest = alpha
        a32 = rest * (1 - a31)
        mapping = [[a11, 0, 0], [0, 0, a31], [0, a21, a32], [1 - a11, 1 - a21, 1 - a31 - a32]]
        return stats.entropy(masses, mapping @ p)

    draws = np.random.default_rng(1).dirichlet(np.ones(3), 12)
    found = least_divergence(list(zip([[0], [2], [1, 2], [0, 1, 2]], masses, strict=True)), draws.T, 1e-6)
    for p, least in zip(draws, found, strict=True):
        best = optimize.minimize(divergence, np.full(4, 0.5), (p,), bounds=[(1e-9, 1 - 1e-9)] * 4, tol=1e-12)
        assert least == pytest.approx(best.fun, abs=1e-5)
