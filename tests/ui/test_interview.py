"""Interview mode, worked with the mouse and the keys."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QWidget

from elicit.formats.files import load, save
from elicit.interview.record import entries
from elicit.language.notation import quantity_text
from elicit.study.wording import Wording
from elicit_ui import prompts
from support.main_window import choose, press, type_line
from support.statements import activate
from support.texts import study

LEFT = Qt.MouseButton.LeftButton
TRAIN = study("link Snow -> Late", "Depot: P(Late | Snow) = 0.83 n=40")


def click(widget, point=None):
    QTest.mouseClick(widget, LEFT, pos=point.toPoint() if point else QPoint())


def begin(window, name):
    window.document.interview_wanted.emit(name)
    click(window.interview.preparation.start)
    press(window, "Return")
    return window.interview.room


def answer(window, number, sureness):
    type_line(window, number)
    type_line(window, sureness)


def words_on_screen():
    shown = [widget for widget in QApplication.allWidgets() if widget.isVisible()]
    return " ".join(widget.text() for widget in shown if isinstance(widget, QLabel | QAbstractButton))


def reviewed(qtbot, room):
    assert room.review.isVisible()
    qtbot.waitUntil(lambda: room.review.task.result is not None, timeout=60_000)
    return room.review.title.text()


@pytest.fixture
def paused(window):
    window.live.pause()
    window.document.open(TRAIN)
    return window


def test_a_whole_interview_with_a_break(qtbot, open_window, tmp_path):
    path, window = tmp_path / "train.elicit", open_window()
    save(TRAIN, path)
    window.live.pause()
    window.files.load(path)
    press(window, "Ctrl+Shift+I")
    dialog = window.interview.preparation
    assert not dialog.start.isEnabled()
    QTest.keyClicks(dialog.expert, "Driver")
    activate(dialog)
    dialog.wording.cases.setFocus()
    QTest.keyClicks(dialog.wording.cases, "days\r")
    for key in (Qt.Key.Key_Tab, Qt.Key.Key_W):
        QTest.keyClick(dialog.focusWidget(), key)
    QTest.keyClicks(dialog.focusWidget(), "ith snow")
    QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
    QApplication.processEvents()
    dialog.wording.table.item(2, 2).setText("the train is late")
    assert "2. Of 100 days with snow, on how many is the train late?\n" in dialog.questions.toPlainText()
    dialog.length.setValue(5)
    click(dialog.start)
    room = window.interview.room
    form = room.asking.form
    press(window, "Return")

    assert (room.count.text(), form.number.text(), form.array.value, form.slider.sureness) == (
        "Question 1 of 5", "", None, None,
    )  # fmt: skip
    click(form.array, form.array.centre_of(9))
    click(form.slider, form.slider.point_of(4))
    QTest.keyClicks(form.reason, "Last winter.")
    assert (form.number.text(), form.array.value) == ("10", 10) and "between 7 and 14" in form.meaning.text()
    assert form.array.reach == pytest.approx((7, 14), abs=0.5)
    click(room.asking.next)
    said = window.document.study.statements[-1]
    assert (said.source, said.text, said.note) == ("Driver", "P(Snow) = 0.1 n=220", "Last winter.")
    assert form.question.text() == "Of 100 days with snow, on how many is the train late?"
    assert [word in words_on_screen() for word in ("Driver", "Depot", "83")] == [True, False, False]
    answer(window, "90", "4")
    click(room.asking.skip)
    click(room.stop)
    press(window, "Ctrl+S")
    assert room.saved.text() == "Saved" and load(path) == window.document.study
    window.close()

    window = open_window()
    window.live.pause()
    window.files.load(path)
    window.document.interview_wanted.emit("Driver")
    assert window.interview.preparation.status.text() == "The interview resumes after 3 questions."
    window.interview.preparation.length.setValue(2)
    click(window.interview.preparation.start)
    press(window, "Return")
    room = window.interview.room
    form = room.asking.form
    assert room.count.text() == "Question 4 of 5"
    click(room.asking.back)
    assert "without snow" in form.question.text() and form.number.text() == ""
    answer(window, "20", "3")
    answer(window, "27", "4")
    assert form.question.text() == "Of 100 days when the train is late, how many are days with snow?"
    answer(window, "90", "4")

    assert reviewed(qtbot, room) == "In one place, your answers do not fit together"
    click(next(change for change in room.review.changes if "when the train is late" in change.accessibleDescription()))
    assert (form.number.text(), form.slider.sureness.words) == ("90", "Sure") and "10 of 100" in form.context.text()
    type_line(window, "33")
    assert reviewed(qtbot, room) == "Your answers fit together"
    click(room.review.more)
    assert room.count.text().startswith("Question 6 of")
    click(room.stop)
    click(room.leave)

    assert window.statements.isVisible() and window.menuBar().isVisible() and window.acceptDrops()
    choose(window, "Experts", "Interview records")
    records = window.interview.records
    assert records.summary.text().startswith("5 answered, 0 skipped, 1 changed")
    assert [cell[:9] for cell in records.rows[4][1:3]] == ["90 of 100", "33 of 100"]
    click(records.copy)
    assert "The same\tLast winter.\n" in QGuiApplication.clipboard().text()
    records.close()
    press(window, "Ctrl+Z")
    assert not any(entry.revised for entry in entries(window.document.study, "Driver"))
    assert window.document.history.index() == 3


def test_no_key_or_open_dialog_shows_the_study(paused):
    paused.companions.show_schedule()
    paused.document.hide_names(True)
    room = begin(paused, "Depot")
    room.asking.form.reason.setPlainText("As Expert 1 found.")
    answer(paused, "10", "3")
    before, triggered = paused.document.study, []
    actions = [action for action in paused.findChildren(QAction) if action.shortcuts()]
    paused.addActions(actions)  # as if the menus could not be hidden
    for action in actions:
        action.triggered.connect(lambda *_, action=action: triggered.append(action.text()))
    for keys in {keys.toString() for action in actions for keys in action.shortcuts()} - {"Ctrl+S"} | {"Esc"}:
        room.asking.form.array.setFocus()
        press(paused, keys)
    assert not triggered and paused.document.study is before and not paused.acceptDrops()
    outside = [w for w in paused.findChildren(QWidget) if w.isVisible() and w is not room and not room.isAncestorOf(w)]
    assert room.asking.isVisible() and outside == [] and "Depot" not in words_on_screen()
    assert (before.statements[-1].source, before.statements[-1].note) == ("Depot", "As Depot found.")
    click(room.leave)
    (records := paused.interview.records).open_beside()
    assert (records.expert.currentText(), records.rows[0][-1]) == ("Expert 1", "As Expert 1 found.")


def test_the_array_takes_drags_keys_and_rare_things(paused):
    room = begin(paused, "Driver")
    form, array = room.asking.form, room.asking.form.array
    QTest.mousePress(array, LEFT, pos=array.centre_of(3).toPoint())
    QTest.mouseMove(array, array.centre_of(41).toPoint())
    QTest.mouseRelease(array, LEFT, pos=array.centre_of(41).toPoint())
    for keys, count in (("Right", 43), ("Down", 53), ("Left", 52), ("End", 100), ("Home", 0), ("Up", 0), ("3", 3)):
        press(paused, keys)
        assert (array.value, form.number.text()) == (count, str(count))
    form.crowds.button(10_000).click()
    assert form.number.text() == "300" and form.question.text().startswith("Of 10,000 ")
    click(array, array.centre_of(1))
    press(paused, "Return")
    assert form.slider.hasFocus() and len(paused.document.study.statements) == 1
    press(paused, "Right")
    assert array.grab() and form.slider.sureness.words == "Just a guess"
    press(paused, "Return")
    assert paused.document.study.statements[-1].text == "P(Snow) = 0.0002 n=2500"
    QApplication.processEvents()
    place = form.slider.geometry()
    type_line(paused, "120")
    QApplication.processEvents()
    assert form.slider.geometry() == place and form.problem.isVisible()
    assert "from 0 to 100" in form.problem.text() and room.place == 1
    click(room.asking.back)
    assert (form.number.text(), array.of) == ("2", 10_000)
    click(room.asking.next)
    assert form.number.text() == "120" and paused.document.history.index() == 1


def test_an_average_is_asked_on_a_ruler(paused):
    numeric = study("variable Delay: -10 .. 50")
    paused.document.open(replace(numeric, wording=Wording("trips").with_phrases("Delay", {"value": "the <b>delay"})))
    room = begin(paused, "Driver")
    form = room.asking.form
    assert form.question.text() == "Over all trips, what is the <b>delay, on average?" and not form.array.isVisible()
    click(form.ruler, form.ruler.point_of(19))
    press(paused, "Right")
    click(form.slider, form.slider.point_of(3))
    assert form.ruler.grab() and form.ruler.reach == (15.5, 24.5)
    click(room.asking.next)
    click(room.asking.back)
    assert paused.document.study.statements[0].text == "E(Delay) = 20 ± 4.5"
    click(room.asking.skip)
    assert paused.document.study.statements == ()
    assert entries(paused.document.study, "Driver")[0].turn.first == (20, 15.5, 24.5)


def test_closing_the_window_asks_about_the_answer_on_the_page(paused, monkeypatch):
    monkeypatch.setattr(prompts, "unsaved", lambda *_: prompts.Button.Cancel)
    room = begin(paused, "Driver")
    type_line(paused, "15")
    press(paused, "2")
    assert not paused.close()
    click(room.asking.next)
    assert [statement.claim.value for statement in paused.document.study.statements_by("Driver")] == [0.15]


def test_an_empty_study_has_nothing_to_ask(window):
    window.document.interview_wanted.emit("Driver")
    dialog = window.interview.preparation
    assert "no variables" in dialog.status.text() and not dialog.start.isEnabled()


def test_the_ranking_arrives_in_the_background_and_chooses_a_later_question(qtbot, paused):
    known = "Lab: P(A) = 0.5 n=9000", "Lab: P(B | A) = 0.5 n=9000", "Lab: P(B | not A) = 0.5 n=9000"
    paused.document.open(study("link A -> B -> C", *known, "? P(C | B)"))
    room = begin(paused, "Driver")
    assert room.asking.isVisible() and quantity_text(room.sitting.steps[2].turn.question) == "P(B | not A)"
    qtbot.waitUntil(lambda: bool(room.sitting.ranked), timeout=300_000)
    answer(paused, "50", "3")
    assert quantity_text(room.sitting.steps[2].turn.question) == "P(C | B)"


def test_an_interview_that_can_be_resumed_is_named(paused):
    room = begin(paused, "Guard")
    answer(paused, "20", "3")
    click(room.stop)
    click(room.leave)
    press(paused, "Ctrl+Shift+I")
    assert paused.interview.preparation.status.text().endswith("To resume an interview, choose Guard.")
    paused.document.hide_names(True)
    assert "choose Expert" in paused.interview.preparation.status.text()
