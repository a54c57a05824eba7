"""What a study file may hold. Once released, an entry keeps its name and meaning for ever."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, FiniteFloat

from elicit.study.model import BOOLEAN, Prior


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid")


class VariableEntry(Entry):
    name: str
    states: tuple[str, ...] = BOOLEAN
    range: tuple[FiniteFloat, FiniteFloat] | None = None
    position: tuple[FiniteFloat, FiniteFloat] | None = None
    phrases: dict[str, str] = {}


class StatementEntry(Entry):
    source: str = ""
    text: str
    note: str = ""
    included: bool = True
    assumed: bool = False
    doubt: FiniteFloat | None = None


class ExpertEntry(Entry):
    name: str
    weight: FiniteFloat = 1.0
    muted: bool = False
    doubt: FiniteFloat | None = None


class GroupEntry(Entry):
    name: str
    members: tuple[str, ...]
    correlation: FiniteFloat


class TurnEntry(Entry):
    expert: str
    question: str
    value: FiniteFloat | None = None
    range: tuple[FiniteFloat, FiniteFloat] | None = None
    reason: str = ""


class PriorEntry(Entry):
    name: Literal["graph", "open", "paass"]
    strength: FiniteFloat = Prior.strength
    worlds: int = Prior.worlds
    weighted: str | None = None


class QueryEntry(Entry):
    text: str


class File(Entry):
    format: str
    version: int
    description: str = ""
    prior: PriorEntry = PriorEntry(name="graph")
    drawn_links_only: bool = False
    doubt: FiniteFloat = 0.0
    cases: str = ""
    variables: list[VariableEntry] = []
    links: list[tuple[str, str]] = []
    statements: list[StatementEntry] = []
    queries: list[QueryEntry] = []
    experts: list[ExpertEntry] = []
    groups: list[GroupEntry] = []
    interviews: list[TurnEntry] = []
