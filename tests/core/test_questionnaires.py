"""Questionnaires out and back. All answers here are invented."""

import csv
import io

import openpyxl
import pytest
from openpyxl.comments import Comment

import elicit
from elicit import InputError, editing
from elicit.editing import experts
from elicit.imports import loading
from elicit.language.notation import quantity_text
from elicit.questionnaire import choosing, form, writing
from support.workbooks import ods, saved

STUDY = elicit.parse("""
variable Sky: sun, "=rain", snow
variable Delay: 0 .. 60
link Sky -> Late -> Delay
Depot: P(Sky = sun) = 0.6
""")
FIRST = 7
ANSWERS = [(60, "Sure", "Last year’s log"), ("1 in 4", "just a guess"), (None, None, "Not my field"), (12.5, "Unsure")]


def blank(study=STUDY, expert=""):
    return openpyxl.load_workbook(io.BytesIO(writing.write(study, choosing.chosen(study, expert), expert)))


def filled(answers=ANSWERS, name="Driver"):
    book = blank()
    book.active["B4"] = name
    for row, cells in enumerate(answers, FIRST):
        for column, cell in enumerate(cells, 2):
            book.active.cell(row, column, cell)
    return book


@pytest.fixture
def path(tmp_path):
    return tmp_path / "copy.xlsx"


@pytest.fixture
def merge(path):
    def merge(study, book, **options):
        path.write_bytes(book if isinstance(book, bytes) else saved(book))
        return loading.merge(study, path, **options)

    return merge


def answered(study):
    return [(s.text, s.note) for s in study.statements_by("Driver")]


def test_it_asks_in_words_and_shows_nobodys_answers_and_no_formula():
    sheet = blank(expert="=Depot").active
    cells = [cell for row in sheet.iter_rows() for cell in row if cell.value is not None]
    assert sheet.cell(FIRST, 1).value == "Of 100 cases, in how many is Sky “sun”?"
    assert sheet["B4"].value == "=Depot"
    assert {cell.data_type for cell in cells} == {"s"}
    assert not any("0.6" in cell.value for cell in cells)
    assert sheet.column_dimensions["E"].hidden


def test_a_comment_on_an_answer_is_mentioned(merge):
    book = filled()
    book.active["B7"].comment = Comment("Only in summer", "")
    assert any("the comment on B7" in notice for notice in merge(STUDY, book).notices)


def test_it_leaves_out_what_the_expert_has_said_and_prefers_what_nobody_has():
    def asked(*arguments):
        return list(map(quantity_text, choosing.chosen(STUDY, *arguments)))

    assert asked()[0] == "P(Sky = sun)"
    assert asked("depot") == asked("", len(asked()) - 1) == asked()[1:]
    with pytest.raises(InputError, match="no variables"):
        choosing.chosen(elicit.Study())


def as_csv(book):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=";").writerows(book.active.values)
    return buffer.getvalue().encode("cp1252")


@pytest.mark.parametrize("save", [saved, as_csv, lambda book: ods(sheet=list(book.active.values))])
def test_answers_become_the_statements_that_an_interview_would_make(merge, save):
    merged = merge(STUDY, save(filled()))
    assert answered(merged.study) == [
        ("P(Sky = sun) = 0.6 n=83", "Last year’s log"),
        ('P(Sky = "=rain") = 0.25 n=2.7', ""),
        ('P(Late | Sky = "=rain") = 0.125 n=18', ""),
    ]
    assert merged.study.panel.expert("Driver").interview[2].reason == "Not my field"
    assert (merged.summary, merged.notices) == ("Added 3 statements.", ())


def test_the_same_copy_counts_once_also_after_saving_editing_and_deleting(merge, tmp_path):
    elicit.save(merge(STUDY, filled()).study, tmp_path / "study.elicit")
    study = elicit.load(tmp_path / "study.elicit")
    assert merge(study, filled(name="DRIVER ")).study == study
    moved, deleted, _ = study.statements_by("Driver")
    study = editing.put_statement(study, editing.with_claim(moved, moved.claim.with_value(0, 0.3)))
    study = editing.remove_statement(study, deleted.id)
    again = merge(study, filled())
    assert (again.study, again.added, again.known) == (study, 0, 3)
    assert "Lines 7 and 8: merged before" in again.notices[0]


def test_a_copy_is_recognised_after_its_expert_was_renamed(merge):
    study = experts.rename(merge(STUDY, filled()).study, "Driver", "Night shift")
    with pytest.raises(InputError, match="Night shift has given exactly these answers"):
        merge(study, filled())


def test_a_corrected_copy_replaces_the_earlier_answer(merge):
    merged = merge(merge(STUDY, filled()).study, filled([(50, "Sure"), *ANSWERS[1:]]))
    assert (merged.added, merged.revised, merged.known) == (0, 1, 2)
    assert answered(merged.study)[0] == ("P(Sky = sun) = 0.5 n=80", "Last year’s log")


