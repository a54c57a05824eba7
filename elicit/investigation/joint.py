"""Every distribution over a few variables, with no prior and no links: all that the laws of probability allow."""

import math
from collections.abc import Sequence

import numpy as np

from elicit.investigation.cells import Axes, axes_of, shape_of, truths, weights
from elicit.investigation.linear import Term
from elicit.study.expressions import And, Mean, Measure
from elicit.study.likelihood import Rule
from elicit.study.model import Statement, Study
from elicit.study.values import Floats


def world_count(statements: Sequence[Statement], study: Study) -> int:
    return math.prod(shape_of(_axes(statements, study)))


class Joint:
    """The worlds that these statements tell apart. `allowed` marks those that their rules leave."""

    def __init__(self, statements: Sequence[Statement], study: Study) -> None:
        self._axes = _axes(statements, study)
        rules = tuple(term.event for s in statements if isinstance(term := s.claim.likelihood, Rule))
        self.allowed = truths(And(rules), self._axes)

    def fraction(self, measure: Measure) -> tuple[Floats, Floats]:
        """The share of a measure's split is `above @ p / below @ p`."""
        below = truths(measure.given, self._axes).astype(np.float64)
        if not isinstance(measure, Mean):
            return truths(measure.event, self._axes) * below, below
        level = measure.event
        values = weights((Term(1.0, And(()), level),), self._axes)
        return (values - level.low) / (level.high - level.low) * below, below


def _axes(statements: Sequence[Statement], study: Study) -> Axes:
    return tuple(axes_of(study, (quantity for s in statements for quantity in s.claim.quantities)).values())
