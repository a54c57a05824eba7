"""The steps of an iteration, and what each costs one chain, in units of about a nanosecond."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from elicit.samplers.worlds import equal, weighted
from elicit.samplers.worlds.events import Events
from elicit.samplers.worlds.layout import Layout
from elicit.samplers.worlds.state import MOST_HELD
from elicit.samplers.worlds.terms import Terms

_LONGEST = 200_000
"""A row of moves is cut into steps that cost about this much at most."""


class Move(NamedTuple):
    kind: int
    subject: int
    moves: int
    cost: float


class _Load(NamedTuple):
    """How many slots, codes of events and rows of the tape a group has."""

    slots: int
    codes: int
    rows: int


def make_steps(layout: Layout, events: Events, terms: Terms) -> list[Move]:
    slots, codes = np.diff(events.slots), np.diff(events.starts[events.rules + events.slots])
    rows, rules, loads = np.diff(terms.tape.starts), int(events.starts[events.rules]), []
    for start, middle, end in terms.groups:
        splits, formulas = terms.near[start:middle], terms.near[middle:end]
        loads.append(_Load(int(slots[splits].sum()), rules + int(codes[splits].sum()), int(rows[formulas].sum())))
    return list(_equal_steps(layout, loads) if layout.equal else _weighted_steps(layout, loads))


def _cut(kind: int, subject: int, moves: int, each: float, setup: float) -> Iterator[Move]:
    parts = min(moves, math.ceil(moves * each / max(_LONGEST, 4 * setup)))
    moves = math.ceil(moves / parts)
    return (Move(kind, subject, moves, setup + moves * each) for _ in range(parts))


def _equal_steps(layout: Layout, loads: list[_Load]) -> Iterator[Move]:
    words, whole = layout.words, loads[-1]
    yield Move(equal.RECOUNT, 0, 0, 100 + 2 * words * (whole.codes + 2 * whole.slots))
    free = [index for index, load in enumerate(loads[:-1]) if not load.slots and index != layout.weighted]
    yield from (Move(equal.REDRAW, index, 0, (40 + 20 * words) * layout.sizes[index]) for index in free)
    for _ in range(3 if whole.slots else 1):
        for index, (load, states) in enumerate(zip(loads, layout.sizes, strict=False)):
            each, setup = 120 + 30 * words + (4 + words / 4) * load.slots + 3 * load.rows, 4 * words * load.codes
            if index == layout.weighted:
                yield from _cut(equal.REWEIGHT, index, 6, 100 + 12 * whole.slots + 3 * whole.rows, 0)
            elif load.slots:
                for _ in range(states - 1):
                    yield from _cut(equal.VISIT, index, 16 if states == 2 else 8, each, 100 + setup)


def _weighted_steps(layout: Layout, loads: list[_Load]) -> Iterator[Move]:
    worlds, whole = layout.worlds, loads[-1]
    recount = 100 + 10 * worlds + whole.slots * (10 + worlds / 4) + 3 * whole.rows
    yield Move(weighted.RECOUNT, 0, 0, recount + 2 * layout.words * whole.codes)
    for index, load in enumerate(loads[:-1]):
        if not (load.slots or layout.listed):
            yield Move(weighted.REDRAW, index, 0, 20 * layout.words * layout.sizes[index])
    each = 80 + 5 * whole.slots + 3 * whole.rows
    count = max(1, _LONGEST // each)
    for start in range(0, worlds, count):
        yield Move(weighted.SWEEP, start, min(count, worlds - start), each * min(count, worlds - start))
    moves = min(worlds, round(6 + 2 * layout.prior.strength + whole.slots / 12))
    for _ in range(3 if whole.slots else 0):
        for index, load in enumerate(loads):
            if load.slots or layout.listed:
                each = 100 + 10 * load.slots + 3 * load.rows + (0 if layout.listed else 3 * load.codes)
                yield from _cut(weighted.HEAVY, index, moves, each, 2 * worlds)
        yield from _cut(weighted.RESCALE, 0, min(whole.slots, 24), recount, 0)
        held = whole.slots / 3
        if held <= MOST_HELD:
            newton = layout.words * (150 + 8 * held**2) + held**3 / 4
            yield from _cut(weighted.TILT, 0, 4, recount + 5 * newton, 3 * newton)
