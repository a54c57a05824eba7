import re
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from elicit.formats import text
from elicit_ui.results.conflicts import ConflictsPanel
from elicit_ui.results.ranking import Advice, Entry, Heading, More
from elicit_ui.results.ranking_rows import REWEIGH, SET_ASIDE, WHAT_IF, WHY
from support.panels import ONE_STRAY, SMALL, SPLIT
from support.results import click, open_study, settle, shown


@pytest.fixture
def panel(qtbot, document, live):
    return shown(qtbot, ConflictsPanel(document, live), 590, 400)


def rows(panel, kind):
    return [row for row in panel.list.ranking.rows if isinstance(row, kind)]


def rect(panel, place):
    return panel.list.visualRect(panel.list.ranking.index(place))


def all_text(panel):
    ranking = panel.list.ranking
    listed = [
        ranking.index(row).data() + panel.list.tooltip_at(rect(panel, row).center())
        for row in range(ranking.rowCount())
    ]
    return " ".join([panel.headline.text(), *listed, *panel.notices.lines])


def test_many_flags_come_in_groups_that_open_by_mouse_and_by_key(qtbot, panel, document, live):
    open_study(qtbot, document, live, SPLIT)
    assert panel.headline.text().startswith("16 of 18 statements are flagged")
    assert "weight" in rows(panel, Advice)[0].text
    assert [row.count for row in rows(panel, Heading)] == ["8 of 9 flagged", "8 of 9 flagged", "2"]
    assert re.search(
        r"4 too high and 4 too low, against a reconciled 0.4\d to 0.5\d", panel.list.ranking.index(1).data()
    )
    assert not rows(panel, Entry)
    click(panel.list.viewport(), rect(panel, 1).center())
    assert [entry.statement.variables for entry in rows(panel, Entry)] == [{"A"}] * 8
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Left, Qt.Key.Key_Down, Qt.Key.Key_Right):
        QTest.keyClick(panel.list, key)
    assert [entry.statement.variables for entry in rows(panel, Entry)] == [{"B"}] * 8
    QTest.keyClick(panel.grouping, Qt.Key.Key_Down)
    assert [row.title for row in rows(panel, Heading)] == [*(f"Site {i}" for i in range(1, 9)), "Not flagged"]
    QTest.keyClick(panel.grouping, Qt.Key.Key_Down)
    assert [entry.verdict.rank for entry in rows(panel, Entry)] == list(range(1, 19))
    open_study(qtbot, document, live, SMALL)
    assert not (panel.grouping.isVisible() or rows(panel, Heading))


def test_the_advised_weights_end_the_flags_in_one_step(qtbot, panel, document, live):
    open_study(qtbot, document, live, SPLIT + "expert Ward weight 2")
    factor = rows(panel, Advice)[0].weight_factor
    for _ in range(2):  # the second comes before the new check
        click(panel.list.viewport(), panel.list.rows.button_rect(rect(panel, 0), REWEIGH).center())
    assert [expert.weight for expert in document.study.experts] == [2 * factor] + [factor] * 8
    assert document.history.count() == 1
    settle(qtbot, live)
    assert panel.headline.text().startswith("No conflict")


def test_the_advice_to_set_blunders_aside_has_a_button(qtbot, panel, document, live):
    said = {"Ann": 0.2, "Bo": 0.22, "Cy": 0.18, "Di": 0.21, "Ed": 0.9}
    lines = (f"{name}: P(V{i}) = {value} n=200" for i in range(4) for name, value in said.items())
    open_study(qtbot, document, live, "\n".join(lines))
    click(panel.list.viewport(), panel.list.rows.button_rect(rect(panel, 0), SET_ASIDE).center())
    assert (document.study.panel.doubt, document.history.count()) == (0.05, 1)


def test_flags_that_lie_with_one_expert_are_grouped_by_expert_and_come_a_page_at_a_time(qtbot, panel, document, live):
    open_study(qtbot, document, live, ONE_STRAY + "P(Z) = 0.5 n=1\n" * 10)
    assert [row.title for row in rows(panel, Heading)] == ["Clinic", "Not flagged"]
    click(panel.list.viewport(), rect(panel, 2).center())
    assert (len(rows(panel, Entry)), rows(panel, More)[0].count) == (40, 6)
    QTest.keyClick(panel.list, Qt.Key.Key_End)
    QTest.keyClick(panel.list, Qt.Key.Key_Space)
    assert (len(rows(panel, Entry)), rows(panel, More)) == (46, [])


def test_a_flagged_row_offers_why_and_what_if_and_shows_the_chance_of_a_blunder(qtbot, panel, document, live):
    open_study(qtbot, document, live, SMALL)
    asked = []
    document.why_wanted.connect(lambda id: asked.append(("why", id)))
    document.without_statement_wanted.connect(lambda id: asked.append(("without", id)))
    panel.list.setFocus()
    for button in (WHY, WHAT_IF):
        click(panel.list.viewport(), panel.list.rows.button_rect(rect(panel, 0), button).center())
    QTest.keyClicks(panel.list, "wi")
    assert asked == [("why", 3), ("without", 3)] * 2
    assert "chance of a blunder >99%" in panel.list.ranking.index(0).data()
    assert panel.list.tooltip_at(panel.list.rows.figure_rect(rect(panel, 0), 2).center()).startswith("Blunder")


@pytest.mark.parametrize(
    "lines",
    [
        SMALL + "Lab: P(C | C and not C) = 0.5",
        ONE_STRAY,
        "Lab: P(A) > 0.6 sure 100%\nClinic: P(A) < 0.4 sure 100%",
    ],
)
def test_hidden_names_show_nowhere(qtbot, panel, document, live, lines):
    document.open(text.read(lines))
    qtbot.waitUntil(lambda: live.verdicts_current or bool(live.problem), timeout=120_000)
    assert "Clinic" in all_text(panel)
    document.hide_names(True)
    assert "Expert" in all_text(panel)
    assert not re.search("Ward|Lab|Clinic|Registry", all_text(panel))


def test_with_everyone_muted_it_says_that_the_results_are_the_prior(qtbot, panel, document, live):
    open_study(qtbot, document, live, "Lab: P(A) = 0.3\nLab: P(A) = 0.9")
    study = document.study
    document.edit("Mute", replace(study, panel=study.panel.with_expert(replace(study.experts[0], muted=True))))
    settle(qtbot, live)
    assert panel.headline.text() == "Every expert is muted, so the results are the prior."
