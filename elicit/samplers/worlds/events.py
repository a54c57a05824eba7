"""Splits and rules as lists of rows of `holds`, from which kernels find the worlds in each cell."""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from elicit.samplers.jit import helper
from elicit.samplers.work import Ints
from elicit.samplers.worlds.bits import Words
from elicit.samplers.worlds.layout import EVERY, Layout, Levels
from elicit.study.expressions import Split, variables_of
from elicit.study.logic import Cube, cubes

_ENDS_LITERAL, _ENDS_CUBE = 1, 2
_MOST_CACHED = 4096


class Events(NamedTuple):
    """Split s has the slots from `slots[s]` up to `slots[s + 1]`: one for each cell, and a last for all together.

    Event e has the `codes` from `starts[e]` up to `starts[e + 1]`: the first are the `rules`, and then comes one for
    each slot. An event is a union of cubes, a cube an intersection of literals, and a literal a union of rows. A code
    is 4 × a row, plus flags for what it ends.

    Worlds count whole in a slot if `parts` is −1 there. For the mean of row r of `levels` it is 2r, and 2r + 1 for
    the rest.
    """

    codes: Ints
    starts: Ints
    rules: int
    slots: Ints
    parts: Ints


class Encoded(NamedTuple):
    """`variables` are those that the shares depend on."""

    cells: list[list[int]]
    parts: list[int]
    variables: frozenset[int]


class Encoder:
    """`encode` remembers the splits that were asked for most recently."""

    def __init__(self, layout: Layout) -> None:
        rules, states = layout.space.rules, layout.space.states
        self._rules = [_codes(layout, cubes(Split((rule,)), states)[0]) for rule in rules]
        ruled = frozenset(name for rule in rules for name in variables_of(rule))
        self.encode = lru_cache(_MOST_CACHED)(partial(_encode, layout, ruled))

    def events(self, splits: Sequence[Encoded]) -> Events:
        events = [*self._rules, *(cell for split in splits for cell in (*split.cells, []))]
        codes, starts = np.fromiter(chain(*events), np.int32), np.cumsum([0, *map(len, events)], dtype=np.int32)
        slots = np.cumsum([0, *(len(split.parts) for split in splits)], dtype=np.int32)
        parts = np.array([part for split in splits for part in split.parts], np.int32)
        return Events(codes, starts, len(self._rules), slots, parts)


def _encode(layout: Layout, ruled: frozenset[str], split: Split) -> Encoded:
    cells = layout.space.cubes(split)
    names, parts = {name for cell in cells for cube in cell for name in cube}, [-1] * (len(cells) + 1)
    if split.level:
        names.add(split.level.variable)
        row = int(layout.frame.numeric[layout.index[split.level.variable]])
        parts[:2] = 2 * row, 2 * row + 1
    return Encoded(
        [_codes(layout, cell) for cell in cells], parts, frozenset(map(layout.index.__getitem__, names | ruled))
    )


def _codes(layout: Layout, event: list[Cube]) -> list[int]:
    codes: list[int] = []
    for cube in event:
        literals = [layout.frame.first[layout.index[name]] + np.array(states) for name, states in cube.items()]
        for rows in literals or [np.array([EVERY])]:
            codes += (4 * rows).tolist()
            codes[-1] |= _ENDS_LITERAL
        codes[-1] |= _ENDS_CUBE
    return codes


@helper
def _worlds_in(codes: Ints, start: int, end: int, holds: Words, word: int) -> int:
    event, cube, literal = 0, -1, 0
    for index in range(start, end):
        code = codes[index]
        literal |= holds[code >> 2, word]
        ends_literal, ends_cube = -(code & _ENDS_LITERAL), -(code >> 1 & 1)
        cube &= literal | ~ends_literal
        literal &= ~ends_literal
        event |= cube & ends_cube
        cube |= ends_cube
    return event


@helper
def find_members(events: Events, holds: Words, splits: Ints, word: int, members: Words, packed: bool) -> None:
    """One word of the worlds in each slot of these splits that keep the rules. If `packed`, from `members[0]` on."""
    codes, starts, rules, slots = events.codes, events.starts, events.rules, events.slots
    allowed, at = -1, 0
    for rule in range(rules):
        allowed &= _worlds_in(codes, starts[rule], starts[rule + 1], holds, word)
    for split in splits:
        together, at = 0, at if packed else slots[split]
        for event in range(rules + slots[split], rules + slots[split + 1] - 1):
            members[at] = allowed & _worlds_in(codes, starts[event], starts[event + 1], holds, word)
            together |= members[at]
            at += 1
        members[at] = together
        at += 1


@helper
def part_of(part: int, levels: Levels, world: int) -> float:
    """How much of a member's weight goes to a slot."""
    if part < 0:
        return 1.0
    level = float(levels[part >> 1, world])
    return 1.0 - level if part & 1 else level
