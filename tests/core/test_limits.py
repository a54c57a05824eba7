"""Hard limits and rules that cannot all hold."""

import itertools
import pickle
import re

import numpy as np
import pytest

import elicit
from elicit.study.expressions import Is, Not, Or
from elicit.study.satisfiability import satisfiable
from support.known_answers import answers
from support.oracle import holds

BYSTANDERS = "P(X) in [0.1, 0.9] sure 100%\nalways X implies Y\nP(A) = 0.5\n"


def clashing_lines(text):
    with pytest.raises(elicit.InputError, match="cannot") as caught:
        elicit.run(elicit.parse(text), max_seconds=60)
    return [int(line) for line in re.findall(r"line (\d+) \(", caught.value.cause)]


@pytest.mark.parametrize("prior", ["graph", "open", "paass"])
@pytest.mark.parametrize(
    "lines",
    [
        ["P(A) >= 0.6 sure 100%", "P(A) <= 0.4 sure 100%"],
        ["P(A and B) >= 0.5 sure 100%", "P(B) in [0.1, 0.4] sure 100%"],
        ["P(A) > P(B) sure 100%", "P(B) > P(C) sure 100%", "P(C) > P(A) sure 100%"],
        ["always A implies B", "P(A) >= 0.6 sure 100%", "P(B) <= 0.5 sure 100%"],
        ["always A or B", "always not A", "always B implies A"],
        ["always not A", "P(A) >= 0.2 sure 100%"],
        ["mass A {true}: 0.7, {true, false}: 0.3", "mass A {false}: 0.6, {true, false}: 0.4"],
    ],
    ids=lambda lines: lines[0],
)
def test_just_the_clashing_lines_are_named(lines, prior):
    text = BYSTANDERS + "\n".join(lines) + f"\nprior {prior}"
    assert clashing_lines(text) == list(range(4, 4 + len(lines)))


def test_limits_that_leave_only_a_point_are_refused():
    assert clashing_lines("P(A) >= 0.5 sure 100%\nP(A) <= 0.5 sure 100%") == [1, 2]


def test_a_missing_link_is_suggested_as_the_cause():
    text = "links drawn\nP(B | A) >= 0.8 sure 100%\nP(B | not A) <= 0.2 sure 100%"
    with pytest.raises(elicit.InputError, match="missing link"):
        elicit.run(elicit.parse(text))


@pytest.mark.parametrize(("low", "high"), [(1e-9, 2e-9), (0.4, 0.400001)])
def test_a_small_room_is_not_taken_for_none(low, high):
    data = answers(f"P(A) in [{low}, 0.5] sure 100%\nP(A) <= {high} sure 100%\n? P(A)", ess=400)
    assert low < data["queries"][0]["percentiles"]["5"] < data["queries"][0]["percentiles"]["95"] < high


def test_satisfiability_agrees_with_listing_every_world():
    rng, states, outcomes = np.random.default_rng(0), dict.fromkeys("ABCDE", ("x", "y", "z")), set()
    worlds = [dict(zip(states, own, strict=True)) for own in itertools.product(*states.values())]

    def atom():
        chosen = Is(str(rng.choice(list(states))), (str(rng.choice(["x", "y", "z"])),))
        return Not(chosen) if rng.random() < 0.3 else chosen

    for _ in range(100):
        events = [Or((atom(), atom())) for _ in range(9)]
        outcomes.add(found := satisfiable(events, states))
        assert found == any(all(holds(event, world) for event in events) for world in worlds)
    assert outcomes == {True, False}


def test_rules_too_intricate_to_check_are_refused_rather_than_hang(monkeypatch):
    monkeypatch.setattr("elicit.study.satisfiability._MOST_STEPS", 1000)
    rules = [f"always {' or '.join(f'P{p}H{h}' for h in range(5))}" for p in range(6)]
    rules += [f"always not (P{a}H{h} and P{b}H{h})" for h in range(5) for a, b in itertools.combinations(range(6), 2)]
    with pytest.raises(elicit.InputError, match="too intricate"):
        elicit.run(elicit.parse("\n".join(rules)))


def test_the_error_of_a_clash_can_cross_processes():
    with pytest.raises(elicit.InputError) as caught:
        elicit.run(elicit.parse("always A\nalways not A"))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (str(copy), copy.ids) == (str(caught.value), (1, 2))
