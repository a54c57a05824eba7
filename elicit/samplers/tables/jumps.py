"""Metropolis moves that can reach another mode."""

import math

from elicit.samplers.jit import helper
from elicit.samplers.lanes import Lanes, if_less, lanes, load, log, store
from elicit.samplers.tables.formulas import log_likelihood
from elicit.samplers.tables.kernels import (
    Target,
    fill_entries,
    fill_position,
    log_density,
    move_to,
)
from elicit.samplers.tables.state import (
    State,
    accept,
)
from elicit.samplers.work import CHAINS
from elicit.study.values import Floats

_ACCEPT, _KIND, _FROM, _TO, PER_JUMP = range(5)
_STRETCH = 9.0
"""A stretch changes a distance by up to e to this power."""
_MOST_SHIFTED = 30
"""With more coordinates, under one shift in ten thousand is accepted even within a normal distribution."""


@helper
def _propose_mirror(target: Target, state: State, uniforms: Floats) -> None:
    """Swap two states of a variable."""
    position, proposal, values = state.position, state.proposal, target.exact.values
    fill_entries(target.rows, position, target.exact.sticks, values, 0.0)
    fill_position(target.rows, values, state.mirrors[int(uniforms[_KIND, 1] * len(state.mirrors))], proposal)
    for index in range(len(position)):  # half the chains stay, or a perfect mirror would flip them all in step
        store(proposal, index, if_less(load(uniforms, _TO), 0.5, load(proposal, index), load(position, index)))


@helper
def _propose_shift(state: State, uniforms: Floats) -> None:
    """Move by the distance between two landmarks."""
    position, proposal, landmarks = state.position, state.proposal, state.landmarks
    for chain in range(CHAINS):
        start, end = int(uniforms[_FROM, chain] * len(landmarks)), int(uniforms[_TO, chain] * len(landmarks))
        for index in range(len(position)):
            proposal[index, chain] = position[index, chain] + landmarks[end, index] - landmarks[start, index]


@helper
def _propose_stretch(state: State, uniforms: Floats) -> Lanes:
    """Scale one coordinate's distance from a landmark, which leads into and out of a narrow interval.

    Gives the logarithm of the factor, which is that of the move's Jacobian.
    """
    position, proposal, landmarks = state.position, state.proposal, state.landmarks
    for index in range(len(position)):
        store(proposal, index, load(position, index))
    for chain in range(CHAINS):
        index = int(uniforms[_KIND, chain] * len(position))
        centre = landmarks[int(uniforms[_FROM, chain] * len(landmarks)), index]
        factor = math.exp(_STRETCH * (2 * uniforms[_TO, chain] - 1))
        proposal[index, chain] = centre + factor * (position[index, chain] - centre)
    return _STRETCH * (2 * load(uniforms, _TO) - 1)


@helper
def jump(target: Target, state: State, uniforms: Floats, current: Lanes) -> tuple[Lanes, bool]:
    """Takes and gives the log-density at the position, and says whether any chain has moved.

    Each jump has PER_JUMP rows of `uniforms`. The first is a mirror or a shift, and any others are stretches.
    """
    moved = False
    for first in range(0, len(uniforms), PER_JUMP):
        own, jacobian = uniforms[first : first + PER_JUMP], lanes(0.0)
        if first == 0 and len(state.mirrors) and (own[_KIND, 0] < 0.5 or not len(state.landmarks)):
            _propose_mirror(target, state, own)
        elif first > 0 and len(state.landmarks):
            jacobian = _propose_stretch(state, own)
        elif len(state.landmarks) and len(state.position) <= _MOST_SHIFTED:
            _propose_shift(state, own)
        else:
            continue
        move_to(target, state.proposal)
        proposed = log_density(target, state.proposal) + log_likelihood(target.formulas)
        threshold, gain = log(load(own, _ACCEPT)), proposed - current + jacobian
        moved |= accept(state.position, state.proposal, threshold, gain)
        current = if_less(threshold, gain, proposed, current)
    return current, moved
