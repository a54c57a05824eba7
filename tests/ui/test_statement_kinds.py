"""The cards of every kind of statement."""

import math
from dataclasses import replace

import pytest

from elicit import editing
from elicit.evidence.reading import read_statement
from elicit.language.scope import Scope
from elicit.study.expressions import Is, Level, Mean, Odds, Probability, operation
from elicit_ui.statements.scale import Scale, scale_for
from elicit_ui.statements.slider import ladder_between
from support.statements import KINDS, VARIABLES, click, drag, press, retype, statements_panel, words_in  # noqa: F401

A, B, DOSE = Probability(Is("A")), Probability(Is("B")), Mean(Level("Dose", 0, 40))


@pytest.fixture
def card_of(show):
    return lambda line: show(VARIABLES + line, paused=True).card(1)


def claim(document):
    """The study's only claim, whose text has to say the same."""
    statement = document.study.statement(1)
    assert read_statement(statement.text, Scope(document.study.variables)).claim == statement.claim
    return statement.claim


@pytest.mark.parametrize("line", KINDS)
def test_each_slider_is_one_step_and_follows_undo(card_of, document, line):
    card, before = card_of(line), document.study
    assert claim(document).sentence() in words_in(card)
    assert len(card.controls.values) == len(claim(document).knobs)
    assert card.reliability.isVisible() == (not line.startswith("always"))
    sliders = [value.slider for value in card.controls.values] + [card.reliability] * card.reliability.isVisible()
    for slider in sliders:
        place, words = slider.value(), words_in(card)
        claims = [claim(document) for _ in drag(slider, 0.05, 0.4, 0.85)]
        assert len(set(claims)) > 1
        assert document.history.index() == 1
        assert claims[-1].sentence() in words_in(card)
        assert claims[-1].reliability_label() in words_in(card)
        document.history.undo()
        assert (document.study, slider.value(), words_in(card)) == (before, place, words)


@pytest.mark.parametrize(
    ("line", "end"),
    [
        ("P(Ill) in [0.2, 0.3]", "sure 100%"),
        ("P(Ill) > 0.5 says yes 0.9/0.2", "says yes 1/0"),
        ("mass W {a}: 0.3, {a, b, c}: 0.7 n=5", ": 0.7"),
    ],
)
def test_the_far_end_of_the_reliability_is_certainty(card_of, document, line, end):
    card_of(line).reliability.setFocus()
    press("End")
    assert document.study.statement(1).text.endswith(end)


def test_a_typed_mean_may_be_above_1_but_not_outside_its_range(card_of, document):
    card = card_of("E(Dose) = 13.6 ± 1")
    retype(card.controls.values[0].field, "22,5")
    retype(card.controls.values[0].field, "50")
    assert "50 lies outside" in words_in(card)
    assert (claim(document).value, document.history.count()) == (22.5, 1)


def test_a_typed_end_is_taken_exactly_or_refused(card_of, document):
    card = card_of("P(Ill) in [0.2, 0.3]")
    retype(card.controls.values[0].field, "0.5")
    assert "cannot be 0.5" in words_in(card)
    assert document.history.count() == 0


def test_masses_can_be_typed_in_turn(card_of, document):
    card = card_of("mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2")
    for value, typed in zip(card.controls.values, ("0.6", "0.3"), strict=False):
        retype(value.field, typed)
    assert [mass for _, mass in claim(document).focal] == [0.6, 0.3, 0.1]


def test_an_open_ended_slider_keeps_its_scale_during_a_drag(card_of, document):
    card = card_of("odds(Ill) = 30 ± 1")
    values = [claim(document).value for _ in drag(card.controls.values[0].slider, 0.6, 0.05, 0.6)]
    assert values[1] < 10 < values[0] == values[2]


def test_the_assumption_box_in_both_directions(card_of, document):
    card = card_of("P(Ill) = 0.2")
    click(card.assumed)
    assert (document.study.statement(1).assumed, document.history.count()) == (True, 1)
    assert "Part of the prior" in words_in(card)
    document.history.undo()
    assert not card.assumed.isChecked()
    assert "prior" not in words_in(card)
    retype(card.notation, "assume P(Ill) = 0.3")
    retype(card.notation, "P(Ill) = 0.4")
    assert card.assumed.isChecked()


