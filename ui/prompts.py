"""The questions and warnings that interrupt the user."""

import html
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QLabel, QMessageBox, QToolButton, QWidget

from elicit.errors import InputError
from elicit.formats.files import SUFFIX

from . import theme
from .widgets.dialogs import drop_stock_icons

Button = QMessageBox.StandardButton
_ERRORS_SHOWN, _LEAST_WIDTH = 3, 300
_ARROWS = {"backButton": "arrow-left", "forwardButton": "arrow-right", "toParentButton": "arrow-up"}
_STUDIES, _SPREADSHEETS = f"*{SUFFIX} *.txt", "*.csv *.tsv *.xlsx *.xlsm *.ods"
_NETWORKS = "*.bif *.xmlbif *.bifxml *.xml *.net *.xdsl *.dne"
_LESSONS, _ALL = "*.toml *.toml.txt", "All files (*)"
_SHEETS_KIND = f"Spreadsheets and questionnaires ({_SPREADSHEETS})"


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


def confirm(parent: QWidget, heading: str, text: str, verb: str, refusal: str = "Cancel") -> bool:
    box = message_box(parent, QMessageBox.Icon.Warning, heading, text, Button.Yes | Button.Cancel)
    box.button(Button.Yes).setText(verb)
    box.button(Button.Cancel).setText(refusal)
    box.setDefaultButton(Button.Cancel)
    return box.exec() == Button.Yes


def file_to_open(parent: QWidget, folder: Path) -> Path | None:
    every = " ".join((_STUDIES, _SPREADSHEETS, _NETWORKS, _LESSONS))
    kinds = f"All kinds ({every});;Studies ({_STUDIES});;{_SHEETS_KIND};;Networks ({_NETWORKS})"
    return _to_open(parent, "Open a study", folder, f"{kinds};;Lessons ({_LESSONS})")


def lesson_to_open(parent: QWidget, folder: Path) -> Path | None:
    return _to_open(parent, "Open a lesson", folder, f"Lessons ({_LESSONS})")


def spreadsheet_to_open(parent: QWidget, folder: Path) -> Path | None:
    return _to_open(parent, "Import a spreadsheet", folder, _SHEETS_KIND)


def spreadsheets_to_add(parent: QWidget, folder: Path) -> list[Path]:
    title = "Add judgments from spreadsheets or questionnaires"
    with _file_dialog(parent, title, folder, f"{_SHEETS_KIND};;{_ALL}") as dialog:
        dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
        return [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []


def _to_open(parent: QWidget, title: str, folder: Path, kinds: str) -> Path | None:
    with _file_dialog(parent, title, folder, f"{kinds};;{_ALL}") as dialog:
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        return Path(dialog.selectedFiles()[0]) if dialog.exec() else None


@contextmanager
def _file_dialog(parent: QWidget, title: str, start: Path, kinds: str) -> Iterator[QFileDialog]:
    """Where the desktop has none, Qt's own stands in. Its arrows are black, also in the dark theme."""
    dialog = QFileDialog(parent, title, str(start), kinds)
    for name, icon in _ARROWS.items():
        if button := dialog.findChild(QToolButton, name):
            button.setIcon(theme.icon(icon))
    yield dialog
    dialog.deleteLater()


def file_to_save(parent: QWidget, suggestion: Path) -> Path | None:
    return file_to_write(parent, "Save the study", suggestion, {"Elicit studies": SUFFIX})


def file_to_write(parent: QWidget, title: str, suggestion: Path, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` maps a label to a suffix such as ".xlsx". The path ends in one of them, in any letter case.

    The dialog would ask about replacing the name as typed; it is the name with its suffix that is at risk.
    """
    suffixes = {f"{label} (*{suffix})": suffix for label, suffix in kinds.items()}
    while True:
        offered = next((kind for kind, suffix in suffixes.items() if suggestion.name.lower().endswith(suffix)), "")
        with _file_dialog(parent, title, suggestion, ";;".join(suffixes)) as dialog:
            dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
            dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
            dialog.selectNameFilter(offered)
            if not dialog.exec():
                return None
            name, kind = dialog.selectedFiles()[0], dialog.selectedNameFilter()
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
    if label := box.findChild(QLabel, "qt_msgbox_label"):  # the box would be as narrow as a short heading
        label.setMinimumWidth(_LEAST_WIDTH)
    box.finished.connect(box.deleteLater)
    return box
