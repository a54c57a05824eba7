"""The log-density of a block of rows, and its gradient, for all chains at once.

Arrays of numbers are shaped (things, CHAINS). A row of k entries has k − 1 coordinates: the logits of the shares
that its entries, in turn, take of what is left. In these, Dirichlet(α) has the density ∏ entry ** α, so prior and
counts together are `∑ weight · log(value)` over the entries and some inner nodes of the circuit.
"""

from typing import Any, NamedTuple

from numpy import uint64
from numpy.typing import NDArray

from elicit.samplers.jit import helper
from elicit.samplers.lanes import TINY, Lanes, at_least, exp, if_less, lanes, like, load, log, scratch, store, total
from elicit.samplers.tables.circuit import Circuit
from elicit.samplers.tables.formulas import Formulas, run_backward, run_forward
from elicit.samplers.tables.mixture import Mixture, mix_backward, mix_forward
from elicit.samplers.tables.passes import backward, forward, values_for
from elicit.samplers.work import Ints
from elicit.study.values import Floats

_ONE = uint64(1)
_LEAST_TOTAL = 1e20 * TINY
"""Under one floor with its cells, a condition that underflows would fit any count perfectly, and trap the chains."""
_LEAST_SINGLE = 1e-18
"""A floor that keeps the product of two entries, and a count divided by a mass, within single precision."""
_LEAST_ROUGH_MASS = 1e-12


class Pass(NamedTuple):
    """Scratch for a pass through the circuit and back, in one precision. `sticks` are the shares that entries take."""

    values: NDArray[Any]
    adjoints: NDArray[Any]
    sticks: NDArray[Any]


class Target(NamedTuple):
    """`weights` belong to the values at `weighted`, which starts with every entry, and then to the normal prior.

    That prior has the `groups` and `centres` of a `RowPrior`. The `rough` pass is in single precision.
    """

    circuit: Circuit
    mixture: Mixture
    rows: Ints
    weighted: Ints
    weights: Floats
    formulas: Formulas
    groups: Ints
    centres: Floats
    exact: Pass
    rough: Pass


def pass_for(circuit: Circuit, dtype: type) -> Pass:
    return Pass(values_for(circuit, dtype), scratch(circuit.size, dtype), scratch(circuit.entries, dtype))


@helper
def fill_entries(rows: Ints, position: Floats, sticks: Floats, entries: Floats, floor: float) -> None:
    for row in range(uint64(len(rows) - 1)):
        rest, last = like(sticks, 1.0), uint64(rows[row + _ONE]) - _ONE
        entry = uint64(rows[row])
        while entry != last:
            odds = exp(like(sticks, load(position, entry - row)))
            kept = 1.0 / (1.0 + odds)
            stick = odds * kept
            store(sticks, entry, stick)
            store(entries, entry, at_least(rest * stick, floor))
            rest *= kept
            entry += _ONE
        store(entries, last, at_least(rest, floor))


@helper
def fill_position(rows: Ints, entries: Floats, order: Ints, position: Floats) -> None:
    """The inverse of `fill_entries`, for the entries taken in this order."""
    for row in range(len(rows) - 1):
        rest = load(entries, order[rows[row + 1] - 1])
        for entry in range(rows[row + 1] - 2, rows[row] - 1, -1):
            value = load(entries, order[entry])
            store(position, entry - row, log(value / rest))
            rest += value


@helper
def move_to(target: Target, position: Floats) -> None:
    values, sticks = target.exact.values, target.exact.sticks
    fill_entries(target.rows, position, sticks, values, 0.0)
    forward(target.circuit, values, 0, target.circuit.runs[-1])
    if len(target.formulas.weights):
        run_forward(target.formulas, values)


@helper
def _centre(target: Target, position: Floats, group: int) -> Lanes:
    """The mean of a group's centre, given its coordinates. With the centre integrated out, they are pulled to this."""
    first, stride, size = target.groups[group, 0], target.groups[group, 1], target.groups[group, 2]
    doubt = target.centres[group, 2] / target.centres[group, 1]
    added = lanes(doubt * target.centres[group, 0])
    for index in range(first, first + stride * size, stride):
        added += load(position, index)
    return added / (size + doubt)


@helper
def log_density(target: Target, position: Floats) -> Lanes:
    """At the position last moved to, and without the formulas."""
    result = lanes(0.0)
    for index in range(len(target.weighted)):
        weight = target.weights[index]
        if weight != 0:
            value = at_least(load(target.exact.values, target.weighted[index]), _LEAST_TOTAL if weight < 0 else TINY)
            result += weight * log(value)
    for group in range(len(target.groups)):
        first, stride, size = target.groups[group, 0], target.groups[group, 1], target.groups[group, 2]
        centre, pull = _centre(target, position, group), 0.5 * target.weights[-1] / target.centres[group, 2]
        for index in range(first, first + stride * size, stride):
            result -= pull * (load(position, index) - centre) * (load(position, index) - target.centres[group, 0])
    return result


