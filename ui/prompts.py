"""The questions and warnings that interrupt the user."""

import html
import os
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from elicit.errors import InputError
from elicit.formats.files import SUFFIX

from .widgets.dialogs import drop_stock_icons

Button = QMessageBox.StandardButton
_ERRORS_SHOWN = 3
_STUDIES, _SPREADSHEETS = f"*{SUFFIX} *.txt", "*.csv *.tsv *.xlsx *.xlsm *.ods"
_NETWORKS = "*.bif *.xmlbif *.bifxml *.xml *.net *.xdsl *.dne"
_LESSONS = "*.toml *.toml.txt"
SPREADSHEETS = f"Spreadsheets and questionnaires ({_SPREADSHEETS})"


def warn(parent: QWidget, heading: str, text: str, details: str = "") -> None:
    """It returns at once; the message stays over the window until it is dismissed."""
    _tell(message_box(parent, QMessageBox.Icon.Warning, heading, text, Button.Ok), details)


def inform(parent: QWidget, heading: str, text: str, details: str = "") -> None:
    """As `warn`, where nothing has failed."""
    _tell(message_box(parent, QMessageBox.Icon.Information, heading, text, Button.Ok), details)


def unopened(parent: QWidget, path: Path, error: InputError) -> None:
    errors = (error, *error.more)
    parts = [explained(each) for each in errors[:_ERRORS_SHOWN]]
    if len(errors) > _ERRORS_SHOWN:
        parts.append("The details list further errors.")
    warn(parent, f"“{path.name}” cannot be opened.", "\n\n".join(parts), str(error) if error.more else "")


def unsaved(parent: QWidget, name: str, elsewhere: bool) -> Button:
    """Save or Discard; anything else means Cancel. `elsewhere` says that the file it came from is never saved to."""
    heading, text = f"Save the changes to “{name}”?", "If you do not save them, they will be lost."
    text += " Saving makes a new study file, and leaves the original as it is." * elsewhere
    box = message_box(parent, QMessageBox.Icon.Question, heading, text, Button.Save | Button.Discard | Button.Cancel)
    box.button(Button.Discard).setText("&Don’t save")
    box.setDefaultButton(Button.Save)
    return Button(box.exec())


def may_replace(parent: QWidget, path: Path) -> bool:
    heading, text = f"“{path.name}” already exists. Replace it?", f"What it holds now will be lost.\n{path.parent}"
    return confirm(parent, heading, text, "&Replace")


def confirm(parent: QWidget, heading: str, text: str, verb: str) -> bool:
    box = message_box(parent, QMessageBox.Icon.Warning, heading, text, Button.Yes | Button.Cancel)
    box.button(Button.Yes).setText(verb)
    box.setDefaultButton(Button.Cancel)
    return box.exec() == Button.Yes


def file_to_open(parent: QWidget, folder: Path) -> Path | None:
    every = " ".join((_STUDIES, _SPREADSHEETS, _NETWORKS, _LESSONS))
    kinds = f"All kinds ({every});;Studies ({_STUDIES});;{SPREADSHEETS};;Networks ({_NETWORKS})"
    return _to_open(parent, "Open a study", folder, f"{kinds};;Lessons ({_LESSONS})")


def lesson_to_open(parent: QWidget, folder: Path) -> Path | None:
    return _to_open(parent, "Open a lesson", folder, f"Lessons ({_LESSONS})")


def _to_open(parent: QWidget, title: str, folder: Path, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder), f"{kinds};;All files (*)")
    return Path(name) if name else None


def file_to_save(parent: QWidget, suggestion: Path) -> Path | None:
    return file_to_write(parent, "Save the study", suggestion, {"Elicit studies": SUFFIX})


def file_to_write(parent: QWidget, title: str, suggestion: Path, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` maps a label to a suffix such as ".xlsx". The path ends in one of them, in any letter case.

    The dialog would ask about replacing the name as typed; it is the name with its suffix that is at risk.
    """
    suffixes = {f"{label} (*{suffix})": suffix for label, suffix in kinds.items()}
    option = QFileDialog.Option.DontConfirmOverwrite
    while True:
        offered = next((kind for kind, suffix in suffixes.items() if suggestion.name.lower().endswith(suffix)), "")
        name, kind = QFileDialog.getSaveFileName(parent, title, str(suggestion), ";;".join(suffixes), offered, option)
        if not name:
            return None
        if not name.lower().endswith(tuple(kinds.values())):
            name += suffixes.get(kind) or next(iter(kinds.values()))
        suggestion = Path(name)
        if not os.path.lexists(suggestion) or may_replace(parent, suggestion):
            return suggestion


def explained(error: InputError) -> str:
    place = f"Line {error.line}: " if error.line else ""
    start = max(0, (error.span or (0, 0))[0] - 70)
    quoted = f"\n    {error.text[start : start + 110].strip()}" if error.text else ""
    return f"{place}{error.cause}{quoted}\n{error.fix}"


def _tell(box: QMessageBox, details: str) -> None:
    box.setDetailedText(details)
    box.setEscapeButton(Button.Ok)
    box.open()


def message_box(parent: QWidget, icon: QMessageBox.Icon, heading: str, text: str, buttons: Button) -> QMessageBox:
    box = QMessageBox(icon, "Elicit", f"<b>{html.escape(heading)}</b>", buttons, parent)
    drop_stock_icons(box)
    box.setTextFormat(Qt.TextFormat.RichText)
    box.setInformativeText(f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>")
    box.finished.connect(box.deleteLater)
    return box
