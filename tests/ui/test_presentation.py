"""The mode for a projector."""

import pytest
from PySide6.QtCore import QSize
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QLabel, QScrollArea, QVBoxLayout

from elicit_ui import bundled, preferences
from elicit_ui.document import Selection
from elicit_ui.presentation import magnifier
from support.lessons import path_of
from support.main_window import choose, press, settle, type_line

SCREENS = {(1024, 768): 1.4, (1366, 768): 1.4, (1920, 1080): 2.0, (640, 480): 1.0}


@pytest.fixture
def window(window):
    window.setGeometry(20, 60, 760, 600)  # within the screen that the tests have
    window.files.load(bundled.examples()[0])
    return window


def present(window):
    press(window, "F11")
    QTest.qWait(20)
    assert window.presentation.mode


def shown(window):
    panels = {"statements": window.statements, "graph": window.graph, "conflicts": window.conflicts}
    return [name for name, panel in {**panels, "results": window.results}.items() if panel.isVisible()]


def figures(window):
    live, study = window.live, window.document.study
    summaries = [live.summary(query.quantity) for query in study.queries]
    return live.snapshot.draws, [(s.mean, s.sd) for s in summaries], [v.surprise for v in live.verdicts.values()]


@pytest.mark.parametrize(("screen", "zoom"), SCREENS.items())
def test_the_zoom_follows_the_screen(screen, zoom):
    assert magnifier.zoom_for(QSize(*screen)) == zoom


def test_it_enlarges_all_and_escape_restores_all(window):
    window.panes.setSizes([340, 330, 350])
    before = window.geometry(), window.panes.sizes(), window.devicePixelRatioF(), shown(window)
    zoom = magnifier.zoom_for(window.screen().size())
    choose(window, "Teach", "Present")
    QTest.qWait(20)
    assert window.isFullScreen() and window.devicePixelRatioF() == pytest.approx(zoom) and zoom > 1
    assert shown(window) == ["statements", "results"] and not window.toolbar.isVisible()
    press(window, "Esc")
    QTest.qWait(20)
    assert (window.geometry(), window.panes.sizes(), window.devicePixelRatioF(), shown(window)) == before
    assert window.toolbar.isVisible() and window.statements.entry.hasFocus()
    assert not (window.isFullScreen() or window.live.seed_fixed or window.presentation["reset"].isEnabled())


def test_escape_first_calls_off_what_is_under_way(window):
    present(window)
    press(window, "Ctrl+G")
    window.document.select(Selection(("Late",)))
    press(window, "Esc")
    assert window.presentation.mode and not window.document.selection
    press(window, "Alt+Home")
    press(window, "Esc")
    assert window.presentation.mode.bar.isVisible() and not window.toolbar.isVisible()
    press(window, "Esc")
    assert window.presentation.mode is None


def test_closing_in_mid_presentation_spoils_no_preference(window):
    before = window.saveGeometry(), window.panes.state()
    present(window)
    press(window, "Ctrl+2")
    window.close()
    assert (preferences.layout("window"), {part: preferences.layout(part) for part in before[1]}) == before
    assert QApplication.primaryScreen().devicePixelRatio() == 1


def test_keys_show_and_hide_panels_and_those_shown_always_fit(window):
    present(window)
    for keys, expected in (
        ("Ctrl+2", ["graph", "results"]),
        ("Ctrl+3", ["graph", "conflicts", "results"]),
        ("Ctrl+4", ["graph", "conflicts"]),
        ("Ctrl+2", ["conflicts"]),
        ("Ctrl+3", ["conflicts"]),
        ("Ctrl+T", ["statements", "conflicts"]),
    ):
        press(window, keys)
        QTest.qWait(10)
        assert shown(window) == expected, keys
        assert window.panes.size() == window.study_area.size()
        checked = [
            each.text().lower() for each in window.presentation.mode.panels.switches.values() if each.isChecked()
        ]
        assert checked == expected


def test_a_reset_is_one_step_to_undo_and_gives_the_same_figures_each_time(qtbot, window):
    window.live.restart()
    type_line(window, "P(Crowded) = 0.4")
    study = window.document.study
    present(window)
    settle(qtbot, window)
    first = figures(window)
    for line, keys in (("P(Late) = 0.7 +- 0.2", "F5"), ("P(Strike) = 0.1", "Ctrl+3")):
        press(window, "Ctrl+T")
        type_line(window, line)
        window.document.set_known("Late", "true")
        press(window, keys)
        edited = window.document.study
        press(window, "F12")
        settle(qtbot, window)
        assert (window.document.study, window.document.case, figures(window)) == (study, {}, first)
    window.document.history.undo()
    assert window.document.study == edited != study


