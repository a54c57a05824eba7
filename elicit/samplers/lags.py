"""Kernels for the autocovariances of chains that stand side by side, a whole number of lanes to an iteration.

`rows` is shaped (iterations · width, CHAINS), and iteration i has the rows from i · width on.
"""

import numpy as np

from elicit.samplers.jit import kernel
from elicit.samplers.lanes import lanes, load, store, total
from elicit.samplers.work import CHAINS
from elicit.study.values import Floats

_CACHED_ROWS = 128


@kernel
def centre(rows: Floats, scale: float, means: Floats) -> None:
    """Multiply by `scale`, and take each chain's mean off it. The means go in zeros shaped (width, CHAINS)."""
    width = len(means)
    for start in range(0, len(rows), width):
        for row in range(width):
            store(means, row, load(means, row) + load(rows, start + row) * (scale * width / len(rows)))
    for start in range(0, len(rows), width):
        for row in range(width):
            store(rows, start + row, load(rows, start + row) * scale - load(means, row))


@kernel
def add_products(rows: Floats, width: int, first: int, sums: Floats) -> None:
    """To `sums[lag]`, from the lag `first` on: the products of all draws that lie so many iterations apart."""
    for start in range(0, len(rows), _CACHED_ROWS):
        for lag in range(first, len(sums)):
            added, shift = lanes(0.0), lag * width
            for row in range(start, min(start + _CACHED_ROWS, len(rows) - shift)):
                added += load(rows, row) * load(rows, row + shift)
            sums[lag] += total(added)


def load_kernels() -> None:
    rows = np.zeros((1, CHAINS))
    centre(rows, 1.0, rows.copy())
    add_products(rows, 1, 0, np.zeros(1))
