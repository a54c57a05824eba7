"""The axis of the traced quantity, and the bins of its histogram."""

import numpy as np

from elicit.evidence.spans import range_of
from elicit.study.expressions import Mean, Operation, Probability, Quantity
from elicit.study.values import Floats

from ..results.frame import frame_over

_BINS, _FINE_BINS = 20, 80


def ends_for(quantity: Quantity, values: Floats) -> tuple[float, float]:
    """Its whole range if that is finite, so that the axis stands still. Else most of the values."""
    low, high = range_of(quantity)
    if np.isfinite([low, high]).all() and low < high:
        return low, high
    known = values[np.isfinite(values)]
    least, most = np.quantile(known, [0.01, 0.97]) if len(known) else (0.0, 1.0)
    frame = frame_over(float(least), float(most), bounded=False)
    return frame.low, frame.high


def edges_for(quantity: Quantity, ends: tuple[float, float], worlds: int | None) -> Floats:
    """A count of worlds gets a bin for each value that it can have, if it is out of a fixed number of `worlds`.

    Other shares are fractions with several denominators, which narrow bins would turn into a comb.
    """
    if worlds and _is_count(quantity):
        count = max(1, round(worlds * (ends[1] - ends[0])))
    else:
        count = _FINE_BINS if isinstance(quantity, Mean) else _BINS
    return ends[0] + (ends[1] - ends[0]) / count * (np.arange(count + 2) - 0.5)


def _is_count(quantity: Quantity) -> bool:
    if isinstance(quantity, Operation):
        return quantity.name in ("+", "-", "neg", "abs", "min", "max") and all(map(_is_count, quantity.operands))
    return isinstance(quantity, Probability) and quantity.given is None
