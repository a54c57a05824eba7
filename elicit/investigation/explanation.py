"""Why a statement clashes: the finding, and its words for the window and the command alike. They name no expert."""

from dataclasses import dataclass
from enum import StrEnum

from elicit.analysis.summary import Summary
from elicit.investigation.bounds import Bounds
from elicit.investigation.familiar import Case
from elicit.study.claim import Stated
from elicit.study.model import Link


class Kind(StrEnum):
    """The values are those of `elicit why --json`."""

    IMPOSSIBLE = "impossible"
    MISSING_LINK = "missing-link"
    IMPROBABLE = "improbable"
    NONE = "none"


@dataclass(frozen=True)
class Explanation:
    """`others` are the ids of the statements that it clashes with.

    `said` is the stated number that is furthest out. `implied` and `bounds` are what those others alone make of it,
    or where there is no clash, all the others. `possible` says that logic has shown that the ranges can all hold.
    `surprise` is given those others, where it was weighed. With the `links` it is no longer surprising.
    """

    id: int
    kind: Kind
    sentence: str
    said: Stated
    implied: Summary
    bounds: Bounds
    others: tuple[int, ...] = ()
    smallest: bool = True
    irreducible: bool = True
    possible: bool = False
    case: Case | None = None
    surprise: float | None = None
    links: tuple[Link, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def headline(self) -> str:
        return {
            Kind.IMPOSSIBLE: "Impossible by the laws of probability",
            Kind.MISSING_LINK: f"At odds only with {'missing links' if self.links[1:] else 'a missing link'}",
            Kind.IMPROBABLE: "Possible, but improbable" if self.possible else "Improbable",
            Kind.NONE: "It does not clash",
        }[self.kind]

    @property
    def set_words(self) -> str:
        """What heads the list of the others."""
        count = len(self.others)
        if count <= 1:
            return "It clashes with this one statement:" * count
        if self.smallest:
            return f"It clashes with these {count} together (no fewer will do):"
        if self.irreducible:
            return f"It clashes with these {count} together. Each is needed, though a smaller set may exist:"
        return f"It clashes with these {count} together. The search stopped early, so some may not be needed:"
