"""One iteration of the chains: a Hamiltonian trajectory, then jumps that can reach another mode."""

import math
from typing import NamedTuple

from elicit.samplers.addresses import by_address
from elicit.samplers.jit import helper, kernel
from elicit.samplers.lanes import Lanes, at_least, exp, if_less, lanes, load, log, store, total
from elicit.samplers.tables.formulas import guide, log_likelihood, soften
from elicit.samplers.tables.kernels import (
    Target,
    exact_gradient,
    fill_entries,
    fill_position,
    log_density,
    move_to,
    rough_gradient,
    suits_single_precision,
)
from elicit.samplers.work import CHAINS, Ints
from elicit.study.values import Floats

STEP, LENGTH, SOFTNESS, ROUGH, MOST_STEPS, STEERING = range(6)
EXACTLY, AS_SUITS, ROUGHLY = range(3)
"""The kinds of STEERING. ROUGH says whether single precision has suited the chains of late."""
_JITTER, _CAUTION, _ACCEPT_TRAJECTORY, _FIRST_JUMP = range(4)
_ACCEPT, _KIND, _FROM, _TO, _PER_JUMP = range(5)
_ACCEPTANCE, _WALL_ACCEPTANCE = 0.78, 0.45
_LEARNING = 0.25
_END_KICK = 0.135
_END_DRIFT = (1 - 2 * _END_KICK) / (4 - 12 * _END_KICK)
_KICKS = 6 * _END_KICK, 1.5 - 3 * _END_KICK, 1.5 - 3 * _END_KICK
_DRIFTS = 3 * _END_DRIFT, 3 - 6 * _END_DRIFT, 3 * _END_DRIFT
"""Leaps come in symmetric threes, whose errors in the energy partly cancel. An end kick of 1/6 gives plain leapfrog.

Lower ones lose stability, and of those tried this one gave the most effective draws for the gradients.
"""
_STRETCH = 9.0
"""A stretch changes a distance by up to e to this power."""
_MOST_SHIFTED = 30
"""With more coordinates, under one shift in ten thousand is accepted even within a normal distribution."""


def uniforms_for(jumps: int) -> int:
    return _FIRST_JUMP + jumps * _PER_JUMP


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


class Plan(NamedTuple):
    """In iteration i the weights are `fixed + powers[i] * varied`, and the tuning learns at `rates[i]`.

    Its trajectory is `spans[i]` times the tuned length. The formulas' weights follow the target's own.
    """

    fixed: Floats
    varied: Floats
    powers: Floats
    rates: Floats
    spans: Floats
    normals: Floats
    uniforms: Floats


@helper
def _accept(held: Floats, offered: Floats, threshold: Lanes, gain: Lanes) -> bool:
    """Says whether anything has changed."""
    change = lanes(0.0)
    for index in range(len(held)):
        before = load(held, index)
        after = if_less(threshold, gain, load(offered, index), before)
        change += if_less(after, before, 1.0, if_less(before, after, 1.0, 0.0))
        store(held, index, after)
    return bool(total(change) > 0)


@helper
def _variance(values: Lanes) -> float:
    offsets = values - total(values) / CHAINS
    return float(total(offsets * offsets) / (CHAINS - 1))


@helper
def _is_rough(state: State) -> bool:
    steering = state.tuning[STEERING]
    return bool(steering == ROUGHLY or (steering == AS_SUITS and state.tuning[ROUGH] > 0))


@helper
def _steer(target: Target, state: State, position: Floats, gradient: Floats) -> None:
    """Any gradient that depends on the position alone keeps a move reversible, so a rough one costs no accuracy."""
    if _is_rough(state):
        rough_gradient(target, position, gradient)
    else:
        exact_gradient(target, position, gradient)


