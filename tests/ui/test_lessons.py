"""Lessons, taken in the real window."""

from functools import partial

import pytest
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QAbstractButton, QAbstractSlider, QApplication, QLineEdit

import elicit
from elicit import editing
from elicit.lessons.attempt import Stage
from elicit.lessons.predictions import Chance, Choice
from elicit.lessons.tasks import Ask
from elicit_ui import preferences
from elicit_ui.document import Selection
from support import dialogs, main_window
from support.lessons import PATHS, Learner, path_of
from support.statements import activate, click, drag, press, retype, words_in

COIN = """
format = 1
title = "A coin"
study = "Class: P(Heads) = 14 of 20"
[[step]]
say = "Does it favour heads?"
predict = "P(Heads) > 0.5"
[[step]]
say = "Could it be fair?"
choices = ["Yes", "No"]
right = "Yes"
"""


@pytest.fixture
def learner(qtbot, window):
    return Learner(qtbot, window)


def take_step(learner):
    step, strip = learner.attempt.step, learner.lessons.strip
    if step.prediction:
        assert learner.settled() is Stage.PREDICT
        assert step.do not in words_in(strip)
        assert not (isinstance(step.task, Ask) and step.task.query.quantity in learner.window.live.snapshot.summaries)
        learner.predict(1 if isinstance(step.prediction, Choice) else 0.25)
    if step.task:
        assert learner.settled() is Stage.DO
        assert step.do in words_in(strip)
        click(learner.page.hint)
        assert strip.ring.isVisible()
        learner.do()
    learner.wait_until_done()
    assert learner.attempt.explanation in words_in(strip)
    if isinstance(step.prediction, Chance):
        assert "You predicted 0.25. The result is 0." in words_in(strip)
    assert not learner.page.put_back.isVisible()
    assert strip.height() < 150
    assert not strip.area.verticalScrollBar().maximum()


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_every_lesson_is_played_to_its_end(learner, path):
    learner.begin(path.name)
    for _ in learner.lessons.course.attempts[1:]:
        take_step(learner)
        assert learner.header.next.text() == "Next"
        click(learner.header.next)
    take_step(learner)
    assert learner.header.progress.text() == "Lesson complete"
    with dialogs.answering():
        click(learner.header.next)
    following = PATHS[PATHS.index(path) + 1 :]
    assert ([learner.lessons.course.lesson.path] if learner.lessons.active else []) == following[:1]


def test_a_step_waits_for_the_slider_to_be_let_go_and_for_settled_results(learner, window, qtbot):
    learner.begin("two-sources", step=2)
    learner.predict(0.1)
    slider = learner.card(2).reliability
    for _ in drag(slider, 0.2, 0.36):
        assert learner.settled() is Stage.DO
    qtbot.waitUntil(lambda: learner.attempt.stage is Stage.DONE)
    assert "Yours is too low" in learner.page.headline.text()
    window.document.history.undo()
    assert window.document.study == learner.attempt.step.before

    click(learner.header.next)
    learner.predict(0)
    learner.slide(learner.card(1).reliability, 0.8)
    qtbot.waitUntil(lambda: "further left" in learner.page.remark.text())
    window.live.pause()
    learner.slide(learner.card(1).reliability, 1 / 3)
    qtbot.waitUntil(lambda: "paused" in learner.page.remark.text())
    assert learner.attempt.stage is Stage.WAIT
    window.live.resume()
    learner.wait_until_done()
    assert learner.page.headline.text().endswith("The results say “One narrow hill between them”.")


