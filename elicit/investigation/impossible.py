"""A smallest set of statements with which one statement is impossible by the laws of probability."""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from elicit.evidence.spans import slider_span
from elicit.investigation.clashes import can_hold, ids_of, irreducible
from elicit.investigation.familiar import recognise
from elicit.investigation.jobs import Job
from elicit.investigation.limits import Limit, Ranges
from elicit.investigation.nearby import affordable, related
from elicit.investigation.programme import Programme, fits
from elicit.study.model import Statement
from elicit.study.names import fold

_MOST_SETS = 1500
"""Of one size, that are all tried."""
_MOST_OTHER_CLASHES, _MOST_COMPARED = 150, 12


class Proof(NamedTuple):
    """Without any one of the statements, the `limits` could hold; if there are none, no clash was found.

    `complete` says that no smaller set exists, or that there is truly none.
    """

    limits: list[Limit]
    complete: bool


def telling_first(statements: Iterable[Statement], about: Statement) -> list[int]:
    """Those that explain best: the same expert's, then those on the same variables, then the firmest."""

    def place(statement: Statement) -> tuple[bool, bool, float]:
        width = min((s.high - s.low) / slider_span(s.quantity, s.value).width for s in statement.claim.stated)
        return fold(statement.source) != fold(about.source), statement.variables != about.variables, width

    return [statement.id for statement in sorted(statements, key=place) if statement.id != about.id]


def impossibility(ranges: Ranges, id: int) -> Job[Proof]:
    study = ranges.study
    if id not in ranges.limits or not _fit(ranges, [id]):
        return Proof([], False)
    if limits := (yield from irreducible(ranges, [id])):
        return Proof(limits, True)
    about, told = study.statement(id), telling_first(map(study.statement, ranges.limits), study.statement(id))
    joined = related(ranges, told, about.variables)
    pool = _distinct(ranges, list(filter(set(joined).__contains__, told)))
    if limits := (
        yield from _among(ranges, id, [(other,) for other in pool if ranges.variables(other) & about.variables])
    ):
        return Proof(limits, True)
    own = [other for other in joined if fold(study.statement(other).source) == fold(about.source)]
    found = yield from _by_proofs(ranges, id, own)
    if own != joined and not 0 < len(ids_of(found.limits)) <= 3:
        wider = yield from _by_proofs(ranges, id, joined)
        found = found if 0 < len(ids_of(found.limits)) <= len(ids_of(wider.limits) or joined) else wider
    if found.complete and not found.limits:
        return found
    for size in range(2, len(ids_of(found.limits)) - 1 if found.limits else len(pool) + 1):
        if math.comb(len(pool), size) > _MOST_SETS:
            return Proof(found.limits, False)
        if limits := (yield from _among(ranges, id, combinations(pool, size))):
            return Proof(limits, True)
    return Proof(found.limits, True)


def _among(ranges: Ranges, id: int, sets: Iterable[Sequence[int]]) -> Job[list[Limit]]:
    """A set that can hold, but not with the statement. Of the first few, the one that explains best."""
    study, found = ranges.study, list[list[Limit]]()
    for others in sets:
        if _fit(ranges, own := [id, *others]):
            limits = Programme(study, ranges.of(own)).clash()
            found += [limits] if limits and can_hold(ranges, others) else []
        if len(found) == _MOST_COMPARED:
            break
        yield None

    def place(limits: list[Limit]) -> tuple[int, bool, float]:
        sources = {fold(study.statement(limit.id).source) for limit in limits}
        return len(sources), recognise(study, limits) is None, -_gap(ranges, id, limits)

    return min(found, key=place, default=[])


def _gap(ranges: Ranges, id: int, clash: list[Limit]) -> float:
    """From the statement's range to what the others allow."""
    said = next(limit.said for limit in clash if limit.id == id)
    span = Programme(ranges.study, (limit for limit in clash if limit.id != id), [said.quantity]).span(said.quantity)
    return max(said.low - span.high, span.low - said.high) if span else 0.0


def _by_proofs(ranges: Ranges, id: int, others: list[int]) -> Job[Proof]:
    """Take any clash, and while the statement is no part of it, drop its furthest member and take the next."""
    near = affordable(ranges, [id, *others])
    for dropped in range(_MOST_OTHER_CLASHES):
        limits = yield from irreducible(ranges, near)
        if not limits or id in ids_of(limits):
            return Proof(limits, not dropped and len(near) > len(others))
        near.remove(max(ids_of(limits), key=near.index))
    return Proof([], False)


def _distinct(ranges: Ranges, ids: list[int]) -> list[int]:
    """The first of those that say just the same."""
    kept: dict[object, int] = {}
    for id in ids:
        kept.setdefault(tuple(limit[1:] for limit in ranges.limits[id]), id)
    return list(kept.values())


def _fit(ranges: Ranges, ids: Iterable[int]) -> bool:
    return fits(ranges.study, (limit.said.quantity for limit in ranges.of(ids)))
