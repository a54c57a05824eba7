"""A sheet with all that the user has said about it in the preview. The file itself is never changed."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from elicit.formats.sheets.cells import Gatherer, Row, Sheet
from elicit.formats.sheets.guessing import guess
from elicit.formats.sheets.meanings import Meaning


class EditedSheet:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.layout = self._as_read = sheet, guess(sheet)
        self._rows = {row.line: row for row in sheet.rows}
        """Also those that have since been emptied."""

    @property
    def corrected(self) -> bool:
        return (self.sheet, self.layout) != self._as_read

    @property
    def header_line(self) -> int:
        return self.sheet.rows[self.layout.header - 1].line if self.layout.header else 0

    def head_at(self, line: int) -> None:
        header = bisect_right([row.line for row in self.sheet.rows], line)
        self.layout = replace(guess(self.sheet, header), meanings=self.layout.meanings)

    def change_column(self, index: int, changes: Mapping[str, Any]) -> None:
        """Rows that were faulty before get another try."""
        self.layout = replace(self.layout.with_column(index, **changes), skipped=frozenset())

    def change_cell(self, line: int, index: int, text: str) -> None:
        row = self._rows[line]
        cells = (text if each == index else row.cell(each) for each in range(max(len(row.cells), index + 1)))
        self._rows[line] = Row(line, tuple(cells))
        self.sheet = replace(self.sheet, rows=Gatherer().sheet(self.sheet.name, self._rows.values()).rows)
        self.layout = replace(self.layout, skipped=self.layout.skipped - {line})

    def mean(self, meanings: Mapping[str, Meaning]) -> None:
        self.layout = replace(self.layout, meanings={**self.layout.meanings, **meanings})

    def skip(self, lines: Iterable[int]) -> None:
        self.layout = replace(self.layout, skipped=self.layout.skipped.union(lines))
