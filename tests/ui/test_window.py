from collections import Counter

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QAction, QShortcut
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractSlider, QComboBox, QLineEdit, QScrollBar, QWidget

from elicit import __version__, editing
from elicit.formats import text
from elicit_ui import bundled, preferences, theme
from elicit_ui.window import SIZE
from support.dialogs import answering, click, escape
from support.main_window import choose, press, settle, type_line

LEFT = Qt.MouseButton.LeftButton


@pytest.mark.parametrize(
    ("name", "flagged"), [("late-train", []), ("vicious-circle", []), ("screening-test", ["Clinic"])]
)
def test_an_example_settles_with_the_conflicts_that_it_promises(qtbot, window, name, flagged):
    choose(window, "File", "Open example", name.replace("-", " ").capitalize())
    settle(qtbot, window)
    study = window.document.study
    assert [study.statement(id).source for id, verdict in window.live.verdicts.items() if verdict.flagged] == flagged
    assert window.live.snapshot.warnings == study.notices == ()
    assert not window.isWindowModified()


def test_the_first_examples_suggestion_is_the_one_culprit(qtbot, window):
    window.files.open(bundled.examples()[0])
    study = window.document.study
    window.document.edit("Add", study := text.read(study.description.splitlines()[-1], study))
    settle(qtbot, window)
    flagged = {id: verdict.rivals for id, verdict in window.live.verdicts.items() if verdict.flagged}
    assert flagged == {study.statements[-1].id: ()}


def test_a_settled_window_is_idle(qtbot, window):
    window.files.open(bundled.examples()[0])
    settle(qtbot, window)

    def is_quiet():
        with qtbot.waitSignal(window.live.updated, timeout=300, raising=False) as update:
            pass
        return not update.signal_triggered and not any(timer.isActive() for timer in window.findChildren(QTimer))

    qtbot.waitUntil(is_quiet, timeout=20_000)
    assert not window.status.busy.isVisible()


def test_sampling_pauses_resumes_and_restarts(qtbot, window):
    type_line(window, "P(A) = 0.7")
    settle(qtbot, window)
    press(window, "F4")
    type_line(window, "P(B) = 0.2")
    qtbot.wait(100)
    assert (window.status.state.text(), window.live.settled) == ("Paused", False)
    choose(window, "Sampling", "Resume")
    settle(qtbot, window)
    states = []
    window.live.updated.connect(lambda: states.append(window.status.state.text()))
    press(window, "F5")
    settle(qtbot, window)
    assert (states[0], states[-1]) == ("Settling", "Settled")


def test_undo_and_redo_reach_the_study_from_an_empty_field(window):
    type_line(window, "P(A) = 0.7")
    assert window.statements.entry.hasFocus()
    for redo in ("Ctrl+Shift+Z", "Ctrl+Y"):
        press(window, "Ctrl+Z")
        assert (window.document.study.statements, window.statements.entry.text()) == ((), "")
        assert not window.commands["undo"].isEnabled()
        press(window, redo)
        assert len(window.document.study.statements) == 1


def test_undo_takes_back_typing_before_it_touches_the_study(window):
    type_line(window, "P(A) = 0.7")
    QTest.keyClicks(window.statements.entry, "0.5")
    press(window, "Ctrl+Z")
    assert (len(window.document.study.statements), window.statements.entry.text()) == (1, "")
    press(window, "Ctrl+Shift+Z")
    assert window.statements.entry.text() == "0.5"


def test_undo_names_its_step_as_plain_text(window):
    window.document.edit("Add <b>A & B</b>", editing.add_variable(window.document.study, "A"))
    assert window.commands["undo"].text() == "&Undo: Add <b>A && B</b>"
    assert "<b>" not in window.commands["undo"].toolTip()


def test_the_description_is_shown_edited_and_undone(qtbot, window):
    def write(dialog):
        QTest.keyClicks(dialog.focusWidget(), "Why <b>late</b>?")
        QTest.mouseClick(dialog.findChild(QAbstractButton), LEFT)

    with answering(write):
        qtbot.mouseClick(window.description, LEFT)
    assert window.document.study.description == window.description.line == "Why <b>late</b>?"
    with answering(escape):
        press(window, "Ctrl+I")
    press(window, "Ctrl+Z")
    assert window.description.line == "Describe this study…"


