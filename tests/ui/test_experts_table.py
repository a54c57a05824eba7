import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox, QWidget

from elicit.formats import text
from elicit.study.panel import Expert, Group
from elicit_ui.experts.dialog import ExpertsDialog
from elicit_ui.experts.group_form import GroupForm
from elicit_ui.experts.model import Column
from elicit_ui.experts.prompts import NewExpert
from support.statements import activate, click, drag, press, retype, words_in, write

PANEL = """
Lab: P(A) = 20 of 100
Clinic: P(A) = 80 of 100
lab: P(B) = 0.5
Survey: P(A) = 22 of 100
"""


@pytest.fixture
def dialog(qtbot, document, live):
    document.open(text.read(PANEL))
    live.pause()
    qtbot.addWidget(parent := QWidget())
    dialog = ExpertsDialog(document, live, parent)
    dialog.open_beside()
    activate(dialog)
    yield dialog


def column(dialog, which):
    model = dialog.table.model()
    return [model.index(row, which).data() for row in range(model.rowCount())]


def enter(dialog, name, which, words):
    activate(dialog)
    dialog.table.go_to(name, which)
    dialog.table.setFocus()
    press("Return")
    write(words)
    press("Return" if words else "Delete", *["Return"] * (not words))
    QTest.qWait(1)


def opened(dialog, kind):
    activate(form := dialog.findChildren(kind)[-1])
    return form


def test_the_table_follows_the_study_and_the_results_follow_the_table(qtbot, dialog, document, live):
    quantity = document.study.statement(1).claim.quantity
    live.watch("test", [quantity])
    live.resume()
    qtbot.waitUntil(lambda: live.settled, timeout=120_000)
    assert column(dialog, Column.EXPERT) == ["Clinic", "Lab", "Survey"]
    assert column(dialog, Column.STATEMENTS) == ["1", "2", "1"]
    assert column(dialog, Column.FLAGGED)[0] == "⚑ 1"
    press("Space")
    qtbot.waitUntil(lambda: live.settled, timeout=120_000)
    assert column(dialog, Column.FLAGGED) == ["–", "0", "0"]
    summary = live.summary(quantity)
    assert summary.mean == pytest.approx(43 / 202, abs=5 * summary.sd / summary.ess**0.5)
    press("Down", "Space", "Down", "Space")
    assert "results are the prior" in words_in(dialog.feedback)


def test_cells_are_edited_one_step_each(dialog, document):
    enter(dialog, "Lab", Column.WEIGHT, "1/2")
    enter(dialog, "Lab", Column.DOUBT, "10")
    enter(dialog, "Lab", Column.EXPERT, "Ward <b>")
    assert (document.study.panel.experts, document.history.count()) == ((Expert("Ward <b>", 0.5, doubt=0.1),), 3)
    assert "The statements of Ward <b> count half. Each has a 10% chance" in words_in(dialog)
    enter(dialog, "Ward <b>", Column.DOUBT, "")
    assert document.study.panel.experts[0].doubt is None
    document.history.setIndex(0)
    assert column(dialog, Column.WEIGHT) == ["1", "1", "1"]


def test_a_drag_is_one_step_and_moves_no_row(dialog, document):
    dialog.table.sortByColumn(Column.WEIGHT, Qt.SortOrder.AscendingOrder)
    weights = [document.study.panel.expert("Clinic").weight for _ in drag(dialog.weight, 0.1, 0.7, 1)]
    assert weights[0] < 1 < weights[1] < weights[2] == 5
    assert (column(dialog, Column.WEIGHT), document.history.count()) == (["5", "1", "1"], 1)


def test_bad_input_says_why_and_changes_nothing(dialog, document):
    click(dialog.add)
    form = opened(dialog, NewExpert)
    retype(form.name, "LAB")
    assert "already an expert called Lab" in words_in(form)
    retype(form.name, "Ward")
    assert (dialog.table.current.name, dialog.weight.isEnabled()) == ("Ward", False)
    for name, which, words, message in [
        ("Ward", Column.WEIGHT, "2", "“Ward” has made no statement"),
        ("Lab", Column.WEIGHT, "much", "Expected a number"),
        ("Lab", Column.DOUBT, "100%", "under 100%"),
    ]:
        enter(dialog, name, which, words)
        assert message in words_in(dialog.feedback)
    assert document.history.count() == 1


def test_a_merge_is_asked_about_and_a_removal_can_be_undone(dialog, document):
    for answer, left in (("Cancel", 3), ("Merge", 2)):
        enter(dialog, "Survey", Column.EXPERT, "lab")
        click(next(button for button in opened(dialog, QMessageBox).buttons() if answer in button.text()))
        assert len(document.study.experts) == left
    click(dialog.remove)
    assert "Removed Lab, with 3 statements" in words_in(dialog.feedback)
    click(dialog.remove)
    assert "no experts yet" in words_in(dialog)
    document.history.setIndex(1)
    assert column(dialog, Column.STATEMENTS) == ["1", "3"]


def test_a_group_is_made_changed_and_removed(dialog, document):
    groups = dialog.groups
    click(groups.new)
    form = opened(dialog, GroupForm)
    write("Hospital")
    form.members.list.setFocus()
    press("Home", "Space", "Down", "Space")
    retype(form.correlation, "1.5")
    assert "between 0 and 1, and 1.5 does not" in words_in(form)
    retype(form.correlation, "0.25")
    assert document.study.panel.groups == (Group("Hospital", ("Clinic", "Lab"), 0.25),)
    assert column(dialog, Column.GROUPS) == ["Hospital", "Hospital", ""]
    assert "the 2 count as 1.6." in words_in(groups)
    list(drag(groups.correlation, 0.5, 1))
    click(groups.change)
    retype(opened(dialog, GroupForm).name, "Staff")
    assert document.study.panel.groups == (Group("Staff", ("Clinic", "Lab"), 1),)
    click(groups.remove)
    assert (document.study.panel.groups, document.history.count()) == ((), 4)


def test_the_buttons_ask_by_the_real_name(qtbot, dialog, document):
    document.hide_names(True)
    dialog.table.go_to("Survey")
    for button, signal in [
        (dialog.without, document.without_expert_wanted),
        (dialog.interview, document.interview_wanted),
        (dialog.statements, dialog.statements_wanted),
    ]:
        with qtbot.waitSignal(signal) as asked:
            click(button)
        assert asked.args == ["Survey"]


def test_a_click_on_a_box_mutes_that_expert_and_chooses_them(dialog, document):
    table = dialog.table
    box = table.visualRect(table.model().index(2, Column.MUTED))
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(box.left() + 10, box.center().y()))
    QTest.qWait(1)
    assert [expert.name for expert in document.study.experts if expert.muted] == [table.current.name] == ["Survey"]
