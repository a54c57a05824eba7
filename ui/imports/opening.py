"""Asks what the kind of a file leaves open. The dialogs load on first use."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from elicit.errors import blaming
from elicit.imports.arrivals import Arrival, Network
from elicit.imports.spreadsheets import Spreadsheet
from elicit.questionnaire.copies import Copy
from elicit.study.model import Study

from ..document import Document


def study_in(found: Arrival, path: Path, document: Document, parent: QWidget) -> Study | None:
    """None if the user calls it off, or adds it to the open study. Raises InputError."""
    with blaming(path):
        match found:
            case Network(data):
                from . import network_dialog

                return network_dialog.ask(data, path, parent)
            case Spreadsheet():
                from .sheet_dialog import SheetDialog

                return SheetDialog(found, path.name, document, parent).ask()
            case Copy():
                from . import copies

                return copies.open_or_merge(found, path.name, document, parent)
    return found
