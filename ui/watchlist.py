"""The quantities that the views show."""

from collections.abc import Iterable

from elicit.study.expressions import Quantity
from elicit.study.model import Study

from .relevance import answerable


class Watchlist:
    def __init__(self) -> None:
        self._views: dict[str, tuple[tuple[Quantity, ...], bool]] = {}

    def put(self, view: str, quantities: Iterable[Quantity], incidental: bool) -> bool:
        """Whether that changed anything."""
        before, _ = self._views.get(view, ((), False))
        self._views[view] = (wanted := tuple(quantities)), incidental
        return wanted != before

    def within(self, study: Study, incidental: bool) -> tuple[Quantity, ...]:
        """A view may not have heard yet that a variable has gone."""
        wanted = dict.fromkeys(q for quantities, kind in self._views.values() if kind == incidental for q in quantities)
        return tuple(quantity for quantity in wanted if answerable(quantity, study))
