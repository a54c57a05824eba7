"""The most probable fit, and the annealing schedule."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from elicit import editing
from elicit.formats import text
from elicit.samplers.schedule import Schedule
from support.main_window import choose, press, settle
from support.results import click, quantity, restate

TWO_COUNTS = "X: P(A) = 1 of 10\nY: P(A) = 3 of 10\n? P(not A)\n? P(A) < 0.25"
MODE = 4 / 20
TOLERANCE = 5 * (MODE * (1 - MODE) / (20 * Schedule().end)) ** 0.5
"""Five standard deviations of the posterior at the last β."""


def find_fit(qtbot, window):
    press(window, "F6")
    dialog = window.companions.fit
    qtbot.waitUntil(lambda: window.live.best_found and not dialog.state.isVisible(), timeout=60_000)
    return dialog


def test_the_fit_is_the_pooled_count_in_the_table_and_on_the_histogram(qtbot, window):
    window.document.open(study := text.read(TWO_COUNTS))
    settle(qtbot, window)
    assert window.live.best(quantity(study, "P(A)")) is None
    dialog = find_fit(qtbot, window)
    assert window.live.best(quantity(study, "P(A)")) == pytest.approx(MODE, abs=TOLERANCE)
    assert [row[:3] for row in dialog.table.content.rows] == [
        ("X: The chance of “A”", "0.1", "0.20"),
        ("Y: The chance of “A”", "0.3", "0.20"),
        ("The chance of “not A”", "(query)", "0.80"),
        ("The chance of “A” is below 0.25", "(query)", "holds"),
    ]
    plot = window.results.board.cards[quantity(study, "P(not A)")].plot
    assert plot.picture.best == pytest.approx(1 - MODE, abs=TOLERANCE)
    click(dialog.copy)
    assert QGuiApplication.clipboard().text().splitlines()[1].startswith("X: The chance of “A”\t0.1\t0.20\t0.2")


def test_an_edit_clears_the_fit_but_a_move_does_not(qtbot, window):
    document, live = window.document, window.live
    document.open(study := text.read(TWO_COUNTS))
    dialog, asked = find_fit(qtbot, window), quantity(study, "P(not A)")
    document.edit("Move", editing.move_variables(study, {"A": (9.0, 9.0)}))
    assert live.best(asked) is not None
    restate(document, 1, lambda claim: claim.with_value(0, 0.7))
    assert live.best(asked) is None
    assert "cleared by an edit" in dialog.state.text()
    settle(qtbot, window)
    assert window.results.board.cards[asked].plot.picture.best is None
    click(dialog.again)
    qtbot.waitUntil(lambda: live.best(asked) is not None, timeout=60_000)
    assert live.best(asked) == pytest.approx(0.5, abs=1.25 * TOLERANCE)


def test_a_schedule_is_previewed_and_applying_it_restarts_the_run(qtbot, window):
    window.document.open(text.read(TWO_COUNTS))
    settle(qtbot, window)
    choose(window, "Sampling", "Annealing schedule")
    dialog, live = window.companions.schedule, window.live
    assert list(dialog.plot.stages) == [*live.snapshot.stages, *Schedule().stages_beyond()]
    assert dialog.plot.now == 1
    assert float(dialog.start.text()) == pytest.approx(live.snapshot.stages[0], rel=0.05)
    dialog.automatic.click()
    for field, typed in ((dialog.start, "1/256"), (dialog.end, "16"), (dialog.steps, "3")):
        field.selectAll()
        QTest.keyClicks(field, typed)
    assert dialog.plot.stages == pytest.approx([4.0**power for power in range(-4, 3)])
    assert (dialog.plot.now, live.schedule) == (None, Schedule())
    QTest.keyClick(dialog.steps, Qt.Key.Key_Return)
    assert (live.schedule, live.current) == (Schedule(1 / 256, 16, 3), False)
    settle(qtbot, window)
    assert live.snapshot.stages == pytest.approx([4.0**power for power in range(-4, 1)])
    assert "in 21 iterations. It is now 1." in dialog.plot.accessibleDescription()
    dialog.grab()


@pytest.mark.parametrize(("name", "typed", "said"), [("end", "0.5", "ends at a β from 1"), ("steps", "", "a number")])
def test_a_bad_schedule_is_refused(window, name, typed, said):
    window.commands["schedule"].trigger()
    dialog = window.companions.schedule
    getattr(dialog, name).setText(typed)
    click(dialog.apply)
    assert said in dialog.feedback.problem.text()
    assert window.live.schedule == Schedule()
