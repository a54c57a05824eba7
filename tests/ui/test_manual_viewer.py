"""Reading the manual in the window."""

import pytest
from PySide6.QtCore import QPoint, QUrl
from PySide6.QtGui import QDesktopServices, QTextCursor, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from elicit_ui import theme
from elicit_ui.manual import pages, search
from elicit_ui.manual.viewer import Viewer
from elicit_ui.widgets.fonts import styled
from support.main_window import choose
from support.manual import PAGES
from support.statements import LEFT, activate, press, write


@pytest.fixture
def viewer(qtbot):
    qtbot.addWidget(window := QWidget())
    viewer = Viewer(window)
    viewer.open_wide()
    activate(viewer)
    yield viewer
    viewer.close()
    theme.apply("light")


def top_line(reader):
    return reader.cursorForPosition(QPoint(20, 8)).block().text()


def click_link(reader, words):
    reader.setTextCursor(found := reader.document().find(words))
    inside = QTextCursor(found)
    inside.setPosition(found.selectionStart() + 2)
    QTest.mouseClick(reader.viewport(), LEFT, pos=reader.cursorRect(inside).center())


def test_the_help_menu_opens_it_beside_the_window(window):
    assert "viewer" not in vars(window.manual)
    choose(window, "Help", "tutorial")
    viewer = window.manual.viewer
    assert viewer.isVisible() and not viewer.isModal() and viewer.reader.address == "tutorial.md"
    assert not viewer.contents.isVisible() and viewer.width() < window.width() / 2
    viewer.reader.open("tutorial.md#3-ask")
    choose(window, "Help", "tutorial")
    assert top_line(viewer.reader) == "3. Ask"
    choose(window, "Help", "Manual")
    assert viewer.contents.isVisible() and viewer.contents.currentItem().text(0) == "3. Ask"
    viewer.close()


def test_every_page_fits_and_every_heading_can_be_reached(viewer):
    reader = viewer.reader
    assert {f"docs/{name}" for name in viewer.pages} == PAGES.keys() - {"README.md"}
    assert list(viewer.pages) == ["README.md", *viewer.pages["README.md"].links]
    bar = reader.verticalScrollBar()
    for page in viewer.pages.values():
        for section in page.sections[1:]:
            reader.open(section.address)
            assert top_line(reader) == section.title or bar.maximum() - bar.value() < bar.singleStep()
        assert reader.horizontalScrollBar().maximum() == 0, page.title


def test_the_short_pages_lead_and_the_reference_stands_apart(viewer):
    rows = [viewer.contents.topLevelItem(index) for index in range(viewer.contents.topLevelItemCount())]
    groups = {row.text(0): index for index, row in enumerate(rows) if row.font(0).bold()}
    assert list(groups) == ["Contents", "Start here", "For teachers", "Reference"]
    assert rows[groups["Start here"] + 1].text(0) == "A ten-minute tutorial"
    assert "The architecture" in [row.text(0) for row in rows[groups["Reference"] :]]
    viewer.contents.setCurrentItem(rows[groups["Reference"]])
    assert viewer.reader.address == "README.md#reference"


def test_links_and_the_way_back(viewer):
    reader = viewer.reader
    assert not viewer.back.isEnabled()
    click_link(reader, "Reading the results")
    assert viewer.windowTitle().startswith("Reading the results")
    click_link(reader, "The method")
    assert (reader.address, top_line(reader)) == ("method.md#conflicts", "Conflicts")
    assert viewer.contents.currentItem().parent().text(0) == "The method and its limits"
    press("Alt+Left")
    assert reader.address == "results.md" and reader.verticalScrollBar().value() > 0
    press("Alt+Right")
    assert top_line(reader) == "Conflicts" and not viewer.forward.isEnabled()
    reader.open("language.md")
    click_link(reader, "implied ones")
    assert reader.address == "language.md#implied-links"


def test_a_link_to_the_web_goes_to_the_browser(viewer, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.scheme()))
    viewer.reader.open("lessons.md")
    click_link(viewer.reader, "TOML")
    assert (opened, viewer.reader.address) == (["https"], "lessons.md")


def test_by_keyboard_alone(viewer):
    press("Tab", "Return")
    assert viewer.reader.address == "tutorial.md"
    viewer.contents.setFocus()
    press("Down", "Down", "Return")
    assert (top_line(viewer.reader), QApplication.focusWidget()) == ("2. Say what the sources say", viewer.reader)
    press("Ctrl+L")
    assert not viewer.contents.isVisible()
    press("Esc")
    assert not viewer.isVisible()


def test_a_search_leads_to_the_words_on_another_page(viewer):
    reader = viewer.reader
    press("Ctrl+F")
    write("NUMBA_cache_dir")
    press("Return")
    assert reader.address.startswith("files.md#") and not viewer.contents.isVisible()
    (mark,) = reader.extraSelections()
    assert mark.cursor.selectedText() == "NUMBA_CACHE_DIR"
    assert reader.viewport().rect().contains(reader.cursorRect(mark.cursor))
    viewer.grab()
    press("Ctrl+F")
    write("<b>zebra (")
    press("Return")
    assert viewer.count.text() == "No section has all these words."
    press("Esc")
    assert viewer.isVisible() and viewer.contents.isVisible() and not reader.extraSelections()


def test_headings_rank_first_and_quotes_keep_a_phrase(tmp_path):
    text = "# Top\nprior, then the open\n## Same\nthe *open*\nprior\n## Same\n## Open prior?"
    (path := tmp_path / "page.md").write_text(text, encoding="utf-8-sig", newline="\r\n")
    sections = pages.read_page(path).sections
    assert [section.anchor for section in sections] == ["top", "same", "same-1", "open-prior"]
    for query, anchors in (("OPEN prior", ["open-prior", "same", "top"]), ("“the open  prior”", ["same"])):
        assert [section.anchor for section in search.find(sections, search.words_of(query))] == anchors


def test_it_follows_the_theme_and_the_font_and_keeps_its_place(viewer):
    reader = viewer.reader
    reader.open("method.md#priors")
    theme.apply("dark")
    QApplication.processEvents()
    assert reader.document().find("Implied links").charFormat().foreground().color() == theme.DARK.accent
    assert top_line(reader) == "Priors"
    font, height = QApplication.font(), reader.document().size().height()
    try:
        QApplication.setFont(styled(font, 1.6))
        QApplication.processEvents()
        assert reader.document().size().height() > 1.6 * height
        assert top_line(reader) == "Priors"
    finally:
        QApplication.setFont(font)


def test_a_picture_follows_the_width(viewer):
    viewer.reader.open("results.md")
    for width in (500, 900):
        viewer.resize(width, 500)
        QApplication.processEvents()
        picture = viewer.reader.document().resource(QTextDocument.ResourceType.ImageResource, QUrl("screenshot.png"))
        assert 0 < viewer.reader.viewport().width() - picture.width() < 40
