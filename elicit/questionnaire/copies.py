"""A copy that has come back, as it was filled in."""

from dataclasses import dataclass
from typing import NamedTuple

from elicit.errors import InputError
from elicit.formats.sheets import contents
from elicit.formats.sheets.cells import Row, Sheet
from elicit.formats.sheets.scales import Bare, scale_of_numbers
from elicit.questionnaire import form
from elicit.study.names import fold

_TOP_ROWS = 50


class Filled(NamedTuple):
    line: int
    code: str
    answer: str
    sureness: str
    reason: str


@dataclass(frozen=True)
class Copy:
    """`scale` is 100, as was asked, or 1 if the expert wrote 0.7 for 70. It is None until that has been decided."""

    expert: str
    rows: tuple[Filled, ...]
    declarations: tuple[str, ...]
    scale: int | None = None
    notices: tuple[str, ...] = ()

    @property
    def doubt(self) -> str:
        """Why the scale is unclear, if it is."""
        shares = (row for row in self.rows if contents.is_share(row.code))
        figures = [(contents.figure(row.answer), row.line) for row in shares]
        bare = [Bare(figure.digits, line) for figure, line in figures if figure and not figure.percent]
        verdict = scale_of_numbers(bare, percent=True)
        return verdict if isinstance(verdict, str) and self.scale is None else ""


def copy_in(sheet: Sheet) -> Copy | None:
    """None if the sheet is no questionnaire. Its rows and columns may have been moved."""
    top = sheet.rows[:_TOP_ROWS]
    header = next((row for row in top if _column(row, form.CODE) is not None), None)
    if header is None:
        if any(_column(row, form.SURE) is not None and _column(row, form.REASON) is not None for row in top):
            fix = "Ask for the whole file, or copy the answers into a new questionnaire."
            raise InputError("This questionnaire has lost the hidden column that identifies its questions.", fix)
        return None
    code, *others = (_column(header, name) for name in (form.CODE, form.ANSWER, form.SURE, form.REASON))
    if others[0] is None:
        fix = "Put that heading back above the answers."
        raise InputError(f"The questionnaire has no column “{form.ANSWER}”.", fix, line=header.line)
    below = [row for row in sheet.rows if row.line > header.line]
    declarations = tuple(row.cell(code) for row in below if contents.is_setting(row.cell(code)))
    rows = tuple(_filled(row, code, others) for row in below if any(map(row.cell, others)))
    if len(rows) > form.MOST_QUESTIONS:
        raise InputError(f"The questionnaire has more than {form.MOST_QUESTIONS:,} answers.", "Split it.")
    return Copy(_name(top), rows, declarations, notices=sheet.notices)


def _filled(row: Row, code: int | None, others: list[int | None]) -> Filled:
    answer, sureness, reason = map(row.cell, others)
    answer, own = contents.plain(answer), row.cell(code)
    return Filled(
        row.line,
        "" if contents.is_setting(own) else own,
        "" if contents.is_missing(answer) else answer,
        sureness,
        reason,
    )


def _column(row: Row, heading: str) -> int | None:
    return next((index for index, cell in enumerate(row.cells) if fold(contents.plain(cell)) == fold(heading)), None)


def _name(rows: tuple[Row, ...]) -> str:
    """Beside its label, or after it in the same cell."""
    for row in rows:
        if (text := " ".join(filter(None, row.cells))).lower().startswith(form.NAME.lower()):
            return text[len(form.NAME) :].strip(": ")
    return ""
