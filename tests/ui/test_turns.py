"""Views, sliders and threads that wait for their turn."""

import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from elicit_ui.sampling import right_of_way
from elicit_ui.sampling.turns import Turns
from elicit_ui.statements.slider import Slider


def test_each_view_is_told_once_and_one_at_a_time(qtbot):
    turns, told = Turns(), []
    for name in "ab":
        turns.join().connect(lambda name=name: told.append((name, turns.pending)))
    turns.give_soon()
    turns.give_soon()
    assert not told
    qtbot.waitUntil(lambda: not turns.pending)
    assert told == [("a", True), ("b", False)]


def test_telling_all_at_once_leaves_no_turn_to_come(qapp):
    turns, told = Turns(), []
    turns.join().connect(lambda: told.append(1))
    turns.give_soon()
    turns.give_now()
    assert (told, turns.pending) == ([1], False)


def test_a_job_waits_only_in_a_large_study_and_then_goes_before_the_views(qtbot):
    turns, told = Turns(), []
    turns.join().connect(lambda: told.append("view"))
    turns.do(job := lambda: told.append("job"))
    assert told == ["job"]
    turns.large = True
    turns.give_soon()
    turns.do(job)
    turns.do(job)
    assert told == ["job"]
    qtbot.waitUntil(lambda: not turns.pending)
    assert told == ["job", "job", "view"]


@pytest.mark.parametrize("ending", ["picture", "patience", "release"])
def test_a_slider_that_holds_back_chooses_the_last_move(qtbot, ending):
    slider, told = Slider("Test", range(10)), []
    qtbot.addWidget(slider)
    slider.chosen.connect(told.append)
    slider.finished.connect(lambda: told.append("finished"))
    QTest.mousePress(slider, Qt.MouseButton.LeftButton, pos=QPoint(3, slider.height() // 2))
    slider.hold_back()
    slider.setValue(3)
    slider.setValue(4)
    assert (told, slider.value()) == ([], 4)
    if ending == "picture":
        slider.go_on()
    if ending != "release":
        qtbot.waitUntil(lambda: told == [4])
    QTest.mouseRelease(slider, Qt.MouseButton.LeftButton)
    assert told == [4, "finished"]


def test_another_thread_waits_until_the_window_has_answered(qtbot, monkeypatch, document):
    monkeypatch.setattr(right_of_way, "_LONGEST_WAIT", 60)
    way = right_of_way.RightOfWay(document)
    way.claim()
    thread = threading.Thread(target=way.give_way)
    thread.start()
    thread.join(0.02)
    assert thread.is_alive()
    qtbot.waitUntil(lambda: not thread.is_alive())
