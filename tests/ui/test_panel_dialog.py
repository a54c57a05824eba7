import re
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget
from scipy import stats

from elicit.formats import text
from elicit_ui.panel.dialog import PanelDialog
from elicit_ui.panel.forest import ExpertRow, TopicRow
from support.main_window import press
from support.panels import SMALL
from support.results import click, open_study, restate, settle, shown


@pytest.fixture
def dialog(qtbot, document, live):
    qtbot.addWidget(parent := QWidget())
    yield shown(qtbot, PanelDialog(document, live, parent), 960, 660)


def lines_of(dialog):
    forest = dialog.quantities.forest.forest
    return [forest.index(row).data() for row in range(forest.rowCount())]


def cells(dialog):
    table = dialog.experts.table
    return [
        [table.item(row, column).text() for column in range(table.columnCount())] for row in range(table.rowCount())
    ]


def compared(qtbot, dialog):
    dialog.tabs.setCurrentWidget(dialog.experts)
    qtbot.waitUntil(lambda: dialog.experts.task.result is not None, timeout=120_000)
    return {name: rest for name, *rest in cells(dialog)}


def heard(signal):
    signal.connect((found := []).append)
    return found


def test_the_key_opens_it_on_an_empty_study(qtbot, window):
    press(window, "Ctrl+Shift+P")
    dialog = window.panel.dialog
    assert dialog.quantities.state.text() == "There are no statements to compare yet."
    assert compared(qtbot, dialog) == {}
    assert dialog.experts.state.text().startswith("No statement names its expert")


def test_the_scatter_plot_gives_way_to_the_names_in_a_narrow_view(qtbot, dialog, document, live):
    lines = (f"{name}: P(A) = 0.3\n{name}: P(A and B) = 0.4" for name in ("Registry", "Ward"))
    open_study(qtbot, document, live, "\n".join(lines))
    compared(qtbot, dialog)
    page = dialog.experts
    for width, has_plot in ((1200, True), (400, False)):
        dialog.resize(width, 600)
        qtbot.waitUntil(lambda has_plot=has_plot: page.scatter.isVisible() == has_plot)
        qtbot.wait(1)
        assert page.table.columnWidth(0) > page.fontMetrics().horizontalAdvance("Weather Service")
        assert page.table.horizontalScrollBar().maximum() == 0


def test_each_range_stands_beside_the_reconciled_one_and_leads_to_its_statement(qtbot, dialog, document, live):
    open_study(qtbot, document, live, SMALL)
    view, wanted = dialog.quantities.forest, heard(document.statement_wanted)
    _, ward, lab, registry, clinic, _, _, both = lines_of(dialog)
    assert re.fullmatch(r"Ward: 0.3  \(0.23 to 0.38\)", ward)
    assert re.fullmatch(r"Lab: 0.32 .* turned round", lab)
    assert registry.endswith("muted")
    assert clinic.endswith("likely blunder, flagged")
    assert both.startswith("Lab: 0.5, 0.75")
    summary = view.forest.summaries[view.forest.rows[0].topic.quantity]
    assert view.forest.reconciled(view.forest.rows[0])[1] == pytest.approx(
        stats.beta.median(63, 139), abs=4 * summary.error
    )
    place, row = next((i, r) for i, r in enumerate(view.forest.rows) if isinstance(r, ExpertRow) and r.opinions[1:])
    lane = view.rows.lane_rect(view.visualRect(view.forest.index(place)), row, 1)
    click(view.viewport(), QPoint(round(lane.left() + 0.75 * lane.width()), round(lane.center().y())))
    assert "Turned round, that is 0.75 for P(B)." in dialog.quantities.details.text()
    QTest.keyClick(view, Qt.Key.Key_Left)
    QTest.keyClick(view, Qt.Key.Key_Return)
    assert wanted == [6, 5]
    QTest.keyClick(view, Qt.Key.Key_Left)
    assert (len(lines_of(dialog)), view.current.open) == (6, False)
    dialog.quantities.search.setText("chance of “b”")
    assert [row.topic.text for row in view.forest.rows] == ["P(B)"]


