"""Which statements the selection and the search leave in the list, and how to say so."""

from dataclasses import dataclass

from elicit.language.words import listing
from elicit.study.model import Statement
from elicit.study.names import fold

from ..document import Selection
from ..widgets.text import shortened

_MOST_NAMED = 3


@dataclass(frozen=True)
class Filter:
    selection: Selection
    search: str

    def __bool__(self) -> bool:
        return bool(self.selection or self.search.strip())

    def passes(self, statement: Statement) -> bool:
        return self._is_selected(statement.variables) and self._is_found(statement)

    def summary(self, passing: int, total: int, further: int) -> str:
        """`further` statements are shown although they do not pass."""
        subjects = [*self.selection.variables, *(f"{parent} → {child}" for parent, child in self.selection.links)]
        if len(subjects) > _MOST_NAMED + 1:
            subjects[_MOST_NAMED:] = [f"{len(subjects) - _MOST_NAMED} more"]
        about = f" about {listing([shortened(subject, 60) for subject in subjects], 'or')}" if subjects else ""
        search = f" with “{shortened(self.search.strip(), 30)}”" if self.search.strip() else ""
        if further:
            return f"Showing {passing}{about}{search}, and {further} that you just worked on"
        return f"Showing {passing} of {total}{about}{search}"

    def _is_selected(self, variables: frozenset[str]) -> bool:
        """A statement is about a link if it names both ends."""
        selection = self.selection
        return not (selection and variables.isdisjoint(selection.variables)) or any(
            variables.issuperset(link) for link in selection.links
        )

    def _is_found(self, statement: Statement) -> bool:
        words = fold(self.search).split()
        if not words:
            return True
        text = fold(f"{statement.source} {statement.text} {statement.note} {statement.claim.sentence()}")
        return all(word in text for word in words)
