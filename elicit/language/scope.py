"""The variables that text may name, and those that it brings in."""

from collections.abc import Iterable

from elicit.language.notation import quote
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

    def knows(self, name: str) -> bool:
        return names.fold(name) in self._known

    def states_of(self, name: str) -> tuple[str, ...]:
        return self.resolve(name).states

    def resolve(self, name: str) -> Variable:
        key = names.fold(name)
        if key not in self._known:
            self._known[key] = Variable.checked(name)
            self.fresh.append(self._known[key])
        return self._known[key]

    def typo_warnings(self) -> dict[str, str]:
        """A warning for each fresh variable whose name is one typo away from another, or is another's state."""
        pairs = names.likely_typos({v.name for v in self.fresh}, (v.name for v in self.variables))
        warnings = {a: f"“{a}” is one typo away from “{b}”; they count as two variables." for a, b in pairs}
        states = {
            names.fold(s): f"{quote(v.name)} = {quote(s)}" for v in self.variables if not v.is_boolean for s in v.states
        }
        for name in (variable.name for variable in self.fresh):
            if state := states.get(names.fold(name)):
                warnings[name] = f"“{name}” counts as a new true/false variable. For the state, write {state}."
        return warnings
