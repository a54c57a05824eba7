"""The quantities that the views show."""

from collections.abc import Iterable

from elicit.study.expressions import Quantity
from elicit.study.model import Study, Variable

from .relevance import answerable


class Watchlist:
    def __init__(self) -> None:
        self._views: dict[str, tuple[tuple[Quantity, ...], bool]] = {}
        self._variables: tuple[Variable, ...] = ()
        self._within: dict[bool, tuple[Quantity, ...]] = {}

    def put(self, view: str, quantities: Iterable[Quantity], incidental: bool) -> bool:
        """Whether that changed anything."""
        before, _ = self._views.get(view, ((), False))
        self._views[view] = (wanted := tuple(quantities)), incidental
        if changed := wanted != before:
            self._within.clear()
        return changed

    def within(self, study: Study, incidental: bool) -> tuple[Quantity, ...]:
        """A view may not have heard yet that a variable has gone."""
        if study.variables is not self._variables:
            self._variables, self._within = study.variables, {}
        if incidental not in self._within:
            wanted = dict.fromkeys(q for own, kind in self._views.values() if kind == incidental for q in own)
            self._within[incidental] = tuple(quantity for quantity in wanted if answerable(quantity, study))
        return self._within[incidental]
