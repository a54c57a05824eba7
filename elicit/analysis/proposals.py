"""What a demonstration of the sampler shows. This module does not import Numba."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from elicit.study.model import Statement
from elicit.study.values import Floats

RECENT = 12
"""So many of the latest proposals are remembered."""
Value = str | float
"""A state, or the value of a numeric variable."""


class Cells(NamedTuple):
    """A sample. `values[variable, world]` is the place of a state among its variable's, or a numeric variable's value.

    The `excluded` worlds break an `always` rule, and count for nothing while they do.
    """

    values: Floats
    excluded: NDArray[np.bool_]


class Change(NamedTuple):
    """Worlds count from 0."""

    world: int
    old: Value
    new: Value


class Shortfall(NamedTuple):
    """`wanted` worlds were to leave a state that only `present` have. A bin is given by its ends."""

    state: str | tuple[float, float]
    wanted: int
    present: int


class Ground(Enum):
    """What decided a proposal."""

    RATIO = auto()
    VOID = auto()
    """It changed nothing, or asked for more worlds than there are."""
    IMPOSSIBLE = auto()
    """More factors of the likelihood would have been 0."""
    ESCAPE = auto()
    """Fewer are."""


@dataclass(frozen=True)
class Proposal:
    """`log_ratio`, its part `log_prior`, and the number `drawn`, if one was needed, are the kernel's own.

    They leave out factors of 0. The `number` counts from 1.
    """

    number: int
    beta: float
    variable: str
    changes: tuple[Change, ...]
    shortfall: Shortfall | None
    ground: Ground
    log_ratio: float
    log_prior: float
    drawn: float | None
    accepted: bool

    @property
    def chance(self) -> float:
        """Of being accepted."""
        return math.exp(min(self.log_ratio, 0.0)) if self.ground is Ground.RATIO else float(self.accepted)


class Reaction(NamedTuple):
    """How a statement takes a proposal. `before` and `after` are the values of its stated number `entry`.

    `log_factor` is by how much its log-likelihood changes at β = 1. It is infinite if the statement rules out one of
    the two samples, and NaN if both. It is `tempered` if β bears on it, and `softened` if not simply as a power.
    """

    statement: Statement
    entry: int
    before: float
    after: float
    log_factor: float
    tempered: bool
    softened: bool
