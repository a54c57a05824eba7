"""The tape of curves and steps, run for all chains at once: forward for its values, and backward for its gradient.

A step has no gradient. Trajectories are guided by a slope in its place, and are then accepted or refused by the step
itself. The slope falls as a parabola to half the step's depth, and levels off as its mirror image: a kink would call
for shorter leaps.
"""

import math
from typing import NamedTuple

from elicit.samplers.jit import helper
from elicit.samplers.lanes import Lanes, at_least, exp, if_less, lanes, load, log, store
from elicit.samplers.tape import (
    ADD,
    CONSTANT,
    DIVIDE,
    DOUBT,
    LESSER,
    LOG,
    MULTIPLY,
    SCALE,
    SHARE,
    SUBTRACT,
    Tape,
    doubt_at,
)
from elicit.study.likelihood import NEVER
from elicit.study.values import Floats

_HALF_HEIGHT = math.sqrt(2 * math.log(2))


class Formulas(NamedTuple):
    """Each term has one of `weights`, and each wall one of `widths`, for its slope.

    Each doubt has a sharpness and an offset in `softening`, and a slope in `soundness`. The rest is scratch.
    """

    tape: Tape
    weights: Floats
    widths: Floats
    softening: Floats
    soundness: Floats
    slots: Floats
    adjoints: Floats


@helper
def soften(formulas: Formulas, power: float) -> None:
    for row in range(len(formulas.softening)):
        formulas.softening[row, 0], formulas.softening[row, 1] = doubt_at(formulas.tape.doubts, row, power)


@helper
def _doubted(formulas: Formulas, row: int, sound: Lanes) -> Lanes:
    sharpness = formulas.softening[row, 0]
    odds = at_least(sharpness * sound + formulas.softening[row, 1], -600.0)  # also where it has no value
    lesser = exp(if_less(odds, 0.0, odds, 0.0 - odds))
    store(formulas.soundness, row, if_less(odds, 0.0, lesser, 1.0) / (1.0 + lesser))
    return (at_least(odds, 0.0) + log(1.0 + lesser)) / sharpness


@helper
def run_forward(formulas: Formulas, masses: Floats) -> None:
    codes, slots = formulas.tape.codes, formulas.slots
    for row in range(len(codes)):
        code, a, b = codes[row, 0], codes[row, 1], codes[row, 2]
        if code == CONSTANT:
            store(slots, row, formulas.tape.constants[a])
        elif code == SHARE:
            store(slots, row, load(masses, a) / load(masses, b))
        elif code == SCALE:
            store(slots, row, load(slots, a) * formulas.tape.constants[b])
        elif code == DOUBT:
            store(slots, row, _doubted(formulas, b, load(slots, a)))
        else:
            store(slots, row, _result(code, load(slots, a), load(slots, b)))


@helper
def _result(code: int, x: Lanes, y: Lanes) -> Lanes:
    if code == ADD:
        return x + y
    if code == SUBTRACT:
        return x - y
    if code == MULTIPLY:
        return x * y
    if code == DIVIDE:
        return x / y
    if code == LOG:
        return if_less(0.0, x, log(x), math.nan)
    return if_less(x, y, x, y) if code == LESSER else if_less(x, y, y, x)


@helper
def value_of(formulas: Formulas, term: int) -> Lanes:
    value = load(formulas.slots, formulas.tape.starts[term + 1] - 1)
    return if_less(-math.inf, value, value, NEVER)


@helper
def log_likelihood(formulas: Formulas) -> Lanes:
    result = lanes(0.0)
    for term in range(len(formulas.weights)):
        value = value_of(formulas, term)
        result += formulas.weights[term] * (if_less(value, 0.0, -1.0, 0.0) if formulas.tape.walls[term] else value)
    return result


@helper
def _beyond(formulas: Formulas, term: int) -> Lanes:
    """How far into a wall's slope the chains are, in its widths.

    It starts inside the wall, so that the guide's density is half way down at the wall itself. That fits the step best.
    """
    lead = min(_HALF_HEIGHT, 0.9 * math.sqrt(formulas.weights[term]))
    return at_least(lead - value_of(formulas, term) / formulas.widths[term], 0.0)


@helper
def guide(formulas: Formulas) -> Lanes:
    """The smooth log-likelihood whose gradient `run_backward` gives."""
    result = lanes(0.0)
    for term in range(len(formulas.weights)):
        value, weight = value_of(formulas, term), formulas.weights[term]
        if formulas.tape.walls[term]:
            beyond = _beyond(formulas, term)
            bend = math.sqrt(weight)
            far = at_least(beyond - bend, 0.0)
            result -= if_less(beyond, 2 * bend, 0.5 * beyond * beyond - far * far, weight)
        else:
            result += weight * value
    return result


@helper
def run_backward(formulas: Formulas, masses: Floats, mass_adjoints: Floats) -> None:
    """Add the guide's gradient to `mass_adjoints`. Leaves its own adjoints at 0, ready for the next pass."""
    tape, weights, widths = formulas.tape, formulas.weights, formulas.widths
    soundness, slots, adjoints = formulas.soundness, formulas.slots, formulas.adjoints
    for term in range(len(weights)):
        pull = lanes(weights[term])
        if tape.walls[term]:
            beyond = _beyond(formulas, term)
            left = at_least(2 * math.sqrt(weights[term]) - beyond, 0.0)
            pull = if_less(beyond, left, beyond, left) * (1 / widths[term])
        store(adjoints, tape.starts[term + 1] - 1, pull)
    for row in range(len(tape.codes) - 1, -1, -1):
        code, a, b = tape.codes[row, 0], tape.codes[row, 1], tape.codes[row, 2]
        adjoint = load(adjoints, row)
        store(adjoints, row, 0.0)
        if code == SHARE:
            pull = adjoint / load(masses, b)
            pull = if_less(at_least(pull, 0.0 - pull), math.inf, pull, 0.0)  # where a formula is undefined, it is flat
            _add(mass_adjoints, a, pull)
            _add(mass_adjoints, b, 0.0 - pull * load(slots, row))
        elif code == SCALE:
            _add(adjoints, a, adjoint * tape.constants[b])
        elif code == DOUBT:
            _add(adjoints, a, adjoint * load(soundness, b))
        elif code != CONSTANT:
            first, second = _slopes(code, load(slots, a), load(slots, b))
            _add(adjoints, a, adjoint * first)
            _add(adjoints, b, adjoint * second)


@helper
def _slopes(code: int, x: Lanes, y: Lanes) -> tuple[Lanes, Lanes]:
    if code == ADD:
        return lanes(1.0), lanes(1.0)
    if code == SUBTRACT:
        return lanes(1.0), lanes(-1.0)
    if code == MULTIPLY:
        return y, x
    if code == DIVIDE:
        return 1.0 / y, (0.0 - x) / (y * y)
    if code == LOG:
        return 1.0 / x, lanes(0.0)
    first = if_less(x, y, 1.0, 0.0) if code == LESSER else if_less(x, y, 0.0, 1.0)
    return first, 1.0 - first


@helper
def _add(array: Floats, row: int, value: Lanes) -> None:
    store(array, row, load(array, row) + value)
