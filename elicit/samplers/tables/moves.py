"""One iteration of the chains: a Hamiltonian trajectory, then a jump that can reach another mode."""

import math
from typing import NamedTuple

from elicit.samplers.jit import helper, kernel
from elicit.samplers.lanes import Lanes, at_least, exp, if_less, lanes, load, log, store, total
from elicit.samplers.tables.kernels import Target, fill_entries, fill_gradient, fill_position, log_density, move_to
from elicit.samplers.work import CHAINS, Ints
from elicit.study.values import Floats

STEP, LENGTH, MOST_STEPS = range(3)
_JITTER, _CAUTION, _ACCEPT_TRAJECTORY, _ACCEPT_JUMP, _KIND, _FROM, _TO, UNIFORMS = range(8)
_ACCEPTANCE = 0.78


class State(NamedTuple):
    """`tuning` is indexed by STEP, LENGTH and MOST_STEPS; `scales` are the coordinates' standard deviations.

    `mirrors` are orders of the entries, shaped (mirrors, entries), and `landmarks` are earlier positions, shaped
    (landmarks, coordinates). `proposal` and `gradient` are scratch.
    """

    position: Floats
    scales: Floats
    tuning: Floats
    mirrors: Ints
    landmarks: Floats
    proposal: Floats
    gradient: Floats


class Plan(NamedTuple):
    """In iteration i the weights are `fixed + powers[i] * varied`, and the tuning learns at `rates[i]`."""

    fixed: Floats
    varied: Floats
    powers: Floats
    rates: Floats
    normals: Floats
    uniforms: Floats


@helper
def _accept(state: State, threshold: Lanes, gain: Lanes) -> None:
    position = state.position
    for index in range(len(position)):
        store(position, index, if_less(threshold, gain, load(state.proposal, index), load(position, index)))


@helper
def _trajectory(target: Target, state: State, momentum: Floats, step: Lanes, steps: int) -> tuple[Lanes, Lanes, Lanes]:
    """Leapfrog from the position to the proposal. Gives the log-density at both ends, and the kinetic energy lost."""
    position, gradient = state.proposal, state.gradient
    start, released = lanes(0.0), lanes(0.0)
    for index in range(len(position)):
        store(position, index, load(state.position, index))
        released += load(momentum, index) * load(momentum, index)
    for count in range(steps + 1):
        move_to(target, position)
        if count == 0:
            start = log_density(target)
        fill_gradient(target, gradient)
        kick = 0.5 if count == 0 or count == steps else 1.0
        for index in range(len(position)):
            stride = step * state.scales[index]
            speed = load(momentum, index) + kick * stride * load(gradient, index)
            store(momentum, index, speed)
            if count < steps:
                store(position, index, load(position, index) + stride * speed)
            else:
                released -= speed * speed
    return start, log_density(target), 0.5 * released


@helper
def _propose_jump(target: Target, state: State, uniforms: Floats) -> None:
    """Swap two states of a variable, or move by the distance between two landmarks. Both are symmetric."""
    position, proposal, landmarks = state.position, state.proposal, state.landmarks
    if len(state.mirrors) and (uniforms[_KIND, 0] < 0.5 or not len(landmarks)):
        fill_entries(target, position, target.values)
        fill_position(target.rows, target.values, state.mirrors[int(uniforms[_KIND, 1] * len(state.mirrors))], proposal)
        for index in range(len(position)):  # half the chains stay, or a perfect mirror would flip them all in step
            store(proposal, index, if_less(load(uniforms, _TO), 0.5, load(proposal, index), load(position, index)))
        return
    for chain in range(CHAINS):
        start, end = int(uniforms[_FROM, chain] * len(landmarks)), int(uniforms[_TO, chain] * len(landmarks))
        for index in range(len(position)):
            proposal[index, chain] = position[index, chain] + landmarks[end, index] - landmarks[start, index]


@helper
def _learn(state: State, gain: Lanes, rate: float) -> None:
    """The harmonic mean of the chances of acceptance makes the step small enough for the chain that is worst off."""
    chance = at_least(exp(if_less(0.0, gain, 0.0, at_least(gain, -9.0))), 0.1)
    state.tuning[STEP] *= math.exp(0.8 * rate * (CHAINS / total(1.0 / chance) - _ACCEPTANCE))
    for index in range(len(state.position)):
        offset = load(state.position, index) - total(load(state.position, index)) / CHAINS
        variance = state.scales[index] * state.scales[index]
        state.scales[index] = math.sqrt(variance + 0.25 * rate * (total(offset * offset) / (CHAINS - 1) - variance))


@kernel
def advance(target: Target, state: State, plan: Plan, done: int, allowance: int, draws: Floats) -> tuple[int, int]:
    """Go on from iteration `done`, until the plan ends or `allowance` gradients are spent. Gives both counts.

    The entries after iteration i go in `draws[i]`.
    """
    spent = 0
    while done < len(plan.powers) and spent < allowance:
        for index in range(len(target.weights)):
            target.weights[index] = plan.fixed[index] + plan.powers[done] * plan.varied[index]
        uniforms = plan.uniforms[done]
        # Now and then a much shorter step frees a chain from a corner that is tighter than the rest.
        jitter = (0.7 + 0.6 * load(uniforms, _JITTER)) * if_less(load(uniforms, _CAUTION), 0.04, 0.2, 1.0)
        steps = int(min(state.tuning[LENGTH] / state.tuning[STEP] + 1.0, state.tuning[MOST_STEPS]))
        step = min(state.tuning[STEP], state.tuning[LENGTH] / steps)
        before, after, released = _trajectory(target, state, plan.normals[done], step * jitter, steps)
        threshold, gain = log(load(uniforms, _ACCEPT_TRAJECTORY)), after - before + released
        _accept(state, threshold, gain)
        if len(state.mirrors) or len(state.landmarks):
            _propose_jump(target, state, uniforms)
            move_to(target, state.proposal)
            current = if_less(threshold, gain, after, before)
            _accept(state, log(load(uniforms, _ACCEPT_JUMP)), log_density(target) - current)
        if plan.rates[done] > 0:
            _learn(state, gain, plan.rates[done])
            state.tuning[STEP] = min(state.tuning[STEP], 1.0)
        fill_entries(target, state.position, draws[done])
        done += 1
        spent += steps + 2
    return done, spent
