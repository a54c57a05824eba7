"""Add judgments from files or the clipboard to the open study."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtWidgets import QWidget

from elicit.editing.merging import Merged
from elicit.errors import InputError, blaming
from elicit.imports import spreadsheets
from elicit.imports.arrivals import Arrival, arrival
from elicit.imports.loading import unmergeable
from elicit.questionnaire.copies import Copy

from .. import prompts
from ..document import Document
from . import copies, outcome

_CLIPBOARD = "the clipboard"


def add_cells(text: str, document: Document, window: QWidget) -> None:
    try:
        if merged := _merge(spreadsheets.pasted(text), _CLIPBOARD, [], document, window):
            outcome.adopt(document, window, [(_CLIPBOARD, merged)])
    except InputError as error:
        prompts.warn(window, "The cells cannot be pasted.", prompts.explained(error))


def add_files(paths: Sequence[Path], document: Document, window: QWidget) -> None:
    """Questionnaires are one step to undo between them. A faulty file does not hold up the others."""
    arrived: list[tuple[Path, Arrival]] = []
    merges: list[tuple[str, Merged]] = []
    for path in paths:
        with _reporting(path, window):
            arrived.append((path, arrival(path)))
    for path, found in sorted(arrived, key=lambda pair: isinstance(pair[1], Copy)):
        with _reporting(path, window):
            if merged := _merge(found, path.name, merges, document, window):
                merges.append((path.name, merged))
    outcome.adopt(document, window, merges)


def _merge(
    found: Arrival, name: str, earlier: Sequence[tuple[str, Merged]], document: Document, window: QWidget
) -> Merged | None:
    """A spreadsheet goes into the study through its own preview, so only a questionnaire gives a result."""
    if isinstance(found, Copy):
        return copies.merge(found, name, earlier[-1][1].study if earlier else document.study, window)
    if not isinstance(found, spreadsheets.Spreadsheet):
        raise unmergeable()
    from .sheet_dialog import SheetDialog

    SheetDialog(found, name, document, window).ask(may_open=False)
    return None


@contextmanager
def _reporting(path: Path, window: QWidget) -> Iterator[None]:
    try:
        with blaming(path):
            yield
    except InputError as error:
        prompts.unopened(window, path, error)
