"""The variables that text may name, and those that it brings in."""

from collections.abc import Iterable

from elicit.study import names
from elicit.study.model import Variable


class Scope:
    """Resolves names while text is read. An undeclared name becomes a true/false variable, listed in `fresh`."""

    def __init__(self, variables: Iterable[Variable] = ()) -> None:
        self._known = {names.fold(variable.name): variable for variable in variables}
        self.fresh: list[Variable] = []
        self.notices: list[str] = []

    @property
    def variables(self) -> tuple[Variable, ...]:
        return tuple(self._known.values())

    def resolve(self, name: str) -> Variable:
        key = names.fold(name)
        if key not in self._known:
            self._known[key] = Variable.checked(name)
            self.fresh.append(self._known[key])
        return self._known[key]

    def typo_warnings(self) -> dict[str, str]:
        """A warning for each fresh variable whose name is one typo away from another."""
        pairs = names.likely_typos({v.name for v in self.fresh}, (v.name for v in self.variables))
        return {
            name: f"“{name}” is one typo away from “{other}”; they count as two variables." for name, other in pairs
        }
