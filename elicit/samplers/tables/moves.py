"""One iteration of the chains: a Hamiltonian trajectory, then jumps that can reach another mode."""

from typing import NamedTuple

from elicit.samplers.addresses import by_address
from elicit.samplers.jit import helper, kernel
from elicit.samplers.lanes import Lanes, if_less, lanes, load, log, store
from elicit.samplers.tables.formulas import guide, log_likelihood, soften
from elicit.samplers.tables.jumps import PER_JUMP, jump
from elicit.samplers.tables.kernels import (
    Target,
    exact_gradient,
    fill_entries,
    log_density,
    move_to,
    rough_gradient,
    suits_single_precision,
)
from elicit.samplers.tables.state import AS_SUITS, LENGTH, MOST_STEPS, ROUGH, ROUGHLY, STEERING, STEP, State, accept
from elicit.samplers.tables.tuning import fit_guides, learn, learn_slopes
from elicit.study.values import Floats

_JITTER, _CAUTION, _ACCEPT_TRAJECTORY, _FIRST_JUMP = range(4)
_END_KICK = 0.135
_END_DRIFT = (1 - 2 * _END_KICK) / (4 - 12 * _END_KICK)
_KICKS = 6 * _END_KICK, 1.5 - 3 * _END_KICK, 1.5 - 3 * _END_KICK
_DRIFTS = 3 * _END_DRIFT, 3 - 6 * _END_DRIFT, 3 * _END_DRIFT
"""Leaps come in symmetric threes, whose errors in the energy partly cancel. An end kick of 1/6 gives plain leapfrog.

Lower ones lose stability, and of those tried this one gave the most effective draws for the gradients.
"""


def uniforms_for(jumps: int) -> int:
    return _FIRST_JUMP + jumps * PER_JUMP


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
            fit_guides(target, state, rate)
            smooth = log_density(target, state.position)
            before, guided = smooth + log_likelihood(formulas), smooth + guide(formulas)
            if rate > 0:
                tuning[ROUGH] = suits_single_precision(target)
            moved = True
        if moved:
            _steer(target, state, state.position, state.gradient)
        if rate > 0:
            learn_slopes(state, rate)
        # Now and then a much shorter step frees a chain from a corner that is tighter than the rest.
        jitter = (0.8 + 0.4 * load(uniforms, _JITTER)) * if_less(load(uniforms, _CAUTION), 0.04, 0.2, 1.0)
        length = plan.spans[done] * tuning[LENGTH]
        steps = 3 * int(min(length / tuning[STEP] + 3.0, tuning[MOST_STEPS]) / 3)
        step = min(tuning[STEP], length / steps)
        released = _trajectory(target, state, plan.normals[done], step * jitter, steps)
        smooth = log_density(target, state.proposal)
        after, error = smooth + log_likelihood(formulas), smooth + guide(formulas) - guided + released
        threshold, gain = log(load(uniforms, _ACCEPT_TRAJECTORY)), after - before + released
        accept(state.position, state.proposal, threshold, gain)
        accept(state.gradient, state.proposed_gradient, threshold, gain)
        before, moved = jump(target, state, uniforms[_FIRST_JUMP:], if_less(threshold, gain, after, before))
        if rate > 0:
            learn(state, error, gain - error, rate)
        fill_entries(target.rows, state.position, target.exact.sticks, draws[done], 0.0)
        done += 1
        spent += steps + 2
    return done, spent