def test_show_me_is_an_edit_to_undo_and_back_keeps_the_answer(learner, window):
    learner.begin("base-rates")
    retype(learner.page.guess.field, "80")
    assert (learner.attempt.stage, "80%" in words_in(learner.page)) == (Stage.PREDICT, True)
    list(drag(learner.page.guess.slider, 0.5, 0.8))
    click(learner.page.guess.button)
    click(learner.page.show_me)
    learner.wait_until_done()
    step, headline = learner.attempt.step, learner.page.headline.text()
    assert "too high" in headline
    assert window.document.study == step.after
    main_window.press(window, "Ctrl+Z")
    assert window.document.study == step.before
    main_window.press(window, "Alt+Right")
    main_window.press(window, "Alt+Left")
    assert (learner.attempt.stage, window.document.study) == (Stage.DONE, step.after)
    assert learner.page.headline.text()[:25] == headline[:25]
    click(learner.header.restart)
    assert (learner.attempt.stage, window.document.study) == (Stage.PREDICT, step.before)


def test_who_looks_first_cannot_predict_afterwards(learner, window):
    learner.begin("base-rates")
    retype(window.results.board.query.entry, "P(Ill given Positive)")
    learner.wait_until_done()
    assert not learner.page.guess.isVisible()
    assert "without a prediction" in learner.page.headline.text()


def test_only_the_right_statement_counts_as_selected(learner, window):
    assert learner.begin("contradictory", step=3) is Stage.DO
    click(window.statements.card(2))
    assert (learner.settled(), learner.page.remark.text()) == (Stage.DO, "Not that one. Try another.")
    click(window.statements.card(8))
    learner.wait_until_done()


def test_a_learner_who_wanders_off_is_led_back(learner, window, qtbot):
    document = window.document
    learner.begin("conjunction", step=3)
    document.edit("Delete", editing.remove(document.study, ["Flood"]))
    qtbot.waitUntil(learner.page.put_back.isVisible)
    click(learner.page.hint)
    assert learner.attempt.stage is Stage.DO
    click(learner.page.put_back)
    assert document.study == learner.attempt.step.before
    while document.history.canUndo():
        document.history.undo()
    qtbot.waitUntil(learner.page.put_back.isVisible)
    click(learner.page.show_me)
    learner.wait_until_done()
    with dialogs.answering():
        window.files.new()
    assert not (window.lessons.active or window.lessons.strip.isVisible())
    retype(window.statements.entry, "P(A) = 0.5")
    main_window.settle(qtbot, window)
    assert window.isWindowModified()


def test_only_the_user_s_own_work_is_asked_about(learner, window, qtbot):
    retype(window.statements.entry, "P(Mine) = 0.5")
    with dialogs.answering(dialogs.click("Cancel")):
        assert not window.lessons.start(path_of("cycle"))
    assert (window.lessons.active, window.document.study.has_variable("Mine")) == (False, True)
    with dialogs.answering(dialogs.click("Don’t save")):
        main_window.choose(window, "Teach", "Lessons", "Two sources")
    activate(window)
    learner.slide(window.statements.card(1).reliability, 0.7)
    qtbot.waitUntil(lambda: not window.isWindowModified())
    retype(window.statements.entry, "P(Mine) = 0.5")
    learner.settled()
    click(learner.header.leave)
    with dialogs.answering(dialogs.click("Cancel")):
        assert not window.files.may_leave()


def test_going_on_asks_about_the_learner_s_own_work_and_leaves_its_file_alone(learner, window, tmp_path):
    learner.begin("two-sources")
    assert window.files.name == "Two sources and their reliability (lesson)"
    retype(window.statements.entry, "P(Mine) = 0.5")
    for button in (learner.header.next, learner.page.show_me):
        with dialogs.answering(dialogs.click("Cancel")):
            button.click()
        assert (learner.lessons.course.index, window.document.study.has_variable("Mine")) == (0, True)
    naming = dialogs.name_file(path := tmp_path / "mine.elicit", offered=f"{window.files.name}.elicit")
    with dialogs.answering(dialogs.click("Save"), naming):
        learner.header.next.click()
    assert (learner.lessons.course.index, window.document.study.has_variable("Mine")) == (1, False)
    with dialogs.answering(dialogs.escape):
        assert not window.files.save()
    assert elicit.load(path).has_variable("Mine")