@helper
def suits_single_precision(target: Target) -> bool:
    """Whether no mass is too small for it, at the position last moved to."""
    small = lanes(0.0)
    for index in range(target.circuit.entries, len(target.weighted)):
        small += if_less(load(target.exact.values, target.weighted[index]), _LEAST_ROUGH_MASS, 1.0, 0.0)
    return bool(total(small) == 0)


@helper
def _pull(target: Target, own: Pass, floor: float, index: int, end: int) -> int:
    """Add the counts' pull on the weighted values from this index on, up to the slot `end`. Gives the next index."""
    while index < len(target.weighted) and target.weighted[index] < end:
        slot = target.weighted[index]
        pull = target.weights[index] / at_least(load(own.values, slot), floor)
        store(own.adjoints, slot, load(own.adjoints, slot) + pull)
        index += 1
    return index


@helper
def _finish_runs(target: Target, own: Pass, floor: float) -> None:
    """Each later run goes forward and backward while it is at hand, and then the first goes backward."""
    circuit, values, adjoints = target.circuit, own.values, own.adjoints
    runs, ends = circuit.runs, circuit.ends
    index = _pull(target, own, floor, circuit.entries, ends[0])
    for run in range(1, len(runs) - 1):
        if runs[run] < runs[run + 1]:
            forward(circuit, values, runs[run], runs[run + 1])
            index = _pull(target, own, floor, index, ends[run])
            backward(circuit, values, adjoints, runs[run], runs[run + 1])
    backward(circuit, values, adjoints, 0, runs[1])


@helper
def _to_coordinates(target: Target, own: Pass, position: Floats, gradient: Floats) -> None:
    """From the entries' adjoints, which it leaves at 0."""
    rows, weights, groups = target.rows, target.weights, target.groups
    values, adjoints, sticks = own.values, own.adjoints, own.sticks
    for row in range(uint64(len(rows) - 1)):
        entry = uint64(rows[row + _ONE]) - _ONE
        later = weights[entry] + load(values, entry) * load(adjoints, entry)
        store(adjoints, entry, 0.0)
        while entry != uint64(rows[row]):
            entry -= _ONE
            pull = weights[entry] + load(values, entry) * load(adjoints, entry)
            store(adjoints, entry, 0.0)
            later += pull
            store(gradient, entry - row, pull - load(sticks, entry) * later)
    for group in range(len(groups)):
        centre, spring = _centre(target, position, group), weights[-1] / target.centres[group, 2]
        for index in range(groups[group, 0], groups[group, 0] + groups[group, 1] * groups[group, 2], groups[group, 1]):
            store(gradient, index, load(gradient, index) - spring * (load(position, index) - centre))


@helper
def exact_gradient(target: Target, position: Floats, gradient: Floats) -> None:
    """Of the log-density plus the formulas' guide. It also moves to the position."""
    circuit, formulas = target.circuit, target.formulas
    values, adjoints, sticks = target.exact.values, target.exact.adjoints, target.exact.sticks
    if len(formulas.weights):
        move_to(target, position)
        run_backward(formulas, values, adjoints)
    else:
        fill_entries(target.rows, position, sticks, values, 0.0)
        forward(circuit, values, 0, circuit.runs[1])
    _finish_runs(target, target.exact, TINY)
    _to_coordinates(target, target.exact, position, gradient)


@helper
def rough_gradient(target: Target, position: Floats, gradient: Floats) -> None:
    """The same in single precision, and by the mixture if there is one. It leaves the exact values in disarray."""
    circuit, mixture = target.circuit, target.mixture
    values, adjoints, sticks = target.rough.values, target.rough.adjoints, target.rough.sticks
    fill_entries(target.rows, position, sticks, values, _LEAST_SINGLE)
    if len(mixture.leaves):
        mix_forward(mixture, values)
    else:
        forward(circuit, values, 0, circuit.runs[-1] if len(target.formulas.weights) else circuit.runs[1])
    if len(target.formulas.weights):
        _pull_of_formulas(target)
    if len(mixture.leaves):
        _pull(target, target.rough, _LEAST_SINGLE, circuit.entries, circuit.size)
        mix_backward(mixture, values, adjoints)
    else:
        _finish_runs(target, target.rough, _LEAST_SINGLE)
    _to_coordinates(target, target.rough, position, gradient)


@helper
def _pull_of_formulas(target: Target) -> None:
    """On the rough values. Formulas themselves are always worked out in double precision."""
    exact, rough = target.exact, target.rough
    for slot in target.weighted:
        store(exact.values, slot, load(rough.values, slot))
    run_forward(target.formulas, exact.values)
    run_backward(target.formulas, exact.values, exact.adjoints)
    for slot in target.weighted:
        store(rough.adjoints, slot, load(exact.adjoints, slot))
        store(exact.adjoints, slot, 0.0)
