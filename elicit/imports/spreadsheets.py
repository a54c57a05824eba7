"""Tell what some cells are: a table of judgments, or a questionnaire that has come back."""

from dataclasses import dataclass

from elicit.errors import InputError
from elicit.formats.decoding import decode
from elicit.formats.sheets import delimited, guessing
from elicit.formats.sheets.cells import Sheet
from elicit.questionnaire.copies import Copy, copy_in


@dataclass(frozen=True)
class Spreadsheet:
    """The likeliest to hold judgments is the first of the `sheets`. `rivals` are as likely."""

    sheets: tuple[Sheet, ...]
    rivals: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()


def pasted(text: str) -> Spreadsheet | Copy:
    return among([delimited.read(text)])


def are_cells(text: str) -> bool:
    """Whether text from the clipboard came from a spreadsheet, and is not just lines of the language with tabs."""
    try:
        return "\t" in text and guessing.is_surely_table(delimited.read(text))
    except InputError:
        return False


def table_in(data: bytes, is_named_so: bool) -> Spreadsheet | Copy | None:
    """A text study with a faulty line must get its own error, and not one about columns."""
    text, notices = decode(data)
    if text.lstrip().startswith(("{", "%PDF")):
        return None
    try:
        sheet = delimited.read(text)
    except InputError:
        if is_named_so:
            raise
        return None
    if copy := copy_in(sheet):
        return copy
    headed = guessing.guess(sheet).header > 0
    is_table = (sheet.width > 1 or headed) if is_named_so else guessing.is_surely_table(sheet)
    return Spreadsheet((sheet,), notices=tuple(notices)) if is_table else None


def among(sheets: list[Sheet]) -> Spreadsheet | Copy:
    if copy := next(filter(None, map(copy_in, sheets)), None):
        return copy
    ranked = sorted(((guessing.likeness(s), s) for s in sheets), key=lambda pair: (-pair[0], not pair[1].rows))
    rivals = tuple(sheet.name for likeness, sheet in ranked[1:] if likeness)
    return Spreadsheet(tuple(sheet for _, sheet in ranked), rivals)
