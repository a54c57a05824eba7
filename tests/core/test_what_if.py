"""What if and the tornado, against Beta posteriors."""

import math

import pytest
from scipy.stats import beta

from elicit.investigation import findings, tornado
from elicit.investigation.changes import LeaveOut, Mute, Weigh, changed, with_reliability
from elicit.investigation.moves import Move
from elicit.investigation.variants import settled
from elicit.investigation.what_if import compared, what_if
from elicit.language.notation import quantity_text
from elicit.samplers.work import finish
from support import texts
from support.known_answers import SIGMAS, doubted_counts

TWO = ("Clinic: P(A) = 40 of 50", "Lab: P(A) = 2 of 10", "Lab: P(B) = 5 of 10", "? P(A)", "? P(B)")


def median(yes, no):
    return beta(yes + 1, no + 1).median()


def chart(*lines, **options):
    study = texts.study(*lines)
    return finish(tornado.tornado(study, study.queries[0].quantity, **options))


def close(effect, expected):
    return not effect.rough and abs(effect.change - expected) < 4 * effect.error


@pytest.mark.parametrize(
    ("changes", "counts"),
    [([LeaveOut(1)], (2, 8)), ([Mute("lab")], (40, 10)), ([Weigh("Clinic", 0.2), Weigh("Lab", 2)], (12, 18))],
)
def test_the_move_is_that_between_two_betas(changes, counts):
    move = finish(what_if(texts.study(*TWO), changes)).moves[0]
    assert move.change == pytest.approx(median(*counts) - median(42, 18), abs=4 * move.error)
    ranges = [beta(yes + 1, no + 1).ppf([0.05, 0.95]) @ [-1, 1] for yes, no in (counts, (42, 18))]
    assert 1 + move.widening == pytest.approx(ranges[0] / ranges[1], rel=5 / math.sqrt(move.after.ess))


def test_sentences_say_what_moves_and_what_does_not():
    moved, untouched = finish(what_if(texts.study(*TWO), [LeaveOut(1)])).moves
    assert moved.sentence().startswith("The median falls from 0.")
    assert moved.sentence().endswith("times as wide.")
    assert (untouched.sentence()[:9], untouched.size) == ("No change", 0)


def test_another_seed_alone_is_taken_for_noise():
    study = texts.study("link A -> B", "P(B) = 7 of 10", "P(A | B) = 2 of 5", "? P(A)")
    quantity = study.queries[0].quantity
    first, *others = (finish(settled(study, [quantity], seed, 1000)).summaries[quantity] for seed in range(8))
    assert all(Move(quantity, first, other).sentence().startswith("No change beyond sampling") for other in others)


def test_links_and_thresholds_go_with_their_statement_and_it_says_so():
    study = texts.study("variable Dose: 0 .. 40", "P(Ill | Dose >= 20) = 9 of 10", "P(Ill) = 3 of 10", "? P(Ill)")
    outcome = finish(what_if(study, [LeaveOut(1)]))
    assert outcome.after.study == changed(study, [LeaveOut(1)])
    assert ["Dose → Ill goes too" in outcome.notes[0], "no longer cut at 20" in outcome.notes[1]] == [True, True]
    assert outcome.moves[0].after.percentiles[50] == pytest.approx(median(3, 7), abs=4 * outcome.moves[0].error)


def test_a_query_that_becomes_defined_says_so():
    study = texts.study("always not B", "? P(A | B)")
    (move,) = finish(what_if(study, [LeaveOut(1)])).moves
    assert (move.size, move.sentence()[:29]) == (math.inf, "It is undefined before the ch")


def test_without_queries_the_variables_are_compared():
    study = texts.study("variable Dose: 0 .. 40", "variable W: sun, rain", "P(A | Dose > 3) = 0.5")
    assert list(map(quantity_text, compared(study))) == ["E(Dose)", "P(W = sun)", "P(W = rain)", "P(A)"]


@pytest.mark.parametrize(
    ("old", "reliability", "new"),
    [
        ("P(A) = 35 of 50", "n=10", "P(A) = 0.7 n=10"),
        ("P(A) = 0.7", "± 0.2", "P(A) = 0.7 ± 0.2"),
        ("P(W) = [0.2, 0.3, 0.5] ± 0.1", "n=5", "P(W) = [0.2, 0.3, 0.5] n=5"),
        ("E(Dose) = 13 ± 1e-05", "± 3", "E(Dose) = 13 ± 3"),
        ("P(A) / P(B) = 3 within x2", "within x4", "P(A) / P(B) = 3 within x4"),
        ("P(A) > P(B)", "sure 60%", "P(A) > P(B) sure 60%"),
        ("P(A) >= 0.8 says no 0.9/0.2", "0.7/0.3", "P(A) >= 0.8 says no 0.7/0.3"),
        ("mass W {sun}: 0.4, {sun, rain}: 0.6", "n=20", "mass W {sun}: 0.4, {sun, rain}: 0.6 n=20"),
    ],
)
def test_every_kind_takes_a_new_reliability(old, reliability, new):
    study = texts.study("variable W: sun, rain, snow", "variable Dose: 0 .. 40", old)
    assert with_reliability(study, study.statements[0], reliability).new == texts.claim(new)


