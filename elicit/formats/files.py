"""Open any study file by what it holds, and save in the native format."""

import re
from dataclasses import replace
from pathlib import Path

from elicit.errors import InputError, blaming, reason
from elicit.formats import text
from elicit.formats.atomic import write_atomically
from elicit.formats.decoding import decode
from elicit.study.model import Study

SUFFIX = ".elicit"
LARGEST_FILE = 50_000_000


def load(path: Path) -> Study:
    with blaming(path):
        return parse(content(path), path)


def parse(data: bytes, path: Path) -> Study:
    decoded, notices = decode(data)
    try:
        study = _parse(decoded, path)
    except InputError as error:
        error.fix = " ".join([error.fix, *notices])  # a wrong guess of the encoding may be the real cause
        raise
    if study == Study() and path.suffix.lower() != SUFFIX:
        notices.append("The file is empty.")
    return replace(study, notices=(*notices, *study.notices))


def save(study: Study, path: Path) -> None:
    """Raises OSError if the file cannot be written; the old file is then untouched."""
    write_atomically(path, encoded(study))


def encoded(study: Study) -> bytes:
    """The content of its study file."""
    from elicit.formats import native

    # Half a surrogate pair cannot be UTF-8; escaped, it is valid JSON.
    return native.write(study).encode("utf-8", "backslashreplace")


def _parse(content: str, path: Path) -> Study:
    if content.startswith(("{\\rtf", "%PDF")):
        raise InputError("This is a formatted document, not plain text.", "Save it as plain text (.txt).", line=1)
    if content.lstrip().startswith("<?xml"):
        fix = "Save a network as XMLBIF, XDSL, BIF, NET or DNE, and a spreadsheet as XLSX, ODS or CSV."
        raise InputError("This is XML of a kind that Elicit does not read.", fix, line=1)
    if content.lstrip().startswith("{") or re.search(r'(?m)^[ \t]*"format": *"elicit-study"', content):
        from elicit.formats import native  # only when needed: pydantic is slow to import

        return native.read(content)
    if path.suffix.lower() == SUFFIX and not content.strip():
        raise InputError("The study file is empty.", "Go back to an earlier copy.", line=1)
    return text.read(content)


def content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        cause = f"The file cannot be opened: {reason(error)}."
        raise InputError(cause, "Check its name and folder, and that you may read it.") from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"The file is larger than {LARGEST_FILE // 10**6} MB.", "Check that it is a study.")
    return data
