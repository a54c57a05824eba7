import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

import elicit
from elicit.investigation import standing_words as words
from elicit.investigation.coherence import coherence
from elicit.investigation.standings import standings
from elicit.samplers.work import finish
from support.weather import needs_weather, weather_text

VARIABLES = "variable W: a, b, c\nvariable D: 0 .. 40\n"


def parsed(lines):
    return elicit.parse(VARIABLES + lines.replace("; ", "\n"))


def alone(lines):
    return finish(coherence(parsed(lines)))


def standings_of(lines):
    return {standing.name: standing for standing in finish(standings(parsed(lines), 1))}


@pytest.mark.parametrize(
    "lines",
    [
        "P(A) = 0.3",
        "P(A) = 0.3; P(B | A) = 0.5; P(B | not A) = 0.2",
        "P(A) = 0; P(B | A) = 1; P(C) = 1",
        "P(W) = [0.2, 0.3, 0.5]; P(A | W = a) = 0.4",
        "P(A) = 0.3; P(B | A and not A) = 0.2",
        "P(A) = 0.3; assume P(A) = 0.9",
    ],
)
def test_statements_that_could_not_have_clashed_are_not_called_coherent(lines):
    assert alone(lines).gap is None


@pytest.mark.parametrize(
    ("lines", "count", "points"),
    [
        ("P(A) = 0.3; P(A and B) = 0.2; P(C) = 0.9", 2, 0),
        ("P(A) = 0.3; P(not A) = 0.7", 2, 0),
        ("P(A) = 0.3; P(not A) = 0.5; P(B | A) = 0.1", 2, 10),
        ("P(A) = 0.3; P(A and B) = 0.8", 2, 25),
        ("P(A) = 0; P(A) = 1", 2, 50),
        ("P(A) = 0.0001; P(A and B) = 0.001", 2, 0.045),
        ("P(W = a) = 0.5; P(W = b) = 0.4; P(W = c) = 0.4", 3, 10),
        ("always A implies B; P(A) = 0.6; P(B) = 0.2", 2, 20),
        ("P(A) in [0.1, 0.2]; P(A) = 0.6", 2, 20),
        ("P(A) in [0.1, 0.7]; P(A) = 0.6", 2, 0),
        ("odds(A) = 1 within x2; P(A) = 0.7", 2, 10),
        ("P(A and not A) = 0.3", 1, 30),
        # The mean is at least 20 times that chance, so (12.5, 50) is projected on the line y = 2x.
        ("E(D) = 5 ± 1; P(D > 20) = 0.5", 2, 25 / math.sqrt(5 * 2)),
    ],
)
def test_the_least_move_has_its_closed_form(lines, count, points):
    gap = alone(lines).gap
    assert (gap.count, gap.points) == (count, pytest.approx(points, abs=0.002))


def test_the_move_in_standard_deviations_is_the_likelihood_ratio_test():
    gap = alone("P(A) = 10 of 50; P(not A) = 60 of 100").gap
    ratio = stats.chi2_contingency([[10, 40], [40, 60]], correction=False, lambda_="log-likelihood").statistic
    assert gap.sds == pytest.approx(math.sqrt(ratio / 2), abs=0.002)
    assert gap.beyond
    assert not alone("P(A) = 1 of 5; P(not A) = 6 of 10").gap.beyond


def test_saying_it_all_again_changes_neither_figure():
    lines = "P(A) = 0.01; P(B | A) = 0.9; P(B | not A) = 0.1; P(A | B) = 0.8"
    once, thrice = alone(lines).gap, alone("; ".join([lines] * 3)).gap
    assert (thrice.points, thrice.sds) == pytest.approx((once.points, once.sds), abs=0.002)


@needs_weather
def test_real_people_need_the_move_that_a_general_optimiser_finds():
    worlds = [{"icy": icy, "frosty": frosty} for icy in (True, False) for frosty in (True, False)]
    study = elicit.parse(weather_text(3))
    for expert in study.experts:
        own = study.statements_by(expert.name)
        events = [[*statement.text[2:].split(")")[0].split(" | "), "True"][:2] for statement in own]
        holds, given = np.array([[[eval(e, dict(w)) for w in worlds] for e in pair] for pair in events]).swapaxes(0, 1)
        values = np.array([statement.claim.value for statement in own])

        def errors(masses, above=holds & given, below=given, values=values):
            return above @ masses / (below @ masses) - values

        best = optimize.least_squares(errors, np.full(4, 0.25), bounds=(1e-9, 1))
        gap = finish(coherence(replace(study, statements=own))).gap
        assert (gap.count, gap.points) == (60, pytest.approx(100 * np.sqrt(np.mean(best.fun**2)), abs=0.002))


