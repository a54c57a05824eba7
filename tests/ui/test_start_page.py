"""The start page, and the ways to it and from it."""

import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QTextBrowser, QToolButton

from elicit_ui import bundled, preferences
from support import processes
from support.dialogs import answering, click, name_file
from support.main_window import choose, press, settle, type_line

start = processes.start
LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def text_study(tmp_path):
    (path := tmp_path / "<b>rain & shine.txt").write_text("P(Rain) = 0.3\n")
    return path


def visit(window):
    press(window, "Alt+Home")
    QApplication.processEvents()
    assert window.start.page.isVisible() and not window.panes.isVisible()
    return window.start.page


def is_at_study(window):
    return window.panes.isVisible() and window.toolbar.isVisible() and not window.start.page.isVisible()


@processes.linux_only
def test_after_the_first_use_it_starts_on_the_page(window, start):
    assert preferences.is_first_use() and "page" not in vars(window.start)
    window.close()
    code = "print(window.start.page.isVisible()); QTimer.singleShot(0, window.close)"
    assert processes.finish(start(code))[:2] == (0, "True\nUntitled – Elicit\n")


def test_a_newcomers_notes_wait_for_the_results(qtbot, window):
    window.files.load(bundled.examples()[0])
    window.start.introduce()
    assert "notes" not in vars(window.start)
    settle(qtbot, window)
    assert window.start.notes.isVisible() and "Try: drag the first" in window.start.notes.text.toPlainText()


def test_the_page_leads_to_the_tutorial(window):
    QTest.mouseClick(visit(window).tutorial, LEFT)
    viewer = window.manual.viewer
    assert viewer.isVisible() and "ten-minute tutorial" in viewer.findChild(QTextBrowser).toPlainText()


def test_the_open_study_waits_behind_the_page_out_of_reach(window):
    type_line(window, "P(A) = 0.7")
    study = window.document.study
    (button,) = (each for each in window.toolbar.findChildren(QToolButton) if each.text() == "Start page")
    QTest.mouseClick(button, LEFT)
    assert window.focusWidget() is window.start.page.back
    press(window, "Ctrl+Z")
    press(window, "Esc")
    assert is_at_study(window) and window.statements.entry.hasFocus()
    assert window.document.study is study
    choose(window, "File", "Start page")
    press(window, "Return")
    press(window, "Ctrl+Z")
    assert is_at_study(window) and window.document.study.statements == ()


def test_an_example_opens_by_the_keys_with_its_notes(window):
    page = visit(window)
    for tile, path in zip(page.examples.tiles, bundled.examples(), strict=True):
        shown = [label.text() for label in tile.findChildren(QLabel) if label.isVisible()]
        assert bundled.title(path) in shown and any("invented" in text or "published" in text for text in shown)
    press(window, "Right")
    while window.focusWidget() not in page.examples.tiles:
        before = window.focusWidget()
        press(window, "Down")
        assert window.focusWidget() is not before
    press(window, "Right")
    press(window, "Return")
    assert is_at_study(window) and window.files.name == "Screening test (example)"
    assert window.start.notes.isVisible() and "Try: " in window.start.notes.text.toPlainText()
    press(window, "Ctrl+N")
    assert not window.start.notes.isVisible()


def test_tab_reaches_every_button_and_each_has_a_name(window, text_study):
    window.files.open(text_study)
    page, reached = visit(window), set()
    buttons = {button for button in page.findChildren(QAbstractButton) if button.isVisible()}
    for _ in buttons:
        reached.add(window.focusWidget())
        press(window, "Tab")
    assert reached == buttons
    assert all(button.accessibleName() or button.text() for button in buttons)


def test_unsaved_work_is_asked_about_and_the_page_stays_if_it_is_kept(window):
    type_line(window, "P(A) = 0.7")
    page = visit(window)
    with answering(click("Cancel")):
        QTest.mouseClick(page.examples.tiles[0], LEFT)
    assert page.isVisible() and len(window.document.study.statements) == 1


def test_recent_studies_are_listed_and_a_missing_one_is_explained_and_dropped(window, text_study):
    preferences.remember(text_study)
    preferences.remember(text_study.with_name("gone.elicit"))
    page = visit(window)
    assert [(tile.entry.title, tile.entry.tag) for tile in page.recent.tiles] == [
        ("gone.elicit", "not found"),
        (text_study.name, ""),
    ]
    with answering(click("OK", "no such file")):
        QTest.mouseClick(page.recent.tiles[0], LEFT)
    (tile,) = page.recent.tiles
    QTest.mouseClick(tile, LEFT)
    assert is_at_study(window) and window.document.path == text_study


def test_unsaved_work_can_be_asked_for_from_the_file_menu(window):
    choose(window, "File", "Recover unsaved work")
    assert "no unsaved work" in window.status.currentMessage()


def test_a_lesson_starts_from_its_card(window):
    page = visit(window)
    assert [tile.entry.title for tile in page.lessons.tiles] == [lesson.title for lesson in window.lessons.bundled()]
    QTest.mouseClick(page.lessons.tiles[0], LEFT)
    assert is_at_study(window) and window.lessons.active and window.lessons.strip.isVisible()
    visit(window)
    assert not window.lessons.strip.isVisible()
    QTest.mouseClick(page.examples.tiles[0], LEFT)
    assert not (window.lessons.active or window.lessons.strip.isVisible())


def test_new_open_and_import_lead_to_a_study(window, text_study, tmp_path):
    QTest.mouseClick(visit(window).new, LEFT)
    assert is_at_study(window)
    with answering(name_file(text_study)):
        QTest.mouseClick(visit(window).open, LEFT)
    assert is_at_study(window) and window.document.path == text_study
    window.files.new()
    (sheet := tmp_path / "judgments.csv").write_text("expert,statement,value\nLab,P(Flu),0.2\n")
    with answering(name_file(sheet), lambda dialog: QTest.mouseClick(dialog.open_button, LEFT)):
        QTest.mouseClick(visit(window).sheet, LEFT)
    assert is_at_study(window) and [each.source for each in window.document.study.statements] == ["Lab"]


def test_a_file_dropped_on_the_page_opens(qtbot, window, text_study):
    visit(window)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(text_study))])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPoint(700, 300), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(window.windowHandle(), event)
    qtbot.waitUntil(lambda: window.document.path == text_study)
    assert is_at_study(window)


@pytest.mark.parametrize("size", [(1366, 768), (731, 549)])
def test_no_card_is_clipped(qtbot, window, size):
    window.resize(*size)
    page = visit(window)
    qtbot.wait(50)
    assert page.horizontalScrollBar().maximum() == 0
    for label in page.findChildren(QLabel):
        if label.isVisible() and label.wordWrap():
            assert label.height() >= label.heightForWidth(label.width()), label.text()
