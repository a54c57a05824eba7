"""The compiled circuits and kernels, against plain enumeration and NumPy."""

import itertools

import numba
import numpy as np
import pytest

import elicit
from elicit.samplers import lanes
from elicit.samplers.tables import circuit, kernels
from elicit.samplers.tables.blocks import dirichlet
from elicit.samplers.tables.chains import Chains
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.readout import Readout
from elicit.samplers.tables.sampler import make_model
from elicit.samplers.work import CHAINS, finish
from support.oracle import holds, random_study


def enumerated(layout, draws, split):
    masses = np.zeros((len(split.cells), len(draws), CHAINS))
    for indices in itertools.product(*map(range, layout.sizes)):
        world = {name: layout.states[name][index] for name, index in zip(layout.names, indices, strict=True)}
        entries = [t[tuple(indices[v] for v in f)] for t, f in zip(layout.tables, layout.families, strict=True)]
        for mass, cell in zip(masses, split.cells, strict=True):
            mass += draws[:, entries].prod(axis=1) * (holds(cell, world) and holds(split.given, world))
    return masses / masses.sum(axis=0)


@pytest.mark.parametrize("seed", range(60))
def test_circuits_agree_with_listing_every_world(seed):
    rng = np.random.default_rng(seed)
    study = elicit.parse(random_study(rng))
    layout = Layout(study)
    draws = dirichlet(rng, layout.rows, np.ones(layout.entries), 2)
    splits = {s.claim.likelihood.split for s in study.statements} | {q.quantity.split for q in study.queries}
    for split, shares in finish(Readout(layout).shares(draws, splits)).items():
        np.testing.assert_allclose(shares, enumerated(layout, draws, split), rtol=1e-12)


@numba.njit
def density_and_gradient(target, position, density, gradient):
    kernels.move_to(target, position)
    lanes.store(density, 0, kernels.log_density(target))
    kernels.fill_gradient(target, gradient)


@pytest.mark.parametrize("seed", range(10))
def test_the_gradient_is_the_slope_of_the_density(seed):
    rng = np.random.default_rng(seed)
    study = elicit.parse(random_study(rng))
    evidence = [statement.claim.likelihood for statement in study.statements]
    for block in finish(make_model(study, evidence)).blocks:
        chains = Chains(block, rng)
        target, position = chains._target, chains._state.position
        target.weights[:] = 1 + block.weights([term for term in evidence if term.split in block.places])
        direction, ends, gradient = rng.normal(size=position.shape), np.empty((2, 1, CHAINS)), np.empty_like(position)
        for end, step in zip(ends, (-1e-5, 1e-5), strict=True):
            density_and_gradient(target, position + step * direction, end, gradient)
        density_and_gradient(target, position, np.empty((1, CHAINS)), gradient)
        np.testing.assert_allclose((gradient * direction).sum(axis=0), (ends[1, 0] - ends[0, 0]) / 2e-5, atol=1e-5)


def test_vector_exp_and_log_are_as_exact_as_their_arguments():
    @numba.njit
    def apply(values, exps, logs):
        for row in range(len(values)):
            lanes.store(exps, row, lanes.exp(lanes.load(values, row)))
            lanes.store(logs, row, lanes.log(lanes.load(exps, row)))

    values = np.concatenate([np.linspace(-690, 690, 16_000), np.linspace(-1, 1, 16_000)]).reshape(-1, CHAINS)
    exps, logs = np.empty_like(values), np.empty_like(values)
    apply(values, exps, logs)
    assert (np.abs(exps / np.exp(values) - 1) <= 4 * np.spacing(np.maximum(np.abs(values), 1))).all()
    assert (np.abs(logs - np.log(exps)) <= 4 * np.spacing(np.abs(values))).all()


def test_kernels_release_the_interpreter_lock():
    from elicit.samplers.tables.moves import advance

    assert advance.targetoptions["nogil"]
    assert kernels.evaluate.targetoptions["nogil"]


def test_a_long_chain_needs_no_recursion():
    names = [f"V{index}" for index in range(1200)]
    study = elicit.parse("\n".join(f"link {a} -> {b}" for a, b in itertools.pairwise(names)) + "\n? P(V1199)")
    layout, split = Layout(study), study.queries[0].quantity.split
    shares = finish(Readout(layout).shares(np.full((1, layout.entries, CHAINS), 0.5), [split]))
    np.testing.assert_allclose(shares[split], 0.5)


def test_tables_that_are_too_large_are_refused_with_the_worst_named():
    with pytest.raises(elicit.InputError, match=r"too dense.*Sink, which has 40 links"):
        elicit.run(elicit.parse("\n".join(f"link Cause{index} -> Sink" for index in range(40))))


def test_a_query_that_is_too_costly_spoils_no_other(monkeypatch):
    monkeypatch.setattr(circuit, "MOST_TERMS", 30)
    study = elicit.parse("link A -> B -> C -> D -> E\nlink A -> C -> E\nlink B -> D\n? P(E)\n? P(B)")
    data = elicit.run(study).to_dict()
    assert [query["mean"] is None for query in data["queries"]] == [True, False]
    assert any("too dense" in warning for warning in data["warnings"])
