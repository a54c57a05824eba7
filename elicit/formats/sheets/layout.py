"""How a sheet is to be understood: where its table lies, and what each column holds."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from elicit.errors import InputError
from elicit.formats.sheets import contents
from elicit.formats.sheets.cells import letters
from elicit.formats.sheets.headings import Role, role_of
from elicit.formats.sheets.meanings import Meaning
from elicit.study.names import fold

PARTNERS = (Role.MARGIN, Role.DEVIATION, Role.CASES, Role.LOW, Role.HIGH, Role.NOTE)
"""The columns that tell more about a value."""
_UNIT = re.compile(r" ?(?:[(\[](?:%|0[-–]1(?:00)?)[)\]]|(?<!\d)%)$")


class Subject(NamedTuple):
    """What a heading is about, and the role that it names: `P(A)` and low for `P(A) low (%)`."""

    about: str
    role: Role | None


@dataclass(frozen=True)
class Column:
    """`scale` is 1 or 100 if the user has said which. `unit` is from a row below the headings."""

    heading: str
    role: Role = Role.IGNORED
    scale: int | None = None
    unit: str = ""


@dataclass(frozen=True)
class Block:
    """The columns that make one statement in each row. `about` is its question or its expert, in a wide sheet."""

    about: str
    columns: dict[Role, int]


@dataclass(frozen=True)
class Layout:
    """`header` counts the rows down to the last of the headings, and the judgments follow. 0 is for no headings.

    `declarations` are lines of the language that the sheet needs and lacks. `meanings` are what the user says that
    questions in words ask, and `skipped` are the lines that they leave out.
    """

    header: int
    columns: tuple[Column, ...]
    declarations: str = ""
    meanings: Mapping[str, Meaning] = field(default_factory=dict)
    skipped: frozenset[int] = frozenset()

    def having(self, role: Role) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.role is role]

    def first(self, role: Role) -> int | None:
        return next(iter(self.having(role)), None)

    def name(self, index: int) -> str:
        heading = self.columns[index].heading
        return f"{letters(index)} (“{heading}”)" if heading else letters(index)

    def with_column(self, index: int, **changes: Any) -> Layout:
        columns = list(self.columns)
        columns[index] = replace(columns[index], **changes)
        return replace(self, columns=tuple(columns))

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """Raises InputError if the roles do not make statements."""
        self._check()
        heads = self.having(Role.VALUE) or self.having(Role.LOW) or self.having(Role.STATEMENT)
        about = [subject.about for subject in subjects([column.heading for column in self.columns])]
        blocks = {
            head: Block(about[head] or self.columns[head].heading, {self.columns[head].role: head}) for head in heads
        }
        named = {fold(block.about): head for head, block in reversed(blocks.items())}
        bare: defaultdict[Role, list[int]] = defaultdict(list)
        for index, column in enumerate(self.columns):
            if column.role in PARTNERS and index not in blocks:
                if about[index] and fold(about[index]) in named:
                    self._join(blocks[named[fold(about[index])]], index)
                else:
                    bare[column.role].append(index)
        for indices in bare.values():
            for index in indices:
                for head in _owners(index, indices, heads):
                    self._join(blocks[head], index)
        return tuple(blocks.values())

    def _join(self, block: Block, index: int) -> None:
        role = self.columns[index].role
        if block.columns.setdefault(role, index) != index and role is not Role.NOTE:
            raise self._twice(block.columns[role], index)

    def _check(self) -> None:
        for role in (Role.EXPERT, Role.STATEMENT, Role.GIVEN):
            if len(found := self.having(role)) > 1:
                raise self._twice(*found[:2])
        if not (self.having(Role.STATEMENT) or self.having(Role.VALUE) or self.having(Role.LOW)):
            fix = "Head the columns “expert”, “statement” and “value”, or give each question a column, such as P(Rain)."
            raise InputError("No column holds statements or values.", fix)

    def _twice(self, one: int, other: int) -> InputError:
        cause = f"The columns {self.name(one)} and {self.name(other)} both hold the {self.columns[one].role.value}."
        return InputError(cause, "Use only one of them, or put the question in each heading.")


def subjects(headings: Sequence[str]) -> list[Subject]:
    """“Rain low” is split where another heading is about Rain too. “Tide low” alone is a question."""
    split = [_split(heading) for heading in headings]
    counts = Counter(fold(subject.about) for subject in split)
    return [
        subject
        if not subject.about or counts[fold(subject.about)] > 1 or contents.is_quantity(subject.about)
        else Subject(_UNIT.sub("", heading), None)
        for heading, subject in zip(headings, split, strict=True)
    ]


def _split(heading: str) -> Subject:
    if role := role_of(heading):
        return Subject("", role)
    quantity, rest = contents.split_quantity(heading)
    if quantity:
        return Subject(quantity, role_of(rest) or role_of(rest.strip("()[]")))
    heading = _UNIT.sub("", heading)
    start, _, last = heading.replace("_", " ").rpartition(" ")
    role = role_of(last.strip("()[]")) if start else None
    if role in (*PARTNERS, Role.VALUE):
        return Subject(heading[: len(start)].rstrip(" :,-–"), role)
    return Subject(heading, None)


def _owners(index: int, alike: Sequence[int], heads: Sequence[int]) -> Sequence[int]:
    """A lone column beside all the values serves them all. Any other goes with the value on its left or its right."""
    if len(alike) == 1 and not heads[0] < index < heads[-1]:
        return heads
    if alike[0] < heads[0]:
        return [head for head in heads if head > index][:1]
    return [head for head in heads if head < index][-1:]
