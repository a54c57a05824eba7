"""The report's PDF, and its dialog."""

import os
import re
import subprocess
import sys
from itertools import pairwise

import pytest
from PySide6.QtGui import QDesktopServices

import elicit
from elicit import editing
from elicit.cli.app import main
from elicit.report.content import WIDTH, Card, Column, Report, Section, Table, Text, cell, row
from elicit.report.shapes import Drawing, Rect
from elicit.report.structure import PRIORS
from elicit.samplers.work import finish
from elicit_ui import prompts
from elicit_ui.priors import words
from elicit_ui.report.dialog import ReportDialog
from elicit_ui.report.ink import Ink
from elicit_ui.report.pdf import HEIGHT, as_pdf, laid_out
from support.main_window import choose
from support.texts import study

FIGURE = Drawing(3000, 9000, (Rect(0, 0, 3000, 9000, "accent"),), "A tall figure")


def report_of(*blocks):
    return Report("A title", "By nobody", "", [], [Section("First", blocks), Section("Last", [Text("The end.")])])


def pages_of(*blocks):
    """Without their feet."""
    return [page[:-1] for page in finish(laid_out(Ink(), report_of(*blocks)))]


def lines(pieces):
    found = (mark.paint.args[:2] for _, piece in pieces for mark in piece.marks)
    lines = ((args[0], args[0].lineAt(args[1])) for args in found if hasattr(args[0], "lineAt"))
    return [(layout.text()[line.textStart() :][: line.textLength()].strip(), line) for layout, line in lines]


def texts(pieces):
    return [text for text, _ in lines(pieces)]


def test_rows_stay_whole_under_a_header_on_every_page(qapp):
    rows = [row(f"top {n}", "word " * (n % 40) + f"\nend {n}", joined=n % 3 == 2) for n in range(120)]
    pages = pages_of(Table([Column("Name", 1), Column("Words", 2)], rows), FIGURE)
    tabled = [texts(page) for page in pages if any(text.startswith("top") for text in texts(page))]
    assert len(tabled) > 3 and all(page[:2] == ["Name", "Words"] for page in tabled[1:])
    tops, ends = ([[int(t[4:]) for t in page if t.startswith(side)] for page in tabled] for side in ("top ", "end "))
    assert tops == ends and [n for page in tops for n in page] == list(range(120))
    assert all(page[0] % 3 != 2 for page in tops)
    for page in pages:
        assert all(top + mark.y + mark.height <= HEIGHT + 0.01 for top, piece in page for mark in piece.marks)
        assert all(top + piece.height <= below + 0.01 for (top, piece), (below, _) in pairwise(page))
    first = texts(pages[0])
    assert first[first.index("2. Last") + 1] == str(len(pages)) and "2. Last" in texts(pages[-1])


def test_text_longer_than_a_page_goes_on_and_loses_no_line(qapp):
    long = "\n".join(f"line {n}" for n in range(150))
    pages = pages_of(Text(long), Card(cell(long)), Table([Column("Note", 1)], [row(long)]))
    assert [text for page in pages for text in texts(page) if text.startswith("line")] == long.split("\n") * 3
    assert all(top + piece.height <= HEIGHT + 0.01 for page in pages for top, piece in page)


def test_long_names_wrap_numbers_do_not_and_markup_is_text(qapp):
    table = Table([Column("A", 20), Column("B", 1.5, True)], [row("Ж" * 200, "0.000012345")])
    (page,) = pages_of(Text("<b>bold</b> &amp;"), table)
    assert {"<b>bold</b> &amp;", "0.000012345"} <= set(texts(page)) and "".join(texts(page)).count("Ж") == 200
    assert all(line.naturalTextWidth() <= line.width() <= 10 * WIDTH for _, line in lines(page))


def test_a_character_that_no_font_has_is_owned_up_to(qapp):
    assert any("no font" in text for text in texts(pages_of(Text("\U000efffd"))[0]))
    assert not any("no font" in text for text in texts(pages_of(Text("Paaß"))[0]))


def test_the_pdf_has_text_and_vectors_and_no_image(qapp):
    report = report_of(FIGURE, FIGURE)
    data = finish(as_pdf(report))
    assert len(re.findall(rb"/Type /Page\b", data)) == len(pages := finish(laid_out(Ink(), report))) > 1
    assert b"/ToUnicode" in data and b"/Subtype /Image" not in data
    assert texts(pages[1][-1:]) == ["A title", f"Page 2 of {len(pages)}"]


