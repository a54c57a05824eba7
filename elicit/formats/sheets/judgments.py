"""Go through a table, long or wide, and collect each judgment with its expert and question."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from elicit.errors import InputError
from elicit.formats.sheets import contents
from elicit.formats.sheets.answers import Part, Parts, has_answer, parts_of
from elicit.formats.sheets.cells import MOST_ROWS, Row, Sheet, letters, too_many
from elicit.formats.sheets.headings import Role, role_of
from elicit.formats.sheets.layout import Block, Layout
from elicit.language.words import brief_listing, inflected
from elicit.study.names import fold

MOST_JUDGMENTS = MOST_ROWS
_SUMMARY = re.compile(r"(?:grand )?(?:totals?|sum|mean|average|avg|median|sd|summe|gesamt|mittelwert|moyenne):?")


@dataclass(frozen=True, slots=True)
class Judgment:
    line: int
    expert: str
    question: str
    given: str
    parts: Parts
    note: str

    @property
    def is_share(self) -> bool:
        """A question in words is taken for an event."""
        question = self.question.rstrip("=≈ ")
        if contents.is_whole(question):
            question = contents.split_quantity(question)[0]
        return contents.is_share(question) or not contents.is_notation(self.question)


class Remarks:
    """Each is made once, for all the lines that it concerns."""

    def __init__(self) -> None:
        self._lines: defaultdict[str, list[int]] = defaultdict(list)

    def add(self, remark: str, line: int) -> None:
        self._lines[remark].append(line)

    def notices(self) -> list[str]:
        return [f"{lines_text(lines)}: {remark}." for remark, lines in self._lines.items()]


@dataclass
class Table:
    """`settings` are lines of the language that are no statements. `title` has the lone cells above the headings."""

    title: list[str] = field(default_factory=list)
    judgments: list[Judgment] = field(default_factory=list)
    settings: list[tuple[int, str]] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)
    errors: list[InputError] = field(default_factory=list)


def collect(sheet: Sheet, layout: Layout) -> Table:
    return _Collector(sheet, layout).table


def lines_text(lines: Iterable[int]) -> str:
    numbers = list(map(str, sorted(set(lines))))
    return f"{inflected('Line', len(numbers))} {brief_listing(numbers, 5, spare=1)}"


class _Collector:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.table, self._layout, self._separator = Table(), layout, sheet.separator
        self._expert, self._question, self._given = map(layout.first, (Role.EXPERT, Role.STATEMENT, Role.GIVEN))
        self._headings = tuple(fold(column.heading) for column in layout.columns)
        self._width = max(
            (i + 1 for i, c in enumerate(layout.columns) if c.heading or c.role is not Role.IGNORED), default=0
        )
        self._notes = layout.having(Role.NOTE) if len(layout.blocks) == 1 else []
        for row in sheet.rows[: max(layout.header - 1, 0)]:
            if not self._take_setting(row, in_title=True) and len(cells := [*filter(None, row.cells)]) == 1:
                self.table.title += [cell for cell in cells if not (role_of(cell) or contents.is_notation(cell))]
        rows = [row for row in sheet.rows[layout.header :] if not self._take_setting(row) and self._is_data(row)]
        for row, expert in zip(rows, self._experts(rows), strict=True):
            if self._is_skipped(row):
                continue
            try:
                self._take(row, expert)
            except InputError as error:
                self.table.errors.append(error.at(row.line))
            if len(self.table.judgments) > MOST_JUDGMENTS:
                raise too_many(MOST_JUDGMENTS, "judgments", row.line)

    def _take_setting(self, row: Row, in_title: bool = False) -> bool:
        """It is alone in its row, though commas may have split it, or else in the statement's place."""
        cells = [cell for cell in row.cells if cell]
        text = ", ".join(cells) if contents.is_setting(cells[0]) else row.cell(self._question)
        if not contents.is_setting(text) or (in_title and not re.search(r"^(?:variable .*:|link .*[>→]|\?.*\()", text)):
            return False
        declares = text.lower().startswith(("variable", "group")) and ":" in text
        if not declares and any(map(contents.is_answer, cells)):
            return False  # such as “Link failure”, with its probability
        if not self._is_skipped(row):
            self.table.settings.append((row.line, text if declares or text != ", ".join(cells) else cells[0]))
        return True

    def _is_skipped(self, row: Row) -> bool:
        if skipped := row.line in self._layout.skipped:
            self.table.remarks.add("a faulty row was left out", row.line)
        return skipped

    def _is_data(self, row: Row) -> bool:
        if tuple(map(fold, row.cells)) == self._headings[: len(row.cells)]:
            return False  # the headings again, where files were joined
        first = next(cell for cell in row.cells if cell)
        if first.startswith("# ") or first == "#":
            return False
        if _SUMMARY.fullmatch(fold(first)) and not contents.is_notation(row.cell(self._question)):
            self.table.remarks.add("a row of totals or averages was left out", row.line)
            return False
        return True

    def _experts(self, rows: Sequence[Row]) -> list[str]:
        """Where each name stands once, over a run of empty cells, it holds for them, as in merged cells."""
        names = [row.cell(self._expert) for row in rows]
        named = [name for name in names if name]
        runs = self._question is not None and len(set(named)) == len(named) <= len(names) / 2
        for index in range(1, len(names)) if runs and names and names[0] else ():
            if not names[index]:
                names[index] = names[index - 1]
                self.table.remarks.add("the expert was taken from the row above", rows[index].line)
        return names

    def _take(self, row: Row, expert: str) -> None:
        spill = self._spill(row)
        for block in self._layout.blocks:
            cells: Parts = {
                role: Part(row.cell(i), i)
                for role, i in block.columns.items()
                if role not in (Role.NOTE, Role.STATEMENT)
            }
            parts = parts_of(cells)
            question = block.about if self._question is None else row.cell(self._question)
            if not (has_answer(parts) or contents.is_whole(question)):
                self.table.remarks.add("an empty answer was left out", row.line)
            elif not question or (self._question is None and role_of(question) is Role.VALUE):
                raise InputError("A value has no question.", "Say what it is the value of, such as P(Rain).")
            else:
                source, note = self._voice(row, block, expert)
                note = ", ".join(filter(None, (note, *spill)))
                self.table.judgments.append(Judgment(row.line, source, question, row.cell(self._given), parts, note))

    def _voice(self, row: Row, block: Block, expert: str) -> tuple[str, str]:
        """Beside a column of questions, each of several columns of values is an expert, or else a round."""
        notes = list(map(row.cell, self._notes)) or [row.cell(block.columns.get(Role.NOTE))]
        if self._question is not None and len(self._layout.blocks) > 1:
            expert, notes = (expert, [block.about, *notes]) if expert else (block.about, notes)
        return expert, "; ".join(filter(None, notes))

    def _spill(self, row: Row) -> Sequence[str]:
        """Cells beyond the headings. In typed CSV they come of a comma, which is harmless only within a last note."""
        extra = row.cells[self._width :]
        if not (extra and self._layout.header and self._separator == ","):
            return ()
        if self._layout.columns[self._width - 1].role is Role.NOTE and not contents.figure(row.cell(self._width - 1)):
            return extra
        cause = f"The row has a cell in column {letters(len(row.cells) - 1)}, which has no heading."
        raise InputError(
            cause, 'Put quotes around a cell with a comma in it, as in "0,7", or give the column a heading.'
        )
