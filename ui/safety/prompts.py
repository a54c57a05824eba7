"""What the user is asked before work would be overwritten or thrown away, and told when it is at risk."""

from enum import Enum
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from ..prompts import Button, confirm, message_box, warn

_Role = QMessageBox.ButtonRole


class Choice(Enum):
    SAVE_AS = "Save &as…"
    OVERWRITE = "&Overwrite"
    SAVE_AGAIN = "&Save here again"
    RELOAD = "&Reload"


def changed(parent: QWidget, path: Path, may_reload: bool) -> Choice | None:
    lines = ["“Save as” keeps both versions.", "“Overwrite” loses the changes in the file."]
    lines += ["“Reload” shows the file as it is now. Undo then brings your version back."] * may_reload
    heading = f"“{path.name}” has changed on disk since it was opened or saved here."
    return _ask(parent, heading, "\n".join(lines), [Choice.SAVE_AS, Choice.OVERWRITE, *[Choice.RELOAD] * may_reload])


def gone(parent: QWidget, path: Path) -> Choice | None:
    text = f"It has been moved, renamed or deleted, or its drive is not connected.\n{path.parent}"
    return _ask(parent, f"“{path.name}” is no longer there.", text, [Choice.SAVE_AS, Choice.SAVE_AGAIN])


def open_elsewhere(parent: QWidget, path: Path) -> Choice | None:
    text = "If you overwrite it, that window still shows its own version, and will ask before it saves."
    return _ask(parent, _elsewhere(path), text, [Choice.SAVE_AS, Choice.OVERWRITE])


def opened_twice(parent: QWidget, path: Path) -> None:
    warn(parent, _elsewhere(path), "Edits in one do not show in the other. Each asks before it overwrites the file.")


def may_discard(parent: QWidget, name: str) -> bool:
    return confirm(parent, f"Discard the unsaved work on “{name}”?", "This cannot be undone.", "&Discard")


def autosave_failed(parent: QWidget, problem: str, folder: Path) -> None:
    text = (
        "Until it works again, a crash would lose the edits since your last save. Save your work, elsewhere if need be."
    )
    warn(parent, f"Autosave has failed: {problem}.", f"{text}\n{folder}")


def _elsewhere(path: Path) -> str:
    return f"“{path.name}” is open in another Elicit window."


def _ask(parent: QWidget, heading: str, text: str, choices: list[Choice]) -> Choice | None:
    """None for Cancel. Enter never loses anything."""
    box = message_box(parent, QMessageBox.Icon.Warning, heading, text, Button.Cancel)
    box.setDefaultButton(Button.Cancel)
    buttons = {}
    for choice in choices:
        button = box.addButton(choice.value, _Role.AcceptRole if choice is Choice.SAVE_AS else _Role.DestructiveRole)
        buttons[button.text()] = choice
        if choice is Choice.SAVE_AS:
            box.setDefaultButton(button)
    box.exec()
    return buttons.get(clicked.text()) if (clicked := box.clickedButton()) else None
