"""Passes through a circuit, for all chains at once. Arrays of numbers are shaped (things, CHAINS)."""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from elicit.samplers.addresses import by_address
from elicit.samplers.jit import helper, kernel
from elicit.samplers.lanes import lanes, like, load, scratch, store
from elicit.samplers.tables.circuit import Circuit
from elicit.samplers.work import Ints
from elicit.study.values import Floats

_ONE = uint64(1)


class Reading(NamedTuple):
    """The circuit takes these `entries` of a draw. Split s has the cells from `starts[s]` up to `starts[s + 1]`.

    Their masses are at `nodes`, and their `shares` are shaped (cells, draws, CHAINS).
    """

    entries: Ints
    nodes: Ints
    starts: Ints
    shares: Floats


def values_for(circuit: Circuit, dtype: type = np.float64) -> NDArray[Any]:
    """Scratch that already holds the constants."""
    values = scratch(circuit.size, dtype)
    values[circuit.entries : circuit.entries + len(circuit.constants)] = circuit.constants[:, None]
    return values


@helper
def forward(circuit: Circuit, values: Floats, first: int, last: int) -> None:
    """The steps after `first` and up to `last`. Unsigned indices spare the checks for negative ones."""
    steps, terms = circuit.steps, circuit.terms
    term = uint64(steps[first, 2])
    for step in range(uint64(first) + _ONE, uint64(last) + _ONE):
        twin, end = steps[step, 1], uint64(steps[step, 2])
        value = other = like(values, 0.0)
        if twin < 0:
            while True:
                value += load(values, terms[term, 0]) * load(values, terms[term, 1])
                term += _ONE
                if term == end:
                    break
        else:
            while True:
                shared = load(values, terms[term, 0])
                value += shared * load(values, terms[term, 1])
                other += shared * load(values, terms[term, 2])
                term += _ONE
                if term == end:
                    break
            store(values, twin, other)
        store(values, steps[step, 0], value)


@helper
def backward(circuit: Circuit, values: Floats, adjoints: Floats, first: int, last: int) -> None:
    """Leaves the adjoints of these steps at 0, ready for the next pass."""
    steps, terms = circuit.steps, circuit.terms
    step, term = uint64(last), uint64(steps[last, 2])
    while step != uint64(first):
        slot, twin = steps[step, 0], steps[step, 1]
        step -= _ONE
        adjoint, end = load(adjoints, slot), uint64(steps[step, 2])
        store(adjoints, slot, 0.0)
        if twin < 0:
            while True:
                term -= _ONE
                a, b = terms[term, 0], terms[term, 1]
                to_a, to_b = adjoint * load(values, b), adjoint * load(values, a)
                store(adjoints, a, load(adjoints, a) + to_a)
                store(adjoints, b, load(adjoints, b) + to_b)
                if term == end:
                    break
        else:
            other = load(adjoints, twin)
            store(adjoints, twin, 0.0)
            while True:
                term -= _ONE
                a, b, c = terms[term, 0], terms[term, 1], terms[term, 2]
                shared, to_a = load(values, a), adjoint * load(values, b) + other * load(values, c)
                store(adjoints, a, load(adjoints, a) + to_a)
                store(adjoints, b, load(adjoints, b) + adjoint * shared)
                store(adjoints, c, load(adjoints, c) + other * shared)
                if term == end:
                    break


@kernel
def evaluate(circuit: Circuit, draws: Floats, reading: Reading, values: Floats, start: int, end: int) -> None:
    """Run the circuit on `draws[start:end]`."""
    entries, nodes, starts, shares = reading
    for index in range(start, min(end, len(draws))):
        draw = draws[index]
        for entry in range(len(entries)):
            store(values, entry, load(draw, entries[entry]))
        forward(by_address(circuit), values, 0, circuit.runs[-1])
        for split in range(len(starts) - 1):
            mass = lanes(0.0)
            for cell in range(starts[split], starts[split + 1]):
                mass += load(values, nodes[cell])
            for cell in range(starts[split], starts[split + 1]):
                store(shares[cell], index, load(values, nodes[cell]) / mass)
