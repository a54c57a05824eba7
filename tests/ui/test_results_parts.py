"""Axes, marks, labels and questions, none of which needs the sampler."""

from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QRectF

from elicit.analysis.summary import summarise
from elicit.errors import InputError
from elicit.formats import text
from elicit_ui.results import lanes, remarks
from elicit_ui.results.frame import UNIT, Frame, next_frame
from elicit_ui.results.marks import marks_for
from elicit_ui.results.questions import read_question
from support.results import quantity


def beta(value, cases, diagnosed=False):
    draws = np.random.default_rng(1).beta(value * cases + 1, (1 - value) * cases + 1, (500, 8))
    return summarise(draws, diagnosed)


@pytest.mark.parametrize("cases", [0, 5, 50, 500])
def test_an_ordinary_probability_has_the_whole_axis(cases):
    assert next_frame(None, beta(0.7, cases), bounded=True) == UNIT


@pytest.mark.parametrize(("value", "cases"), [(1e-4, 1e5), (0, 300), (1, 300), (0.9999, 1e5), (0.5, 1e9), (1e-9, 1e10)])
def test_a_rare_or_narrow_probability_fills_its_frame(value, cases):
    summary = beta(value, cases)
    frame = next_frame(None, summary, bounded=True)
    assert 0 <= frame.low < frame.high <= 1 + 1e-12
    assert frame.place(summary.percentiles[95]) - frame.place(summary.percentiles[5]) > 0.2
    assert frame.share_outside(summary) < 0.03
    labels = [label for _, label in frame.ticks()]
    assert len(set(labels)) == len(labels) >= 2
    assert [frame.place(float(label)) for label in labels] == pytest.approx([p for p, _ in frame.ticks()], abs=1e-6)
    assert next_frame(frame, summary, bounded=True) == frame


def test_a_width_that_wavers_at_the_threshold_zooms_only_once():
    frames = [UNIT]
    for cases in [900, 1300] * 5:
        frames.append(next_frame(frames[-1], beta(0.5, cases), bounded=True))
    assert frames[1] == UNIT != frames[2]
    assert set(frames[2:]) == {frames[2]}
    assert next_frame(frames[2], beta(0.5, 50), bounded=True) == UNIT


def test_while_editing_the_frame_gives_way_only_if_the_picture_leaves_it():
    assert next_frame(UNIT, beta(0.5, 1e6), bounded=True, editing=True) == UNIT
    zoomed = next_frame(None, beta(0.5, 1e6), bounded=True)
    assert next_frame(zoomed, beta(0.8, 1e6), bounded=True, editing=True).share_outside(beta(0.8, 1e6)) < 0.03


def test_a_long_tail_is_cut_and_its_share_is_told():
    ratio = summarise(1 / np.random.default_rng(1).random((500, 8)), False)
    frame = next_frame(None, ratio, bounded=False)
    assert 20 <= frame.high <= 60
    assert next_frame(Frame(0, 4, 50), ratio, bounded=False) == frame, "early draws must not leave it too wide"
    assert frame.share_outside(ratio) == pytest.approx(np.mean(ratio.sample > frame.high))
    assert list(remarks.plot_notes(ratio, frame, False)) == [f"{frame.share_outside(ratio):.0%} off the plot"]


STUDY = text.read("""
variable W: sun, rain, snow
Same: P(A | B and not C) = 0.7
Reordered: P(A | not C, B) = 0.6
Negated: P(not A | B, C = false) = 0.1
Reversed: P(B | A and not C) = 0.2
Other: P(A | B and C) = 0.3
Row: P(W) = [0.5, 0.3, 0.2]
Rest: P(W in {sun, rain}) = 0.75
Morgan: P(not A and not B) = 0.4
""")


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("P(A | B, not C)", {"Same": 0.7, "Reordered": 0.6, "Negated": 0.9}),
        ("P(W = snow)", {"Row": 0.2, "Rest": 0.25}),
        ("P(W != rain)", {"Row": 0.7}),
        ("P(B or A)", {"Morgan": 0.6}),
        ("odds(W = sun)", {"Row": 1.0}),
        ("P(A | B)", {}),
        ("P(W = sun) * 2", {}),
    ],
)
def test_marks_are_found_however_the_statement_was_written(line, expected):
    assert {m.statement.source: m.value for m in marks_for(quantity(STUDY, line), STUDY)} == expected


@pytest.mark.parametrize("values", [[0.5] * 4, [0, 0, 1, 1], [0.3, 0.35, 0.4, 0.62], list(np.linspace(0, 1, 60))])
def test_labels_never_overlap_and_the_flagged_one_always_has_room(qapp, values):
    study = text.read(
        "\n".join(f"Source{i}{' with a long name' * i}: P(A) = {v:.2f}" for i, v in enumerate(values[:8]))
        + "\nP(A) = 0.45" * len(values[8:])
    )
    marks = marks_for(quantity(study, "P(A)"), study)
    labels = lanes.arrange(marks, {len(values)}, UNIT, QRectF(22, 0, 240, 64), qapp.font())
    boxes = [label.box for label in labels if label.box]
    assert len(boxes) >= 4
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    assert all(QRectF(0, 0, 284, 64).contains(box) for box in boxes)
    assert [bool(label.box) for label in labels if label.flagged] == [True]


def test_a_value_off_a_zoomed_plot_points_the_way(qapp):
    study = text.read("P(A) = 0.1\nP(A) = 0.9")
    frame = next_frame(None, beta(0.5, 1e6), bounded=True)
    labels = lanes.arrange(marks_for(quantity(study, "P(A)"), study), (), frame, QRectF(22, 0, 240, 32), qapp.font())
    assert [(label.beyond, label.x) for label in labels] == [(-1, 22), (1, 262)]


@pytest.mark.parametrize(
    ("line", "fault", "fix"),
    [
        ("P(Late | Wether = rain)", "Wether", "did you mean Weather?"),
        ('P("Laet")', '"Laet"', "did you mean Late?"),
        ("P(Late | rain)", "rain", "Weather = rain"),
        ("P(COVID-19)", "COVID-19", "add it to the graph"),
        ("P(Weather = fog)", "fog", "sun, rain"),
    ],
)
def test_a_faulty_query_points_at_its_fault(line, fault, fix):
    with pytest.raises(InputError) as caught:
        read_question(line, text.read("variable Weather: sun, rain\nvariable Late"))
    assert line[slice(*caught.value.span)] == fault
    assert fix in caught.value.fix


def test_a_statement_typed_as_a_query_is_sent_to_its_place():
    with pytest.raises(InputError, match="reads as a statement"):
        read_question("P(A) = 0.7", STUDY)


def test_draws_that_are_not_yet_diagnosed_say_so():
    assert remarks.diagnostics(beta(0.5, 10))[-1] == "ESS and R-hat are not yet diagnosed."
