"""How far apart the answers to one question lie, beside what their reliabilities and weights allow."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from statistics import fmean, median
from typing import NamedTuple

from elicit.investigation.topics import Topic
from elicit.study.model import Statement, Study
from elicit.study.names import fold
from elicit.study.voices import voices

_FEWEST_REPEATS = 10
_FAR = 3.0
"""From the middle answer, in an answer's own standard deviations."""
NOTABLY_WIDER = 1.5


class _Answer(NamedTuple):
    statement: Statement
    value: float
    variance: float


def scatter(study: Study, topics: Sequence[Topic]) -> float | None:
    """The root of the answers' pooled variance over the stated one. None if too few questions were answered twice."""
    return _pooled(_answers(study, topics))


def strays(study: Study, topics: Sequence[Topic]) -> list[Statement]:
    """A minority of far-off statements that make most of the scatter, if the rest agree. Otherwise none.

    Cutting the tails off narrows any scatter, so it has to halve this one.
    """
    questions = _answers(study, topics)
    far = {answer.statement.id: answer.statement for answers in questions for answer in _far_off(answers)}
    kept = [[answer for answer in answers if answer.statement.id not in far] for answers in questions]
    whole, rest = _pooled(questions), _pooled(kept)
    if whole is None or rest is None or rest >= min(NOTABLY_WIDER, whole / 2):
        return []
    everything = {answer.statement.id: answer.statement for answers in questions for answer in answers}
    return list(far.values()) if _are_few(far.values(), everything.values()) else []


def _are_few(far: Collection[Statement], among: Collection[Statement]) -> bool:
    """At most a third. Apart from experts who are mostly far off, under a fifth."""
    off, made = (Counter(fold(statement.source) for statement in each) for each in (far, among))
    sound = [source for source in made if 2 * off[source] <= made[source]]
    return 3 * len(far) <= len(among) and 5 * sum(off[s] for s in sound) < sum(made[s] for s in sound)


def _answers(study: Study, topics: Sequence[Topic]) -> list[list[_Answer]]:
    spoken = voices(study)
    return [
        [
            _Answer(o.statement, o.stated.value, o.stated.sd**2 / power)
            for o in topic.opinions
            if o.stated.sd and not o.stated.logarithmic and (power := spoken[o.statement.id].power)
        ]
        for topic in topics
    ]


def _far_off(answers: list[_Answer]) -> list[_Answer]:
    """Of two that differ, neither is the odd one out."""
    if len(answers) < 3:
        return []
    middle = median(answer.value for answer in answers)
    return [answer for answer in answers if (answer.value - middle) ** 2 > _FAR**2 * answer.variance]


def _pooled(questions: list[list[_Answer]]) -> float | None:
    found, repeats = 0.0, 0
    for answers in (answers for answers in questions if len(answers) > 1):
        middle, variance = fmean(a.value for a in answers), fmean(a.variance for a in answers)
        found += sum((answer.value - middle) ** 2 for answer in answers) / variance
        repeats += len(answers) - 1
    return math.sqrt(found / repeats) if repeats >= _FEWEST_REPEATS else None
