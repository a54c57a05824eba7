"""Sets of statements whose stated ranges cannot all hold, whatever the links and the prior. Nothing is sampled."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from elicit.investigation.familiar import Case, chances_of, recognise
from elicit.investigation.jobs import Job
from elicit.investigation.limits import Limit, Ranges, ranges_of
from elicit.investigation.nearby import affordable, related
from elicit.investigation.programme import Programme
from elicit.investigation.stating import allowed_words, put
from elicit.language.words import capitalised
from elicit.study.expressions import Measure, Probability, Quantity, variables_in, variables_of
from elicit.study.model import Study

_MOST_SPELLED_OUT = 5


@dataclass(frozen=True)
class Clash:
    """Without any one of these statements the rest could hold. `sentence` has no notation, and names nobody."""

    ids: tuple[int, ...]
    case: Case | None
    sentence: str


def logical_clashes(study: Study) -> Job[tuple[Clash, ...]]:
    """Among the heard statements; the plain pairs first. No statement but a rule is in two of them.

    The statements in none of them can all hold. In a study too large for one programme, that is only checked
    around each variable in turn.
    """
    ranges = yield from ranges_of(study)
    left, found = dict.fromkeys(ranges.limits), []

    def note(limits: Sequence[Limit]) -> None:
        found.append(clash := described(study, limits))
        for id in [id for id in clash.ids if not _is_rule(ranges, id)] or clash.ids:
            del left[id]

    for pair in (yield from _plain_pairs(ranges)):
        note(pair)
        yield None
    waiting = [variable.name for variable in study.variables]
    while waiting:
        near = affordable(ranges, joined := related(ranges, left, waiting[:1]))
        while limits := (yield from irreducible(ranges, [id for id in near if id in left])):
            note(limits)
        done = {waiting[0]}.union(*map(ranges.variables, joined if near == joined else ()))
        waiting = [name for name in waiting if name not in done]
        yield 1 - len(waiting) / len(study.variables)
    return tuple(found)


def can_hold(ranges: Ranges, ids: Iterable[int]) -> bool:
    return not Programme(ranges.study, ranges.of(ids)).clash()


def irreducible(ranges: Ranges, ids: Sequence[int]) -> Job[list[Limit]]:
    """Limits that clash, of statements that are all needed for that; none if all can hold. Later ids go first."""
    limits = Programme(ranges.study, ranges.of(ids)).clash()
    yield None
    suspects = {limit.id for limit in limits}
    for id in reversed([id for id in ids if id in suspects]):
        if id in (kept := ids_of(limits)):
            limits = Programme(ranges.study, ranges.of(own for own in kept if own != id)).clash() or limits
            yield None
    return limits


def ids_of(limits: Iterable[Limit]) -> tuple[int, ...]:
    return tuple(sorted({limit.id for limit in limits}))


def needed(study: Study, limits: list[Limit]) -> list[Limit]:
    """A clash without those entries of its rows and masses that it can do without."""
    for limit in list(limits):
        if any(other.id == limit.id and other.said != limit.said for other in limits):
            rest = [other for other in limits if other != limit]
            limits = rest if Programme(study, rest).clash() else limits
    return limits


def described(study: Study, limits: Sequence[Limit], about: int | None = None) -> Clash:
    """If it is no familiar case, the sentence sets the statement `about`, or else the last, against the others."""
    limits, ids = needed(study, sorted(limits, key=lambda limit: limit.id)), ids_of(limits)
    if named := recognise(study, limits):
        return Clash(ids, *named)
    said = next(limit.said for limit in limits if limit.id == (ids[-1] if about is None else about))
    others = list(dict.fromkeys(limit.said for limit in limits if limit.said != said))
    if len(ids) == 1:
        return Clash(ids, None, capitalised(f"{put(said)}, which logic alone rules out."))
    if len(ids) > _MOST_SPELLED_OUT:
        against = f"the {len(ids) - 1} other statements are against that"
    elif others and all(isinstance(own.quantity, Measure) and own.low < own.high for own in (said, *others)):
        against = put(*others)
    else:
        parts = "; ".join(study.statement(id).claim.sentence().removesuffix(".") for id in ids)
        return Clash(ids, None, f"These cannot {'all' if ids[2:] else 'both'} hold: {parts}.")
    return Clash(ids, None, capitalised(f"{put(said)}, but {against}{allowed_words(study, limits, said)}."))


def _is_rule(ranges: Ranges, id: int) -> bool:
    said = ranges.limits[id][0].said
    return said.low == said.high


def _plain_pairs(ranges: Ranges) -> Job[list[tuple[Limit, Limit]]]:
    """Two events that exclude each other, under one condition, and whose least chances add up to more than 1.

    With an upper limit read as a lower one on the opposite event, that covers all the familiar pairs.
    """
    sides: dict[frozenset[str], dict[tuple[Quantity, bool], list[Limit]]] = {}
    for limit in sorted(ranges.of(id for id in ranges.limits if not _is_rule(ranges, id)), key=_least, reverse=True):
        if isinstance(chance := limit.said.quantity, Probability):
            alike = sides.setdefault(frozenset(variables_of(chance.given)), {})
            alike.setdefault((chance, limit.lower), []).append(limit)
    rivals = []
    for alike in sides.values():
        for ours, theirs in combinations(alike.values(), 2):
            if _excess(ours[0], theirs[0]) > 0 and _exclusive(ranges.study, ours[0], theirs[0]):
                rivals.append((ours, theirs))
                yield None
    pairs: list[tuple[Limit, Limit]] = []
    taken: set[int] = set()
    for ours, theirs in sorted(rivals, key=lambda pair: -_excess(pair[0][0], pair[1][0])):
        for one, other in zip(*([own for own in side if own.id not in taken] for side in (ours, theirs)), strict=False):
            if _excess(one, other) > 0 and taken.isdisjoint((one.id, other.id)):
                pairs.append((one, other))
                taken |= {one.id, other.id}
    return pairs


def _least(limit: Limit) -> float:
    return limit.end if limit.lower else 1 - limit.end


def _excess(one: Limit, other: Limit) -> float:
    return _least(one) + _least(other) - 1 - 1e-14


def _exclusive(study: Study, one: Limit, other: Limit) -> bool:
    if variables_in(one.said.quantity).isdisjoint(variables_in(other.said.quantity)):
        return False
    if not (chances := chances_of(study, [one.said, other.said])) or chances[0].given != chances[1].given:
        return False
    ours, theirs = chances[0].sides[not one.lower], chances[1].sides[not other.lower]
    return bool(ours and theirs) and not ours & theirs
