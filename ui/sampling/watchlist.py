"""The quantities that the views show."""

from collections.abc import Iterable

from elicit.study.expressions import Quantity
from elicit.study.model import Study, Variable

from .relevance import answerable


class Watchlist:
    def __init__(self) -> None:
        self._views: dict[str, tuple[tuple[Quantity, ...], bool]] = {}
        self._variables: tuple[Variable, ...] = ()
        self._kinds: dict[str, object] = {}
        self._answerable: dict[str, list[Quantity]] = {}
        self._within: dict[bool, tuple[Quantity, ...]] = {}

    def put(self, view: str, quantities: Iterable[Quantity], incidental: bool) -> bool:
        """Whether that changed anything."""
        before, _ = self._views.get(view, ((), False))
        self._views[view] = (wanted := tuple(quantities)), incidental
        if changed := wanted != before:
            self._answerable.pop(view, None)
            self._within.clear()
        return changed

    def within(self, study: Study, incidental: bool) -> tuple[Quantity, ...]:
        """A view may not have heard yet that a variable has gone."""
        if study.variables is not self._variables:
            self._follow(study.variables)
        if incidental not in self._within:
            views = (view for view, (_, kind) in self._views.items() if kind == incidental)
            self._within[incidental] = tuple(dict.fromkeys(q for view in views for q in self._asked_by(view, study)))
        return self._within[incidental]

    def _follow(self, variables: tuple[Variable, ...]) -> None:
        """Their positions do not matter."""
        self._variables = variables
        kinds: dict[str, object] = {variable.name: (variable.states, variable.range) for variable in variables}
        if kinds != self._kinds:
            self._kinds, self._answerable, self._within = kinds, {}, {}

    def _asked_by(self, view: str, study: Study) -> list[Quantity]:
        if view not in self._answerable:
            self._answerable[view] = [quantity for quantity in self._views[view][0] if answerable(quantity, study)]
        return self._answerable[view]
