"""Every kind of statement, as the graph and the results show it."""

import pytest

from elicit.analysis.snapshot import Verdict
from elicit.formats import text
from elicit_ui.document import Selection
from elicit_ui.graph.descriptions import describe
from elicit_ui.results.marks import marks_for
from elicit_ui.results.remarks import why_undefined
from support.main_window import settle
from support.results import quantity

ALL_KINDS = """
variable Dose: 0 .. 40
variable W: a, b, c
always Rain implies Wet
assume P(Rain) in [0.1, 0.5]
P(Wet) = 0.5 n=60
P(Wet) > P(Rain) sure 80%
P(Wet) in [0.1, 0.9] says no 0.999/0.001
P(Ill | Dose > 20) / P(Ill | Dose <= 20) = 3 within x2
E(Dose | Wet) = 13.65 ± 3
P(Dose >= 20) <= 0.6 sure 90%
mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2
"""


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("P(Rain)", ["0.1 to 0.5"]),
        ("P(not Rain)", ["0.5 to 0.9"]),
        ("P(Wet)", ["0.5", "0 to 0.1", "0.9 to 1"]),
        ("P(Dose < 20)", ["0.4 to 1"]),
        ("E(Dose | Wet)", ["13.65"]),
        ("E(Dose | not Wet)", []),
        ("P(Ill | Dose > 20) / P(Ill | Dose <= 20)", ["3"]),
        ("P(W = b)", ["0 to 0.7"]),
        ("odds(W = a)", ["0.429 to 1"]),
    ],
)
def test_limits_are_marked_as_limits_and_values_on_their_own_scale(line, words):
    study = text.read(ALL_KINDS)
    assert [mark.words for mark in marks_for(quantity(study, line), study)] == words


def test_a_condition_that_a_rule_forbids_is_named():
    study = text.read(ALL_KINDS)
    assert "can never hold" in why_undefined(quantity(study, "P(Ill | Rain and not Wet)"), study)


def test_each_part_of_a_study_with_every_kind_can_be_selected_described_and_painted(qtbot, window):
    window.document.open(text.read(ALL_KINDS.replace("says no 0.999/0.001", "says no 0.8/0.3")))
    settle(qtbot, window)
    view = window.graph.view
    assert len(view.graph.links) == 3
    for part in view.graph.parts:
        window.document.select(Selection((part,)) if isinstance(part, str) else Selection(links=(part,)))
        qtbot.wait(1)
        assert len(describe(part, view.graph, view.readings).splitlines()) > 1
        assert window.results.board.listed
        window.grab()


def test_each_sources_belief_and_plausibility_stand_beside_the_posterior(qtbot, window):
    lines = (
        "variable W: a, b, c\nX: mass W {a}: 0.3, {b, c}: 0.5, {a, b, c}: 0.2\nY: mass W {a, b}: 0.6, {a, b, c}: 0.4"
    )
    window.document.open(text.read(lines))
    window.document.select(Selection(("W",)))
    settle(qtbot, window)
    (card,) = window.results.board.overviews
    drawn = {state: [(b.source, b.words) for b in bounds] for state, bounds in card.bounds.items()}
    assert drawn == {
        "a": [("X", "0.3 to 0.5"), ("Y", "0 to 1")],
        "b": [("X", "0 to 0.7"), ("Y", "0 to 1")],
        "c": [("X", "0 to 0.7"), ("Y", "0 to 0.4")],
    }
    first, _, last = (summary.sample for summary in card.summaries.values())
    assert 0.3 <= first[0] < first[-1] <= 0.5 and last[-1] <= 0.4
    assert "a: X 0.3 to 0.5, Y 0 to 1,  result 0.4" in card.accessibleDescription()
    window.live.verdicts[2] = Verdict(2, flagged=True)
    card.refresh()
    assert card.flagged == {2}


def test_clashing_hard_limits_are_told_in_full_above_the_results(qtbot, window):
    window.document.open(text.read("P(A) < 0.2 sure 100%\nP(B) = 0.5\nP(A and B) > 0.3 sure 100%"))
    qtbot.waitUntil(lambda: bool(window.live.problem), timeout=60_000)
    qtbot.wait(10)
    alert = window.alerts.problem
    assert alert.isVisible() and alert.toPlainText().endswith(window.live.problem)
    assert all(line in alert.toPlainText() for line in ("‘A’ is below 0.2”", "above 0.3”", "“How sure” slider"))
    assert alert.verticalScrollBar().maximum() == 0
    assert [entry.statement.id for entry in window.conflicts.list.ranking.rows] == [1, 3]
    assert [window.statements.card(id).flagged for id in (1, 2, 3)] == [True, False, True]
    window.conflicts.list.leave_out_wanted.emit(3)
    qtbot.waitUntil(lambda: not alert.isVisible(), timeout=60_000)
    assert not window.statements.card(1).flagged
