"""What a teacher opens beside the window fits the screen, and serves a screen reader and the keyboard."""

import pytest
from PySide6.QtWidgets import QStyle, QStyleOptionComboBox

from support.access import controls, out_of_reach, unnamed
from support.lessons import Learner
from support.main_window import choose, settle
from support.statements import activate, click, press

MENUS = {
    "The best fit": ("Sampling", "Best fit"),
    "Annealing schedule": ("Sampling", "Annealing schedule"),
    "Prior": ("Prior", "Explain and compare"),
    "Possible worlds, before and after": ("View", "Possible worlds"),
    "The sampler at work": ("Teach", "Watch the sampler"),
    "How to read this": ("Help", "How to read this"),
    "Contents – Manual": ("Help", "Manual"),
    "New random study": ("File", "New random study"),
}


def never_tabbed_to(viewer):
    """Within a page, Tab first goes from link to link."""
    waiting = {control for control in controls(viewer) if control.isEnabled()}
    for _ in range(60):
        press("Tab")
        waiting.discard(viewer.focusWidget())
    return waiting


def test_each_dialog_fits_and_its_controls_are_named_and_in_reach(qtbot, qapp, window):
    Learner(qtbot, window).begin("two-sources")
    for title, path in MENUS.items():
        choose(window, *path)
        (dialog,) = (each for each in qapp.topLevelWidgets() if each.isVisible() and each.windowTitle() == title)
        if dialog is window.sampler_view.view:
            qtbot.waitUntil(dialog.stage.isVisible, timeout=120_000)
        activate(dialog)
        assert not unnamed(dialog), title
        assert not (never_tabbed_to(dialog) if "Manual" in title else out_of_reach(dialog)), title
        room = window.screen().availableSize()
        assert dialog.frameSize().boundedTo(room) == dialog.frameSize(), title
        dialog.close()
        activate(window)
        settle(qtbot, window)


@pytest.mark.parametrize("lesson", ["two-sources", "conjunction"])
def test_a_lesson_s_controls_are_named_at_each_stage(qtbot, window, lesson):
    (learner := Learner(qtbot, window)).begin(lesson)
    assert not unnamed(window.lessons.strip)
    learner.predict(1)
    assert not unnamed(window.lessons.strip)
    click(learner.page.show_me)
    learner.wait_until_done()
    assert not unnamed(window.lessons.strip)


@pytest.mark.parametrize("command", ["focus", "next", "leave"])
def test_a_lesson_s_commands_lead_back_from_the_start_page(qtbot, window, command):
    Learner(qtbot, window).begin("two-sources")
    window.start.show()
    window.lessons[command].trigger()
    assert (window.start.shown, window.lessons.strip.isVisible()) == (False, command != "leave")


def test_an_empty_study_offers_no_sampling_to_continue(window):
    window.files.new()
    for dialog in (window.companions.priors, window.companions.worlds):
        dialog.open_beside()
        assert not dialog.stop.isEnabled()
        dialog.close()


def test_the_focus_is_marked_where_a_command_has_put_it(qtbot, window):
    Learner(qtbot, window).begin("cycle")
    press("Ctrl+Shift+K")
    (choice := window.focusWidget()).initStyleOption(option := QStyleOptionComboBox())
    assert choice is window.results.case.rows["Worried"].choice
    assert option.state & QStyle.StateFlag.State_KeyboardFocusChange
