"""A small set of statements that make one statement implausible, and the links that would reconcile them."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np

from elicit import editing
from elicit.analysis.score import Score
from elicit.analysis.snapshot import FLAG_ABOVE
from elicit.investigation.impossible import telling_first
from elicit.investigation.jobs import Job
from elicit.investigation.nearby import nearest_first
from elicit.investigation.trials import Trials
from elicit.study.links import Graph, all_links, missing_links
from elicit.study.model import Link

T = TypeVar("T")
_FEW = 12
"""So many statements are tried one by one. With more, they are also sorted by how they bear on the statement."""
_MOST_SETS, _MOST_TRIALS, _MOST_LINKS = 50, 90, 8
MOST_WITH_LINKS = 80
"""A link is tried with at most so many other statements, since it can make a large study far slower."""
_NEAR_FLAG, _LIFT = 0.8, 0.3
"""Of surprise. One just short of a flag may have it under another seed; a link must take at least this much off."""


class Culprits(NamedTuple):
    """They are `irreducible` if none can be spared, and `smallest` if every smaller set has been tried.

    `pool` has all the others, in the order in which they were taken.
    """

    ids: list[int]
    irreducible: bool
    smallest: bool
    pool: list[int]


def is_surprising(score: Score) -> bool:
    return score.flagged or score.value > _NEAR_FLAG


def others_of(trials: Trials) -> list[int]:
    """All that are weighed, the nearest first."""
    study, about = trials.study, trials.study.statement(trials.id)
    told = telling_first((statement for statement in study.heard if not statement.in_prior), about)
    return list(
        dict.fromkeys([*nearest_first({id: study.statement(id).variables for id in told}, about.variables), *told])
    )


def culprits(trials: Trials, pool: list[int], surprise: float) -> Job[Culprits]:
    """For a statement that has this surprise given the whole `pool`."""
    least = min(FLAG_ABOVE, 0.9 * max(surprise, _NEAR_FLAG))

    def clash(ids: Sequence[int]) -> Job[bool]:
        score = yield from trials.score(ids)
        yield min(trials.count / _MOST_TRIALS, 1.0) ** 0.5
        return score.flagged or score.value > least

    if pool[_FEW:] and not (yield from clash(pool[:_FEW])):
        pool = yield from _by_bearing(trials, pool)
    for id in pool[:_FEW]:
        if (yield from clash([id])):
            return Culprits([id], True, True, pool)
    size = 3
    while size < len(pool) and not (yield from clash(pool[:size])):
        size *= 2
    ids, irreducible = yield from _thinned(pool[:size], clash, lambda: trials.count < _MOST_TRIALS)
    sizes = range(1, len(ids))
    if sum(math.comb(len(pool), size) for size in sizes) > _MOST_SETS:
        return Culprits(ids, irreducible, False, pool)
    for smaller in (own for size in sizes for own in combinations(pool, size)):
        if (yield from clash(smaller)):
            return Culprits(list(smaller), True, True, pool)
    return Culprits(ids, True, True, pool)


def lifting_links(trials: Trials, few: Culprits) -> Job[list[Link]]:
    """One link if one will do, or several, with which it is no longer surprising: among the few, nor among the pool."""
    before = yield from trials.score(few.ids)

    def lift(links: Sequence[Link]) -> Job[bool]:
        linked = Trials(editing.add_links(trials.study, links), trials.id, trials.seed)
        after = yield from linked.score(few.ids)
        if is_surprising(after) or (before.value - after.value < _LIFT and before.value > _NEAR_FLAG):
            return False
        for size in (_FEW, 3 * _FEW, MOST_WITH_LINKS):  # the cheaper trials mostly spare the last
            if (yield from linked.score([*few.ids, *few.pool[:size]])).flagged or linked.prior != "graph":
                return False
        return True

    candidates = _absent_links(trials, few.ids)
    for done, link in enumerate(candidates):
        yield done / len(candidates)
        if (yield from lift([link])):
            return [link]
    if candidates[1:] and (yield from lift(candidates)):
        return (yield from _thinned(candidates, lift, lambda: True))[0]
    return []


def _thinned(
    items: list[T], holds: Callable[[Sequence[T]], Job[bool]], may_go_on: Callable[[], bool]
) -> Job[tuple[list[T], bool]]:
    """Drop ever shorter stretches, from the end, while the rest still holds. Also whether no single one can go."""
    step = max(len(items) // 4, 1)
    while True:
        before = len(items)
        for start in reversed(range(0, before, step)):
            if not may_go_on():
                return items, False
            if (rest := items[:start] + items[start + step :]) and (yield from holds(rest)):
                items = rest
        if step == 1 and len(items) == before:
            return items, True
        step = max(step // 2, 1)


def _by_bearing(trials: Trials, others: list[int]) -> Job[list[int]]:
    """In turn, the nearest and the one whose quantity is most correlated with the statement's, given the others."""
    stated = {id: trials.study.statement(id).claim.quantities for id in (trials.id, *others)}
    run = yield from trials.run(others, stated[trials.id], 400)
    draws = yield from run.read({quantity for own in stated.values() for quantity in own})
    scaled = {}
    for quantity, values in draws.items():
        ranks = np.argsort(np.argsort(values.ravel(), kind="stable")) - (values.size - 1) / 2
        scaled[quantity] = ranks * bool(np.nanmax(values, initial=-np.inf) > np.nanmin(values, initial=np.inf))
        yield None
    bearing = {
        quantity: max(abs(ranks @ scaled[own]) for own in stated[trials.id]) for quantity, ranks in scaled.items()
    }
    correlated = sorted(others, key=lambda id: -max(bearing[quantity] for quantity in stated[id]))
    return list(dict.fromkeys(id for pair in zip(others, correlated, strict=True) for id in pair))


def _absent_links(trials: Trials, ids: list[int]) -> list[Link]:
    """Between the statements' variables, and making no cycle if the other way would not. Those they need come first."""
    study, own = trials.study, {trials.id, *ids}
    present, scopes = set(links := all_links(study)), [study.statement(id).variables for id in (trials.id, *ids)]
    needed = [link for link, needing in missing_links(study).items() if any(s.id in own for s in needing)]
    pairs = [Link(*pair) for scope in (*scopes, frozenset().union(*scopes)) for pair in combinations(sorted(scope), 2)]
    found: list[Link] = []
    for link in (*needed, *pairs):
        if len(found) < _MOST_LINKS and present.isdisjoint((link, link.reversed())):
            found.append(
                link.reversed() if link.child in Graph([*links, *found]).with_ancestors([link.parent]) else link
            )
            present.add(link)
    return found