@pytest.mark.parametrize("name", ["mine.TOML", "mine.toml.txt"])
def test_a_lesson_opens_wherever_a_study_does(window, tmp_path, name):
    (path := tmp_path / name).write_text(path_of("base-rates").read_text("utf-8"), "utf-16")
    for opening in (partial(window.files.open, path), window.files.begin_with(path)):
        window.files.new()
        opening()
        assert (window.lessons.course.lesson.title, window.document.path) == ("Base rates", None)
    assert preferences.recent() == [path]


def test_a_question_with_no_task_is_answered_once_the_learner_has_predicted(learner, window, tmp_path):
    (path := tmp_path / "coin.toml").write_text(COIN, "utf-8")
    window.files.open(path)
    assert learner.settled() is Stage.PREDICT
    learner.predict(0.5)
    learner.wait_until_done()
    assert learner.page.headline.text().endswith("too low.")
    for guess, words in ((1, "The answer is “Yes”."), (0, "That is right.")):
        window.lessons.restart()
        click(learner.header.next)
        assert learner.settled() is Stage.PREDICT
        learner.predict(guess)
        learner.wait_until_done()
        assert learner.page.headline.text().endswith(words)


def test_a_teacher_s_file_is_opened_from_the_menu_or_its_fault_is_named(learner, window, tmp_path):
    content = path_of("base-rates").read_text("utf-8").replace("Base rates", "<b>R&D")
    (path := tmp_path / "mine.toml").write_text(content.replace('"Leaflet"', '"Leeflet"'), "utf-8")
    with dialogs.answering(dialogs.name_file(path), dialogs.click("OK", "Step 3, in “switch_off”", "“Leaflet”?")):
        main_window.choose(window, "Teach", "Open a lesson")
    assert not window.lessons.active
    path.write_text(content, "utf-8")
    with dialogs.answering(dialogs.name_file(path)):
        window.lessons["open"].trigger()
    assert learner.header.title.text() == "<b>R&D"


def test_a_step_is_taken_by_keys_alone(learner, window):
    learner.begin("conjunction")
    press("Return")
    assert learner.attempt.stage is Stage.PREDICT
    press("Down", "Return")
    assert (learner.attempt.guess, QApplication.focusWidget()) == (1, learner.page.hint)
    press("Return", "Space")
    learner.wait_until_done()
    main_window.press(window, "Ctrl+L")
    press("Return")
    assert learner.header.progress.text() == "Step 2 of 3"
    for kind in (QAbstractButton, QAbstractSlider, QLineEdit):
        controls = [each for each in window.lessons.strip.findChildren(kind) if each.isVisible()]
        assert all(each.accessibleName() or each.text() for each in controls)
    window.lessons.leave()
    assert window.focusWidget() is window.statements.entry


def test_a_link_drawn_by_keys_leaves_the_step_s_own_result_on_top(learner, window):
    learner.begin("cycle", step=2)
    press("Space", "Return", "Return", "Tab", "Tab", "Tab")
    assert window.document.selection != Selection()
    press("L", "Up", "Up", "Return")
    learner.wait_until_done()
    assert window.document.selection == Selection()


def test_the_strip_makes_room_to_say_why_a_prediction_is_refused(learner, window):
    learner.begin("base-rates")
    learner.predict("lots")
    assert learner.settled() is Stage.PREDICT
    assert "“lots”" in words_in(window.lessons.strip)
    assert not window.lessons.strip.area.verticalScrollBar().maximum()


def test_the_strip_follows_the_application_s_font(learner, window, qtbot):
    learner.begin("probability")
    learner.wait_until_done()
    usual, strip = QApplication.font(), window.lessons.strip
    height, large = strip.height(), QFont(usual)
    large.setPointSizeF(1.5 * usual.pointSizeF())
    try:
        QApplication.setFont(large)
        qtbot.waitUntil(lambda: strip.height() > 1.3 * height and not strip.area.verticalScrollBar().maximum())
        for label in (learner.page.say, learner.page.headline, learner.header.title, learner.header.next):
            assert label.font().pointSizeF() == large.pointSizeF()
    finally:
        QApplication.setFont(usual)
    qtbot.waitUntil(lambda: strip.height() == height)