def test_statements_on_too_many_variables_are_checked_in_parts():
    chain = "; ".join(f"P(V{i + 1} | V{i}) = 0.5" for i in range(12))
    found = alone(f"{chain}; P(V0) = 0.2; P(not V0) = 0.4")
    assert (found.whole, found.gap.count, found.gap.points) == (False, 2, pytest.approx(20, abs=0.002))
    assert alone("; ".join(f"P(V{i}) = 0.5" for i in range(30))).whole


def median_error(a, b):
    """In points: four standard errors of a Beta's median from 1,000 draws."""
    return 400 * 0.5 / math.sqrt(1000) / stats.beta.pdf(stats.beta.median(a, b), a, b)


def test_each_is_set_against_the_others_without_them_but_with_their_weights_and_groups():
    found = standings_of(
        "Ward: P(A) = 80 of 100; Lab: P(not A) = 140 of 200; Clinic: P(A) = 20 of 100; Registry: P(A) = 40 of 100; "
        "Survey: P(A) = 99 of 100; expert Lab weight 0.5; expert Survey weight 0; "
        "group Team: Clinic, Registry correlation 1"
    )
    for name, value, (a, b) in [
        ("Ward", 0.8, (61, 141)),
        ("Lab", 0.3, (111, 91)),
        ("Clinic", 0.2, (151, 151)),
        ("Survey", 0.99, (141, 161)),
    ]:
        exact = 100 * abs(value - stats.beta.median(a, b))
        assert found[name].apart.points == pytest.approx(exact, abs=median_error(a, b))
        assert found[name].apart.beyond


def test_a_crowd_sets_its_blunders_aside_as_the_exact_mixture_does():
    hits = np.array([*np.random.default_rng(2).binomial(50, 0.3, 17), 40, 45, 48])
    found = standings_of("doubt 10%; " + "; ".join(f"S{i}: P(A) = {count} of 50" for i, count in enumerate(hits)))
    grid = np.linspace(0, 1, 20001)
    terms = 0.9 * stats.beta.pdf(grid, hits[:, None] + 1, 51 - hits[:, None]) + 0.1
    for i, count in enumerate(hits):
        mass = np.delete(terms, i, axis=0).prod(axis=0).cumsum()
        exact = 100 * abs(count / 50 - grid[np.searchsorted(mass, mass[-1] / 2)])
        assert found[f"S{i}"].apart.points == pytest.approx(exact, abs=median_error(240, 560))


def test_the_others_reach_an_expert_through_the_laws_of_probability():
    found = standings_of(
        "Registry: P(A) = 0.5 n=9999; Lab: P(B | A) = 0.9 n=9999; Lab: P(B | not A) = 0.1 n=9999; "
        "Clinic: P(A | B) = 0.6 n=20; Ward: P(A | not B) = 0.1 n=20; Ward: P(C) = 0.7"
    )
    assert found["Clinic"].apart.points == pytest.approx(30, abs=0.1)
    assert (found["Ward"].apart.count, found["Ward"].numbers, found["Ward"].apart.beyond) == (1, 2, False)
    assert "“0.6” for the chance of “A” given “B”, where the others imply 0.9." in words.apart_sentence(found["Clinic"])


@pytest.mark.parametrize("prior", ["graph", "open", "paass"])
def test_one_whom_nobody_overlaps_is_not_said_to_agree(prior):
    found = standings_of(f"prior {prior}; Ward: P(A) = 0.5; Lab: P(B) = 0.5; Clinic: P(B) = 0.6")
    assert found["Ward"].apart is None
    assert found["Lab"].apart
    assert words.apart_sentence(found["Ward"]).startswith("No overlap")
    assert words.alone_sentence(found["Ward"]).startswith("Untested")


def test_a_familiar_mistake_is_named_even_for_a_muted_expert():
    (standing,) = standings_of("Lab: P(A) = 0.3; Lab: P(A and B) = 0.8; expert Lab weight 0").values()
    assert "a conjunction above its part (1)" in words.clash_sentence(standing)
    assert "must move by 25 points" in words.alone_sentence(standing)
