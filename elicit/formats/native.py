"""The study file: JSON with one record to a line, whose statements and queries are in the statement language."""

import json
import re
from dataclasses import replace
from typing import Any

from elicit.errors import InputError
from elicit.evidence.reading import read_claim
from elicit.evidence.sources import ASSUME, split_source
from elicit.formats import json_text
from elicit.formats.json_text import located
from elicit.formats.native_entries import (
    Entry,
    ExpertEntry,
    File,
    GroupEntry,
    PriorEntry,
    StatementEntry,
    TurnEntry,
    VariableEntry,
)
from elicit.formats.native_panel import panel_notices, read_panel, turn_entries
from elicit.language.cursor import Cursor
from elicit.language.declarations import checked_link, checked_prior
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.claim import Claim
from elicit.study.likelihood import Rule
from elicit.study.model import BOOLEAN, Prior, Statement, Study, Variable
from elicit.study.panel import checked_doubt
from elicit.study.wording import VALUE, Phrase, Wording

FORMAT = "elicit-study"
VERSION = 3
_UNLISTED = "“{}” is not in the file's list of variables, so it counts as a new true/false one."
_STATEMENT_DEFAULTS = [(key, field.default) for key, field in StatementEntry.model_fields.items()]
_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False)


def write(study: Study) -> str:
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "description": study.description,
        "prior": _plain(PriorEntry, study.prior),
        "drawn_links_only": study.drawn_links_only,
        "doubt": study.panel.doubt,
        "cases": study.wording.cases,
        "variables": [_plain(VariableEntry, _entry(variable, study.wording)) for variable in study.variables],
        "links": list(study.links),
        "statements": [_said(statement) for statement in study.statements],
        "queries": [{"text": query.text} for query in study.queries],
        "experts": [_plain(ExpertEntry, expert) for expert in study.panel.experts],
        "groups": [_plain(GroupEntry, group) for group in study.panel.groups],
        "interviews": [_plain(TurnEntry, turn) for turn in turn_entries(study.panel)],
    }
    return "{\n" + ",\n".join(f'  "{key}": {_json(value)}' for key, value in fields.items()) + "\n}\n"


def _entry(variable: Variable, wording: Wording) -> VariableEntry:
    texts = wording.of(variable.name)
    phrases = {state: texts[state] for state in variable.states or [VALUE] if state in texts}
    states = variable.states or BOOLEAN
    return VariableEntry(
        name=variable.name, states=states, range=variable.range, position=variable.position, phrases=phrases
    )


def _plain(record: type[Entry], part: object) -> dict[str, Any]:
    return record.model_validate(part, from_attributes=True).model_dump(exclude_defaults=True)


def _said(statement: Statement) -> dict[str, Any]:
    """As `_plain`, in a fifth of the time: the window saves a recovery copy twice a second."""
    own = {key: value for key, usual in _STATEMENT_DEFAULTS if (value := getattr(statement, key)) != usual}
    return own if statement.doubt is None else own | {"doubt": float(statement.doubt)}


def _json(value: object) -> str:
    if isinstance(value, list) and value:
        return "[\n" + ",\n".join(f"    {_json(item)}" for item in value) + "\n  ]"
    return _ENCODER.encode(value)


def read(text: str) -> Study:
    data, lines = json_text.parse(text)
    _check_version(data, lines)
    return _study(json_text.validated(File, _migrated(data, lines), lines), lines)


def _migrated(data: dict[str, Any], lines: json_text.Lines) -> dict[str, Any]:
    """The data in the present format. Format 1 gave its one prior by name alone; format 2 only lacks entries."""
    if data["version"] > 1:
        return data
    if data.get("prior", "graph") != "graph":
        fix = 'For another, write "version": 2 and a prior such as {"name": "open"}.'
        raise InputError('In format 1, “prior” must be "graph".', fix, line=lines["prior",])
    return data | {"version": 2, "prior": {"name": "graph"}}


def _study(file: File, lines: json_text.Lines) -> Study:
    variables: dict[str, Variable] = {}
    phrases: list[Phrase] = []
    for index, entry in enumerate(file.variables):
        with located(lines["variables", index]):
            variable = _variable(entry)
            if variables.setdefault(names.fold(variable.name), variable) is not variable:
                raise InputError(f"The variable {variable.name} is listed twice.", "Remove or rename one of them.")
            phrases += _phrases(entry, variable)
    scope = Scope(variables.values())
    links, statements, queries = [], [], []
    for index, pair in enumerate(file.links):
        with located(lines["links", index]):
            links.append(checked_link(*(scope.resolve(name).name for name in pair)))
    for index, said in enumerate(file.statements):
        with located(line := lines["statements", index], said.text):
            claim = _claim(said.text, scope)
            if checked_doubt(said.doubt or 0.0) and isinstance(claim.likelihood, Rule):
                raise InputError("A rule cannot be doubted.", "Remove its “doubt”.")
        statements.append(Statement(claim, **said.model_dump(), id=index + 1, line=line))
    for index, asked in enumerate(file.queries):
        with located(lines["queries", index], asked.text):
            queries.append(read_query(Cursor(asked.text, scope)))
    with located(lines.get(("prior",), 1)):
        prior = checked_prior(Prior(**file.prior.model_dump()), scope.variables)
    panel, wording = read_panel(file, lines, scope), Wording(names.tidy(file.cases), frozenset(phrases))
    parts = scope.variables, tuple(dict.fromkeys(links)), tuple(statements), tuple(queries)
    notices = {v.name: _UNLISTED.format(v.name) for v in scope.fresh if variables} | scope.typo_warnings()
    warnings = (f"Line {s.line}: {warning}" for s in statements if s.included for warning in s.claim.warnings)
    study = Study(*parts, file.drawn_links_only, file.description, (), prior, panel, wording)
    return replace(study, notices=(*notices.values(), *warnings, *panel_notices(study, file, lines)))


def _variable(entry: VariableEntry) -> Variable:
    if entry.range and "states" in entry.model_fields_set:
        raise InputError(f"The variable {entry.name} has both states and a range.", "Remove one of the two.")
    return Variable.checked(entry.name, entry.states, entry.position, entry.range)


def _phrases(entry: VariableEntry, variable: Variable) -> list[Phrase]:
    states = variable.states or (VALUE,)
    for state in entry.phrases:
        if state not in states:
            cause = f"{variable.name} has a phrase for “{state}”, which is not one of its states."
            raise InputError(cause, f"Use one of: {', '.join(states)}.")
    return [Phrase(variable.name, state, tidy) for state, text in entry.phrases.items() if (tidy := names.tidy(text))]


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
