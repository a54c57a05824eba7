"""Files and pictures out of the window, and users' text staying text in it. All numbers here are invented."""

import csv
import io

import pytest
from defusedxml import ElementTree
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QImage
from PySide6.QtWidgets import QLabel, QWidget

import elicit
from elicit_ui.document import Selection
from elicit_ui.exports import picture_files
from elicit_ui.exports.offer import OUT_OF_DATE, PictureOffer
from elicit_ui.exports.progress import ExportProgress
from support.dialogs import answering, click, name_file
from support.main_window import choose, press, settle
from support.shown import texts_of

STUDY = """# <s>About</s>
variable "<s>W": "<s>a", b, c
link "<s>W" -> "<s>A"
"<s>Lab": P("<s>A") = 90 of 100  # <s>note
"=Ward": P("<s>A") = 10 of 100
"=Ward": P("<s>W" = "<s>a") = 0.3
"<s>Lab": P("<s>W" = "<s>a") = 0.4
group "<s>Team": "<s>Lab", "=Ward" correlation 0.1
? P("<s>W" = "<s>a" | "<s>A")
"""


def export(window, entry, path, *answers):
    with answering(name_file(path), *answers, passing=ExportProgress):
        choose(window, "File", "Export", entry)


def test_a_table_is_of_the_study_as_it_stands_and_hides_names_with_the_window(window, tmp_path):
    window.document.open(elicit.parse("Clinic: P(A) = 30 of 98\n? P(A)"))
    press(window, "Ctrl+Shift+H")
    export(window, "Percentile tables", path := tmp_path / "table.csv")
    content = path.read_text("utf-8-sig")
    first = next(csv.DictReader(io.StringIO(content)))
    assert float(first["mean"]) == pytest.approx(0.31, abs=4 * float(first["sd"]) / float(first["ess"]) ** 0.5)
    assert "Expert 1" in content and "Clinic" not in content


def test_hidden_names_leave_notes_and_the_suggested_name_with_a_warning(qtbot, window, tmp_path):
    window.document.open(elicit.parse('"Ann Okafor": P(A) = 0.3  # Okafor, or okafor'), tmp_path / "Okafor.txt")
    with qtbot.waitSignal(window.document.message, check_params_cb=lambda text: "still show" in text):
        press(window, "Ctrl+Shift+H")
    with answering(name_file(path := tmp_path / "out.txt", "statements.txt"), click("OK", "not nicknames")):
        choose(window, "File", "Export", "as text")
    assert "# Expert 1, or [name]" in path.read_text("utf-8")


def test_an_empty_study_is_refused_before_a_name_is_asked_for(window):
    with answering(click("OK", "no variables yet")):
        choose(window, "File", "Export", "Percentile tables")


def test_a_cycle_is_refused_before_a_name_is_asked_for(window):
    window.document.open(elicit.parse("link A -> B -> A"))
    with answering(click("OK", "cannot have a cycle")):
        choose(window, "File", "Export", "Reconciled network")


def test_a_file_that_cannot_be_written_says_why(window, tmp_path):
    window.document.open(elicit.parse("P(A) = 0.3"))
    (path := tmp_path / "gone.txt").symlink_to(tmp_path / "no" / "such.txt")
    with answering(name_file(path), click("Replace"), click("OK", "cannot be written: no such file")):
        choose(window, "File", "Export", "as text")


@pytest.mark.parametrize("suffix", ["png", "svg"])
def test_the_graph_is_saved_as_a_picture(qtbot, window, tmp_path, suffix):
    window.document.open(elicit.parse("link Cloud -> Rain"))
    settle(qtbot, window)
    with answering(name_file(path := tmp_path / f"graph.{suffix}")):
        choose(window, "File", "Export", "Save as picture", "The graph")
    assert QImage(str(path)).width() > 300
    if suffix == "svg":
        assert {"Cloud", "Rain"} <= set(ElementTree.parse(path).getroot().itertext())


def test_a_picture_of_old_results_says_so(qtbot, window):
    window.document.open(elicit.parse("P(A) = 0.3\n? P(A)"))
    settle(qtbot, window)
    press(window, "F4")
    window.document.edit("Edit", elicit.parse("P(A) = 0.9\n? P(A)"))
    offer = next(offer for offer in window.findChildren(PictureOffer) if offer.name == "P(A)")
    with offer.picture() as picture:
        assert OUT_OF_DATE[:11] in picture_files.svg(picture, "").decode()


def test_markup_in_names_is_text_in_every_label_tooltip_and_picture(qtbot, window):
    window.document.open(elicit.parse(STUDY))
    window.document.select(Selection(("<s>A", "<s>W")))
    for keys in ("Ctrl+E", "Ctrl+Shift+P", "F7", "F8", "F6", "Ctrl+Shift+W", "Ctrl+Shift+T", "Ctrl+Shift+N", "F9"):
        settle(qtbot, window)
        press(window, keys)
    settle(qtbot, window)
    parts = [*window.findChildren(QWidget), *window.findChildren(QAction)]
    assert sum("<s>" in str(text) for part in parts for text in texts_of(part)) > 30
    tips = [text for part in parts for text in texts_of(part, ["toolTip"], [Qt.ItemDataRole.ToolTipRole])]
    tips += [item.toolTip() for item in window.graph.view.scene().items()]
    labels = [part.text() for part in parts if isinstance(part, QLabel) and part.textFormat().name != "PlainText"]
    assert [text for text in (*tips, *labels) if "<s>" in str(text)] == []
    qtbot.waitUntil(lambda: sum(offer.in_sight for offer in window.findChildren(PictureOffer)) > 5, timeout=60_000)
    offers = [offer for offer in window.findChildren(PictureOffer) if offer.in_sight]
    for offer in offers:
        with offer.picture() as picture:
            drawing = ElementTree.fromstring(picture_files.svg(picture, offer.name))
        assert any(element.tag.endswith("}text") for element in drawing.iter()), offer.name
        assert not any(element.tag.endswith("}s") for element in drawing.iter())
