import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWhatsThis

from elicit.errors import InputError
from elicit.formats import text
from elicit_ui.results.conflicts import ConflictsPanel
from elicit_ui.results.ranking import Entry
from elicit_ui.results.ranking_rows import LEAVE_OUT, TITLES
from support.results import click, leave_out, open_study, restate, settle, shown

AGREED = "Ward: P(A) = 0.3 n=50\nLab: P(A) = 0.32 n=50\n"
CLASH = AGREED + "Clinic: P(A) = 0.8 n=15"


@pytest.fixture
def panel(qtbot, document, live):
    return shown(qtbot, ConflictsPanel(document, live), 590, 220)


def entries(panel):
    return [row for row in panel.list.ranking.rows if isinstance(row, Entry)]


def row_rect(panel, id):
    return panel.list.visualRect(panel.list.ranking.index_of(id))


def test_the_figures_are_explained_on_request(qtbot, panel, document, live, monkeypatch):
    told = []
    monkeypatch.setattr(QWhatsThis, "showText", lambda place, words, owner: told.append(words))
    open_study(qtbot, document, live, CLASH)
    panel.titles.explain.click()
    assert panel.titles.explain.isVisible() and [title in told[0] for title in TITLES] == [True, True, False]


def test_agreement_is_claimed_only_once_it_has_been_checked(qtbot, panel, document, live):
    assert panel.headline.text() == "There are no statements to compare."
    document.open(text.read(AGREED))
    assert panel.headline.text() == "Checking the statements…"
    settle(qtbot, live)
    assert panel.headline.text().startswith("No conflict")
    restate(document, 1, lambda claim: claim.with_value(0, 0.9))
    assert panel.headline.text().startswith("Rechecking")
    assert len(entries(panel)) == 2
    document.open(text.read(CLASH))
    assert (panel.headline.text(), entries(panel)) == ("Checking the statements…", [])


def test_the_culprit_comes_first_in_words(qtbot, panel, document, live):
    open_study(qtbot, document, live, CLASH)
    assert panel.headline.text() == "1 statement clashes with the rest."
    first, *rest = entries(panel)
    assert first.finding.startswith("Clinic says 0.8; the others imply 0.2")
    assert [entry.verdict.rank for entry in rest] == [2, 3]
    assert panel.list.ranking.index(0).data().startswith("Flagged. Clinic says")
    assert row_rect(panel, 3).height() > 2 * row_rect(panel, 1).height()


def test_the_shift_is_in_the_statements_own_deviations_and_both_figures_are_explained(qtbot, panel, document, live):
    open_study(qtbot, document, live, CLASH)
    posterior_mean, stated_sd = 44 / 117, (13 * 4 / 18) ** 0.5 / 17
    shown_shift = float(panel.list.ranking.shift_text(entries(panel)[0]))
    assert shown_shift == pytest.approx((posterior_mean - 0.8) / stated_sd, abs=0.1)
    surprise, shift = (
        panel.list.tooltip_at(panel.list.rows.figure_rect(row_rect(panel, 3), i).center()) for i in (0, 1)
    )
    assert "times less plausible" in surprise
    assert "who yields" in shift


def test_an_even_clash_names_no_culprit(qtbot, panel, document, live):
    open_study(qtbot, document, live, "Ward: P(A) = 0.2 n=50\nLab: P(A) = 0.8 n=50")
    assert "cannot name one culprit" in panel.list.ranking.rows[0]
    assert [entry.verdict.flagged for entry in entries(panel)] == [True, True]
    leave_out(document, 2)
    assert [entry.statement.id for entry in panel.list.ranking.rows] == [1]


def test_a_click_or_return_asks_for_the_statement(qtbot, panel, document, live):
    open_study(qtbot, document, live, CLASH)
    wanted = []
    document.statement_wanted.connect(wanted.append)
    panel.list.setFocus()
    click(panel.list.viewport(), row_rect(panel, 3).center())
    QTest.keyClick(panel.list, Qt.Key.Key_Down)
    QTest.keyClick(panel.list, Qt.Key.Key_Return)
    assert wanted == [3, entries(panel)[1].statement.id]
    assert not document.history.canUndo()


def test_leave_out_ends_the_conflict_and_undo_brings_it_back(qtbot, panel, document, live):
    open_study(qtbot, document, live, CLASH)
    click(panel.list.viewport(), panel.list.rows.button_rect(row_rect(panel, 3), LEAVE_OUT).center())
    assert [statement.source for statement in document.study.included] == ["Ward", "Lab"]
    assert len(entries(panel)) == 2
    settle(qtbot, live)
    assert panel.headline.text().startswith("No conflict")
    document.history.undo()
    settle(qtbot, live)
    assert entries(panel)[0].verdict.flagged


def test_a_double_click_leaves_out_only_one(qtbot, panel, document, live):
    open_study(qtbot, document, live, CLASH + "\nX: P(B) = 0.3 n=50\nY: P(B) = 0.32 n=50\nZ: P(B) = 0.9 n=15")
    button = panel.list.rows.button_rect(row_rect(panel, 6), LEAVE_OUT).center()
    QTest.mouseDClick(panel.windowHandle(), Qt.MouseButton.LeftButton, pos=panel.list.viewport().mapTo(panel, button))
    assert [statement.id for statement in document.study.statements if not statement.included] == [6]


