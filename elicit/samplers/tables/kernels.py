"""The log-density of a block of rows, and its gradient, for all chains at once.

Arrays of numbers are shaped (things, CHAINS). A row of k entries has k − 1 coordinates: the logits of the shares
that its entries, in turn, take of what is left. In these, Dirichlet(1, …, 1) has the density ∏ entry, so prior and
likelihoods together are `∑ weight · log(value)` over the entries and some inner nodes of the circuit.
"""

from typing import NamedTuple

from elicit.samplers.jit import helper, kernel
from elicit.samplers.lanes import TINY, Lanes, at_least, exp, lanes, load, log, store
from elicit.samplers.tables.circuit import Circuit
from elicit.samplers.work import Ints
from elicit.study.values import Floats


class Target(NamedTuple):
    """`weights` belong to the values at `weighted`, which starts with every entry. The last three are scratch."""

    circuit: Circuit
    rows: Ints
    weighted: Ints
    weights: Floats
    values: Floats
    adjoints: Floats
    sticks: Floats


@helper
def _forward(circuit: Circuit, values: Floats) -> None:
    entries, starts, left, right = circuit
    store(values, entries, 0.0)
    store(values, entries + 1, 1.0)
    for node in range(len(starts) - 1):
        value = lanes(0.0)
        for term in range(starts[node], starts[node + 1]):
            value += load(values, left[term]) * load(values, right[term])
        store(values, entries + 2 + node, value)


@helper
def _backward(circuit: Circuit, values: Floats, adjoints: Floats) -> None:
    """Leaves the adjoints of inner nodes at 0, ready for the next pass."""
    entries, starts, left, right = circuit
    for node in range(len(starts) - 2, -1, -1):
        adjoint = load(adjoints, entries + 2 + node)
        store(adjoints, entries + 2 + node, 0.0)
        for term in range(starts[node], starts[node + 1]):
            a, b = left[term], right[term]
            store(adjoints, a, load(adjoints, a) + adjoint * load(values, b))
            store(adjoints, b, load(adjoints, b) + adjoint * load(values, a))


@helper
def fill_entries(target: Target, position: Floats, entries: Floats) -> None:
    rows = target.rows
    for row in range(len(rows) - 1):
        rest = lanes(1.0)
        for entry in range(rows[row], rows[row + 1] - 1):
            odds = exp(load(position, entry - row))
            kept = 1.0 / (1.0 + odds)
            stick = odds * kept
            store(target.sticks, entry, stick)
            store(entries, entry, rest * stick)
            rest *= kept
        store(entries, rows[row + 1] - 1, rest)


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
    fill_entries(target, position, target.values)
    _forward(target.circuit, target.values)


@helper
def log_density(target: Target) -> Lanes:
    """At the position last moved to."""
    result = lanes(0.0)
    for index in range(len(target.weighted)):
        result += target.weights[index] * log(load(target.values, target.weighted[index]))
    return result


@helper
def fill_gradient(target: Target, gradient: Floats) -> None:
    """At the position last moved to."""
    circuit, rows, weighted, weights, values, adjoints, sticks = target
    for index in range(circuit.entries, len(weighted)):
        store(adjoints, weighted[index], weights[index] / at_least(load(values, weighted[index]), TINY))
    _backward(circuit, values, adjoints)
    for row in range(len(rows) - 1):
        later = lanes(0.0)
        for entry in range(rows[row + 1] - 1, rows[row] - 1, -1):
            pull = weights[entry] + load(values, entry) * load(adjoints, entry)
            store(adjoints, entry, 0.0)
            later += pull
            if entry < rows[row + 1] - 1:
                store(gradient, entry - row, pull - load(sticks, entry) * later)


@kernel
def evaluate(circuit: Circuit, draws: Floats, entries: Ints, nodes: Ints, values: Floats, out: Floats) -> None:
    """Run the circuit on `draws[:, entries]`, and put the values at `nodes` in `out`, shaped (draws, nodes, CHAINS)."""
    for index in range(len(draws)):
        draw, result = draws[index], out[index]
        for entry in range(len(entries)):
            store(values, entry, load(draw, entries[entry]))
        _forward(circuit, values)
        for node in range(len(nodes)):
            store(result, node, load(values, nodes[node]))
