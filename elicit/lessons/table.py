"""A lesson's file as a table of keys, with messages for what is missing, misspelt or of the wrong kind."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from elicit.errors import InputError
from elicit.formats import files
from elicit.formats.decoding import decode
from elicit.study import names

_QUOTE = '["“”„]'
_SYNTAX = 'Write each entry as key = "text". Text of several lines, or with quotation marks, goes between """ and """.'
_SLIPS = {
    "Cannot overwrite": ("This key comes a second time.", "Begin each step with the line [[step]], or delete one."),
    "Cannot declare": ("This heading comes a second time.", "Begin each step with [[step]], in double brackets."),
    "Unescaped": ("A backslash has a meaning of its own in a text.", "Write it twice, or leave it out."),
    "Unterminated string": ("A text has no end.", 'Each """ that begins a text needs another that ends it.'),
}
"""Plain words for those of tomllib."""


class Table:
    def __init__(self, entries: Mapping[str, Any]) -> None:
        self.entries = entries

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def allow(self, keys: Sequence[str]) -> None:
        for key in self.entries:
            if key not in keys:
                near = names.closest(key, keys)
                fix = f"Did you mean “{near}”?" if near else f"The keys here are: {', '.join(keys)}."
                raise InputError(f"The key “{key}” does not belong here.", fix)

    def lines(self, key: str) -> str:
        value = self.entries.get(key, "")
        if not isinstance(value, str):
            raise InputError(f"“{key}” has to be text.", f'Put it in quotation marks: {key} = "…"')
        if not value.strip():
            raise InputError(f"“{key}” is {'empty' if key in self else 'missing'}.", f'Write: {key} = "…"')
        return value

    def words(self, key: str, optional: bool = False) -> str:
        """As one paragraph, wherever the file breaks its lines."""
        return " ".join(self.paragraphs(key, optional).split())

    def paragraphs(self, key: str, optional: bool = False) -> str:
        """One to a line. In the file an empty line parts them."""
        if optional and not str(self.entries.get(key, "")).strip():
            return ""
        return "\n".join(" ".join(part.split()) for part in re.split(r"\n\s*\n", self.lines(key).strip()))


def read_table(path: Path) -> Table:
    text = "".join(f"{line}\n" for line in decode(files.content(path))[0].splitlines())
    try:
        return Table(tomllib.loads(text))
    except RecursionError:
        raise InputError("Its brackets are nested too deeply.", "Check that it is a lesson.") from None
    except ValueError as error:
        with suppress(ValueError, RecursionError):
            return Table(tomllib.loads(_straightened(text)))
        raise _syntax_error(str(error), text) from None


@contextmanager
def within(place: str) -> Iterator[None]:
    """Errors within are about this part of the file. Their line numbers count from the start of that part."""
    try:
        yield
    except InputError as error:
        for each in (error, *error.more):
            where = f"{place}, line {each.line}" if each.line else place
            joint = ", " if each.cause.startswith("in “") else ": "
            each.cause, each.line = f"{where}{joint}{each.cause}", None
        raise


def _straightened(text: str) -> str:
    """Undo what a word processor does to the signs of TOML. Quotation marks within a text stay as they are."""
    parts = re.split(f"{_QUOTE}{{3}}", text.replace("\xa0", " "))
    parts[::2] = ("\n".join(map(_straight_line, part.split("\n"))) for part in parts[::2])
    return '"""'.join(parts)


def _straight_line(line: str) -> str:
    entry = re.fullmatch(rf"(\s*\w+\s*=\s*){_QUOTE}(.*){_QUOTE}\s*", line)
    return f'{entry[1]}"{entry[2]}"' if entry else re.sub(_QUOTE, '"', line)


def _syntax_error(message: str, text: str) -> InputError:
    cause, _, place = message.partition(" (at ")
    general = f"This cannot be read as a lesson, which is written in TOML: {cause.lower()}.", _SYNTAX
    error = InputError(*next((words for start, words in _SLIPS.items() if cause.startswith(start)), general))
    if not (found := re.match(r"line (\d+)", place)):
        return error
    lines = text.split("\n")[: int(found[1])]
    if step := sum(line.strip().startswith("[[step]]") for line in lines):
        error.cause = f"Step {step}: {error.cause}"
    return error.at(len(lines), lines[-1])