def test_the_keyboard_leaves_out_the_statement_that_stayed_current_through_a_new_ranking(qtbot, panel, document, live):
    open_study(qtbot, document, live, CLASH)
    panel.list.setFocus()
    click(panel.list.viewport(), row_rect(panel, 1).center())
    restate(document, 1, lambda claim: claim.with_value(0, 0.01))
    settle(qtbot, live)
    QTest.keyClick(panel.list, Qt.Key.Key_L)
    assert not document.study.statement(1).included


def test_warnings_take_one_line_until_they_are_opened(qtbot, panel, document, live):
    open_study(qtbot, document, live, "P(Rain) = 0.3\nP(Rian) = 0.4\nP(Late | Rain and not Rain) = 0.5")
    assert panel.notices.isVisible()
    assert not panel.notices.details.isVisible()
    click(panel.notices.line)
    assert panel.notices.details.isVisible()
    assert set(panel.notices.lines) == {*document.study.notices, *live.warnings}
    assert "typo" in panel.notices.details.toPlainText()
    assert entries(panel)[-1].finding
    open_study(qtbot, document, live, AGREED)
    assert not panel.notices.isVisible()


def test_a_long_ranking_works_out_shifts_only_as_they_come_into_view(qtbot, panel, document, live):
    open_study(qtbot, document, live, "\n".join(f"P(V{i % 40}) = 0.5 n={i // 40 + 1}" for i in range(400)))
    assert len(entries(panel)) == 400
    assert 0 < len(panel.list.ranking.shifts) < 20
    QTest.keyClick(panel.list, Qt.Key.Key_Down)
    QTest.keyClick(panel.list, Qt.Key.Key_End)
    settle(qtbot, live)
    assert abs(float(panel.list.ranking.shift_text(entries(panel)[-1]))) <= 0.1


def test_a_tie_is_told_beside_its_statements_and_not_above_a_clear_culprit(qtbot, panel, document, live):
    clear = "X: P(B) = 0.1 n=300\nY: P(B) = 0.1 n=300\nZ: P(B) = 0.9 n=20"
    open_study(qtbot, document, live, f"Ward: P(A) = 0.3 n=30\nLab: P(A) = 0.8 n=30\n{clear}")
    rows = panel.list.ranking.rows
    (place,) = (i for i, row in enumerate(rows) if isinstance(row, str) and "Ward" in row)
    assert rows[0].statement.source == "Z"
    assert rows[place + 1].statement.source in ("Ward", "Lab")


def test_a_study_that_cannot_be_sampled_says_why_and_claims_nothing(qtbot, panel, document, live, monkeypatch):
    def refuse(*_, **__):
        raise InputError("The graph is too dense.", "Remove some links.")

    open_study(qtbot, document, live, AGREED)
    monkeypatch.setattr("elicit.analysis.run.Run", refuse)
    restate(document, 1, lambda claim: claim.with_value(0, 0.4))
    qtbot.waitUntil(panel.notices.isVisible)
    assert panel.notices.lines == ("The graph is too dense. Remove some links.",)
    assert panel.headline.text().startswith("Not checked")
    assert not entries(panel)


def test_an_old_verdict_is_never_told_with_a_new_value(qtbot, panel, document, live):
    open_study(qtbot, document, live, CLASH)
    live.pause()
    restate(document, 3, lambda claim: claim.with_value(0, 0.3))
    assert entries(panel)[0].finding.startswith("Clinic says 0.8;")
    qtbot.waitUntil(lambda: panel.list.rows.stale)


def test_an_old_tie_is_never_told_with_a_new_value(qtbot, panel, document, live):
    open_study(qtbot, document, live, "P(A) = 0.1 n=50\nP(A) = 0.9 n=50\nP(B) = 0.5")
    live.pause()
    restate(document, 2, lambda claim: claim.with_value(0, 0.1))
    assert "the 0.1 for A and the 0.9 for A" in panel.list.ranking.rows[0]


def test_a_refuted_answer_is_flagged_with_a_small_surprise_and_no_shift(qtbot, panel, document, live):
    open_study(qtbot, document, live, "P(A) = 0.8 n=40\nP(A) = 0.75 n=40\nTest: P(A) >= 0.5 says no 0.9/0.3")
    first = entries(panel)[0]
    assert (first.statement.source, first.verdict.flagged) == ("Test", True)
    assert first.verdict.surprise < 1
    assert first.finding.startswith("Test")
    assert panel.list.ranking.shift_text(first) == "–"
    assert "no shift" in panel.list.tooltip_at(panel.list.rows.figure_rect(row_rect(panel, 3), 1).center())


def test_every_kind_is_ranked_with_the_prior_last(qtbot, panel, document, live):
    panel.resize(590, 700)
    lines = (
        "assume P(A) = 0.3 n=10",
        "always A implies B",
        "E(Dose) = 13.6 ± 1",
        "P(B) / P(A) = 2 within x2",
        "P(B) in [0.4, 0.9]",
        "P(B) > P(C)",
        "mass W {a}: 0.3, {a, b, c}: 0.7",
    )
    open_study(qtbot, document, live, "\n".join(["variable Dose: 0 .. 40", "variable W: a, b, c", *lines]))
    ranking = panel.list.ranking
    assert [entry.statement.id for entry in entries(panel)][-2:] == [1, 2]
    assert all("prior" in entry.finding for entry in entries(panel)[-2:])
    assert all(entry.verdict.surprise is not None for entry in entries(panel)[:-2])
    assert {entry.statement.id for entry in entries(panel)[:-2] if ranking.shift_text(entry) != "–"} == {3, 4}