def test_the_theme_and_the_panels_sizes_are_remembered(qtbot, open_window):
    first = open_window()
    choose(first, "View", "Theme", "Dark")
    assert theme.colours() is theme.DARK
    usual, handle = first.panes.sizes(), first.panes.handle(1)
    qtbot.mousePress(handle, LEFT, pos=QPoint(1, 50))
    qtbot.mouseMove(handle, QPoint(61, 50))
    qtbot.mouseRelease(handle, LEFT, pos=QPoint(1, 50))
    dragged = first.panes.sizes()
    assert dragged[0] == usual[0] + 60
    first.close()
    theme.apply("light")
    second = open_window()
    assert theme.colours() is theme.DARK
    assert second.panes.sizes() == dragged
    choose(second, "View", "Reset")
    assert second.panes.sizes() == usual


def test_damaged_settings_are_ignored(open_window, private_settings):
    (private_settings / "elicit").mkdir()
    damaged = "[General]\ntheme=a, b\nrecent=@Size(1 2)\n[layout]\nwindow=7\ncolumns=@ByteArray(x)\n"
    (private_settings / "elicit" / "elicit.ini").write_text(damaged)
    assert all(open_window().panes.sizes())
    assert (preferences.chosen_theme(), preferences.recent()) == ("system", [])


def test_the_window_fits_a_small_screen(qtbot, window):
    window.files.open(bundled.examples()[0])
    settle(qtbot, window)
    assert window.size() == SIZE
    window.resize(1024, 560)
    qtbot.waitUntil(lambda: window.panes.size() == window.centralWidget().size())
    window.resize(680, 360)
    assert window.size().toTuple() == (680, 360)


def test_a_key_leads_to_each_panel(window):
    window.files.open(bundled.examples()[0])
    for keys, panel in (
        ("Ctrl+K", window.results.board),
        ("Ctrl+G", window.graph),
        ("Ctrl+F", window.statements.search),
        ("Ctrl+J", window.conflicts),
        ("Ctrl+Shift+K", window.results.case),
        ("Ctrl+T", window.statements.entry),
    ):
        press(window, keys)
        assert panel.isAncestorOf(window.focusWidget()), keys
    with answering(escape):
        press(window, "Ctrl+B")


def test_no_key_is_bound_twice(window):
    window.files.open(bundled.examples()[0])
    everywhere = Qt.ShortcutContext.WindowShortcut
    actions = [(a.shortcuts(), a.shortcutContext()) for a in window.findChildren(QAction)]
    shortcuts = [(s.keys(), s.context()) for s in window.findChildren(QShortcut)]
    bound = [(key.toString(), context) for keys, context in actions + shortcuts for key in keys]
    counts = Counter(key for key, _ in bound)
    assert [key for key, context in bound if context == everywhere and counts[key] > 1] == []


def test_every_visible_control_has_a_name(qtbot, window):
    window.files.open(bundled.examples()[0])
    settle(qtbot, window)
    for widget in filter(QWidget.isVisible, window.findChildren(QWidget)):
        is_control = isinstance(widget, QAbstractButton | QAbstractSlider | QComboBox | QLineEdit)
        if is_control and not isinstance(widget, QScrollBar):
            caption = widget.text() if isinstance(widget, QAbstractButton) else ""
            assert widget.accessibleName() or caption or widget.parent().accessibleName(), widget


def test_a_letter_in_an_open_menu_is_not_taken_by_the_graph(window):
    window.document.edit("Add", text.read("P(A) = 0.5"))
    press(window, "Alt+P")
    QTest.keyClick(window.windowHandle(), Qt.Key.Key_A)
    assert window.document.study.prior.name == "open"


def test_help_explains_the_window_and_lists_every_key(window):
    press(window, "F1")
    assert window.manual.guide.isVisible()
    page = window.manual.guide.page.toPlainText()
    keys = {action.shortcut().toString() for action in window.findChildren(QAction)}
    assert [key for key in keys if key not in page] == []
    escape(window.manual.guide)
    with answering(click("OK", __version__)):
        choose(window, "Help", "About")


def test_the_leak_check_sees_a_running_timer(qapp, running):
    timer = QTimer()
    timer.start(1000)
    assert running() == [timer]
    timer.stop()
