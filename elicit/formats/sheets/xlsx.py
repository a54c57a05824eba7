"""Excel workbooks. A formula gives the value that was saved with it, and is never run."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, time
from functools import lru_cache
from typing import Any
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.escape import unescape

from elicit.formats.sheets.cells import MOST_CELLS, Gatherer, Sheet, number_cell, too_many

_CELL = re.compile(r"[A-Z]{1,3}\d{1,7}")
_LAST_ROW = 1_048_576
_MOST_SEEN = 10 * MOST_CELLS
"""Empty cells count too here: a few bytes can place a cell in the last of 16,384 columns."""


def read(data: bytes) -> list[Sheet]:
    """The sheets that are not hidden."""
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
        reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        reader.read()
        gatherer, parts = Gatherer(), {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        sheets = (gatherer.sheet(s.title, _rows(s)) for s in reader.wb.worksheets if s.sheet_state == "visible")
        return [replace(s, commented=tuple(_commented(reader.archive, parts.get(s.name, "")))) for s in sheets]


def _commented(archive: ZipFile, part: str) -> Iterator[str]:
    """openpyxl reads comments only if it also holds every cell in memory. A threaded one has a plain one beside it."""
    with suppress(Exception):  # most sheets have no such part, and a damaged one spoils no judgment
        link = next(link for link in get_dependents(archive, get_rels_path(part)) if link.Type.endswith("/comments"))
        with archive.open(link.target) as comments:
            for _, element in iterparse(comments):
                if element.tag.endswith("}comment") and _CELL.fullmatch(cell := element.get("ref", "")):
                    yield cell
                element.clear()


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # some programs state a wrong size
    seen = 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        seen += len(cells)
        if line > _LAST_ROW or seen > _MOST_SEEN:
            raise too_many(MOST_CELLS, "cells")
        if cells:
            yield line, ["" if cell.value is None else _text(cell) for cell in cells]


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        shown, scaled = _percent_sign(cell.number_format)
        return number_cell(value, scaled) + "%" * (shown and not scaled)
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(unescape(str(value)))


@lru_cache(maxsize=256)
def _percent_sign(number_format: str) -> tuple[bool, bool]:
    """Whether it shows one, and whether it also multiplies by 100, which a quoted or escaped sign does not."""
    return "%" in re.sub(r"[_*].", "", number_format), "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)
