"""Read JSON that a person may have edited, and say in plain words where and how it is wrong."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from elicit.errors import InputError

REPAIR = "Correct it in a text editor, or go back to an earlier copy."
Lines = dict[tuple[str | int, ...], int]
"""The line of each top-level key, and of each item in its list."""

_Model = TypeVar("_Model", bound=BaseModel)
_WANTED = {
    "model": "a record in braces",
    "dict": "a record in braces",
    "list": "a list in square brackets",
    "tuple": "a list in square brackets",
    "string": "text in double quotes",
    "bool": "true or false",
    "int": "a whole number",
    "float": "a number",
    "finite": "a finite number",
}


def parse(text: str) -> tuple[Any, Lines]:
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        comma = re.compile(r",\s*[]}]").match(text, max(text.rfind(",", 0, error.pos + 1), 0))
        if comma and comma.end() > error.pos:
            line = text.count("\n", 0, comma.start()) + 1
            raise InputError("A comma follows the last entry of a list or record.", "Remove it.", line=line) from None
        cause = f"The study file is damaged or cut short ({error.msg.removesuffix(' at').lower()})."
        raise InputError(cause, REPAIR, line=error.lineno) from None
    except (RecursionError, ValueError):
        raise InputError("The study file is damaged: it holds what no study does.", REPAIR) from None
    return data, _lines(text)


def validated(model: type[_Model], data: Any, lines: Lines) -> _Model:
    try:
        return model.model_validate(data)
    except ValidationError as invalid:
        fault = invalid.errors()[0]
    place, kind = fault["loc"], fault["type"]
    line = lines.get(place[:2]) or lines.get(place[:1])
    if kind == "extra_forbidden":
        fix = f"Use one of: {', '.join(_keys(model, place[:-1]))}."
        raise InputError(f"A study file has no entry “{place[-1]}” here.", fix, line=line)
    name = next(part for part in reversed(place) if isinstance(part, str))
    subject = f"“{name}”" if name == place[-1] else f"An item of “{name}”"
    if kind == "missing":
        problem = "is missing"
    elif kind == "too_long":
        problem = "has too many items"
    elif kind == "literal_error":
        problem = f"must be {fault['ctx']['expected']}".replace("'", '"')
    else:
        problem = f"must be {wanted}" if (wanted := _WANTED.get(kind.partition("_")[0])) else "is not valid"
    raise InputError(f"{subject} {problem}.", REPAIR, line=line)


@contextmanager
def located(line: int, text: str | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(line, text) from None


def _keys(model: Any, place: tuple[str | int, ...]) -> list[str]:
    for part in place:
        model = model.model_fields[part].annotation if isinstance(part, str) else model.__args__[0]
    return list(model.model_fields)


def _lines(text: str) -> Lines:
    """It also refuses a key that a record has twice, of which JSON would silently keep only the last."""
    lines: Lines = {}
    keys: list[set[str]] = []  # of each bracket that is open
    line, index, section, previous = 1, 0, "", ""
    for token in re.findall(r'"(?:[^"\\]|\\.)*"|[][{},:\n]|[^][{},:\s"]+', text):
        if token == "\n":
            line += 1
            continue
        if token == ":":
            if (key := json.loads(previous)) in keys[-1]:
                raise InputError(f"The study file has the entry “{key}” twice.", "Join the two into one.", line=line)
            keys[-1].add(key)
            if len(keys) == 1:
                section, index, lines[key,] = key, 0, line
        elif len(keys) == 2 and previous in ("[", ","):
            lines[section, index] = line
            index += 1
        if token in ("[", "{"):
            keys.append(set())
        elif token in ("]", "}"):
            keys.pop()
        previous = token
    return lines
