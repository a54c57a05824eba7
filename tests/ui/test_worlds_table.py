"""The table of possible worlds, before and after; and random studies."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from scipy import stats

from elicit.experiments.random_study import random_study
from elicit.formats import text
from elicit.study.links import all_links
from elicit.study.space import thresholds
from elicit_ui import bundled
from elicit_ui.tables.before_after import LEVELS, without
from support import dialogs
from support.known_answers import SIGMAS
from support.main_window import choose, press, type_line
from support.results import click


def opened(qtbot, window, lines=None):
    if lines:
        window.document.open(text.read(lines))
    press(window, "F8")
    return finished(qtbot, window.companions.worlds)


def finished(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.runs.working, timeout=120_000)
    return dialog


def toggle(checklist, row):
    checklist.list.setCurrentRow(row)
    QTest.keyClick(checklist.list, Qt.Key.Key_Space)


def assert_percentiles(cells, exact):
    for level, cell in zip(LEVELS, cells, strict=True):
        share, rounding = level / 100, 0.5 * 10 ** -len(cell.partition(".")[2])
        error = (share * (1 - share) / 4000) ** 0.5 / exact.pdf(exact.ppf(share))
        assert abs(float(cell) - exact.ppf(share)) < SIGMAS * error + rounding


def test_before_leaves_out_the_last_statement_or_those_that_are_ticked(qtbot, window):
    dialog = opened(qtbot, window, "P(A) = 2 of 10\nP(A) = 30 of 40\n? P(A) > 0.5")
    never, always, comparison = dialog.table.content.rows
    assert (never[0], always[0], comparison[0]) == ("P(not A)", "P(A)", "Chance that P(A) > 0.5")
    assert_percentiles(always[1:6], stats.beta(3, 9))
    assert_percentiles(always[6:], stats.beta(33, 19))
    toggle(dialog.statements, 0)
    assert dialog.table.content.rows[1][1:6] == [""] * 5
    assert "(settling…)" in dialog.state.text()
    assert_percentiles(finished(qtbot, dialog).table.content.rows[1][1:6], stats.beta(1, 1))
    click(dialog.copy)
    before, _, titles, _, row, _ = QGuiApplication.clipboard().text().splitlines()
    assert before.startswith("Before: without “P(A) = 2 of 10” and “P(A) = 30 of 40”") and "(settled)" in before
    assert titles.split("\t")[:2] == ["World or query", "Before 10%"]
    assert row.split("\t") == dialog.table.content.rows[1]


def test_a_statement_that_is_left_out_keeps_its_links_and_thresholds():
    study = text.read("variable Dose: 0 .. 9\nP(A) = 0.5\nP(A | Dose > 3) = 0.9")
    before = without(study, [2])
    assert [statement.id for statement in before.included] == [1]
    assert (all_links(before), thresholds(before)) == (all_links(study), {"Dose": (3,)})
    assert all_links(before)


def test_the_second_stage_of_the_reconstruction_has_the_rows_of_the_papers_table(qtbot, window):
    window.files.load(next(path for path in bundled.examples() if path.stem.startswith("paass-2")))
    dialog = opened(qtbot, window)
    rows = dialog.table.content.rows
    assert (rows[0][0], rows[15][0]) == ("P(not A and not B and not C and not D)", "P(A and B and C and D)")
    assert len(rows) == 16 + len(window.document.study.queries) and all(all(row) for row in rows)
    assert "P(A | B) = 0.7" in dialog.state.text()


def test_with_too_many_worlds_the_user_chooses_the_variables(qtbot, window):
    dialog = opened(qtbot, window, "\n".join(f"variable V{index}" for index in range(10)))
    assert (dialog.variables.ticked, len(dialog.table.content.rows)) == (["V0", "V1", "V2", "V3"], 16)
    for row in range(4, 9):
        toggle(dialog.variables, row)
    assert "512 possible worlds" in dialog.state.text() and not dialog.table.content.rows
    window.document.open(text.read("variable Only"))
    assert dialog.variables.ticked == ["Only"]


def test_a_random_study_takes_its_settings_and_says_that_it_is_invented(window):
    type_line(window, "P(A) = 0.5")
    choose(window, "File", "New random study")
    dialog = window.companions.random
    settings = {"seed": 7, "variables": 5, "statements": 12, "cases": 30, "planted": 13, "queries": 2}
    for name, value in settings.items():
        dialog.numbers[name].setValue(value)
    dialog.accept()
    assert dialog.isVisible() and "planted errors" in dialog.feedback.problem.text()
    dialog.numbers["planted"].setValue(1)
    with dialogs.answering(dialogs.click("Don’t save")):
        dialog.accept()
    assert window.document.study == text.read(random_study(**settings | {"planted": 1}).text)
    assert "invented" in window.description.line
    assert window.document.path is None
