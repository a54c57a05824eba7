"""Views that take turns."""

from elicit_ui.turns import Turns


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
