"""The file that a subcommand writes."""

import os
from contextlib import suppress
from pathlib import Path

from elicit.errors import InputError, blaming, reason
from elicit.formats.atomic import write_atomically

_ELSEWHERE = "Give another name or folder after -o."


def check_output(path: Path, source: Path) -> None:
    """What can be refused before any long work is done."""
    with blaming(path):
        with suppress(OSError):  # either may not exist
            if path.samefile(source):
                raise InputError("This is the file that is being read, and it would be lost.", _ELSEWHERE)
        if not os.path.isdir(path.parent):  # noqa: PTH112 (Path.is_dir raises inside a folder that may not be read)
            raise InputError(f"There is no folder “{path.parent}”.", "Make it first, or give another one after -o.")


def write_output(path: Path, data: bytes, source: Path) -> None:
    """Replaces any old file whole, or leaves it whole and raises InputError. `source` is never replaced."""
    check_output(path, source)
    with blaming(path):
        try:
            write_atomically(path, data)
        except OSError as error:
            raise InputError(f"The file cannot be written: {reason(error)}.", _ELSEWHERE) from None
