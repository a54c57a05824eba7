"""The suite that every sampler has to pass. Each check raises AssertionError if the sampler is wrong.

Tolerances are multiples of the Monte Carlo error that the run itself reports.
"""

import numpy as np
from scipy import integrate, stats

import elicit
from support.oracle import Posterior, Prior

SIGMAS = 4.5


def answers(text, seed=1, ess=8000):
    data = elicit.run(elicit.parse(text), seed=seed, ess=ess).to_dict()
    assert data["converged"]
    return data


def assert_follows(query, exact):
    """The mean, and the exact probability below each reported percentile."""
    assert abs(query["mean"] - exact.mean()) < SIGMAS * exact.std() / np.sqrt(query["ess"]), "wrong mean"
    for level, value in query["percentiles"].items():
        share = int(level) / 100
        # The tails of antithetic chains have about half the effective draws of the bulk.
        assert abs(exact.cdf(value) - share) < SIGMAS * np.sqrt(share * (1 - share) / (query["ess"] / 2)), "wrong shape"


def check_joint_counts():
    """Counts of all four joint cases are conjugate, though here no statement names a row, so the chains must work."""
    text = "link A -> B\nP(A and B) = 18 of 18\nP(A and not B) = 4 of 4\nP(not A and B) = 1 of 1\n"
    text += "P(not A and not B) = 7 of 7\n? P(A)\n? P(B | A)\n? P(B | not A)"
    for query, exact in zip(answers(text)["queries"], [(23, 9), (19, 5), (2, 8)], strict=True):
        assert_follows(query, stats.beta(*exact))


def check_grouped_states():
    """Five equal states make the first two Beta(2, 3), and evidence on their total leaves their ratio uniform."""
    text = "variable W: a, b, c, d, e\nP(W in {a, b}) = 9 of 12\n? P(W in {a, b})\n? P(W = a | W in {a, b})\n"
    queries = answers(text + "? P(W = e | W in {c, d, e})")["queries"]
    for query, exact in zip(queries, [(11, 6), (1, 1), (1, 2)], strict=True):
        assert_follows(query, stats.beta(*exact))


def check_product():
    """The product of two uniform probabilities has the density −log x."""
    (query,) = answers("link A -> B\nP(A and B) = 6 of 10\n? P(A and B)")["queries"]
    total, first, second = (
        integrate.quad(lambda x, k=k: -np.log(x) * x ** (6 + k) * (1 - x) ** 4, 0, 1)[0] for k in range(3)
    )
    mean = first / total
    assert abs(query["mean"] - mean) < SIGMAS * np.sqrt((second / total - mean**2) / query["ess"])


def check_against_brute_force(text, seed):
    study, data = elicit.parse(text), answers(text, seed)
    exact = Posterior(study, seed)
    assert exact.ess > 200, "the brute-force answer is too rough for this study"
    for query, found in zip(study.queries, data["queries"], strict=True):
        mean, error = exact.mean(query.quantity)
        assert abs(found["mean"] - mean) < SIGMAS * np.hypot(error, found["sd"] / np.sqrt(found["ess"]))
    return exact, data


def check_calibration(links, stated, asked, rounds=300):
    """Simulation-based calibration: a truth drawn from the prior falls between percentiles as often as they say."""
    rng = np.random.default_rng(7)
    frame = "\n".join([links, "links drawn", *(f"? {text}" for text in (*stated, *asked))])
    study = elicit.parse(frame)
    prior = Prior(study, rng, rounds)
    truths = np.array([prior.chance(query.quantity.event, query.quantity.given) for query in study.queries])
    counts = np.zeros((len(truths), 8))
    for round_, truth in enumerate(truths.T):
        said = [f"{text} = {rng.binomial(25, chance)} of 25" for text, chance in zip(stated, truth, strict=False)]
        for index, query in enumerate(answers("\n".join([frame, *said]), round_, ess=1000)["queries"]):
            counts[index, np.searchsorted(list(query["percentiles"].values()), truth[index])] += 1
    expected = rounds * np.diff([0, 5, 10, 25, 50, 75, 90, 95, 100]) / 100
    assert stats.chisquare(counts, expected, axis=1).pvalue.min() > 0.001 / len(truths), "not calibrated"


def check_calibration_on_a_cycle():
    links = "variable C: x, y, z\nlink A -> B -> C -> A"
    stated = ["P(A)", "P(A | B)", "P(C = x or B)", "P(B | C != y)"]
    check_calibration(links, stated, ["P(C = z | A)", "P(A and not B)"])
