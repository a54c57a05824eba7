"""The study file: JSON with one record to a line, whose statements and queries are in the statement language."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, FiniteFloat

from elicit.errors import InputError
from elicit.evidence.reading import read_claim
from elicit.evidence.sources import ASSUME, split_source
from elicit.formats import json_text
from elicit.language.cursor import Cursor
from elicit.language.declarations import checked_link, checked_prior
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.claim import Claim
from elicit.study.likelihood import Rule
from elicit.study.model import BOOLEAN, Prior, Statement, Study, Variable
from elicit.study.panel import Expert, Group, Panel, checked_doubt

FORMAT = "elicit-study"
VERSION = 3
_UNLISTED = "“{}” is not in the file's list of variables, so it counts as a new true/false one."


class _Record(BaseModel):
    model_config = ConfigDict(extra="forbid")


class _Variable(_Record):
    name: str
    states: tuple[str, ...] = BOOLEAN
    range: tuple[FiniteFloat, FiniteFloat] | None = None
    position: tuple[FiniteFloat, FiniteFloat] | None = None


class _Statement(_Record):
    source: str = ""
    text: str
    note: str = ""
    included: bool = True
    assumed: bool = False
    doubt: FiniteFloat | None = None


class _Expert(_Record):
    name: str
    weight: FiniteFloat = 1.0
    muted: bool = False
    doubt: FiniteFloat | None = None


class _Group(_Record):
    name: str
    members: tuple[str, ...]
    correlation: FiniteFloat


class _Prior(_Record):
    name: Literal["graph", "open", "paass"]
    strength: FiniteFloat = Prior.strength
    worlds: int = Prior.worlds
    weighted: str | None = None


class _Query(_Record):
    text: str


class _File(_Record):
    format: str
    version: int
    description: str = ""
    prior: _Prior = _Prior(name="graph")
    drawn_links_only: bool = False
    doubt: FiniteFloat = 0.0
    variables: list[_Variable] = []
    links: list[tuple[str, str]] = []
    statements: list[_Statement] = []
    queries: list[_Query] = []
    experts: list[_Expert] = []
    groups: list[_Group] = []


def write(study: Study) -> str:
    variables = [
        _Variable(name=v.name, states=v.states or BOOLEAN, range=v.range, position=v.position) for v in study.variables
    ]
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "description": study.description,
        "prior": _plain(_Prior, study.prior),
        "drawn_links_only": study.drawn_links_only,
        "doubt": study.panel.doubt,
        "variables": [variable.model_dump(exclude_defaults=True) for variable in variables],
        "links": list(study.links),
        "statements": [_plain(_Statement, statement) for statement in study.statements],
        "queries": [{"text": query.text} for query in study.queries],
        "experts": [_plain(_Expert, expert) for expert in study.panel.experts],
        "groups": [_plain(_Group, group) for group in study.panel.groups],
    }
    return "{\n" + ",\n".join(f'  "{key}": {_json(value)}' for key, value in fields.items()) + "\n}\n"


def _plain(record: type[_Record], part: object) -> dict[str, Any]:
    return record.model_validate(part, from_attributes=True).model_dump(exclude_defaults=True)


def _json(value: object) -> str:
    if isinstance(value, list) and value:
        return "[\n" + ",\n".join(f"    {_json(item)}" for item in value) + "\n  ]"
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def read(text: str) -> Study:
    data, lines = json_text.parse(text)
    _check_version(data, lines)
    return _study(json_text.validated(_File, _migrated(data, lines), lines), lines)


def _migrated(data: dict[str, Any], lines: json_text.Lines) -> dict[str, Any]:
    """The data in the present format. Format 1 gave its one prior by name alone; format 2 only lacks the panel."""
    if data["version"] > 1:
        return data
    if data.get("prior", "graph") != "graph":
        fix = 'For another, write "version": 2 and a prior such as {"name": "open"}.'
        raise InputError('In format 1, “prior” must be "graph".', fix, line=lines["prior",])
    return data | {"version": 2, "prior": {"name": "graph"}}


def _study(file: _File, lines: json_text.Lines) -> Study:
    variables: dict[str, Variable] = {}
    for index, entry in enumerate(file.variables):
        with _located(lines["variables", index]):
            variable = _variable(entry)
            if variables.setdefault(names.fold(variable.name), variable) is not variable:
                raise InputError(f"The variable {variable.name} is listed twice.", "Remove or rename one of them.")
    scope = Scope(variables.values())
    links, statements, queries = [], [], []
    for index, pair in enumerate(file.links):
        with _located(lines["links", index]):
            links.append(checked_link(*(scope.resolve(name).name for name in pair)))
    for index, said in enumerate(file.statements):
        with _located(line := lines["statements", index], said.text):
            claim = _claim(said.text, scope)
            if checked_doubt(said.doubt or 0.0) and isinstance(claim.likelihood, Rule):
                raise InputError("A rule cannot be doubted.", "Remove its “doubt”.")
        statements.append(Statement(claim, **said.model_dump(), id=index + 1, line=line))
    for index, asked in enumerate(file.queries):
        with _located(lines["queries", index], asked.text):
            queries.append(read_query(Cursor(asked.text, scope)))
    with _located(lines.get(("prior",), 1)):
        prior = checked_prior(Prior(**file.prior.model_dump()), scope.variables)
    parts = scope.variables, tuple(dict.fromkeys(links)), tuple(statements), tuple(queries)
    notices = {v.name: _UNLISTED.format(v.name) for v in scope.fresh if variables} | scope.typo_warnings()
    warnings = (f"Line {s.line}: {warning}" for s in statements if s.included for warning in s.claim.warnings)
    panel = _panel(file, lines)
    return Study(*parts, file.drawn_links_only, file.description, (*notices.values(), *warnings), prior, panel)


def _panel(file: _File, lines: json_text.Lines) -> Panel:
    with _located(lines.get(("doubt",), 1)):
        panel = Panel(doubt=file.doubt)
    for index, expert in enumerate(file.experts):
        with _located(lines["experts", index]):
            if panel.lists(name := names.checked(expert.name)):
                raise InputError(f"The expert {name} is listed twice.", "Remove or rename one of them.")
            panel = panel.with_expert(Expert(name, **expert.model_dump(exclude={"name"})))
    for index, group in enumerate(file.groups):
        with _located(lines["groups", index]):
            name = names.checked(group.name)
            if any(names.fold(name) == names.fold(other.name) for other in panel.groups):
                raise InputError(f"The group {name} is listed twice.", "Remove or rename one of them.")
            panel = panel.with_group(Group(name, tuple(map(names.checked, group.members)), group.correlation))
    return panel


def _variable(entry: _Variable) -> Variable:
    if entry.range and "states" in entry.model_fields_set:
        raise InputError(f"The variable {entry.name} has both states and a range.", "Remove one of the two.")
    return Variable.checked(entry.name, entry.states, entry.position, entry.range)


def _claim(text: str, scope: Scope) -> Claim:
    try:
        return read_claim(Cursor(text, scope))
    except InputError as error:
        if ASSUME.match(text):
            error.fix = 'Remove “assume” from the text, and add "assumed": true to the statement.'
        elif re.search(r"\sdoubt\s", text, re.IGNORECASE):
            error.fix = 'Remove “doubt” from the text, and add such as "doubt": 0.05 to the statement.'
        elif split_source(text)[1] or re.match(r"\s*(\?|(link|variable)\s)", text, re.IGNORECASE):
            error.fix = "Put a source under “source”, and links, variables and queries in their own lists."
        raise


@contextmanager
def _located(line: int, text: str | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(line, text) from None


def _check_version(data: Any, lines: json_text.Lines) -> None:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(
            "This file is JSON, but not an Elicit study.", "Open a .elicit study, or a text study.", line=1
        )
    version, line = data.get("version"), lines.get(("version",), 1)
    if type(version) is not int or version < 1:
        raise InputError(
            "The study file has no valid format version.", 'Write a whole number, as in "version": 3.', line=line
        )
    if version > VERSION:
        cause = f"The study was saved by a newer Elicit, in format {version}; this one reads up to format {VERSION}."
        raise InputError(cause, "Update Elicit to open it.", line=line)