def test_the_table_sorts_and_its_buttons_act_on_the_chosen_expert(qtbot, dialog, document, live):
    open_study(qtbot, document, live, SMALL + "Survey: P(C) = 0.5")
    found, page = compared(qtbot, dialog), dialog.experts
    assert found["Survey"] == ["1", "0 of 1", "untested", "–", "no overlap", "–"]
    assert (found["Registry"][0], found["Lab"][2]) == ("muted", "12")
    assert not page.without.isEnabled()
    for first in ("Clinic", "Ward"):
        QTest.keyClick(page.table, Qt.Key.Key_6)
        assert [cells(dialog)[row][0] for row in (0, -1)] == [first, "Survey"]
    without, interviewed = heard(document.without_expert_wanted), heard(document.interview_wanted)
    page.table.choose("Lab")
    assert "parts that do not sum to 1 (1)" in page.details.toPlainText()
    for button in (page.without, page.interview, page.ranges):
        click(button)
    assert without == interviewed == ["Lab"]
    assert dialog.quantities.isVisible()
    assert {row.name for row in dialog.quantities.forest.forest.rows if isinstance(row, ExpertRow)} == {"Lab"}


def test_hidden_names_show_nowhere_and_not_in_the_order(qtbot, dialog, document, live):
    names = ["Ward", "Lab", "Clinic", "Registry", "Survey"]
    open_study(qtbot, document, live, "".join(f"{name}: P(A) = 0.5\n{name}: P(not A) = 0.4\n" for name in names))
    compared(qtbot, dialog)
    page, interviewed = dialog.experts, heard(document.interview_wanted)
    page.table.choose("Lab")
    click(dialog.hide_names, QPoint(8, dialog.hide_names.height() // 2))
    aliases = [f"Expert {number}" for number in range(1, 6)]
    assert document.names_hidden
    assert page.table.chosen is None
    assert [row[0] for row in cells(dialog)] == [line.split(":")[0] for line in lines_of(dialog)[1:]] == aliases
    click(page.scatter, page.scatter.places()["Expert 2"].toPoint())
    only = dialog.quantities.only
    seen = [page.details.toPlainText(), *page.scatter.points, *map(only.itemText, range(only.count()))]
    assert not re.search("|".join(names), " ".join(seen))
    click(page.interview)
    (statement, *_) = document.shown.statements_by(page.table.chosen.name)
    assert interviewed == [document.study.statement(statement.id).source]


def test_nothing_of_an_earlier_study_is_shown_and_the_work_can_be_cancelled(qtbot, dialog, document, live):
    open_study(qtbot, document, live, SMALL)
    compared(qtbot, dialog)
    dialog.tabs.setCurrentIndex(0)
    live.pause()
    restate(document, 3, lambda claim: claim.with_value(0, 0.3))
    assert lines_of(dialog)[0].endswith("Reconciled: …")
    assert "flagged" not in " ".join(lines_of(dialog))
    assert {cell for row in cells(dialog) for cell in row[2:]} == {"…"}
    page = dialog.experts
    page.progress.again.emit()
    page.progress.button.click()
    assert (page.task.working, page.progress.label.text()) == (False, "Cancelled.")
    page.progress.button.click()
    assert float(compared(qtbot, dialog)["Clinic"][4]) < 5


def test_every_kind_is_drawn(qtbot, dialog, document, live):
    statements = (
        "assume P(A) = 0.3 n=10",
        "always A implies B",
        "E(Dose) = 13.6 ± 1",
        "P(B) / P(A) = 2 within x2",
        "0.2 < P(B) < 0.3 says no",
        "odds(B) > 0.5",
        "P(B) > P(C)",
        "mass W {a}: 0.3, {a, b, c}: 0.7",
        "P(W) = [0.4, 0.3, 0.3]",
    )
    declared = "variable Dose: 0 .. 40\nvariable W: a, b, c\n"
    document.open(text.read(declared + "".join(f"<b>Lab: {line}\n" for line in statements) + "P(C) = 0.2"))
    dialog.resize(1040, 1400)
    settle(qtbot, live)
    forest = dialog.quantities.forest.forest
    heads = [row for row in forest.rows if isinstance(row, TopicRow)]
    assert len(heads) == 10
    assert all(map(forest.reconciled, heads))
    assert not dialog.grab().isNull()
    assert list(compared(qtbot, dialog)) == ["<b>Lab"]


@pytest.mark.parametrize(("last", "told"), [(0.8, "Depot stands furthest"), (0.32, "Nobody stands further")])
def test_whoever_stands_apart_is_named_and_no_name_covers_another(qtbot, dialog, document, live, last, told):
    answers = {"Lab": 0.3, "Ward": 0.3, "Clinic": 0.31, "Depot": last}
    lines = (f"{name}: P(A) = {value}\n{name}: P(not A) = {1 - value:.2f}" for name, value in answers.items())
    open_study(qtbot, document, live, "\n".join(lines))
    compared(qtbot, dialog)
    qtbot.waitUntil(lambda: told in dialog.experts.furthest.text())
    labels = dialog.experts.scatter.labels()
    assert labels.keys() == answers.keys()
    assert not any(one.intersects(other) for one, other in combinations(labels.values(), 2))
