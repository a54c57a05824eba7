"""XLSX and ODS files, and the limits on spreadsheets. All numbers here are invented."""

import datetime
import io
from functools import partial

import openpyxl
import pytest
from openpyxl.comments import Comment

from elicit import InputError
from elicit.formats.sheets import cells, workbooks
from support.workbooks import ods, ods_of, saved, unzipped, xlsx, zipped

HEADINGS = ["expert", "statement", "value"]
ROWS = [HEADINGS, ["Clinic", "P(Rain)", 70], ["Lab", "P(Wet)", 12.5]]
EXPECTED = [("Clinic", 0.7), ("Lab", 0.125)]
either = pytest.mark.parametrize("book", [xlsx, ods])


@pytest.fixture
def load(load):
    return partial(load, name="book")


def values(study):
    return [(s.source, s.claim.value) for s in study.statements]


@either
def test_a_table_is_found_below_a_title_and_keeps_its_row_numbers(load, book):
    study = load(book(data=[["Judgments"], [], *([None, *row] for row in ROWS)]))
    assert values(study) == EXPECTED
    assert [s.line for s in study.statements] == [4, 5]


@either
@pytest.mark.parametrize("other", [12.5, 0.125, "12,5", (0.125, "0.0%")])
def test_a_percent_formatted_cell_means_what_it_shows(load, book, other):
    assert values(load(book(data=[HEADINGS, ["Clinic", "P(Rain)", (0.7, "0%")], ["Lab", "P(Wet)", other]]))) == EXPECTED


def commented_xlsx():
    book = openpyxl.load_workbook(io.BytesIO(xlsx(other=[["Read me"]], data=ROWS)))
    for sheet, cell in (("other", "A1"), ("data", "C2"), ("data", "E3")):
        book[sheet][cell].comment = Comment("A guess", "")
    return saved(book)


def commented_ods():
    comment = "<office:annotation><text:p>A guess</text:p></office:annotation>"
    rows = unzipped(ods(data=ROWS))["content.xml"].decode().split("</table:table-row>")
    rows[1] = rows[1].replace('"70">', f'"70">{comment}')
    rows[2] = rows[2].replace('"16000"/>', f'"1"/><table:table-cell>{comment}</table:table-cell>')
    return zipped({"content.xml": "</table:table-row>".join(rows)})


@pytest.mark.parametrize("book", [commented_xlsx, commented_ods])
def test_comments_on_cells_are_not_dropped_in_silence(load, book):
    study = load(book())
    assert values(study) == EXPECTED
    assert any(notice.startswith("Not read: the comments on C2 and E3.") for notice in study.notices)


def test_damaged_comments_spoil_no_judgment(load):
    parts = {name: b"<cut" if "comment" in name else part for name, part in unzipped(commented_xlsx()).items()}
    assert values(load(zipped(parts))) == EXPECTED


def test_a_percent_sign_that_is_only_painted_on_does_not_multiply(load):
    rows = [HEADINGS, ["Clinic", "P(Rain)", (70, '0"%"')], ["Lab", "P(Wet)", (12.5, r"0.0\%")]]
    assert values(load(xlsx(data=rows))) == EXPECTED


@either
def test_the_sheet_with_judgments_is_chosen_and_a_rival_is_named(load, book):
    study = load(book(notes=[["Read me"], ["Year", 2024]], hidden=[HEADINGS, ROWS[1]], data=ROWS, old=ROWS[:2]))
    assert values(study) == EXPECTED
    assert "Only the sheet “data” was read, and not “old”" in study.notices[0]


def test_a_fraction_that_became_a_date_is_refused(load):
    with pytest.raises(InputError, match="is a date"):
        load(xlsx(data=[*ROWS, ["Lab", "P(Snow)", (datetime.date(2024, 1, 3), "d-mmm")]]))


def test_repeated_cells_and_rows_count_and_remarks_do_not(load):
    def text(words, more=""):
        return f"<table:table-cell>{more}<text:p>{words}</text:p></table:table-cell>"

    remark = "<office:annotation><text:p>Ask again</text:p></office:annotation>"
    number = '<table:table-cell table:number-columns-repeated="2" office:value-type="float" office:value="0.7"/>'
    data = ods_of(
        f"<table:table><table:table-row>{text('name')}{text('P(A)', remark)}{text('P(B)')}</table:table-row>"
        '<table:table-row table:number-rows-repeated="3"><table:table-cell/></table:table-row>'
        f'<table:table-row table:number-rows-repeated="2">{text("The<text:s/><text:span>Lab</text:span>")}{number}'
        '</table:table-row><table:table-row table:number-rows-repeated="1048000"/></table:table>'
    )
    assert [(s.line, s.cited) for s in load(data).statements] == [
        (line, f"The Lab: P({name}) = 0.7") for line in (5, 6) for name in "AB"
    ]


def with_entity():
    parts = unzipped(xlsx(data=ROWS))
    sheet = "xl/worksheets/sheet1.xml"
    return zipped(parts | {sheet: b'<!DOCTYPE worksheet [<!ENTITY a "b">]>' + parts[sheet]})


def repeated(rows, columns):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}"><text:p>1</text:p></table:table-cell>'
    return ods_of(
        f'<table:table><table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row></table:table>'
    )


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (with_entity, "XML entities"),
        (lambda: ods_of("&a;", '<!DOCTYPE a [<!ENTITY a "b">]>'), "XML entities"),
        (lambda: ods_of("<a>" * 200 + "</a>" * 200), "nested more than 100"),
        (lambda: repeated(10**12, 1), "200,000 rows"),
        (lambda: repeated(1, 10**12), "5,000 columns"),
        (lambda: xlsx(data=ROWS)[:-200], "damaged or cut short"),
        (lambda: zipped({"word/document.xml": "<a/>"}), "plain text"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "before 2007"),
        (lambda: xlsx(data=[]), "No column holds"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(load, make, words):
    with pytest.raises(InputError, match=words):
        load(make())


@pytest.mark.parametrize(
    ("module", "limit", "words"), [(workbooks, "LARGEST_UNPACKED", "Unpacked"), (cells, "MOST_CELLS", "cells")]
)
def test_the_limits_hold_for_the_whole_workbook(load, monkeypatch, module, limit, words):
    monkeypatch.setattr(module, limit, 12)
    with pytest.raises(InputError, match=words):
        load(xlsx(one=ROWS, two=ROWS))
