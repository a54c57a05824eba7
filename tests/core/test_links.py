"""Implied links, against their definition and against networkx."""

import random
import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from elicit.formats.files import load
from elicit.study.links import Graph, all_links, implied_links, missing_links
from elicit.study.model import Link
from support.texts import study

REFERENCE = Path(__file__).parents[3] / "shared" / "reference"


def implied(*lines):
    return {parent + child for parent, child in implied_links(study(*lines))}


@pytest.mark.parametrize(
    ("drawn", "probabilities", "expected"),
    [
        ([], ["A"], set()),
        ([], ["C | B, A"], {"AC", "BC"}),
        (["B -> A"], ["B | A"], set()),
        (["A -> B -> C"], ["C | A"], set()),
        (["A -> B -> C"], ["C | A, B"], {"AC"}),
        (["A -> C", "B -> C"], ["B | A"], {"AB"}),
        (["A -> C -> D", "B -> C"], ["B | A, D"], set()),
        (["A -> B -> C -> D -> A"], ["C | A, B"], set()),
        (["A -> B -> C -> D -> A"], ["C | A, B, D"], {"AC"}),
        ([], ["B | A", "C | B", "C | A"], {"AB", "BC", "AC"}),
        ([], ["B or a"], {"aB"}),
        (["C -> A", "C -> B"], ["B and A"], set()),
        (["C -> A", "C -> B"], ["B and A | C"], {"AB"}),
        ([], ["A | B", "B | A"], {"AB"}),
        ([], ["A | B", "A and B"], {"AB"}),
        ([], ["A | A or B"], {"BA"}),
    ],
)
def test_the_definition(drawn, probabilities, expected):
    assert implied(*(f"link {chain}" for chain in drawn), *(f"P({p}) = 0.5" for p in probabilities)) == expected


def test_rows_imply_links_and_queries_do_not():
    assert implied("variable W: a, b, c", "P(W | A) = [0.2, 0.3, 0.5]", "? P(B | A)") == {"AW"}


def test_a_link_goes_when_its_statement_is_switched_off():
    both = study("link A -> B", "P(C | B) = 0.5")
    assert all_links(both) == (("A", "B"), ("B", "C"))
    assert all_links(replace(both, statements=(replace(both.statements[0], included=False),))) == (("A", "B"),)


def test_with_drawn_links_only_the_need_is_still_known():
    drawn = study("links drawn", "P(A) = 0.5", "P(B | A) = 0.5")
    assert implied_links(drawn) == ()
    assert missing_links(drawn) == {("A", "B"): [drawn.statements[1]]}


@pytest.mark.parametrize("seed", range(30))
def test_acyclic_graphs_agree_with_networkx(seed):
    rng = random.Random(seed)
    order = rng.sample("ABCDEFG", 7)
    links = [Link(*pair) for pair in combinations(order, 2) if rng.random() < 0.3]
    oracle = nx.DiGraph(links)
    oracle.add_nodes_from(order)
    for _ in range(10):
        target, *given = rng.sample(order, rng.randint(2, 5))
        expected = {c + target for c in given if nx.is_d_separator(oracle, {c}, {target}, set(given) - {c})}
        assert implied(*(f"link {a} -> {b}" for a, b in links), f"P({target} | {', '.join(given)}) = 0.5") == expected


@pytest.mark.parametrize("seed", range(10))
def test_cyclic_graphs_agree_with_the_moral_graph(seed):
    rng = random.Random(seed)
    links = [Link(a, b) for a in "ABCDEFG" for b in "ABCDEFG" if a != b and rng.random() < 0.2]
    oracle = nx.DiGraph(links)
    oracle.add_nodes_from("ABCDEFG")
    for _ in range(20):
        a, b, *given = chosen = rng.sample("ABCDEFG", rng.randint(2, 5))
        moral = nx.moral_graph(oracle.subgraph(set(chosen).union(*(nx.ancestors(oracle, name) for name in chosen))))
        moral.remove_nodes_from(given)
        assert Graph(links).separated(a, b, given) != nx.has_path(moral, a, b)


@pytest.mark.skipif(not REFERENCE.is_dir(), reason="the reference studies are not beside this checkout")
def test_the_reference_studies_have_the_links_that_their_comments_name():
    paths = sorted(REFERENCE.glob("core-*.txt"))
    assert paths
    for path in paths:
        read = load(path)
        assert set(implied_links(read)) == set(re.findall(r"implied link (\w+) -> (\w+)", read.description)), path
        assert not read.notices
