"""Where the chains of a block stand, and how they are tuned."""

from typing import NamedTuple

from elicit.samplers.jit import helper
from elicit.samplers.lanes import Lanes, if_less, lanes, load, store, total
from elicit.samplers.work import Ints
from elicit.study.values import Floats

STEP, LENGTH, SOFTNESS, ROUGH, MOST_STEPS, STEERING = range(6)
EXACTLY, AS_SUITS, ROUGHLY = range(3)
"""The kinds of STEERING. ROUGH says whether single precision has suited the chains of late."""


class State(NamedTuple):
    """`tuning` is indexed by STEP to STEERING. `scales` are the units in which the coordinates move.

    They come from `variances`, shaped (2, coordinates): those of the position, and those of the gradient. `spreads`
    are the widths of the walls' margins, and are 0 while unknown; a wall's guide is SOFTNESS times as wide.
    `mirrors` are orders of the entries, shaped (mirrors, entries), and `landmarks` are earlier positions, shaped
    (landmarks, coordinates). The rest is scratch: a `proposal`, and the gradients at the position and there.
    """

    position: Floats
    scales: Floats
    variances: Floats
    spreads: Floats
    tuning: Floats
    mirrors: Ints
    landmarks: Floats
    proposal: Floats
    gradient: Floats
    proposed_gradient: Floats


@helper
def accept(held: Floats, offered: Floats, threshold: Lanes, gain: Lanes) -> bool:
    """Says whether anything has changed."""
    change = lanes(0.0)
    for index in range(len(held)):
        before = load(held, index)
        after = if_less(threshold, gain, load(offered, index), before)
        change += if_less(after, before, 1.0, if_less(before, after, 1.0, 0.0))
        store(held, index, after)
    return bool(total(change) > 0)
