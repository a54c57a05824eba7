"""Writing a file that is not the study, and saying why if it cannot be written."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from elicit.errors import reason
from elicit.formats.atomic import write_atomically

from .prompts import warn


def write_or_warn(parent: QWidget, path: Path, data: bytes) -> bool:
    """Whether it was written. If not, any old file is whole, and the user has been told why."""
    try:
        write_atomically(path, data)
    except OSError as error:
        heading = f"“{path.name}” cannot be written: {reason(error)}."
        warn(parent, heading, f"No file has changed. Try again, and choose another name or place.\n{path.parent}")
        return False
    return True
