"""Cubes against a truth table."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from elicit.study.logic import cubes
from support import strategies
from support.oracle import holds
from support.texts import VARIABLES, quantity

STATES = {variable.name: variable.states for variable in VARIABLES if variable.name in ("A", "B", "W", "Age")}


@strategies.repeatable
@given(st.data())
def test_each_world_of_a_cell_lies_in_exactly_one_cube(data):
    split = data.draw(strategies.probabilities(tuple(v for v in VARIABLES if v.name in STATES))).split
    for cell, cover in zip(split.cells, cubes(split, STATES), strict=True):
        for states in product(*STATES.values()):
            world = dict(zip(STATES, states, strict=True))
            hits = sum(all(STATES[name].index(world[name]) in cube[name] for name in cube) for cube in cover)
            assert hits == (holds(cell, world) and holds(split.given, world))


def test_an_impossible_condition_has_no_cubes():
    assert cubes(quantity("P(A | B and not B)").split, STATES) == [[], []]


def test_a_long_disjunction_needs_only_one_cube_for_each_part():
    names = [f"X{number}" for number in range(200)]
    split = quantity(f"P({' or '.join(names)})").split
    assert [len(cover) for cover in cubes(split, dict.fromkeys(names, ("true", "false")))] == [200, 1]
