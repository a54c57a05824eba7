"""The one error that bad input raises."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike


class InputError(ValueError):
    """Input that cannot be used: where it is, what is wrong, and how to mend it.

    `span` is the range of characters at fault within `text`; `more` holds further errors in the same file.
    """

    def __init__(self, cause: str, fix: str, *, span: tuple[int, int] | None = None, line: int | None = None) -> None:
        super().__init__(cause, fix)
        self.cause = cause
        self.fix = fix
        self.span = span
        self.line = line
        self.file: str | None = None
        self.text: str | None = None
        self.more: tuple[InputError, ...] = ()

    def at(self, line: int | None, text: str | None = None) -> InputError:
        self.line, self.text = line, text
        return self

    def __str__(self) -> str:
        return "\n".join(error._describe(self.file) for error in (self, *self.more))

    def _describe(self, file: str | None) -> str:
        place = ", ".join(part for part in (file, self.line and f"line {self.line}") if part)
        lines = [f"{place}: {self.cause}" if place else self.cause]
        if self.text:
            start, end = self.span or (0, 0)
            first = max(0, start - 70)
            shown = "".join(c if c.isprintable() else " " for c in self.text[first : first + 110])
            lines.append(f"    {shown}")
            if self.span:
                lines.append("    " + " " * (start - first) + "^" * max(1, min(end - start, 40)))
        return "\n".join([*lines, f"  Fix: {self.fix}"])


class ClashError(InputError):
    """The hard limits with these `ids` cannot all hold."""

    def __init__(self, cause: str, fix: str, *, ids: tuple[int, ...] = (), line: int | None = None) -> None:
        super().__init__(cause, fix, line=line)
        self.ids = ids


@contextmanager
def blaming(place: str | PathLike[str]) -> Iterator[None]:
    """Errors within are about this file, or this option of the command."""
    try:
        yield
    except InputError as error:
        error.file = str(place)
        raise


def reason(error: Exception) -> str:
    """Why a file could not be read or written, to follow a colon."""
    return (error.strerror or str(error)).lower() if isinstance(error, OSError) else repr(error)
