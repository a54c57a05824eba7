"""Which statements the selection, the search and the filter menu leave in the list, and how to say so."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from elicit.analysis.snapshot import Verdict
from elicit.language.words import brief_listing
from elicit.study.model import Statement
from elicit.study.names import fold

from ..document import Selection
from ..widgets.text import shortened
from .forms import kind_name
from .ordering import Verdicts
from .voice import LIKELY

FLAGGED, BLUNDERS = "Flagged", "Likely blunders"
STANDINGS: dict[str, Callable[[Statement, Verdict | None], bool]] = {
    FLAGGED: lambda statement, verdict: bool(verdict and verdict.flagged),
    BLUNDERS: lambda statement, verdict: bool(verdict and (verdict.blunder or 0) >= LIKELY),
    "Switched off": lambda statement, verdict: not statement.included,
    "Part of the prior": lambda statement, verdict: statement.in_prior,
}
_MOST_NAMED = 3
_folded = lru_cache(maxsize=1024)(fold)


class Texts:
    """What the search looks in. It is kept by id, since even hashing thousands of statements would slow the typing."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[Statement, str]] = {}

    def of(self, statement: Statement) -> str:
        known = self._known.get(statement.id)
        if not known or known[0] is not statement:
            text = fold(f"{statement.source} {statement.full_text} {statement.note} {statement.claim.sentence()}")
            known = self._known[statement.id] = statement, text
        return known[1]


@dataclass(frozen=True)
class Filter:
    """`standing` is one of STANDINGS. None lets any pass; an empty `source` is that of statements without one.

    `names` are the study's variables, folded. One that is searched for counts only as a whole word: U2 is not U21.
    """

    selection: Selection
    search: str
    standing: str | None = None
    kind: str | None = None
    source: str | None = None
    names: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.selection) or self.narrowed

    @property
    def narrowed(self) -> bool:
        """Whether by more than the selection."""
        return bool(self.search.strip() or self.standing or self.kind or self.source is not None)

    @cached_property
    def _words(self) -> list[str]:
        return fold(self.search).split()

    def passing(self, statements: Iterable[Statement], verdicts: Verdicts, texts: Texts) -> Iterator[Statement]:
        if self.selection:
            named = {*self.selection.variables, *(link.child for link in self.selection.links)}
            statements = (statement for statement in statements if not named.isdisjoint(statement.variables))
        return (statement for statement in statements if self.passes(statement, verdicts, texts))

    def passes(self, statement: Statement, verdicts: Verdicts, texts: Texts) -> bool:
        return (
            (self.source is None or _folded(self.source) == _folded(statement.source))
            and (not self.standing or STANDINGS[self.standing](statement, verdicts.get(statement.id)))
            and (not self.kind or self.kind == kind_name(statement))
            and self._is_selected(statement.variables)
            and (not self._words or self._is_found(texts.of(statement)))
        )

    def summary(self, passing: int, total: int, further: int) -> str:
        """`further` statements are shown although they do not pass."""
        subjects = [*self.selection.variables, *(f"{parent} → {child}" for parent, child in self.selection.links)]
        named = brief_listing([shortened(subject, 60) for subject in subjects], _MOST_NAMED, 1, "or")
        about = named and f" about {named}"
        source = "" if self.source is None else f" from {shortened(self.source, 40) or 'no source'}"
        search = f" with “{shortened(self.search.strip(), 30)}”" if self.search.strip() else ""
        sort = ", ".join(filter(None, (self.standing, self.kind))).lower()
        which = f"{about}{source}{search}{f' ({sort})' if sort else ''}"
        if further and not passing:
            return f"None{which}. Showing {further} that you just worked on"
        if further:
            return f"Showing {passing}{which}, and {further} that you just worked on"
        return f"Showing {passing} of {total}{which}"

    def _is_selected(self, variables: frozenset[str]) -> bool:
        """A statement is about a link if it names both ends."""
        selection = self.selection
        return not (selection and variables.isdisjoint(selection.variables)) or any(
            variables.issuperset(link) for link in selection.links
        )

    def _is_found(self, text: str) -> bool:
        return all(_has_whole(text, word) if word in self.names else word in text for word in self._words)


def _has_whole(text: str, word: str) -> bool:
    return word in text and bool(re.search(rf"(?<!\w){re.escape(word)}(?!\w)", text))
