import re
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest

import elicit
from elicit.experiments.network import Network
from elicit.experiments.random_study import PLANTED_ERROR, random_study
from elicit.experiments.worlds import possible_worlds
from support.oracle import Prior


def said(text):
    return [line for line in text.splitlines() if line.startswith(("P(", "? "))]


def test_a_random_study_has_the_papers_size_and_says_that_it_is_invented():
    made = random_study(3)
    study = elicit.parse(made.text)
    assert (len(study.variables), len(study.statements), len(study.queries), len(made.truth)) == (40, 400, 200, 200)
    assert {len(statement.variables) for statement in study.statements} == {1, 2, 3, 4}
    assert len({*(s.claim.quantities[0] for s in study.statements), *(q.quantity for q in study.queries)}) == 600
    assert study.drawn_links_only
    assert not study.notices
    assert "invented" in made.text.splitlines()[0]


def test_the_seed_alone_decides_the_network_and_the_quantities():
    made, bare, firm = random_study(3), random_study(3, graph=False), random_study(3, cases=500)
    assert made == random_study(3)
    assert made.truth == bare.truth == firm.truth != random_study(4).truth
    assert said(made.text) == said(bare.text)
    assert [line.split(" = ")[0] for line in said(made.text)] == [line.split(" = ")[0] for line in said(firm.text)]
    assert not re.search("^link", bare.text, re.MULTILINE)


def test_the_truth_and_the_counts_are_those_of_the_networks_joint_distribution():
    made = random_study(5, variables=8, statements=60, cases=10_000, planted=4, queries=40)
    network, study = Network(8, np.random.default_rng(5).spawn(1)[0]), elicit.parse(made.text)
    assert set(study.links) == {(f"U{a}", f"U{b}") for b, parents in enumerate(network.parents) for a in parents}
    prior = Prior(study, np.random.default_rng(0), 1)
    facts = np.array([[world[f"U{index}"] == "true" for world in prior.worlds] for index in range(8)], int)
    chances = [table[tuple(facts[list(own)])] for table, own in zip(network.tables, network.parents, strict=True)]
    prior.joint = np.prod([np.where(own, p, 1 - p) for own, p in zip(facts, chances, strict=True)], axis=0)[:, None]
    assert made.truth == pytest.approx([prior.value(query.quantity)[0] for query in study.queries])
    assert len(made.planted) == 4
    for statement in study.statements:
        (stated,) = statement.claim.stated
        error = abs(stated.value - prior.value(stated.quantity)[0])
        assert error == pytest.approx(PLANTED_ERROR * (statement.line in made.planted), abs=4.5 * 0.005)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"seed": -1}, "seed"),
        ({"variables": 1}, "variables"),
        ({"variables": 4}, "too few for 400 statements"),
        ({"statements": 10**9}, "statements"),
        ({"cases": 0}, "cases"),
        ({"cases": 2.5}, "whole number"),
        ({"planted": 401}, "planted"),
        ({"queries": -1}, "queries"),
    ],
)
def test_bad_settings_are_refused(settings, words):
    with pytest.raises(elicit.InputError, match=words):
        random_study(**{"seed": 1} | settings)


def test_the_worlds_come_in_the_order_of_the_table():
    texts = [query.text for query in possible_worlds(elicit.parse("link A -> B"))]
    assert texts == ["P(not A and not B)", "P(not A and B)", "P(A and not B)", "P(A and B)"]


def test_the_worlds_of_chosen_variables_cover_every_case_once():
    frame = "variable W: a, b, c\nvariable Dose: 0 .. 9\nvariable Age: 0 .. 99\nlink A -> B\n? P(Dose < 2 or Dose > 5)"
    study = elicit.parse(frame)
    worlds = possible_worlds(study, ["dose", "W", "Age", "B", "w"])
    assert len(worlds) == 3 * 3 * 2
    assert elicit.parse(frame + "".join(f"\n? {query.text}" for query in worlds)).queries[1:] == worlds
    prior = Prior(elicit.parse(frame.replace("variable Age: 0 .. 99\n", "")), np.random.default_rng(0), 5)
    assert sum(prior.value(query.quantity) for query in worlds) == pytest.approx(1)


@pytest.mark.parametrize(
    ("chosen", "words"),
    [(None, "512 possible worlds"), (["Rian"], "Did you mean “Rain”"), ([], "no possible worlds")],
)
def test_worlds_that_cannot_be_listed_are_refused(chosen, words):
    with pytest.raises(elicit.InputError, match=words):
        possible_worlds(elicit.parse("link Rain -> B -> C -> D -> F -> G -> H -> I -> J"), chosen)


def test_the_first_stage_of_the_example_holds_every_median_of_the_printed_table():
    printed = np.array([42, 14, 3, 8, 19, 25, 33, 92, 55, 40, 8, 33, 27, 91, 75, 375, 781, 486, 347]) / 1000
    study = elicit.load(files("elicit_resources") / "examples/paass-1-six-statements.elicit")
    data = elicit.run(replace(study, queries=(*possible_worlds(study), *study.queries)), seed=1, ess=20_000).to_dict()
    low, high = np.array([[query["percentiles"][level] for query in data["queries"]] for level in ("10", "90")])
    assert ((low < printed) & (printed < high)).all()
