"""Tell a lesson's file from a study's, without loading what reads lessons."""

import re
from pathlib import Path

from elicit.errors import InputError
from elicit.formats import files
from elicit.formats.decoding import decode

SUFFIX = ".toml"


def is_lesson(path: Path) -> bool:
    """By its name, or by its steps if an editor has saved it as plain text."""
    suffix = path.suffix.lower()
    return suffix == SUFFIX or (suffix == ".txt" and has_steps(path))


def has_steps(path: Path) -> bool:
    try:
        text = decode(files.content(path))[0] if path.is_file() else ""
    except (InputError, OSError):
        return False
    return any(re.match(r"\s*\[\[\s*step\s*\]\]", line) for line in text.splitlines() if "[[" in line)
