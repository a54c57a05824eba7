"""What if, the tornado and What to ask next, in the real window."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit import editing
from elicit.study.model import Study
from support import texts
from support.main_window import press, settle

LINES = ("Clinic: P(A) = 40 of 50", "Lab: P(A) = 2 of 10", "Lab: P(B) = 5 of 10", "? P(A)", "? P(B)")
A = texts.quantity("P(A)")


@pytest.fixture
def window(window):
    window.document.open(texts.study(*LINES))
    return window


def done(qtbot, dialog):
    qtbot.wait(1)
    qtbot.waitUntil(lambda: not dialog.working, timeout=120_000)
    dialog.grab()
    return dialog


def click(button):
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def items(checklist):
    return [checklist.list.item(row).text() for row in range(checklist.list.count())]


def test_several_changes_are_previewed_and_applied_as_one_step(qtbot, window):
    document, before = window.document, window.document.study
    press(window, "Ctrl+Shift+W")
    dialog, trials = window.inquiry.what_if, window.inquiry.what_if.trials
    assert not dialog.apply.isEnabled()
    QTest.keyClick(trials.firmness, Qt.Key.Key_PageDown)
    QTest.keyClick(trials.statements.list, Qt.Key.Key_Down)
    QTest.keyClick(trials.statements.list, Qt.Key.Key_Space)
    qtbot.waitUntil(lambda: len(trials.changes) == 2)
    trials.weight.setValue(0.5)
    outcome = done(qtbot, dialog).task.result
    assert document.study is before
    assert dialog.headline.text() == "1 of 2 results changes."
    assert [layer.title for layer in dialog.cards.shown[0].overlay.layers] == ["Now", "What if"]
    assert trials.summary.toPlainText().count("•") == 3
    click(dialog.apply)
    assert (document.study, document.history.count(), dialog.isVisible()) == (outcome.after.study, 1, False)
    settle(qtbot, window)
    move = outcome.moves[0]
    assert window.live.summary(A).percentiles[50] == pytest.approx(move.after.percentiles[50], abs=4 * move.error)
    document.history.undo()
    assert document.study == before


def test_an_edit_clears_the_preview_and_drops_what_it_overtakes(qtbot, window):
    document = window.document
    document.without_statement_wanted.emit(1)
    dialog = done(qtbot, window.inquiry.what_if)
    assert dialog.cards.shown[0].sentence.text().startswith("The median falls")
    document.edit("Delete", editing.remove_statement(document.study, 1))
    assert (dialog.cards.shown, dialog.trials.changes) == ([], [])
    assert done(qtbot, dialog).task.result.moves[0].before.mean == pytest.approx(0.25, abs=0.01)


def test_leaving_out_a_blunder_that_is_set_aside_says_why_little_changes(qtbot, window):
    window.document.open(texts.study("doubt 5%", *["P(A) = 10 of 100"] * 2, "P(A) = 90 of 100", "? P(A)"))
    settle(qtbot, window)
    for id, said in ((3, True), (1, False)):
        window.document.without_statement_wanted.emit(id)
        assert ("already set aside" in done(qtbot, window.inquiry.what_if).notes.toPlainText()) == said


def test_reset_and_close_forget_the_changes(qtbot, window):
    dialog = window.inquiry.what_if
    for leave in (lambda: click(dialog.reset), dialog.close):
        window.document.without_expert_wanted.emit("lab")
        assert dialog.trials.experts.ticked == ["Lab"]
        leave()
        assert dialog.trials.changes == []
    assert not dialog.working
    assert window.document.history.count() == 0


def test_hidden_names_show_nowhere(qtbot, window):
    window.document.without_expert_wanted.emit("Lab")
    window.document.tornado_wanted.emit(A)
    trials, chart = window.inquiry.what_if.trials, done(qtbot, window.inquiry.tornado).chart
    window.document.hide_names(True)
    shown = [*items(trials.statements), *items(trials.experts), *items(chart), trials.summary.toPlainText()]
    assert len(shown) == 8
    assert all("Expert" in text and "Lab" not in text and "Clinic" not in text for text in shown)
    assert trials.experts.ticked == ["Lab"]


def test_a_bar_leads_on_to_what_if(qtbot, window):
    press(window, "Ctrl+Shift+T")
    dialog = done(qtbot, window.inquiry.tornado)
    QTest.keyClick(dialog.chart.list, Qt.Key.Key_Down)
    assert "Leaving it out raises the result by 0.0" in dialog.detail.text()
    QTest.keyClick(dialog.chart.list, Qt.Key.Key_Return)
    move, effect = done(qtbot, window.inquiry.what_if).task.result.moves[0], dialog.chart.current.without
    assert window.inquiry.what_if.trials.statements.ticked == [2]
    assert move.change == pytest.approx(effect.change, abs=4 * move.error)


def test_the_legend_explains_rough_figures_only_where_there_are_some(qtbot, window):
    window.document.tornado_wanted.emit(A)
    chart = done(qtbot, window.inquiry.tornado).chart
    assert chart.legend[-1] == "Left out"
    bar = replace(chart.current, without=chart.current.without._replace(rough=True))
    chart.draw(replace(chart.tornado, bars=(bar,)), window.document.shown)
    assert chart.legend[-1] == "Rough"


def test_an_analysis_can_be_cancelled_and_started_again(qtbot, window):
    window.document.tornado_wanted.emit(A)
    dialog = window.inquiry.tornado
    dialog.task.progressed.connect(dialog.line.button.click, Qt.ConnectionType.SingleShotConnection)
    assert (done(qtbot, dialog).task.result, dialog.line.label.text()) == (None, "Cancelled.")
    click(dialog.line.button)
    assert done(qtbot, dialog).chart.list.count() == 2


def test_a_question_becomes_a_statement_only_once_it_is_answered(qtbot, window):
    document, before = window.document, window.document.study
    document.questions_wanted.emit(texts.quantity("P(B)"))
    dialog = done(qtbot, window.inquiry.ask)
    (row,) = dialog.rows.shown
    assert row.words.text() == "Of 100 cases, in how many is “B” true?"
    assert row.figure in ("38%", "39%")  # 1 − √(12 / 32) is 38.8%
    click(row.button)
    builder = QApplication.activeModalWidget()
    assert (document.study is before, builder.question.text()) == (True, row.words.text())
    QTest.keyClicks(builder.focusWidget(), "30%")
    click(builder.confirm)
    assert (document.study.statements[-1].claim.stated[0].value, dialog.rows.shown) == (0.3, [])
    assert done(qtbot, dialog).rows.shown[0].question.narrowing < 0.2
    dialog.cases.setValue(2000)
    assert done(qtbot, dialog).rows.shown[0].question.narrowing > 0.7


def test_an_empty_study_and_one_that_cannot_be_sampled_say_so(qtbot, window):
    inquiry = window.inquiry
    for name in ("what_if", "tornado", "ask"):
        inquiry[name].trigger()
    window.document.open(Study())
    for label in (inquiry.what_if.headline, inquiry.tornado.now, inquiry.ask.now):
        assert label.text().startswith("Add a variable")
    window.document.open(texts.study("always A", "always not A"))
    for dialog in (inquiry.tornado, inquiry.ask):
        assert "cannot all hold" in done(qtbot, dialog).line.label.text()


def test_a_change_of_note_starts_nothing_anew(qtbot, window):
    window.document.tornado_wanted.emit(A)
    dialog, study = done(qtbot, window.inquiry.tornado), window.document.study
    window.document.edit("Note", editing.put_statement(study, replace(study.statement(1), note="why")))
    assert (dialog.working, dialog.chart.list.count()) == (False, 2)
