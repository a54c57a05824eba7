"""Dempster-Shafer mass functions, against their definitions."""

from itertools import combinations

import numpy as np
import pytest

from elicit.evidence.masses import Masses
from elicit.study.expressions import Is
from elicit.study.likelihood import Counts, Curve, Step, evaluate
from support.texts import claim, refusal, study

PAASS = "mass W {sun}: 0.3, {snow}: 0.1, {rain, snow}: 0.4, {sun, rain, snow}: 0.2"


def subsets(states):
    return [chosen for size in range(1, len(states) + 1) for chosen in combinations(states, size)]


def random_masses(random, cases):
    states = tuple("abcde"[: random.integers(3, 6)])
    sets = subsets(states)
    chosen = [sets[index] for index in random.choice(len(sets), random.integers(2, 7), replace=False)]
    masses = random.dirichlet(np.full(len(chosen), 2)).tolist()
    return Masses("W", states, tuple(zip(chosen, masses, strict=True)), cases)


def shares_of(masses, chances):
    """`chances` is shaped (states, draws)."""
    by_state = dict(zip(masses.states, chances, strict=True))

    def share(cell):
        return sum(by_state[state] for state in cell.states) if isinstance(cell, Is) else 1 - share(cell.event)

    return {split: np.array([share(cell) for cell in split.cells]) for split in masses.likelihood.splits}


def least_divergence(masses, chances):
    """Bounds on min KL(masses ‖ H(α)·p) over α: the value that EM reaches, less the gap that convexity allows."""
    holds = np.array([[state in focal for state in masses.states] for focal, _ in masses.focal], float)[..., None]
    target = np.array([mass for _, mass in masses.focal])[:, None]
    alpha = holds / np.maximum(holds.sum(0), 1) * np.ones_like(chances)
    for _ in range(1500):
        alpha *= (target / (alpha * chances).sum(1))[:, None]
        alpha /= np.maximum(alpha.sum(0), 1e-300)
    ratios = target / (alpha * chances).sum(1)
    reached = (target * np.log(ratios)).sum(0)
    return reached - np.log(((holds * ratios[:, None]).max(0) * chances).sum(0)), reached


def test_the_closed_form_is_the_least_divergence():
    random, shapes, gaps = np.random.default_rng(1), set(), []
    disjoint = claim("mass W {sun}: 0.3, {snow}: 0.7 n=7")
    for masses in [disjoint, *(random_masses(random, cases=7) for _ in range(60))]:
        chances = random.dirichlet(np.ones(len(masses.states)), 8).T
        found = -masses.likelihood.log(shares_of(masses, chances)) / 7
        low, high = least_divergence(masses, chances)
        assert np.all((low - 1e-9 <= found) & (found <= high + 1e-9)), masses
        gaps.append(np.max(high - low))
        shapes.add((type(masses.likelihood), all(stated.high for stated in masses.stated)))
    assert max(gaps) < 1e-3 and np.median(gaps) < 1e-9
    assert shapes >= {(Curve, True), (Curve, False), (Counts, False)}


def test_exact_masses_allow_just_what_gives_every_set_its_belief():
    random, seen = np.random.default_rng(2), []
    for masses in (random_masses(random, cases=None) for _ in range(60)):
        if not masses.warnings:
            chances = random.dirichlet(np.ones(len(masses.states)), 200).T
            allowed = np.ones(200, bool)
            for chosen in subsets(masses.states)[:-1]:
                belief = sum(mass for focal, mass in masses.focal if set(focal) <= set(chosen))
                allowed &= chances[[masses.states.index(state) for state in chosen]].sum(0) >= belief
            shares, soft = shares_of(masses, chances), masses.with_firmness(0.5).likelihood
            assert masses.likelihood.hard
            assert np.array_equal(masses.likelihood.log(shares) == 0, allowed)
            assert np.array_equal(evaluate(soft.margin, shares) >= 0, allowed)
            assert np.array_equal(soft.log(shares_of(masses.with_firmness(0.5), chances)) > -1e-9, allowed)
            seen += allowed.tolist()
    assert 1000 < sum(seen) < len(seen) - 1000


def test_a_state_without_a_chance_is_no_obstacle_if_no_mass_needs_it():
    masses = claim(f"{PAASS} n=10")
    fits, lacks_snow = masses.likelihood.log(shares_of(masses, np.array([[0.4, 0, 0.6], [0.4, 0.6, 0]]).T))
    assert fits == 0 and lacks_snow < -1e20


