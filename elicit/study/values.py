"""The value of a quantity in each draw."""

import math
from collections.abc import Callable, Mapping
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from elicit.study.expressions import Mean, Number, Odds, Operation, Probability, Quantity, Split

Floats = NDArray[np.float64]
Shares = Mapping[Split, Floats]
"""Each is shaped (cells, draws, chains), and is NaN where the condition cannot happen."""

_ROUNDING = 1e-12


def _difference(a: Floats, b: Floats) -> Floats:
    """Exactly 0 where two routes to one number differ only by rounding, as P(A | B) and P(A) do without a link."""
    return np.where(np.abs(a - b) <= _ROUNDING * np.maximum(np.abs(a), np.abs(b)), 0.0, a - b)


def _comparison(holds: Callable[[Floats, float], np.ndarray]) -> Callable[[Floats, Floats], Floats]:
    return lambda a, b: np.where(np.isnan(a - b), np.nan, holds(_difference(a, b), 0.0))


_OPERATIONS: dict[str, Callable[..., Floats]] = {
    "+": lambda a, b: _difference(a, -b),
    "-": _difference,
    "*": np.multiply,
    "/": np.divide,
    "neg": np.negative,
    "log": lambda a: np.where(_difference(a, np.ones(1)) == 0, 0.0, np.log(a)),
    "abs": np.abs,
    "min": lambda *operands: reduce(np.minimum, operands),
    "max": lambda *operands: reduce(np.maximum, operands),
    "<": _comparison(np.less),
    "<=": _comparison(np.less_equal),
    ">": _comparison(np.greater),
    ">=": _comparison(np.greater_equal),
    "=": _comparison(np.equal),
    "!=": _comparison(np.not_equal),
}


def finite(value: float | None) -> float | None:
    """For JSON and spreadsheets, which have neither NaN nor infinity."""
    return value if value is not None and math.isfinite(value) else None


def values_of(quantity: Quantity, shares: Shares, shape: tuple[int, ...]) -> Floats:
    """NaN where the quantity, or any part of it, has no finite value."""
    with np.errstate(all="ignore"):
        match quantity:
            case Probability():
                return np.array(shares[quantity.split][0])
            case Mean(level):
                result = level.low + (level.high - level.low) * shares[quantity.split][0]
            case Number(value):
                return np.full(shape, value)
            case Odds(inner):
                result = shares[inner.split][0] / shares[inner.split][1]
            case Operation(name, operands):
                result = _OPERATIONS[name](*(values_of(operand, shares, shape) for operand in operands))
    return np.where(np.isfinite(result), result, np.nan)
