"""The compiled circuits and kernels, against plain enumeration and NumPy."""

import itertools

import numba
import numpy as np
import pytest

import elicit
from elicit.samplers import lanes
from elicit.samplers.tables import circuit, formulas, kernels, moves, passes, readout, state
from elicit.samplers.tables.elimination import Compiler
from elicit.samplers.tables.layout import Layout
from elicit.samplers.tables.priors import prior_of
from elicit.samplers.tables.readout import Readout
from elicit.samplers.work import CHAINS, finish
from elicit.study.expressions import splits_of
from elicit.study.likelihood import Counts
from elicit.study.links import all_links
from elicit.study.space import Space
from support.oracle import holds, random_study
from support.samplers import make_every_graph_too_dense, sampler_for

MIXED = """
variable Dose: -10 .. 40
variable W: a, b, c
link A -> Dose -> W -> A
link Dose -> B
always W = c and Dose >= 20 implies B
E(Dose | B) = 13 ± 20
P(B | Dose >= 20) / P(B | Dose < 5) = 2 within x5
P(W = a | Dose < 5 or A) = 0.4 n=5
abs(log(odds(A)) - 1) * max(P(B), P(A | B)) = 0.5 ± 1
P(A | W = b) > P(B)
P(B and A) in [0.3, 0.4]
mass W {a}: 0.5, {a, b}: 0.2, {b, c}: 0.3 n=5
? E(Dose | Dose >= 5)
? P(A | Dose >= 20)
? P(Dose >= 20 | W = c and not B)
"""


def layout_of(study, worlds=0):
    return Layout(Space(study), all_links(study), worlds)


def enumerated(layout, draws, splits):
    space, count = layout.space, len(layout.names)
    masses = {split: np.zeros((len(split.cells), len(draws), CHAINS)) for split in splits}
    for indices in itertools.product(*map(range, layout.sizes)):
        world = {name: states[index] for (name, states), index in zip(space.states.items(), indices, strict=False)}
        places = [layout.stretches[v][index] if v in layout.stretches else index for v, index in enumerate(indices)]
        entries = [layout.tables[v][(*(places[p] for p in layout.families[v][:-1]), indices[v])] for v in range(count)]
        chance = draws[:, entries].prod(axis=1) * all(holds(rule, world) for rule in space.rules)
        for split, mass in masses.items():
            if split.level:
                level = space.levels(split.level.variable)[int(world[split.level.variable])]
            cells = [level, 1 - level] if split.level else [holds(space.binned(cell), world) for cell in split.cells]
            mass += np.multiply.outer(cells, chance) * holds(split.given and space.binned(split.given), world)
    return {split: mass / mass.sum(axis=0) for split, mass in masses.items()}


def check_circuits(study, rng, worlds=0):
    layout = layout_of(study, worlds)
    draws = prior_of(layout, np.arange(layout.entries)).draw(rng, 2)
    splits = splits_of(quantity for statement in study.statements for quantity in statement.claim.quantities)
    splits += splits_of(query.quantity for query in study.queries)
    splits += tuple(term.split for s in study.statements if isinstance(term := s.claim.likelihood, Counts))
    exact = enumerated(layout, draws, splits)
    for split, shares in finish(Readout(layout).shares(draws, set(splits))).items():
        np.testing.assert_allclose(shares, exact[split], rtol=1e-11)


@pytest.fixture(params=["one run", "many runs"])
def runs(request, monkeypatch):
    if request.param == "many runs":
        monkeypatch.setattr(circuit, "_CACHED_NODES", 0)


@pytest.mark.parametrize("seed", range(30))
def test_circuits_agree_with_listing_every_world(seed, runs):
    rng = np.random.default_rng(seed)
    check_circuits(elicit.parse(random_study(rng)), rng)


@pytest.mark.parametrize("worlds", [0, 3])
def test_circuits_agree_on_numeric_variables_and_rules(worlds, runs):
    check_circuits(elicit.parse(MIXED), np.random.default_rng(0), worlds)


@numba.njit
def density_and_gradient(target, position, density, gradient, exact):
    if exact:
        kernels.exact_gradient(target, position, gradient)
    else:
        kernels.rough_gradient(target, position, gradient)
    kernels.move_to(target, position)
    lanes.store(density, 0, kernels.log_density(target, position) + formulas.guide(target.formulas))


def check_gradient(study, rng):
    parts = sampler_for(study).parts
    for part in parts:
        part.chains.aim((), list(part.evidence))
        finish(part.chains.run(np.ones(3), np.ones(3)))
        target, position = part.chains._target, part.chains._state.position
        direction, ends, gradient = rng.normal(size=position.shape), np.empty((2, 1, CHAINS)), np.empty_like(position)
        for end, step in zip(ends, (-1e-6, 1e-6), strict=True):
            density_and_gradient(target, position + step * direction, end, gradient, True)
        density_and_gradient(target, position, np.empty((1, CHAINS)), gradient, True)
        np.testing.assert_allclose((gradient * direction).sum(axis=0), (ends[1, 0] - ends[0, 0]) / 2e-6, atol=1e-5)
    return len(parts)


