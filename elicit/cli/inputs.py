"""Reading the files that a subcommand is given."""

import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from elicit.errors import InputError, blaming
from elicit.lessons.recognising import has_steps, is_lesson


@contextmanager
def explaining_lesson(file: Path) -> Iterator[None]:
    """If the file is refused because it is a lesson, say so, and not what its lines lack as statements."""
    try:
        yield
    except InputError:
        if not (is_lesson(file) and has_steps(file)):
            raise
        fix = (
            f"Take it in the window: elicit {shlex.quote(str(file))}. "
            "To use a step’s study here, save it there with File > Save as."
        )
        with blaming(file):
            raise InputError("This is a lesson, not a study.", fix) from None