def test_bars_match_the_betas_whether_reweighted_or_rerun():
    found = chart(*TWO)
    assert [bar.id for bar in found.bars] == [1, 2]
    for bar, cases, (yes, no) in zip(found.bars, (50, 10), ((2, 8), (40, 10)), strict=True):
        assert close(bar.without, median(yes, no) - median(42, 18))
        for end in bar.ends:
            assert close(end.effect, median(yes + cases * end.stated, no + cases * (1 - end.stated)) - median(42, 18))
    assert [end.stated for end in found.bars[0].ends] == pytest.approx(beta(41, 11).ppf([0.05, 0.95]))


def test_a_panel_is_screened_with_its_weights_and_groups():
    panel = [f"S{number}: P(A) = {10 + number % 5} of 20" for number in range(30)]
    extra = (
        "Lab: P(A) = 4 of 20",
        "Clinic: P(A) = 6 of 20",
        "group Team: Lab, Clinic correlation 1",
        "expert S4 weight 3",
    )
    bars = {bar.id: bar for bar in chart(*panel, *extra, "? P(A)", most=40).bars}
    now = median(393, 267)
    assert next(iter(bars)) == 5
    assert close(bars[5].without, median(351, 249) - now)
    assert close(bars[31].without, median(394, 266) - now)  # the Clinic then counts in full


def test_a_hard_limit_that_no_draw_breaks_is_still_found():
    (bar,) = chart("P(A) in [0.8, 1] sure 100%", "? P(A)").bars
    assert bar.ends == ()
    assert close(bar.without, 0.5 - 0.9)


def test_leaving_out_is_what_what_if_gives_when_a_link_goes():
    found = chart("P(A) = 500 of 1000", "P(B) = 300 of 1000", "P(B | A) = 550 of 1000", "? P(B | A)")
    assert found.bars[0].id == 3
    assert close(found.bars[0].without, 0.3 - found.now.percentiles[50])
    assert "A → B goes too" in findings.bar_sentence(found.bars[0])


def test_a_row_varies_the_entry_that_matters():
    (bar,) = chart("variable W: sun, rain, snow", "P(W) = [0.5, 0.3, 0.2] n=30", "? P(W = snow)").bars
    assert bar.label == "snow"
    for end in bar.ends:
        assert close(end.effect, beta(30 * end.stated + 1, 32 - 30 * end.stated).median() - beta(7, 26).median())


def test_a_comparison_moves_by_its_chance():
    (bar,) = chart("P(A) = 7 of 10", "? P(A) > 0.5").bars
    assert close(bar.without, 0.5 - beta(8, 4).sf(0.5))


def test_a_blunder_that_doubt_sets_aside_moves_next_to_nothing():
    """It counts only in the unlikely case that both the others are the blunders."""
    found = chart("doubt 5%", "P(A) = 80 of 100", "P(A) = 84 of 100", "P(A) = 5 of 100", "? P(A)")
    before, after = (doubted_counts(said, 0.05) for said in ([(80, 100), (84, 100), (5, 100)], [(80, 100), (84, 100)]))
    assert [bar.id for bar in found.bars][2:] == [3]
    without = found.bars[2].without
    assert abs(without.change - (after.median() - before.median())) < SIGMAS * without.error < 0.001


def test_a_median_between_two_modes_is_not_said_to_stay():
    """Without the first or the second, two equal sources are left on opposite sides."""
    lines = ("doubt 5%", "P(A) = 20 of 100", "P(A) = 20 of 100", "P(A) = 80 of 100", "? P(A)")
    bar = next(bar for bar in chart(*lines).bars if bar.id == 1)
    assert bar.without.unsteady
    assert "no clear difference" not in findings.bar_sentence(bar).partition("Leaving")[2]
    (move,) = finish(what_if(texts.study(*lines), [LeaveOut(1)], 0)).moves
    assert move.unsteady
    assert "stays" not in move.sentence()


def test_what_is_not_rerun_is_marked(monkeypatch):
    monkeypatch.setattr(tornado, "_RERUNS", 0)
    found = chart(*TWO)
    assert found.bars[0].without.rough
    assert findings.change_text(found.bars[0].without).startswith("≈ −")
    assert found.unchecked == 1
    assert len(findings.tornado_remarks(found)) == 2


def test_the_prior_and_the_muted_have_no_bars():
    found = chart("assume P(A) = 9 of 10", "Lab: P(A) = 1 of 10", "expert Lab weight 0", "? P(A)")
    assert found.bars == ()
    assert "no statement to vary" in findings.tornado_remarks(found)[0]
