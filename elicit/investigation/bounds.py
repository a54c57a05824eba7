"""The lowest and highest value that a quantity can take if every stated range holds. Links and prior play no part."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from elicit.evidence.spans import Span
from elicit.investigation.clashes import Clash, described, ids_of, irreducible
from elicit.investigation.jobs import Job
from elicit.investigation.limits import Ranges, ranges_of
from elicit.investigation.linear import ratio_of
from elicit.investigation.nearby import affordable, nearest_first, related
from elicit.investigation.programme import MOST_CELLS, Programme, fits
from elicit.investigation.stating import span_words
from elicit.language.words import plural
from elicit.study.expressions import Quantity, variables_in
from elicit.study.model import Study

_MOST_SET_ASIDE = 200


@dataclass(frozen=True)
class Bounds:
    """Without a `span`, `obstacle` says why, and there may be a `clash` to blame.

    The rest are the ids of the statements that bear on the quantity: those that are `used`, and those that are not
    because they are too `far`, clash `elsewhere`, or are `unusable` (see `Ranges.left_out`).
    """

    quantity: Quantity
    span: Span | None = None
    obstacle: str = ""
    clash: Clash | None = None
    used: tuple[int, ...] = ()
    far: tuple[int, ...] = ()
    elsewhere: tuple[int, ...] = ()
    unusable: tuple[int, ...] = ()

    @property
    def outer(self) -> bool:
        """Whether the statements that are not used might narrow them."""
        return bool(self.far or self.elsewhere or self.unusable)

    @property
    def words(self) -> str:
        return span_words(self.span, self.quantity) if self.span else ""

    @property
    def remark(self) -> str:
        """Why there are none, or why they are only outer ones."""
        reasons = [
            self.far and f"the study is large, so they come from {plural(len(self.used), 'nearby statement')}",
            self.elsewhere and f"they leave out {plural(len(self.elsewhere), 'statement')} in a clash elsewhere",
            self.unusable and f"they leave out {plural(len(self.unusable), 'statement')} that logic cannot use",
        ]
        given = "; ".join(reason for reason in reasons if reason)
        return self.obstacle or (given and f"These are outer bounds, and the true ones may be narrower: {given}.")


def all_bounds(study: Study, quantities: Sequence[Quantity]) -> Job[tuple[Ranges, list[Bounds]]]:
    ranges, found = (yield from ranges_of(study)), []
    for quantity in quantities:
        found.append((yield from bounds_of(ranges, quantity, ranges.limits)))
        yield len(found) / len(quantities)
    return ranges, found


def bounds_of(ranges: Ranges, quantity: Quantity, ids: Iterable[int]) -> Job[Bounds]:
    """From these statements. A clash that names none of the quantity's variables is set aside."""
    if not ratio_of(quantity):
        return Bounds(quantity, obstacle="It has no logical bounds here: it is not linear in the probabilities.")
    if not fits(ranges.study, [quantity]):
        return Bounds(
            quantity, obstacle=f"It has no logical bounds here: it spans over {MOST_CELLS:,} possible worlds."
        )
    names = variables_in(quantity)
    joined = related(ranges, ids, names)
    used = affordable(ranges, joined, [quantity])
    far, elsewhere = tuple(joined[len(used) :]), tuple[int, ...]()
    direct = [id for id in used if quantity in ranges.study.statement(id).claim.quantities]
    while limits := (yield from irreducible(ranges, direct)) or (yield from irreducible(ranges, used)):
        clashing = ids_of(limits)
        if any(names & ranges.variables(id) for id in clashing) or len(elsewhere) > _MOST_SET_ASIDE:
            obstacle = "There are no logical bounds: the stated ranges cannot all hold."
            return Bounds(quantity, obstacle=obstacle, clash=described(ranges.study, limits))
        used, elsewhere = [id for id in used if id not in clashing], elsewhere + clashing
    if not (span := Programme(ranges.study, ranges.of(used), [quantity]).span(quantity)):
        return Bounds(quantity, obstacle="It has no logical bounds: the stated ranges leave it without a value.")
    return Bounds(quantity, span, "", None, tuple(used), far, elsewhere, _unusable(ranges, joined, names))


def _unusable(ranges: Ranges, joined: list[int], names: frozenset[str]) -> tuple[int, ...]:
    scopes = {id: ranges.variables(id) for id in (*joined, *ranges.left_out)} if ranges.left_out else {}
    return tuple(id for id in nearest_first(scopes, names) if id in ranges.left_out)