def test_rows_may_be_sorted_or_deleted(merge):
    book = filled()
    book.active.move_range(f"A{FIRST}:E{FIRST}", rows=40)
    book.active.delete_rows(FIRST + 1)
    assert [text for text, _ in answered(merge(STUDY, book).study)] == [
        'P(Late | Sky = "=rain") = 0.125 n=18',
        "P(Sky = sun) = 0.6 n=83",
    ]


def test_a_question_that_no_longer_fits_is_named_and_adds_no_variable(merge):
    study = editing.rename_variable(STUDY, "Late", "Tardy")
    merged = merge(study, filled())
    assert (merged.added, merged.study.variables) == (2, study.variables)
    assert merged.notices[0].startswith("Lines 9 and 10: left out")


def test_an_answer_in_words_is_named_and_the_rest_are_merged(merge):
    merged = merge(STUDY, filled([(60, "Sure"), ("dunno", "Unsure")]))
    assert (merged.added, merged.notices) == (1, ("Line 8: left out, since “dunno” is not a number.",))
    assert merge(merged.study, filled([(60, "Sure"), (25, "Unsure")])).added == 1


def test_an_answer_beside_no_question_is_named_as_such(merge):
    book = filled()
    book.active["B90"] = 30
    assert merge(STUDY, book).notices == ("Line 90: left out, since the row has no question.",)


@pytest.mark.parametrize(("name", "warnings"), [("Expert C", 0), ("Exprt A", 1)])
def test_a_name_in_a_lettered_series_is_no_typo(merge, name, warnings):
    study = experts.add(experts.add(STUDY, "Expert A"), "Expert B")
    assert sum("typo" in notice for notice in merge(study, filled(name=name)).notices) == warnings


def test_fractions_for_numbers_out_of_100_are_asked_about(merge):
    book = filled([(0.6, "Sure"), (0.25, "Sure")])
    with pytest.raises(InputError, match="no answer is above 1"):
        merge(STUDY, book)
    assert [merge(STUDY, book, scale=scale).study.statements[1].claim.value for scale in (1, 100)] == [0.6, 0.006]


def test_an_answer_without_a_sureness_is_unsure_or_has_the_cases(merge):
    assert "counts as “Unsure”" in merge(STUDY, filled([(50,)])).notices[0]
    assert answered(merge(STUDY, filled([(50,)]), cases=7).study) == [("P(Sky = sun) = 0.5 n=7", "")]


@pytest.mark.parametrize(
    ("book", "words", "line"),
    [
        (lambda: filled(name=None), "who filled it in", None),
        (lambda: filled([(60, "Sure"), (160, "Sure")]), "from 0 to 100", 8),
        (lambda: filled([(60, "Quite")]), "does not say how sure", 7),
        (lambda: as_csv(filled()).replace(form.CODE.encode(), b""), "lost the hidden column", None),
    ],
)
def test_a_faulty_copy_is_refused(merge, book, words, line):
    with pytest.raises(InputError, match=words) as caught:
        merge(STUDY, book())
    assert caught.value.line == line


def test_a_copy_opens_alone_with_its_variables(path):
    book = filled()
    row = next(row for row in book.active.iter_rows() if row[4].value == "E(Delay | Late)")
    row[1].value, row[2].value = 12, "Sure"
    path.write_bytes(saved(book))
    study = elicit.load(path)
    assert study.variables == STUDY.variables
    assert [s.line for s in study.statements] == [7, 8, 10, row[0].row]
    assert study.statements[-1].text == "E(Delay | Late) = 12 ± 1.2"


def test_the_commands_send_and_merge(command, tmp_path, path):
    elicit.save(STUDY, study := tmp_path / "study.elicit")
    assert command("questionnaire", study, "-o", path, "--questions", 3)[:2] == (0, f"Wrote 3 questions to {path}.\n")
    path.write_bytes(saved(filled()))
    status, out, _ = command("merge", study, path, path, "-o", study)
    assert status == 0
    assert out.splitlines()[1].endswith("Added 0 statements and left out 3 that the study has already.")
    assert len(elicit.load(study).statements) == 4
    status, _, error = command("merge", study, study, "-o", tmp_path / "both.elicit")
    assert (status, "only spreadsheets and questionnaires" in error) == (2, True)
    assert not (tmp_path / "both.elicit").exists()


@pytest.mark.parametrize("typed", ["80-90", "80 to 90%", "80%–90%"])
def test_a_range_counts_by_its_middle(merge, typed):
    merged = merge(STUDY, filled([(typed, "Sure")]))
    assert answered(merged.study) == answered(merge(STUDY, filled([(85, "Sure")])).study)
    assert merged.notices == ("Line 7: of a range, the middle was taken.",)
