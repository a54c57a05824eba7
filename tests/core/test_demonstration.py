"""The watched sampler shows the kernel's own moves."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import stats

from elicit.analysis.demonstration import demonstrate
from elicit.analysis.proposals import Ground
from elicit.analysis.trace import Thinned
from elicit.samplers.work import finish
from elicit.study.space import Space
from support.texts import quantity, refusal, study

PAIR = "P(A) = 7 of 10", "P(B | A) = 2 of 8"
MIXED = (
    "variable W: sun, rain, snow",
    "variable Dose: 0 .. 40",
    "P(A) = 7 of 10",
    "P(W = rain | A) = 3 of 12",
    "P(Dose >= 20 | not A) = 1 of 5",
    "P(B) > P(A) sure 80%",
    "assume P(B) = 2 of 4",
    "always B or W = sun or W = rain",
)


def watched(lines, worlds=20, traced="P(A)", beta=1.0, seed=1):
    shown = finish(demonstrate(study(*lines), worlds, quantity(traced), seed))
    shown.set_beta(beta)
    return shown


def columns(shown):
    rows = zip(shown.study.variables, shown.cells().values, strict=True)
    return {v.name: row if v.range else np.array(v.states, object)[row.astype(int)] for v, row in rows}


def changed(sample, proposal):
    column = sample[proposal.variable].copy()
    for world, old, new in proposal.changes:
        assert column[world] == old != new
        column[world] = new
    return sample | {proposal.variable: column}


def log_weight(sample, beta):
    """Of MIXED, from the cells alone."""
    kept = (sample["B"] == "true") | (sample["W"] != "snow")
    a, b = (sample[name][kept] == "true" for name in "AB")

    def counted(hits, cases, cells):
        return stats.binom.logpmf(hits, cases, cells.mean()) if len(cells) else -math.inf

    said = counted(7, 10, a) + counted(3, 12, sample["W"][kept][a] == "rain")
    said += counted(1, 5, sample["Dose"][kept][~a] >= 20) + math.log(0.8 if b.sum() > a.sum() else 0.2)
    return (beta and beta * said) + max(beta, 1) * counted(2, 4, b)


def log_prior_of_bins(values, space):
    counts = np.histogram(values, space.edges["Dose"])[0]
    return stats.dirichlet_multinomial.logpmf(counts, space.weights("Dose"), len(values))


@pytest.mark.parametrize("beta", [0, 0.3, 1, 3])
def test_each_proposal_has_the_ratio_of_its_cells_and_the_outcome_of_its_number(beta):
    shown, space, seen = watched(MIXED, beta=beta), Space(study(*MIXED)), set()
    for _ in range(240):
        before, proposal = columns(shown), shown.step()
        proposed = changed(before, proposal)
        expected = log_weight(proposed, beta) - log_weight(before, beta)
        if proposal.ground is Ground.RATIO:
            assert proposal.log_ratio - proposal.log_prior == pytest.approx(expected, abs=1e-9)
            assert (proposal.drawn is None) == (proposal.log_ratio >= 0)
            assert proposal.accepted == ((proposal.drawn or 0) < proposal.chance)
            factors = (r.log_factor * (beta if r.tempered else 1) for r in shown.reactions() if beta or not r.tempered)
            assert sum(factors) == pytest.approx(expected, abs=1e-9)
        else:
            assert (expected, proposal.accepted) == (0 if proposal.ground is Ground.VOID else -math.inf, False)
        if proposal.log_prior:
            prior = log_prior_of_bins(proposed["Dose"], space) - log_prior_of_bins(before["Dose"], space)
            assert proposal.log_prior == pytest.approx(prior)
        after = proposed if proposal.accepted else before
        assert all((column == after[name]).all() for name, column in columns(shown).items())
        excluded = (after["B"] == "false") & (after["W"] == "snow")
        assert (shown.cells().excluded == excluded).all()
        assert shown.trace.latest[-1] == pytest.approx((after["A"][~excluded] == "true").mean())
        seen.add((proposal.variable, proposal.accepted, bool(proposal.changes)))
    assert seen >= {(name, True, True) for name in before} | {("Dose", False, True), ("B", False, True)}


@pytest.mark.parametrize("beta", [1, 2])
def test_the_factors_of_other_kinds_make_up_the_kernels_ratio(beta):
    lines = (
        "variable Dose: 0 .. 40",
        "E(Dose | A) = 14 ± 3",
        "P(A) = 0.9 ± 0.1 doubt 10%",
        "P(B) in [0.2, 0.7] sure 100%",
    )
    shown, grounds = watched([*lines, "P(A | B) / P(A) = 1.2 within x1.5 doubt 5%"], beta=beta), set()
    for _ in range(300):
        proposal, reactions = shown.step(), shown.reactions()
        factors = sum(each.log_factor * (beta if each.tempered else 1) for each in reactions)
        expected = -math.inf if proposal.ground is Ground.IMPOSSIBLE else proposal.log_ratio - proposal.log_prior
        assert factors == pytest.approx(expected, abs=1e-6)
        assert 0.2 <= (columns(shown)["B"] == "true").mean() <= 0.7
        grounds.add(proposal.ground)
    assert grounds == {Ground.RATIO, Ground.VOID, Ground.IMPOSSIBLE}


def test_single_steps_and_full_speed_make_the_same_chain():
    single, full, other = (watched(MIXED, traced="E(Dose)", seed=seed) for seed in (1, 1, 2))
    for beta in (1, 0.2, 5):
        for shown in (single, full, other):
            shown.set_beta(beta)
        for _ in range(151):
            single.step()
        for shown, count in product((full, other), (7, 143)):
            shown.run(count)
        other.step()
        assert full.step() == single.recent[0]
        assert (full.accepted, full.trace.pile.count) == (single.accepted, 151)
    assert np.array_equal(full.trace.whole.kept, single.trace.whole.kept)
    assert not np.array_equal(other.trace.whole.kept, single.trace.whole.kept)
    full.restart()
    full.set_beta(1)
    full.run(151)
    assert np.array_equal(full.trace.whole.kept, single.trace.whole.kept[:151])


def exact_shares(n, beta):
    """Of each value of P(A and B) under PAIR. A column's count is uniform, and its order random."""
    weights = np.zeros(n + 1)
    for a, b, both in product(range(n + 1), repeat=3):
        if both <= a:
            likelihood = stats.binom.pmf(7, 10, a / n) * stats.binom.pmf(2, 8, both / a) if a else 0.0
            weights[both] += stats.hypergeom.pmf(both, n, a, b) * likelihood**beta
    return weights / weights.sum()


