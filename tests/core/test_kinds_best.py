"""The most probable fit, against an optimiser on the oracle's likelihoods."""

import numpy as np
import pytest
from scipy import optimize, special

import elicit
from elicit.samplers.schedule import Schedule
from support.known_answers import SIGMAS, WORLDS, samples_of_a_pair
from support.oracle import Prior

CLASH = "link A -> B\nP(A) = 0.7 n=50\nP(B) = 0.8 n=40\nP(A | B) = 0.7 n=50\nP(B | not A) = 0.3 n=50\n"
STUDIES = {
    "clash": CLASH,
    "open": "prior open\n" + CLASH,
    "measurements": CLASH + "P(B | A) / P(B | not A) = 3 within x1.5\nP(B) - P(A) = -0.1 ± 0.1",
    "cycle": "link A -> B -> C -> A\nP(A) = 2 of 20\nP(B | A) = 6 of 20\nP(A and B) = 4 of 20\nP(C | B) = 9 of 20",
    "independence": "links drawn\nP(A) = 8 of 20\nP(B) = 9 of 20\nP(A and B) = 12 of 30",
    "masses": "variable W: a, b, c\nmass W {a}: 0.6, {b, c}: 0.1, {a, b, c}: 0.3 n=60\nP(W) = [0.2, 0.5, 0.3] n=30",
}


def log_likelihood(prior):
    return sum(prior.log_likelihood(prior.likelihood(statement)) for statement in prior.study.included)


def assert_fits(prior, data):
    """At the last β, the posterior is narrower than at 1 by the square root of that β, and its sd is under 0.5."""
    for query, found in zip(prior.study.queries, data["queries"], strict=True):
        assert abs(found["best"] - prior.value(query.quantity)[0]) < SIGMAS * 0.5 / np.sqrt(Schedule().end)


@pytest.mark.parametrize("name", STUDIES)
def test_the_fit_is_the_optimisers(name):
    study = elicit.parse(STUDIES[name] + ("\n? P(W = a)\n? P(W = b)" if name == "masses" else "\n? P(A)\n? P(B | A)"))
    prior = Prior(study, np.random.default_rng(0), 1)

    def loss(logits):
        left = iter(logits)
        prior.set_tables(lambda weights: special.softmax([0, *(next(left) for _ in weights[1:])])[:, None])
        return -log_likelihood(prior)[0]

    loss(optimize.minimize(loss, np.zeros(6), method="Powell", tol=1e-8).x)
    assert_fits(prior, elicit.run(study, ess=400, best=True).to_dict())


def test_the_fit_of_a_sample_of_worlds_is_the_best_of_all_samples():
    study = elicit.parse(f"prior paass {WORLDS}\n{CLASH}? P(A)\n? P(B | A)\n? P(B | not A)")
    prior = Prior(study, np.random.default_rng(0), 1)
    prior.joint = samples_of_a_pair()[0] / WORLDS
    prior.joint = prior.joint[:, [log_likelihood(prior).argmax()]]
    assert_fits(prior, elicit.run(study, ess=400, best=True).to_dict())


def test_the_fit_stops_at_a_hard_limit_and_is_coherent():
    study = elicit.parse("link A -> B\nP(B) <= 0.4 sure 100%\nP(A) = 9 of 10\nP(B | A) = 9 of 10")
    limit, a, b = (statement["best"] for statement in elicit.run(study, ess=400, best=True).to_dict()["statements"])
    assert a * b <= limit <= 0.4 + 1e-9
    assert [a, b] == pytest.approx([np.sqrt(0.4)] * 2, abs=SIGMAS * 0.5 / np.sqrt(Schedule().end))
