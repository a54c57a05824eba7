"""From a sheet and its layout to a study."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.evidence.sources import source_text, split_source
from elicit.formats import text
from elicit.formats.sheets import contents
from elicit.formats.sheets.answers import Writer
from elicit.formats.sheets.cells import Sheet
from elicit.formats.sheets.headings import Role, role_of
from elicit.formats.sheets.judgments import Judgment, collect
from elicit.formats.sheets.layout import Layout
from elicit.formats.sheets.meanings import Meaning, meanings
from elicit.formats.sheets.questions import Questions
from elicit.formats.sheets.scales import Scales
from elicit.language.words import brief_listing, inflected, listing
from elicit.study.model import Statement, Study, Variable


class Reading:
    """A sheet, understood by a layout. Raises InputError if the layout makes no sense."""

    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self._sheet, self._layout = sheet, layout
        self._table = collect(sheet, layout)
        self.judgments = self._table.judgments
        self.scales = Scales(layout, self.judgments)

    def study(self, base: Study | None = None, cases: float | None = None, most: int | None = None) -> Study:
        """`base` with the sheet added, or only its `most` first judgments. `cases` is for those with no reliability."""
        base = base or Study()
        self._check()
        questions = Questions(self._variables(base), self.meanings(base))
        errors = list(self._table.errors)
        judgments, lines = self.judgments[:most], list(self._settings)
        for judgment in judgments:
            try:
                lines.append((judgment.line, self._line(judgment, questions)))
            except InputError as error:
                errors.append(error.at(judgment.line))
        try:
            study = text.read_numbered(lines, base)
        except InputError as error:
            raise _together([*errors, error, *error.more]) from None
        if errors:
            raise _together(errors)
        added = study.statements[len(base.statements) :]
        if len(added) != len(judgments):
            raise InputError("A row is neither a judgment nor a line such as “variable” or “link”.", "Remove it.")
        finished = (_finished(s, judgment.note, cases) for s, judgment in zip(added, judgments, strict=True))
        notices = (*self._notices(), *questions.notices(), *_unstated(added, cases), *study.notices)
        if not (base.variables or base.description):
            study = replace(study, description="\n".join(self._table.title))
        return replace(study, statements=(*base.statements, *finished), notices=(*_new(base, study), *notices))

    def meanings(self, base: Study) -> dict[str, Meaning]:
        """Of each question in words, in the sheet's order."""
        asked = dict.fromkeys(judgment.question for judgment in self.judgments)
        known = (variable.name for variable in self._variables(base) if variable.is_boolean)
        guessed = meanings((question for question in asked if not contents.is_notation(question)), known)
        return {question: self._layout.meanings.get(question, guess) for question, guess in guessed.items()}

    def _variables(self, base: Study) -> tuple[Variable, ...]:
        with suppress(InputError):  # it is reported when the whole sheet is read
            base = text.read("\n".join(line for _, line in self._settings if line.lower().startswith("variable")), base)
        return base.variables

    @cached_property
    def _settings(self) -> list[tuple[int, str]]:
        return [*((0, line) for line in self._layout.declarations.splitlines()), *self._table.settings]

    def _check(self) -> None:
        if not (self.judgments or self._table.errors or self._settings):
            unused = self._unused()
            if unused and not self._layout.having(Role.VALUE):
                cause = f"It is not clear which column holds the values: {listing(unused, 'or')}."
                raise InputError(cause, "Head that column “value”, or choose it in the preview.")
            raise InputError("The sheet holds no judgments.", "Give a statement and its value in each row.")
        self.scales.check()

    def _line(self, judgment: Judgment, questions: Questions) -> str:
        question = questions.notation(judgment.question, judgment.given)
        scales = {part.column: self.scales.taken.get(part.column, 1) for part in judgment.parts.values()}
        statement = Writer(judgment.parts, scales if judgment.is_share else {}).statement(question)
        return statement if split_source(statement)[0] else source_text(judgment.expert) + statement

    def _unused(self) -> list[str]:
        rows, layout = self._sheet.rows[self._layout.header :], self._layout
        filled = {
            index for row in rows if not contents.is_setting(row.cells[0]) for index, c in enumerate(row.cells) if c
        }
        return [layout.name(index) for index in layout.having(Role.IGNORED) if index in filled][:12]

    def _notices(self) -> list[str]:
        layout, found = self._layout, []
        for role in (Role.EXPERT, Role.VALUE):
            indices = layout.having(role) if layout.having(Role.STATEMENT) else []
            if len(indices) == 1 and role_of(layout.columns[indices[0]].heading) is not role:
                found.append(f"Column {layout.name(indices[0])} was taken for the {role.value}.")
        if unused := self._unused():
            found.append(f"Not used: {inflected('column', len(unused))} {listing(unused)}.")
        return [*self.scales.notices(), *found, *self._table.remarks.notices(), *self._sheet.notices]


def _finished(statement: Statement, note: str, cases: float | None) -> Statement:
    statement = replace(statement, note="; ".join(filter(None, (statement.note, note)))) if note else statement
    if cases is not None and isinstance(statement.claim, Binomial | Row) and _is_unstated(statement):
        reliability = Reliability(cases=cases)
        claim = replace(statement.claim, reliability=reliability)
        return replace(statement, claim=claim, text=statement.text + reliability.suffix())
    return statement


def _is_unstated(statement: Statement) -> bool:
    return isinstance(statement.claim, Binomial | Row) and statement.claim.reliability.unsaid


def _unstated(statements: Iterable[Statement], cases: float | None) -> list[str]:
    if cases is not None and not any(map(_is_unstated, statements)):
        return ["The number of cases that was asked for changes nothing: each statement has its own reliability."]
    return []


def _new(base: Study, study: Study) -> list[str]:
    new = [f"“{variable.name}”" for variable in study.variables if variable.name not in base.states]
    if not (new and base.variables):
        return []
    return [f"New variables, which the study does not have yet: {brief_listing(new, 8)}."]


def _together(errors: Sequence[InputError]) -> InputError:
    first, *more = sorted(errors, key=lambda error: error.line or 0)[: text.MOST_ERRORS]
    for error in more:
        error.more = ()
    first.more = tuple(more)
    return first
