"""OpenDocument spreadsheets, as LibreOffice saves them. A formula gives the value that was saved with it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from elicit.errors import InputError
from elicit.formats.sheets.cells import MOST_COLUMNS, Gatherer, Sheet, letters, number_cell, too_many

_DEEPEST = 100
_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_SPACES = {f"{_TEXT}{name}" for name in ("s", "tab", "line-break")}
_Events = Iterator[tuple[str, Element]]


def read(content: IO[bytes]) -> list[Sheet]:
    """The sheets of `content.xml` that are not hidden."""
    events, gatherer, sheets, hiding = _events(content), Gatherer(), [], set()
    for event, element in events:
        if event == "end" and element.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None:
            hiding.add(element.get(f"{_STYLE}name", ""))
        elif event == "start" and element.tag == f"{_TABLE}table":
            name, hidden = element.get(f"{_TABLE}name", ""), element.get(f"{_TABLE}style-name") in hiding
            commented: list[str] = []
            sheet = gatherer.sheet(name, _rows(events, element, commented))
            sheets += [] if hidden else [replace(sheet, commented=tuple(commented))]
    return sheets


def _events(content: IO[bytes]) -> _Events:
    depth = 0
    for event, element in iterparse(content, ("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > _DEEPEST:
            raise InputError(f"The workbook is nested more than {_DEEPEST} levels deep.", "Save it again, or as CSV.")
        yield event, element


def _rows(events: _Events, table: Element, commented: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Adds to `commented` on the way."""
    line = 1
    for event, element in events:
        if element is table:
            return
        if event == "end" and element.tag == f"{_TABLE}table-row":
            repeats = _repeats(element, "rows")
            if cells := _cells(element, line):
                yield from ((line + offset, cells) for offset in range(repeats))
            commented += (f"{letters(column)}{line}" for column in _commented(element))
            line += repeats
            element.clear()


def _cells(row: Element, line: int) -> list[str]:
    """A run of equal cells is saved once, and the empty run at the end may be thousands long."""
    cells: list[str] = []
    column = 0
    for cell in row:
        repeats = _repeats(cell, "columns")
        if text := _text(cell).strip():
            if column + repeats > MOST_COLUMNS:
                raise too_many(MOST_COLUMNS, "columns", line)
            cells += [""] * (column - len(cells)) + [text] * repeats
        column += repeats
    return cells


def _commented(row: Element) -> Iterator[int]:
    column = 0
    for cell in row:
        if column < MOST_COLUMNS and cell.find(f"{_OFFICE}annotation") is not None:
            yield column
        column += _repeats(cell, "columns")


def _repeats(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}-repeated", 1)))


def _text(cell: Element) -> str:
    kind, shown = cell.get(f"{_OFFICE}value-type"), " ".join(map(_words, cell.iterfind(f"{_TEXT}p")))
    if kind in ("float", "percentage", "currency") and not shown.startswith(("#", "Err:")):
        number = number_cell(float(cell.attrib[f"{_OFFICE}value"]), kind == "percentage")
        return number + "%" * (kind == "float" and shown.endswith("%"))
    return cell.get(f"{_OFFICE}date-value") or shown


def _words(element: Element) -> str:
    inner = (" " * (child.tag in _SPACES) + _words(child) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)