def test_belief_and_plausibility():
    masses = claim(PAASS)
    found = [(stated.low, stated.value, stated.high) for stated in masses.stated]
    assert np.array(found) == pytest.approx(np.array([(9, 11, 15), (0, 8, 18), (3, 11, 21)]) / 30)
    assert (masses.belief(["rain", "snow"]), masses.plausibility(["rain", "snow"])) == pytest.approx((0.5, 0.7))


def test_disjoint_sets_are_counts():
    row = claim("P(W) = [0.25, 0, 0.75] n=8").likelihood
    assert claim("mass W {snow}: 0.75, {sun}: 0.25 n=8").likelihood == row
    assert claim("mass A {no}: 0.25, {yes}: 0.75 n=8").likelihood == claim("P(A) = 6 of 8").likelihood
    assert claim("mass W {sun, rain, snow}: 1").likelihood.cases == 0


@pytest.mark.parametrize("sets", ["{sun}: 0.3, {rain, snow}: 0.7", "{sun}: 0.3, {sun, rain}: 0.7", "{sun}: 1"])
def test_masses_that_force_an_equality_are_read_with_1000_cases(sets):
    read = study("variable W: sun, rain, snow", f"mass W {sets}")
    assert read.statements[0].claim.likelihood == claim(f"mass W {sets} n=1000").likelihood
    assert read.statements[0].claim.likelihood.margin is None
    assert len(read.notices) == 1 and "read with n=1000" in read.notices[0]
    assert study("variable W: sun, rain, snow", f"mass W {sets} n=50").notices == ()


@pytest.mark.parametrize(
    "spelling",
    [
        "MASS w: {Sun}: 30%; {snow, rain}: 70% (n=50)",
        "mass W {sun}: 0,3, {rain; snow}: 0,7, n=50",
        "mass W {sun}=.3 {rain,snow}=7/10 n = 50.",
    ],
)
def test_spellings(spelling):
    assert claim(spelling) == Masses("W", ("sun", "rain", "snow"), ((("sun",), 0.3), (("rain", "snow"), 0.7)), 50)


def test_nearly_1_is_rescaled_with_a_warning():
    read = study("mass A {true}: 0.33, {false}: 0.33, {true, false}: 0.33")
    assert read.statements[0].claim.belief(["true"]) == pytest.approx(1 / 3)
    assert "add up to 0.99" in read.notices[0]


def test_words_and_sliders():
    masses = claim("mass W {sun}: 0.2, {rain, snow}: 0.2, {sun, rain, snow}: 0.6")
    assert masses.sentence() == "Of the evidence on W, 20% points to sun; 20% to rain or snow; 60% to any state."
    assert [masses.with_firmness(place).reliability_label() for place in (0, 0.5, 1)] == [
        "like 1 case",
        "like 1,000 cases",
        "exact",
    ]
    assert [knob.value for knob in masses.with_value(0, 0.6).knobs] == [0.6, 0.1, 0.3]
    assert masses.with_value(2, 0).warnings and not masses.warnings


def test_too_many_combinations_are_refused_only_where_they_are_needed():
    states = [f"s{number}" for number in range(20)]
    line = "mass V " + ", ".join(f"{{{state}}}: 0.04" for state in states) + f", {{{', '.join(states)}}}: 0.2"
    declaration = f"variable V: {', '.join(states)}"
    exact = study(declaration, line).statements[0].claim
    assert isinstance(exact.likelihood, Step) and exact.with_firmness(0.5) == exact
    assert "too many ways" in refusal(study, declaration, f"{line} n=10").cause


@pytest.mark.parametrize(
    ("line", "cause", "fix"),
    [
        ("mass W {sun}: 0.3, {rain}: 0.5", "add up to 0.8, not 1", "0.2, to the set of all states"),
        ("mass W {sun}: 0.6, {rain}: 0.5", "add up to 1.1, not 1", "add up to 1"),
        ("mass W {sun}: -0.5, {rain}: 1.5", "between 0 and 1", "from 0 to 1"),
        ("mass W {sun, rain}: 0.5, {rain, sun}: 0.5", "{sun, rain} is listed twice", "once"),
        ("mass W {}: 0.5, {sun}: 0.5", "Expected a state", "sun, rain, snow"),
        ("mass W {fog}: 1", "no state “fog”", "sun, rain, snow"),
        ("mass V {a}: 1", "no state “a”", "variable V"),
        ("mass W sun: 1", "Expected “{”", "{sun}: 0.3"),
        ("mass W {sun} 1", "Expected “:”", "{sun}: 0.3"),
        ("mass W {sun}: 1 ± 0.1", "no ±", "n=100"),
        ("mass Dose {a}: 1", "numeric", "E(Dose)"),
    ],
)
def test_bad_input(line, cause, fix):
    error = refusal(claim, line)
    assert cause in error.cause
    assert fix in error.fix
