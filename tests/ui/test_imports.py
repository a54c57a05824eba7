"""Spreadsheets, questionnaires and networks in the window. All numbers here are invented."""

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox

import elicit
from elicit.questionnaire.copies import Copy, Filled
from elicit_ui.imports import copies
from elicit_ui.imports.columns import HEADING
from elicit_ui.imports.meanings import EVENT, GIVEN
from support import networks
from support.dialogs import answering, click, escape, name_file
from support.main_window import choose, press
from support.workbooks import xlsx


@pytest.fixture
def sheet(tmp_path):
    def sheet(content, name="judgments.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return sheet


def pick(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())


def push(button):
    assert button.isVisible() and button.isEnabled()
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def shown(dialog):
    return f"{dialog.understanding.headline.text()}\n{dialog.understanding.text.toPlainText()}"


def cited(window):
    return [statement.cited for statement in window.document.study.statements]


def test_the_preview_asks_for_an_unclear_scale_and_lets_columns_be_changed(window, sheet):
    def answer(dialog):
        assert "Choose the scale" in shown(dialog)
        assert not dialog.open_button.isEnabled()
        pick(dialog.columns.scales[2], "0 to 100")
        assert "<b>Lab</b>: The chance of “Rain” is about 0.01." in shown(dialog)
        assert "Not used: column D" in shown(dialog)
        pick(dialog.columns.roles[3], "Number of cases")
        assert "like 40 cases" in shown(dialog)
        push(dialog.open_button)

    with answering(answer):
        window.files.open(path := sheet("expert,statement,value,seen\n<b>Lab</b>,P(Rain),1,40"))
    assert cited(window) == ["<b>Lab</b>: P(Rain) = 1% n=40"]
    with answering(name_file(path.with_suffix(".elicit"), offered="judgments.elicit")):
        press(window, "Ctrl+S")
    assert path.read_text().startswith("expert")


def test_a_sheet_its_headings_and_its_variables_can_be_chosen(window, sheet):
    def answer(dialog):
        pick(dialog.sheets, "wide")
        dialog.columns.item(HEADING, 1).setText("P(Sky = sun)")
        assert "no state “sun”" in shown(dialog)
        QTest.keyClicks(dialog.understanding.field, "Sky: sun, rain")
        dialog.counted.click()
        push(dialog.open_button)

    with answering(answer):
        window.files.open(sheet(xlsx(long=[["P(A)", 0.3]], wide=[["Name", "Sunny?"], ["Lab", 70]]), "book.xlsx"))
    assert cited(window) == ["Lab: P(Sky = sun) = 70% n=50"]


def test_corrections_outlast_a_look_at_another_sheet_and_are_discarded_only_on_request(window, sheet):
    def answer(dialog):
        dialog.columns.item(HEADING + 1, 1).setText("0.25")
        pick(dialog.sheets, "other")
        with answering(click("Keep editing", "Discard your corrections?"), passing=type(dialog)):
            escape(dialog)
        pick(dialog.sheets, "first")
        assert dialog.isVisible() and "about 0.25" in shown(dialog)
        with answering(click("Discard"), passing=type(dialog)):
            dialog.close()

    rows = [["statement", "value"], ["P(A)", 0.3]]
    with answering(answer):
        window.files.open(sheet(xlsx(first=rows, other=rows), "book.xlsx"))
    assert window.document.study == elicit.Study()


def test_a_fault_beyond_the_preview_keeps_the_dialog_open_and_the_study_as_it_was(window, sheet):
    def answer(dialog):
        push(dialog.open_button)
        assert dialog.isVisible() and "Line 402: The value “many” is not a number." in shown(dialog)
        escape(dialog)

    with answering(answer):
        window.files.open(sheet("statement,value\n" + "P(A),0.5\n" * 400 + "P(A),many"))
    assert window.document.study == elicit.Study()


def test_a_cell_can_be_corrected_and_a_faulty_row_left_out_even_beyond_the_preview(window, sheet):
    def answer(dialog):
        assert dialog.understanding.skip.text() == "&Leave out these 2 rows"
        dialog.columns.item(HEADING + 1, 1).setText("0.25")
        assert dialog.understanding.skip.text() == "&Leave out row 3"
        push(dialog.understanding.skip)
        push(dialog.open_button)
        push(dialog.understanding.skip)
        assert "Lines 3 and 404: a faulty row was left out." in shown(dialog)
        push(dialog.open_button)

    content = "statement,value\nP(B),low\nP(C or),0.1\n" + "P(A),0.5\n" * 400 + "P(A),many"
    with answering(answer):
        window.files.open(path := sheet(content))
    assert cited(window) == ["P(B) = 0.25", *["P(A) = 0.5"] * 400]
    assert path.read_text() == content


WORDED = """Question,Lab,Ward
Chance of a storm this winter,20%,25%
Chance the levee fails if there is a storm,30%,3%
Chance the levee fails if there is no storm,2%,2%
Chance the levee fails badly,1%,1%
"""


def test_questions_in_words_are_tied_together_as_the_user_says(window, sheet):
    def retype(table, column, text):
        table.setCurrentIndex(table.content.index(3, column))
        QTest.keyClick(table, Qt.Key.Key_F2)
        box = next(box for box in table.findChildren(QComboBox) if box.isVisible())
        box.setEditText(text)
        QTest.keyClick(box, Qt.Key.Key_Tab)

    def answer(dialog):
        assert "“there is a storm” and “a storm this winter”" in dialog.look_alike.question.text()
        push(dialog.look_alike.same)
        assert "“the levee fails” and “the levee fails badly”" in dialog.look_alike.question.text()
        push(dialog.look_alike.different)
        assert not dialog.look_alike.isVisible()
        dialog.tabs.setCurrentIndex(1)
        retype(dialog.meanings, EVENT, "Flood")
        retype(dialog.meanings, GIVEN, "not the levee fails")
        assert "outweighs the others" in shown(dialog)
        dialog.counted.click()
        assert "outweighs the others" not in shown(dialog)
        push(dialog.open_button)

    with answering(answer):
        window.files.open(sheet(WORDED))
    assert cited(window)[::2] == [
        'Lab: P("a storm this winter") = 20% n=50',
        'Lab: P("the levee fails" | "a storm this winter") = 30% n=50',
        'Lab: P("the levee fails" | not "a storm this winter") = 2% n=50',
        'Lab: P(Flood | not "the levee fails") = 1% n=50',
    ]


def test_an_event_of_the_open_study_keeps_its_name(window):
    def answer(dialog):
        push(dialog.look_alike.same)
        push(dialog.add_button)

    window.document.open(elicit.parse("variable Storm"))
    QGuiApplication.clipboard().setText("question\tvalue\nChance of a storm this winter\t0.2")
    with answering(answer):
        press(window, "Ctrl+V")
    assert cited(window) == ["P(Storm) = 0.2"]


def test_pasted_cells_join_the_study_as_one_step_and_only_once(window):
    window.document.open(study := elicit.parse("variable Sky: sun, rain"))
    QGuiApplication.clipboard().setText("Lab\tP(Sky = sun)\t0,7\r\nLab\tP(Wet)\t0,2\r\n")
    with answering(lambda dialog: push(dialog.add_button)):
        press(window, "Ctrl+V")
    with answering(lambda dialog: push(dialog.add_button), click("OK", "left out 2 that the study has already")):
        choose(window, "File", "Paste cells")
    assert cited(window) == ["Lab: P(Sky = sun) = 0.7", "Lab: P(Wet) = 0.2"]
    window.document.history.undo()
    assert window.document.study == study


def test_a_pasted_statement_with_a_tab_stays_in_the_entry_line(window):
    QGuiApplication.clipboard().setText("Lab:\tP(A) =\t0.7")
    with answering():
        press(window, "Ctrl+V")
    assert window.statements.entry.text().split() == ["Lab:", "P(A)", "=", "0.7"]


def test_questionnaires_go_out_and_come_back(window, tmp_path):
    window.document.open(study := elicit.parse("link Rain -> Wet"))
    blank = tmp_path / "questions.xlsx"

    def save(dialog):
        assert dialog.questions.toPlainText().count("Of 100 cases") == 3
        with answering(name_file(blank)):
            push(dialog.save)

    choose(window, "File", "Write a questionnaire")
    save(QGuiApplication.instance().activeModalWidget())
    for name, answer in (("Lab", 30), ("", 40)):
        book = openpyxl.load_workbook(blank)
        book.active["B4"], book.active["B7"], book.active["C7"] = name, answer, "Sure"
        book.save(tmp_path / f"{answer}.xlsx")

    def give_name(dialog):
        dialog.setTextValue("Clinic")
        dialog.accept()

    with answering(give_name, click("OK", "Added 2 statements", "40.xlsx")):
        window.imports.merge([tmp_path / "30.xlsx", tmp_path / "40.xlsx"])
    with answering(click("OK", "Added 0 statements")):
        window.files.open(tmp_path / "30.xlsx")
    assert cited(window) == ["Lab: P(Rain) = 0.3 n=95", "Clinic: P(Rain) = 0.4 n=83"]
    window.document.history.undo()
    assert window.document.study == study


def test_a_network_is_asked_about_and_its_zeros_can_hold(window, sheet):
    def answer(dialog):
        assert "utility node “Cost”" in (said := dialog.remarks.toPlainText()) and "1 exact zero" in said
        dialog.cases.setValue(30)
        dialog.zeros.click()
        assert "like 30 cases" in dialog.examples.text() and "exact zero" not in dialog.remarks.toPlainText()
        dialog.accept()

    path = sheet(networks.xdsl_with(networks.CHOICE).replace("0.7 0.3", "1 0"), "line.xdsl")
    with answering(escape):
        window.files.open(path)
    assert window.document.study == elicit.Study()
    with answering(answer):
        window.files.open(path)
    assert [statement.claim.cases for statement in window.document.study.statements] == [30, 30, 1e12, *[30] * 5]


def test_a_file_that_the_window_begins_with_is_read_once_and_asked_about_later(window, sheet):
    path = sheet("Event,Probability\nRain,0.3\n")
    ask = window.files.begin_with(path)
    assert not window.document.study.statements
    path.unlink()
    with answering(lambda dialog: push(dialog.open_button)):
        ask()
    assert len(window.document.study.statements) == 1


@pytest.mark.parametrize(("place", "value"), [(0, 0.005), (1, 0.5)])
def test_a_questionnaire_with_nothing_above_1_is_asked_for_its_scale(window, place, value):
    def choose_scale(dialog):
        dialog.findChild(QComboBox).setCurrentIndex(place)
        dialog.accept()

    copy = Copy("Lab", (Filled(7, "P(Rain)", "0.5", "Sure", ""),), ())
    with answering(choose_scale):
        merged = copies.merge(copy, "copy.xlsx", elicit.parse("link Rain -> Wet"), window)
    assert merged.study.statements[0].claim.value == value
