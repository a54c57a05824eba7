"""The study file: JSON with one record to a line, whose statements and queries are in the statement language."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, FiniteFloat, ValidationError

from elicit.errors import InputError
from elicit.evidence.reading import read_claim
from elicit.language.cursor import Cursor
from elicit.language.declarations import checked_link
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.model import BOOLEAN, Statement, Study, Variable

FORMAT = "elicit-study"
VERSION = 1
_REPAIR = "Correct it in a text editor, or go back to an earlier copy."
_Path = tuple[str | int, ...]


class _Record(BaseModel):
    model_config = ConfigDict(extra="forbid")


class _Variable(_Record):
    name: str
    states: tuple[str, ...] = BOOLEAN
    position: tuple[FiniteFloat, FiniteFloat] | None = None


class _Statement(_Record):
    source: str = ""
    text: str
    note: str = ""
    included: bool = True


class _Query(_Record):
    text: str


class _File(_Record):
    format: str
    version: int
    description: str = ""
    prior: Literal["graph"] = "graph"
    drawn_links_only: bool = False
    variables: list[_Variable] = []
    links: list[tuple[str, str]] = []
    statements: list[_Statement] = []
    queries: list[_Query] = []


def write(study: Study) -> str:
    variables = [_Variable(name=v.name, states=v.states, position=v.position) for v in study.variables]
    statements = [_Statement(source=s.source, text=s.text, note=s.note, included=s.included) for s in study.statements]
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "description": study.description,
        "prior": "graph",
        "drawn_links_only": study.drawn_links_only,
        "variables": [variable.model_dump(exclude_defaults=True) for variable in variables],
        "links": list(study.links),
        "statements": [statement.model_dump(exclude_defaults=True) for statement in statements],
        "queries": [{"text": query.text} for query in study.queries],
    }
    return "{\n" + ",\n".join(f'  "{key}": {_json(value)}' for key, value in fields.items()) + "\n}\n"


def _json(value: object) -> str:
    if isinstance(value, list) and value:
        return "[\n" + ",\n".join(f"    {_json(item)}" for item in value) + "\n  ]"
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def read(text: str) -> Study:
    data = _parse(text)
    lines = _lines(text)
    _check_version(data, lines)
    try:
        file = _File.model_validate(data)
    except ValidationError as invalid:
        fault = invalid.errors()[0]
        cause = f"The entry “{'/'.join(map(str, fault['loc']))}” is not valid: {fault['msg'].lower()}."
        raise InputError(cause, _REPAIR, line=lines.get(fault["loc"][:2]) or lines.get(fault["loc"][:1])) from None
    return _study(file, lines)


def _study(file: _File, lines: dict[_Path, int]) -> Study:
    variables: dict[str, Variable] = {}
    for index, entry in enumerate(file.variables):
        with _located(lines["variables", index]):
            variable = Variable.checked(entry.name, entry.states, entry.position)
            if variables.setdefault(names.fold(variable.name), variable) is not variable:
                raise InputError(f"The variable {variable.name} is listed twice.", "Remove or rename one of them.")
    scope = Scope(variables.values())
    links, statements, queries = [], [], []
    for index, pair in enumerate(file.links):
        with _located(lines["links", index]):
            links.append(checked_link(*(scope.resolve(name).name for name in pair)))
    for index, said in enumerate(file.statements):
        with _located(line := lines["statements", index], said.text):
            claim = read_claim(Cursor(said.text, scope))
        statements.append(Statement(claim, said.text, said.source, said.note, said.included, index + 1, line))
    for index, asked in enumerate(file.queries):
        with _located(lines["queries", index], asked.text):
            queries.append(read_query(Cursor(asked.text, scope)))
    parts = scope.variables, tuple(dict.fromkeys(links)), tuple(statements), tuple(queries)
    return Study(*parts, file.drawn_links_only, file.description, tuple(scope.typo_warnings().values()))


@contextmanager
def _located(line: int, text: str | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(line, text) from None


def _parse(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"The study file is damaged or cut short ({error.msg.removesuffix(' at').lower()})."
        raise InputError(cause, _REPAIR, line=error.lineno) from None
    except (RecursionError, ValueError):
        raise InputError("The study file is damaged: it holds what no study does.", _REPAIR) from None


def _check_version(data: Any, lines: dict[_Path, int]) -> None:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(
            "This file is JSON, but not an Elicit study.", "Open a .elicit study, or a text study.", line=1
        )
    version, line = data.get("version"), lines.get(("version",), 1)
    if type(version) is not int or version < 1:
        raise InputError("The study file has no valid format version.", _REPAIR, line=line)
    if version > VERSION:
        cause = f"The study was saved by a newer Elicit, in format {version}; this one reads up to format {VERSION}."
        raise InputError(cause, "Update Elicit to open it.", line=line)


def _lines(text: str) -> dict[_Path, int]:
    """The line of each top-level key, and of each item in its list, in valid JSON."""
    lines: dict[_Path, int] = {}
    line, depth, index, key, previous = 1, 0, 0, "", ""
    for token in re.findall(r'"(?:[^"\\]|\\.)*"|[][{},:\n]|[^][{},:\s"]+', text):
        if token == "\n":
            line += 1
            continue
        if depth == 1 and previous in ("{", ",") and token.startswith('"'):
            key, index = json.loads(token), 0
            if (key,) in lines:  # JSON would silently keep only the last
                raise InputError(f"The study file has the entry “{key}” twice.", "Join the two into one.", line=line)
            lines[key,] = line
        elif depth == 2 and previous in ("[", ","):
            lines[key, index] = line
            index += 1
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        previous = token
    return lines