def test_the_command_writes_a_pdf_without_a_display(tmp_path):
    (tmp_path / "study.txt").write_text("Ann: P(A) = 0.3")
    bare = {name: value for name, value in os.environ.items() if not name.endswith(("DISPLAY", "QPA_PLATFORM"))}
    command = [sys.executable, "-m", "elicit", "report", "study.txt", "-o", "out.pdf", "--ess", "100"]
    ran = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (0, "") and (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")


def test_the_priors_have_the_names_that_the_window_gives_them():
    assert {key: name for key, (name, _) in PRIORS.items()} == {key: each.name for key, each in words.PRIORS.items()}


@pytest.fixture
def dialog(qtbot, document, live):
    document.open(
        study("Ann: P(A) = 0.9", "Bob: P(B | A) = 0.8", "Cy: P(B) = 0.3 n=50", "Di: P(A) = 0.8", "? P(A | B)")
    )
    live.pause()
    qtbot.addWidget(dialog := ReportDialog(document, live, None))
    return dialog


@pytest.fixture
def write(dialog, monkeypatch):
    def write(path):
        dialog.format.setCurrentIndex(path.suffix != ".pdf")
        monkeypatch.setattr(prompts, "file_to_write", lambda *arguments: path)
        dialog.write_button.click()

    return write


def test_the_command_repeats_the_report_of_an_edited_study(qtbot, document, dialog, write, tmp_path, monkeypatch):
    document.edit("Delete", editing.remove_statement(document.study, 1))
    document.hide_names(True)
    dialog.ask()
    dialog.title.setText("Mine")
    with qtbot.waitSignal(dialog.task.finished, timeout=120_000):
        write(tmp_path / "window.html")
    page = (tmp_path / "window.html").read_text("utf-8")
    assert "Bob" not in page and "Expert 1" in page
    monkeypatch.chdir(tmp_path)
    elicit.save(document.study, "STUDY")
    again = re.search(r"elicit report STUDY[^<]*", page)[0].split()
    monkeypatch.setattr(sys, "argv", [*again, "--title", "Mine", "--hide-names"])
    with pytest.raises(SystemExit):
        main()
    undated = (re.sub(r"Written on \S+", "", text) for text in (page, (tmp_path / "report.html").read_text("utf-8")))
    assert len(set(undated)) == 1


def test_a_cancelled_report_writes_nothing_and_the_next_can_be_opened(qtbot, dialog, write, tmp_path, monkeypatch):
    dialog.ask()
    write(tmp_path / "first.pdf")
    assert dialog.progress.isVisible() and not dialog.write_button.isEnabled()
    assert dialog.focusWidget() is dialog.progress.button
    dialog.progress.button.click()
    assert not dialog.open_button.isVisible()
    with qtbot.waitSignal(dialog.task.finished, timeout=120_000):
        write(tmp_path / "second.pdf")
    assert [path.read_bytes()[:4] for path in tmp_path.iterdir()] == [b"%PDF"]
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.fileName()) or True)
    dialog.open_button.click()
    assert opened == ["second.pdf"] and not dialog.isVisible()


def test_the_study_is_not_overwritten(document, dialog, write, tmp_path):
    document.path = tmp_path / "study.html"
    document.path.write_text("P(A) = 0.3")
    dialog.ask()
    write(document.path)
    assert "own file" in dialog.outcome.text() and not dialog.task.working


def test_the_file_menu_opens_the_dialog(window):
    choose(window, "File", "Write a report")
    dialog = window.report.dialog
    assert dialog.isVisible() and dialog.title.text() == "Report" and not dialog.hide_names.isChecked()
    dialog.reject()


def test_hiding_names_warns_of_notes_if_there_are_any(document, dialog):
    document.hide_names(True)
    dialog.ask()
    assert not dialog.caution.isVisible()
    document.edit("Note", elicit.parse("Ann: P(A) = 0.9  # A. was on the phone"))
    dialog.ask()
    assert dialog.caution.isVisible()
    dialog.hide_names.click()
    assert not dialog.caution.isVisible()