def test_the_gradient_is_the_slope_of_the_density(runs):
    rng = np.random.default_rng(0)
    assert sum(check_gradient(elicit.parse(random_study(rng)), rng) for _ in range(10)) >= 10


@pytest.mark.parametrize("blurred", [False, True])
def test_the_gradient_covers_curves_and_the_guides_of_steps(blurred, runs, monkeypatch):
    if blurred:
        make_every_graph_too_dense(monkeypatch)
    assert check_gradient(elicit.parse(MIXED), np.random.default_rng(0))


@pytest.mark.parametrize(("more", "quick"), [("", True), ("always A or C", False), ("P(W != a | A) = 0.4", False)])
@pytest.mark.parametrize("blurred", [False, True])
def test_the_rough_gradient_is_close_to_the_exact_one(blurred, more, quick, runs, monkeypatch):
    if blurred:
        make_every_graph_too_dense(monkeypatch)
    lines = [
        "variable W: a, b, c",
        "P(A) = 0.3",
        "P(A or not B | C) = 0.6",
        "P(A and C) = 0.1",
        "P(B | A and not C) = 0.2",
    ]
    lines += ["P(B | A) / P(B | not A) = 2 within x2", "P(C) > P(A)", "P(A | A) = 1", "P(W | C) = [0.2, 0.7, 0.1]"]
    (part,) = sampler_for(elicit.parse("\n".join([*lines, more]))).parts
    finish(part.warm_up())
    target, position = part.chains._target, part.chains._state.position
    rough, exact = np.empty((2, *position.shape))
    density_and_gradient(target, position, np.empty((1, CHAINS)), rough, False)
    density_and_gradient(target, position, np.empty((1, CHAINS)), exact, True)
    assert bool(len(target.mixture.leaves)) == (blurred and quick)
    assert (rough != exact).any()
    np.testing.assert_allclose(rough, exact, atol=1e-4)


@pytest.mark.parametrize(
    ("said", "rough"),
    [
        ("P(B) = 0.3 n=1000", True),
        ("P(B) = 0.3 n=10000000", False),
        ("P(B) in [0.2, 0.4]", False),
        ("P(A) = 0 n=100000\nP(B | A) = 0 n=100000\nP(C | A and B) = 0 n=100000\nP(A and B and C) = 1 of 2", False),
    ],
)
def test_single_precision_steers_only_where_it_can_resolve_the_gradient(said, rough):
    (part,) = sampler_for(elicit.parse(f"link A -> B\n{said}")).parts
    finish(part.warm_up())
    tuning = part.chains._state.tuning
    assert (tuning[state.STEERING] == state.AS_SUITS and tuning[state.ROUGH] > 0) == rough


@pytest.mark.parametrize("said", ["P(B) = 0.3 n=50", "P(B) in [0.2, 0.4]", "P(B and C) = 0.2\nP(C) = 0.3\nlink A -> C"])
def test_a_gradient_that_is_carried_on_equals_one_worked_out_anew(said):
    (part,) = sampler_for(elicit.parse(f"link A -> B\n{said}")).parts
    finish(part.warm_up())
    carried, anew = (part.chains.branch(np.random.default_rng(0)) for _ in range(2))
    anew.stint = 0  # each iteration then has a call of its own
    np.testing.assert_array_equal(finish(carried.draw(60)), finish(anew.draw(60)))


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
    assert moves.advance.targetoptions["nogil"]
    assert passes.evaluate.targetoptions["nogil"]


def test_a_long_chain_needs_no_recursion():
    names = [f"V{index}" for index in range(1200)]
    study = elicit.parse("\n".join(f"link {a} -> {b}" for a, b in itertools.pairwise(names)) + "\n? P(V1199)")
    layout, split = layout_of(study), study.queries[0].quantity.split
    shares = finish(Readout(layout).shares(np.full((1, layout.entries, CHAINS), 0.5), [split]))
    np.testing.assert_allclose(shares[split], 0.5)


def test_a_query_that_is_too_costly_spoils_no_other(monkeypatch):
    monkeypatch.setattr(readout, "Compiler", lambda layout: Compiler(layout, 30))
    study = elicit.parse("link A -> B -> C -> D -> E\nlink A -> C -> E\nlink B -> D\n? P(E)\n? P(B)")
    data = elicit.run(study).to_dict()
    assert [query["mean"] is None for query in data["queries"]] == [True, False]
    assert any("too dense" in warning for warning in data["warnings"])