def test_a_card_changes_its_kind_with_the_study(card_of, document):
    card = card_of("mass W {a}: 0.3, {a, b, c}: 0.7")
    rule = read_statement("always Exposed implies Ill", Scope(document.study.variables))
    document.edit("", editing.put_statement(document.study, replace(rule, id=1)))
    assert "Part of the prior" in words_in(card)
    assert not (card.controls.values or card.controls.comparisons or card.assumed.isVisible())
    document.history.undo()
    assert (len(card.controls.values), len(card.controls.comparisons)) == (2, 3)


@pytest.mark.parametrize(
    ("line", "numbers", "ranges"),
    [
        ("P(Ill) in [0.2, 0.3]", "0.2 to 0.3", [(0.2, 0.3)]),
        ("odds(Ill) > 2", "from 2 up", [(2, math.inf)]),
        ("E(Dose) > 12 says no", "up to 12", [(0, 12)]),
        ("P(Ill) in [0.2, 0.3] says no", "outside 0.2 to 0.3", [(0, 0.2), (0.3, 1)]),
        ("P(Ill) < P(Exposed)", "difference below 0", [(-1, 0)]),
        ("E(Dose) = 13.6 ± 1", "13.6  (12.6 to 14.6)", [(12.6, 14.6)]),
        ("P(Ill) - P(Exposed) = -0.25 ± 0.1", "-0.25  (-0.35 to -0.15)", [(-0.35, -0.15)]),
        ("odds(Ill) = 3 within x2", "3  (1.5 to 6)", [(1.5, 6)]),
    ],
)
def test_the_stated_range_is_drawn(card_of, line, numbers, ranges):
    (comparison,) = card_of(line).controls.comparisons
    assert (comparison.bars[0].numbers, list(comparison.bars[0].ranges)) == (numbers, ranges)
    assert comparison.scale.holds(comparison.bars[0].points)


def test_belief_and_plausibility_are_drawn_for_each_state(card_of):
    comparisons = card_of("mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2").controls.comparisons
    assert [comparison.bars[0][:2] for comparison in comparisons] == [
        ("a", "belief 0.3, plausibility 0.5"),
        ("b", "belief 0, plausibility 0.7"),
        ("c", "belief 0, plausibility 0.7"),
    ]


@pytest.mark.parametrize(
    ("quantity", "points", "scale"),
    [
        (DOSE, (5, 25), Scale(0, 40)),
        (DOSE, (12.6, 14.6), Scale(12, 15)),
        (DOSE, (), Scale(0, 40)),
        (Odds(A), (2, 30, math.inf), Scale(0.5, 50, True)),
        (operation("/", A, B), (0, 0.3), Scale(0.2, 2, True)),
        (operation("-", A, B), (0.1, 0.4), Scale(-0.1, 0.5)),
        (operation("log", A), (-3, -3), Scale(-5, 0)),
    ],
)
def test_the_scale_suits_the_quantity(quantity, points, scale):
    assert scale_for(quantity, points) == scale


@pytest.mark.parametrize(("low", "high", "member"), [(0, 40, 13.6), (-1, 1, -0.25), (0.01, 10, 1), (1950, 2030, 1987)])
def test_a_slider_steps_through_round_values(low, high, member):
    ladder = ladder_between(low, high)
    assert (ladder[0], ladder[-1], member in ladder, 80 <= len(ladder) <= 202) == (low, high, True, True)


def test_the_best_fit_stands_beside_the_stated_value_until_the_next_edit(show, qtbot, live):
    card = show("P(A) = 2 of 10\nP(A) = 12 of 30").card(1)
    comparison, height = card.controls.comparisons[0], card.height()
    live.find_best()
    qtbot.waitUntil(lambda: len(comparison.bars) == 3, timeout=120_000)
    assert (comparison.bars[2].caption, card.height()) == ("Best fit", height)
    assert comparison.bars[2].value == pytest.approx(14 / 40, abs=0.003)
    retype(card.controls.values[0].field, "0.5")
    assert len(comparison.bars) == 2


def test_a_hard_range_holds_the_reconciled_one(show, qtbot, live):
    card = show("P(A) in [0.4, 0.6] sure 100%").card(1)
    qtbot.waitUntil(lambda: live.settled, timeout=120_000)
    summary = live.summary(A)
    assert card.controls.comparisons[0].bars[1].points == pytest.approx((0.41, 0.5, 0.59), abs=5 * summary.error)