@helper
def _trajectory(target: Target, state: State, momentum: Floats, step: Lanes, steps: int) -> Lanes:
    """Leap from the position to the proposal, and move to that. Gives the kinetic energy lost."""
    position, gradient, released = state.position, state.gradient, lanes(0.0)
    for index in range(len(position)):
        released += load(momentum, index) * load(momentum, index)
    for count in range(steps + 1):
        kick, drift = _KICKS[count % 3] * (1.0 if 0 < count < steps else 0.5), _DRIFTS[count % 3]
        for index in range(len(position)):
            stride = step * state.scales[index]
            speed = load(momentum, index) + kick * stride * load(gradient, index)
            store(momentum, index, speed)
            if count < steps:
                store(state.proposal, index, load(position, index) + drift * stride * speed)
        if count < steps:
            position, gradient = state.proposal, state.proposed_gradient
            _steer(target, state, position, gradient)
    for index in range(len(position)):
        released -= load(momentum, index) * load(momentum, index)
    if _is_rough(state):
        move_to(target, position)
    return 0.5 * released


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
def _jump(target: Target, state: State, uniforms: Floats, current: Lanes) -> tuple[Lanes, bool]:
    """Takes and gives the log-density at the position. Also says whether any chain has moved."""
    moved = False
    for first in range(_FIRST_JUMP, len(uniforms), _PER_JUMP):
        own, jacobian = uniforms[first : first + _PER_JUMP], lanes(0.0)
        if first == _FIRST_JUMP and len(state.mirrors) and (own[_KIND, 0] < 0.5 or not len(state.landmarks)):
            _propose_mirror(target, state, own)
        elif first > _FIRST_JUMP and len(state.landmarks):
            jacobian = _propose_stretch(state, own)
        elif len(state.landmarks) and len(state.position) <= _MOST_SHIFTED:
            _propose_shift(state, own)
        else:
            continue
        move_to(target, state.proposal)
        proposed = log_density(target, state.proposal) + log_likelihood(target.formulas)
        threshold, gain = log(load(own, _ACCEPT)), proposed - current + jacobian
        moved |= _accept(state.position, state.proposal, threshold, gain)
        current = if_less(threshold, gain, proposed, current)
    return current, moved


@helper
def _chance(gain: Lanes) -> Lanes:
    return exp(if_less(0.0, gain, 0.0, at_least(gain, -9.0)))


@helper
def _learn(state: State, error: Lanes, mismatch: Lanes, rate: float) -> None:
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
def _learn_slopes(state: State, rate: float) -> None:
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
def _fit_guides(target: Target, state: State, rate: float) -> None:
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


@kernel
def advance(aim: Target, chains: State, plan: Plan, done: int, allowance: int, draws: Floats) -> tuple[int, int]:
    """Go on from iteration `done`, until the plan ends or `allowance` gradients are spent. Gives both counts.

    The entries after iteration i go in `draws[i]`.
    """
    target, state = by_address(aim), by_address(chains)
    spent, own, formulas, tuning = 0, len(target.weights), target.formulas, state.tuning
    before, guided, moved = lanes(0.0), lanes(0.0), True
    while done < len(plan.powers) and spent < allowance:
        power, rate, uniforms = plan.powers[done], plan.rates[done], plan.uniforms[done]
        if not spent or rate > 0 or power != plan.powers[done - 1]:
            for index in range(own):
                target.weights[index] = plan.fixed[index] + power * plan.varied[index]
            for index in range(own, len(plan.fixed)):
                formulas.weights[index - own] = plan.fixed[index] + power * plan.varied[index]
            soften(formulas, power)
            move_to(target, state.position)
            _fit_guides(target, state, rate)
            smooth = log_density(target, state.position)
            before, guided = smooth + log_likelihood(formulas), smooth + guide(formulas)
            if rate > 0:
                tuning[ROUGH] = suits_single_precision(target)
            moved = True
        if moved:
            _steer(target, state, state.position, state.gradient)
        if rate > 0:
            _learn_slopes(state, rate)
        # Now and then a much shorter step frees a chain from a corner that is tighter than the rest.
        jitter = (0.8 + 0.4 * load(uniforms, _JITTER)) * if_less(load(uniforms, _CAUTION), 0.04, 0.2, 1.0)
        length = plan.spans[done] * tuning[LENGTH]
        steps = 3 * int(min(length / tuning[STEP] + 3.0, tuning[MOST_STEPS]) / 3)
        step = min(tuning[STEP], length / steps)
        released = _trajectory(target, state, plan.normals[done], step * jitter, steps)
        smooth = log_density(target, state.proposal)
        after, error = smooth + log_likelihood(formulas), smooth + guide(formulas) - guided + released
        threshold, gain = log(load(uniforms, _ACCEPT_TRAJECTORY)), after - before + released
        _accept(state.position, state.proposal, threshold, gain)
        _accept(state.gradient, state.proposed_gradient, threshold, gain)
        before, moved = _jump(target, state, uniforms, if_less(threshold, gain, after, before))
        if rate > 0:
            _learn(state, error, gain - error, rate)
        fill_entries(target.rows, state.position, target.exact.sticks, draws[done], 0.0)
        done += 1
        spent += steps + 2
    return done, spent
