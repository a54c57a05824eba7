"""How far one expert's numbers must move to obey the laws of probability together."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri

from elicit.investigation.gaps import Gap, Ruler, Said, gap, numbers_of
from elicit.investigation.jobs import Job
from elicit.investigation.joint import Joint, world_count
from elicit.investigation.projection import Projection
from elicit.study.expressions import measures
from elicit.study.model import Statement, Study
from elicit.study.values import Floats

MOST_WORLDS = 512
_MOVED = 0.05
"""In points."""


@dataclass(frozen=True)
class Coherence:
    """`gap` is over the numbers that their other statements limit, and is None if there are none.

    Unless `whole`, the statements were too many to check together, and a clash between the parts is missed.
    """

    gap: Gap | None
    whole: bool = True


def coherence(study: Study) -> Job[Coherence]:
    """Of all the included statements, whatever the links, the prior and the weights."""
    rules = [statement for statement in study.included if statement.is_rule]
    judgments = list({number.statement.id: number.statement for number in numbers_of(study.included)}.values())
    found: list[tuple[Said, float, float]] = []
    whole = True
    for linked in _linked([*judgments, *rules]):
        if not all(statement.in_prior for statement in linked):
            parts = yield from _parts(linked, study)
            whole &= [len(part) for part in parts] == [len(linked)]
            for part in parts:
                found += yield from _checked(part, study)
    if not found:
        return Coherence(None, whole)
    numbers, values, sds = zip(*found, strict=True)
    beyond = bool(np.sum(np.square(sds)) > chdtri(len(found), 0.05))
    return Coherence(gap(numbers, np.array(values), np.array(sds), beyond), whole)


def _linked(statements: list[Statement]) -> list[list[Statement]]:
    """Sets that share no variable with each other."""
    sets: list[tuple[frozenset[str], list[Statement]]] = []
    for statement in statements:
        touched = [each for each in sets if each[0] & statement.variables]
        names = statement.variables.union(*(names for names, _ in touched))
        joined = names, [*(s for _, members in touched for s in members), statement]
        sets = [*(each for each in sets if not each[0] & statement.variables), joined]
    return [members for _, members in sets]


def _parts(statements: list[Statement], study: Study) -> Job[list[list[Statement]]]:
    """Each small enough to list its worlds. A statement joins the part that shares most of its variables."""
    if world_count(statements, study) <= MOST_WORLDS:
        return [statements]
    parts: list[tuple[set[str], list[Statement]]] = []
    for statement in sorted(statements, key=lambda s: -len(s.variables)):
        near = sorted(parts, key=lambda part: len(statement.variables - part[0]))
        choices = (*(part for part in near[:3] if part[0] & statement.variables), (set(), []))
        if home := next((part for part in choices if world_count([*part[1], statement], study) <= MOST_WORLDS), None):
            parts += [] if home[1] else [home]
            home[0].update(statement.variables)
            home[1].append(statement)
        yield None
    return [members for _, members in parts]


def _checked(statements: list[Statement], study: Study) -> Job[list[tuple[Said, float, float]]]:
    """Each number that the others limit, with its nearest coherent value and its least move in standard deviations."""
    joint = Joint(statements, study)
    numbers = [
        number
        for number in numbers_of(statements)
        if all(joint.fraction(measure)[1][joint.allowed].any() for measure in measures(number.stated.quantity))
    ]
    if not numbers:
        return []
    projection, ruler = Projection(numbers, joint), Ruler(numbers)
    logits = yield from projection.nearest(ruler.points)
    values = projection.values(logits)[0]
    moved = np.abs(ruler.points(values)) > _MOVED
    sds = np.zeros(len(numbers))
    if moved.any() or np.abs(ruler.sds(values)).max() > 0.1:
        sds = ruler.sds(projection.values((yield from projection.nearest(ruler.sds)))[0])
    limited = {number.statement.id for number, off in zip(numbers, moved | (np.abs(sds) > 0.1), strict=True) if off}
    if len(statements) > 1:
        limited |= yield from _limited(numbers, projection, joint, projection.shares(logits)[0], limited)
    return [(n, value, sd) for n, value, sd in zip(numbers, values, sds, strict=True) if n.statement.id in limited]


def _limited(
    numbers: list[Said], projection: Projection, joint: Joint, shares: Floats, known: set[int]
) -> Job[set[int]]:
    """The statements that could not have said just anything, given what the rest say."""
    uses: dict[int, set[int]] = {}
    for number, used in zip(numbers, projection.uses, strict=True):
        uses.setdefault(number.statement.id, set()).update(used)
    fixed = projection.above - shares[:, None] * projection.below
    limited = set()
    for id in uses.keys() - known:
        rest = fixed[sorted(set().union(*(used for other, used in uses.items() if other != id)))]
        for measure in sorted(uses[id]):
            above, below = joint.fraction(projection.measures[measure])
            free = above[below > 0].min(), above[below > 0].max()
            if _narrowed(projection.above[measure], projection.below[measure], rest, *free):
                limited.add(id)
                break
            yield None
    return limited


def _narrowed(above: Floats, below: Floats, rest: Floats, lowest: float, highest: float) -> bool:
    """Whether `rest @ p = 0` keeps the share from an end of its range, by Charnes and Cooper's linear program."""
    from scipy.optimize import linprog

    sums, totals = np.vstack([below, rest]), np.eye(1, len(rest) + 1)[0]
    ends = ((linprog(sign * above, A_eq=sums, b_eq=totals), sign * end) for sign, end in ((1, lowest), (-1, highest)))
    return any(found.success and found.fun > end + 1e-5 for found, end in ends)
