"""What the start page offers."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from .. import bundled, preferences
from .tile import Entry

if TYPE_CHECKING:
    from ..window import MainWindow


def examples(window: MainWindow) -> Iterator[Entry]:
    """An example's description opens with a line for its question, and one for the source of its numbers."""
    for path in bundled.examples():
        question, source = json.loads(path.read_bytes())["description"].splitlines()[:2]
        opening = partial(window.start.open_example, path)
        yield Entry(bundled.title(path), opening, bundled.field(path), question, source)


def lessons(window: MainWindow) -> Iterator[Entry]:
    for lesson in window.lessons.bundled():
        yield Entry(lesson.title, partial(window.lessons.start, lesson.path), summary=lesson.summary)


def recent(window: MainWindow) -> Iterator[Entry]:
    for path in preferences.recent():
        tag = "" if os.path.exists(path) else "not found"  # noqa: PTH110 (Path.exists can raise)
        yield Entry(path.name, partial(_reopen, window, path), tag, place=str(path.parent))


def _reopen(window: MainWindow, path: Path) -> None:
    window.files.open(path)
    if window.start.shown:  # it may have been found missing, and forgotten
        window.start.page.greet()
