"""What the chains learn while they warm up: their step, their scales and the guides of walls."""

import math

from elicit.samplers.jit import helper
from elicit.samplers.lanes import Lanes, at_least, exp, if_less, load, total
from elicit.samplers.tables.kernels import (
    Target,
)
from elicit.samplers.tables.state import (
    SOFTNESS,
    STEP,
    State,
)
from elicit.samplers.work import CHAINS

_ACCEPTANCE, _WALL_ACCEPTANCE = 0.78, 0.45
_LEARNING = 0.25


@helper
def _variance(values: Lanes) -> float:
    offsets = values - total(values) / CHAINS
    return float(total(offsets * offsets) / (CHAINS - 1))


@helper
def _chance(gain: Lanes) -> Lanes:
    return exp(if_less(0.0, gain, 0.0, at_least(gain, -9.0)))


@helper
def learn(state: State, error: Lanes, mismatch: Lanes, rate: float) -> None:
    """The harmonic mean of the chances of acceptance makes the step small enough for the chain that is worst off.

    The guides narrow while many trajectories that followed them well are refused by the walls themselves.
    """
    tuning, chance = state.tuning, _chance(error)
    pace = math.exp(0.8 * rate * (CHAINS / total(1.0 / at_least(chance, 0.1)) - _ACCEPTANCE))
    tuning[STEP] = min(tuning[STEP] * pace, 1.0)
    softening = math.exp(0.5 * rate * total(chance * (_chance(mismatch) - _WALL_ACCEPTANCE)) / CHAINS)
    tuning[SOFTNESS] = min(max(tuning[SOFTNESS] * softening, 0.01), 0.7)
    _learn_scales(state, rate)


@helper
def learn_slopes(state: State, rate: float) -> None:
    for index in range(len(state.position)):
        found = _variance(load(state.gradient, index))
        if found < math.inf:
            state.variances[1, index] += _LEARNING * rate * (found - state.variances[1, index])


@helper
def _learn_scales(state: State, rate: float) -> None:
    """A scale lies midway between a coordinate's spread and the room that the others leave it, in logarithms.

    That minimises the Fisher divergence from a standard normal. On the whole, scales stay as large as the spreads.
    """
    (spreads, slopes), scales, shrinkage = (state.variances[0], state.variances[1]), state.scales, 0.0
    for index in range(len(scales)):
        spreads[index] += _LEARNING * rate * (_variance(load(state.position, index)) - spreads[index])
        scales[index] = math.sqrt(math.sqrt(max(spreads[index] * slopes[index], 1.0)))
        shrinkage += math.log(scales[index])
    shrinkage = math.exp(shrinkage / len(scales))
    for index in range(len(scales)):
        scales[index] = math.sqrt(spreads[index]) * shrinkage / scales[index]


@helper
def fit_guides(target: Target, state: State, rate: float) -> None:
    """A spread tracks the median gap between two chains' margins, which outliers do not sway."""
    formulas = target.formulas
    for term in range(len(formulas.weights)):
        if formulas.tape.walls[term] and (rate > 0 or state.spreads[term] == 0):
            margins, wider, gaps = formulas.slots[formulas.tape.starts[term + 1] - 1], 0, 0.0
            for chain in range(CHAINS):
                gap = abs(margins[chain] - margins[chain - 1])
                wider, gaps = wider + (gap > state.spreads[term]), gaps + (gap if gap < math.inf else 1.0)
            learnt = state.spreads[term] * math.exp(rate * (wider / CHAINS - 0.5))
            state.spreads[term] = max(learnt if learnt else gaps / CHAINS, 1e-12)
        formulas.widths[term] = state.tuning[SOFTNESS] * state.spreads[term]
