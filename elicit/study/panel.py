"""The experts behind the statements: how much each counts, who shares information, and how often they blunder."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from elicit.errors import InputError
from elicit.study.interview import Turn
from elicit.study.names import fold

USUAL_DOUBT = 0.05
MOST_WEIGHT = 100.0


@dataclass(frozen=True)
class Expert:
    """`muted` keeps the weight for later. Without a `doubt` of their own, the expert has the panel's."""

    name: str
    weight: float = 1.0
    muted: bool = False
    doubt: float | None = None
    interview: tuple[Turn, ...] = ()

    def __post_init__(self) -> None:
        if not 0 <= self.weight <= MOST_WEIGHT:
            cause = f"A weight lies between 0 and {MOST_WEIGHT:g}, and {self.weight:g} does not."
            raise InputError(cause, "Give 1 to count an expert in full, 0.5 for half as much, or 0 to mute them.")
        checked_doubt(self.doubt or 0.0)

    @property
    def power(self) -> float:
        return 0.0 if self.muted else self.weight


_unlisted = lru_cache(maxsize=1024)(Expert)


@dataclass(frozen=True)
class Group:
    name: str
    members: tuple[str, ...]
    correlation: float

    def __post_init__(self) -> None:
        if not 0 <= self.correlation <= 1:
            cause = f"A correlation lies between 0 and 1, and {self.correlation:g} does not."
            raise InputError(cause, "Give 0 if they judge independently, 1 if they only repeat each other, or 0.5.")


@dataclass(frozen=True)
class Panel:
    """A statement's source is an expert whether or not `experts` lists them. Letter case in names does not count."""

    experts: tuple[Expert, ...] = ()
    groups: tuple[Group, ...] = ()
    doubt: float = 0.0

    def __post_init__(self) -> None:
        checked_doubt(self.doubt)

    @cached_property
    def _experts(self) -> dict[str, Expert]:
        return {fold(expert.name): expert for expert in self.experts}

    def lists(self, name: str) -> bool:
        return fold(name) in self._experts

    def expert(self, name: str) -> Expert:
        return self._experts.get(fold(name)) or _unlisted(name)

    def with_expert(self, expert: Expert) -> Panel:
        """In place of the one of that name, if any."""
        return replace(self, experts=tuple((self._experts | {fold(expert.name): expert}).values()))

    def with_group(self, group: Group) -> Panel:
        return replace(self, groups=tuple({fold(each.name): each for each in (*self.groups, group)}.values()))


def checked_doubt(chance: float) -> float:
    if not 0 <= chance < 1:
        cause = f"A doubt is a chance from 0% to under 100%, and {100 * chance:g}% is not."
        raise InputError(cause, "Give the chance of a blunder, such as 5%.")
    return chance
