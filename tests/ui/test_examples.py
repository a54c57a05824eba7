"""Every example settles, says where its numbers come from, and does what its description promises."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest
from PySide6.QtCore import QRectF
from scipy import integrate, stats

import elicit
from elicit import editing
from elicit_ui import bundled
from elicit_ui.graph.node_shape import node_size

ESS = 1000
PUBLISHED = {"kidney-stones": "Charig", "shuttle-seals": "Dalal"}
FLAGGED = {
    "screening-test": ["Clinic"],
    "ceasefire-panel": ["Analyst D"],
    "salmon-river": ["Water company"],
    "flu-panel": ["Lab", "Pharmacy"],
    "paass-3-contradiction": ["Last expert"],
}
EVIDENCE = 'Guilty | "Shoe print" and Identified'
PROMISED = {
    "late-train": {"P(Late)": (0.18, 0.22), "P(Weather = snow | Late)": (0.3, 0.37)},
    "screening-test": {"P(Disease | Positive)": (0, 0.5)},
    "burglary-trial": {
        'P(Guilty | "Shoe print")': (0.62, 0.72),
        f"P({EVIDENCE})": (0.9, 0.95),
        f"P({EVIDENCE}) > 0.95": (0, 0.5),
        f"P({EVIDENCE} and Alibi)": (0.5, 0.9),
    },
    "shuttle-seals": {"P(Damage | Cold) > P(Damage | not Cold)": (0.99, 1)},
    "ceasefire-panel": {"P(Ceasefire)": (0.38, 0.42)},
    "salmon-river": {'P("Poor run")': (0.45, 0.55), 'P("Poor run" | "Sea lice") > P("Poor run" | Drought)': (0.95, 1)},
    "two-loans": {
        'P("Hotel defaults")': (0.055, 0.065),
        'P("Hotel defaults" | "Builder defaults")': (0.175, 0.225),
        'P("Hotel defaults" | "Builder defaults") / P("Hotel defaults")': (2.5, 3.5),
        'P(Recession | "Builder defaults")': (0.5, 1),
    },
    "kidney-stones": {'P("Large stone")': (0.47, 0.53), 'P("Large stone" | "Open surgery")': (0.73, 0.77)},
    "medicine-dose": {"E(Dose | not Elderly)": (14, 40)},
    "two-mechanics": {"P(Fault = battery) > P(Fault = starter)": (0.5, 1)},
    "vicious-circle": {f"P({name} | Mistakes) - P({name})": (0.1, 1) for name in ("Stress", "Insomnia", "Fatigue")},
}
every_example = pytest.mark.parametrize("name", [path.stem for path in bundled.examples()])


@cache
def study(name):
    return elicit.load(bundled.EXAMPLES / f"{name}.elicit")


@cache
def results(name, without=None):
    kept = tuple(each for each in study(name).statements if each.text != without)
    return elicit.run(replace(study(name), statements=kept), queries=PROMISED.get(name, ()), ess=ESS).to_dict()


def means(found):
    return {query["text"]: query["mean"] for query in found["queries"]}


def flagged(found):
    return sorted(statement["expert"] for statement in found["statements"] if statement["flagged"])


def test_every_file_is_listed_and_among_them_are_a_panel_and_a_large_one():
    assert sorted(bundled.examples()) == sorted(bundled.EXAMPLES.iterdir())
    assert len({bundled.field(path) for path in bundled.examples()} - {""}) >= 6
    assert len(study("ceasefire-panel").experts) == 5
    large = study("salmon-river")
    assert f"Ten sources, {len(large.variables)} variables and {len(large.statements)} statements" in large.description
    assert len(large.experts) == 10 and len(large.statements) > 100


@every_example
def test_it_tells_its_question_its_source_what_to_look_at_and_what_to_try(name):
    opening, look, attempt = study(name).description.split("\n\n")
    question, source = opening.splitlines()
    assert "?" in question and look.startswith("Look at: ") and attempt.startswith("Try: ")
    assert PUBLISHED.get(name, "invented") in source


@every_example
def test_no_node_covers_another(qapp, name):
    boxes = [QRectF(*each.position, *node_size(each)) for each in study(name).variables]
    boxes = [box.translated(-box.width() / 2, -box.height() / 2) for box in boxes]
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))


@every_example
def test_it_settles_on_what_it_promises(name):
    found = results(name)
    assert (found["converged"], found["warnings"], flagged(found)) == (True, [], FLAGGED.get(name, []))
    for query, (low, high) in PROMISED.get(name, {}).items():
        assert low <= means(found)[query] <= high, query


@pytest.mark.parametrize(
    ("name", "culprit"),
    [
        ("screening-test", "P(Disease | Positive) = 0.9 ± 0.1"),
        ("ceasefire-panel", "P(Ceasefire) = 0.8 ± 0.15"),
        ("paass-3-contradiction", "P(B | not A) = 0.3 ± 0.1"),
    ],
)
def test_the_conflict_goes_with_the_statement_that_is_to_be_left_out(name, culprit):
    assert flagged(results(name, without=culprit)) == []


def test_the_forecast_falls_by_a_few_points_without_the_odd_answer():
    both = results("ceasefire-panel"), results("ceasefire-panel", without="P(Ceasefire) = 0.8 ± 0.15")
    assert 0.01 < means(both[0])["P(Ceasefire)"] - means(both[1])["P(Ceasefire)"] < 0.05


def test_the_blunders_drag_the_results_unless_they_are_set_aside():
    flu = study("flu-panel")
    trusting = elicit.run(replace(flu, panel=replace(flu.panel, doubt=0)), ess=ESS).to_dict()
    assert means(results("flu-panel"))["P(Flu | Fever)"] - means(trusting)["P(Flu | Fever)"] > 0.1


def assert_chance(query, exact):
    assert query["mean"] == pytest.approx(exact, abs=4 * (exact * (1 - exact) / query["ess"]) ** 0.5)


def test_the_paradox_of_the_kidney_stones_agrees_with_beta_distributions():
    overall, small, large = results("kidney-stones")["queries"][:3]
    assert overall["mean"] < 0.1
    for query, surgery, keyhole in ((small, (82, 7), (235, 37)), (large, (193, 72), (56, 26))):
        exact, _ = integrate.quad(lambda x, a=surgery, b=keyhole: stats.beta.pdf(x, *a) * stats.beta.cdf(x, *b), 0, 1)
        assert exact > 0.7
        assert_chance(query, exact)


def test_without_the_warm_flights_the_cold_ones_beat_a_uniform_chance_five_times_in_six():
    assert_chance(results("shuttle-seals", without="P(Damage | not Cold) = 3 of 19")["queries"][0], 5 / 6)


def test_the_late_trains_first_slider_makes_a_conflict():
    train = study("late-train")
    first = train.statements[0]
    dragged = editing.put_statement(train, editing.with_claim(first, first.claim.with_value(0, 0.7)))
    assert "Timetable office" in flagged(elicit.run(dragged, ess=ESS).to_dict())
