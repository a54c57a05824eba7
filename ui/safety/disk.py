"""Looking at files and folders that may be missing or unreadable."""

import os
from pathlib import Path

from elicit.errors import InputError
from elicit.formats import files


def content(path: Path) -> bytes:
    """Nothing, if it is no file that can be read."""
    try:
        return files.content(path) if path.is_file() else b""
    except (InputError, OSError):
        return b""


def listed(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def private_folder(path: Path) -> Path:
    """Raises OSError."""
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


def real_name(path: Path) -> str:
    """The same for all the ways to reach a file."""
    return os.path.normcase(os.path.realpath(path))
