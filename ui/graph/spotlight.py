"""The statements of one clash, lit up on the canvas: their variables, the links among them, and any link on offer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from elicit.study.model import Link, Statement


@dataclass(frozen=True)
class Spotlight:
    """`scopes` has the variables of each statement. It is off if there are none."""

    scopes: tuple[frozenset[str], ...] = ()
    offered: tuple[Link, ...] = ()

    @staticmethod
    def on(statements: Iterable[Statement], offered: Sequence[Link] = ()) -> "Spotlight":
        return Spotlight(tuple(statement.variables for statement in statements), tuple(offered))

    @property
    def variables(self) -> frozenset[str]:
        return frozenset().union(*self.scopes)

    @property
    def hint(self) -> str:
        lit = f"Lit up: what {'these statements are' if self.scopes[1:] else 'this statement is'} about."
        return (lit + " Green: what is missing." * bool(self.offered)) * bool(self.scopes)

    def holds(self, link: Link) -> bool:
        return any(scope.issuperset(link) for scope in self.scopes)

    def opacity(self, lit: bool) -> float:
        return 1.0 if lit or not self.scopes else 0.3
