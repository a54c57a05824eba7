"""A sheet of cells, as text, whatever file it came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from elicit.errors import InputError
from elicit.language.words import brief_listing, inflected
from elicit.study.names import tidy

MOST_ROWS = 200_000
MOST_COLUMNS = 5_000
MOST_CELLS = 2_000_000
LONGEST_CELL = 32_767
_CONTROLS = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f]")


class Row(NamedTuple):
    """`line` is its number in the file. It has no empty cells at its end."""

    line: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """Empty rows are left out. A cell that is formatted as a percentage has its sign. Text has a `separator`.

    `commented` are the cells that carry a comment, such as "B2".
    """

    name: str
    rows: tuple[Row, ...]
    separator: str = ""
    commented: tuple[str, ...] = ()

    @cached_property
    def width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    @property
    def notices(self) -> tuple[str, ...]:
        """What is in the file, and not in the rows."""
        if not self.commented:
            return ()
        comments = f"{inflected('comment', len(self.commented))} on {brief_listing(self.commented, 8)}"
        return (f"Not read: the {comments}. To keep one, put it in a column for notes or reasons.",)


class Gatherer:
    """Makes the sheets of one file, and refuses as soon as they pass a limit between them."""

    def __init__(self) -> None:
        self._rows = self._cells = 0

    def sheet(self, name: str, rows: Iterable[tuple[int, Sequence[str]]], separator: str = "") -> Sheet:
        return Sheet(name, tuple(row for line, cells in rows if (row := self._row(line, cells)).cells), separator)

    def _row(self, line: int, cells: Sequence[str]) -> Row:
        kept = [cell and tidy(_CONTROLS.sub("", cell)) for cell in cells]
        while kept and not kept[-1]:
            kept.pop()
        self._rows += bool(kept)
        self._cells += len(kept)
        for count, most, what in (
            (self._rows, MOST_ROWS, "rows"),
            (len(kept), MOST_COLUMNS, "columns"),
            (self._cells, MOST_CELLS, "cells"),
            (max(map(len, kept), default=0), LONGEST_CELL, "characters in one cell"),
        ):
            if count > most:
                raise too_many(most, what, line)
        return Row(line, tuple(kept))


def too_many(most: int, what: str, line: int | None = None) -> InputError:
    return InputError(f"The spreadsheet has more than {most:,} {what}.", "Keep only the judgments in it.", line=line)


def number_cell(value: float, percent: bool = False) -> str:
    """Spreadsheets keep 15 digits; any beyond those are rounding."""
    digits = f"{value:.15g}"
    return f"{(Decimal(digits) * 100).normalize():f}%" if percent else digits


def letters(column: int) -> str:
    """What a spreadsheet calls the column: A for 0."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