@pytest.mark.parametrize(("beta", "wrong"), [(0, 0.1), (1, 0.9), (3, 2.5)])
def test_the_histogram_is_the_exact_distribution(beta, wrong):
    n, batches = 6, 50
    shown = watched(PAIR, n, "P(A and B)", beta)
    shown.run(1000)
    shown.empty_pile()
    shown.run(500_000)
    counts = np.rint(n * shown.trace.pile.kept).reshape(batches, -1)
    shares = (counts[..., None] == np.arange(n + 1)).mean(axis=1)

    def worst_error(exact):
        error = np.maximum(shares.std(axis=0, ddof=1) / batches**0.5, (exact / counts.size) ** 0.5)
        return (np.abs(shares.mean(axis=0) - exact)[error > 0] / error[error > 0]).max()

    assert worst_error(exact_shares(n, beta)) < 4 < worst_error(exact_shares(n, wrong))


def test_it_starts_from_a_possible_sample_or_tells_that_there_is_none():
    assert all(watched(PAIR, 8, seed=seed).possible for seed in range(8))
    shown = watched(["P(A and B) = 1 of 4", "P(A and not B) = 1 of 4", "P(not A) = 1 of 4"], worlds=2)
    shown.run(200)
    assert not shown.possible


def test_hard_limits_that_the_worlds_cannot_meet_are_named():
    error = refusal(watched, ["P(A) in [0.41, 0.42] sure 100%"], 10)
    assert "cannot hold" in error.cause
    assert "10 worlds may also be too few" in error.fix


def test_thinning_keeps_evenly_spaced_values_however_they_arrive():
    thinned = Thinned(16)
    for part in np.split(np.arange(1000.0), [1, 2, 19, 20, 333, 334]):
        thinned.add(part)
    assert (thinned.count, thinned.stride, thinned.kept.tolist()) == (1000, 64, list(range(0, 1000, 64)))