def test_a_study_that_is_opened_meanwhile_is_the_one_to_go_back_to(window):
    present(window)
    window.files.open(bundled.examples()[1])
    study = window.document.study
    press(window, "Ctrl+T")
    type_line(window, "P(Rash) = 0.1")
    assert window.document.study != study
    press(window, "F12")
    assert window.document.study == study


def test_a_reset_starts_a_lesson_again(window):
    assert window.lessons.start(window.lessons.bundled()[0].path)
    study = window.document.study
    press(window, "Ctrl+T")
    type_line(window, "P(Rash) = 0.1")
    present(window)
    press(window, "F12")
    assert window.lessons.active and window.document.study == study


def test_each_step_of_a_lesson_shows_the_panel_that_it_needs_beside_the_results(window):
    present(window)
    assert window.lessons.start(path_of("contradictory"))
    for needed in ("statements", "conflicts", "statements"):
        press(window, "Alt+Right")
        QTest.qWait(10)
        assert shown(window) == [needed, "results"]


@pytest.mark.parametrize(("lesson", "steps"), [("cycle", {0, 1}), ("prior-assumes", {0, 1, 3})])
def test_a_step_that_speaks_of_the_graph_shows_it(window, lesson, steps):
    present(window)
    assert window.lessons.start(path_of(lesson))
    for index in range(4):
        QTest.qWait(10)
        assert shown(window) == ["graph" if index in steps else "statements", "results"]
        if index < 3:
            press(window, "Alt+Right")


def test_the_statement_form_opens_below_the_lesson(window):
    present(window)
    assert window.lessons.start(path_of("cycle"))
    QTest.qWait(20)
    builder, strip = window.statements.open_builder(), window.lessons.strip
    QTest.qWait(50)
    assert builder.geometry().top() > strip.mapToGlobal(strip.rect().bottomLeft()).y()
    assert window.screen().geometry().contains(builder.geometry())
    builder.reject()


def test_a_reset_clears_a_search_and_scrolls_to_the_top(window):
    present(window)
    window.statements.search.setText("Late")
    (bar := window.statements.list.verticalScrollBar()).setValue(50)
    assert bar.value()
    press(window, "F12")
    assert (window.statements.search.text(), bar.value()) == ("", 0)


def test_a_question_is_not_called_off_by_the_key_for_presenting(window):
    window.companions.ask_for_random()
    window.presentation["present"].trigger()
    assert window.companions.random.isVisible() and not window.presentation.mode
    window.companions.random.reject()


def test_the_key_for_a_reset_also_works_in_the_samplers_view(window):
    present(window)
    choose(window, "Teach", "Watch the sampler")
    view = window.sampler_view.view
    view.player.set_beta(0.0)
    press(view, "F12")
    assert view.player.beta == 1


def test_a_dialog_too_large_for_the_screen_scrolls_until_the_end(qtbot, window):
    dialog, label = QDialog(window), QLabel("Large", minimumSize=QSize(780, 300))
    (layout := QVBoxLayout(dialog)).addWidget(label)
    present(window)
    dialog.show()
    qtbot.waitUntil(lambda: window.screen().geometry().contains(dialog.geometry()))
    assert dialog.findChild(QScrollArea).horizontalScrollBar().maximum() > 0
    press(window, "F11")
    qtbot.waitUntil(label.isVisible)
    assert dialog.layout() is layout and not dialog.findChild(QScrollArea)


@pytest.mark.parametrize("setter", [None, lambda factor: None], ids=["missing", "without effect"])
def test_a_qt_that_cannot_enlarge_still_presents_and_says_what_to_do(window, monkeypatch, setter):
    monkeypatch.setattr(magnifier, "_setter", lambda: setter)
    usual, zoom = window.font().pointSizeF(), magnifier.zoom_for(window.screen().size())
    present(window)
    assert window.isFullScreen() and f"QT_SCALE_FACTOR={zoom}" in window.presentation.mode.notice.text()
    assert window.lessons.start(path_of("base-rates"))
    page = window.lessons.strip.page
    assert page.say.font().pointSizeF() == page.headline.font().pointSizeF() == pytest.approx(zoom * usual)
    press(window, "Esc")
    assert window.isVisible() and not window.isFullScreen()
    assert page.say.font().pointSizeF() == window.lessons.strip.header.next.font().pointSizeF() == usual


def test_the_end_of_an_interview_leaves_the_presentation_as_it_was(window):
    present(window)
    window.interview._start("Guard", 3)
    press(window, "F11")
    window.interview._end()
    assert window.presentation.mode.bar.isVisible() and not window.toolbar.isVisible()
