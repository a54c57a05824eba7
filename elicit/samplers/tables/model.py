"""All that depends on which quantities a study states, but not on their values. It outlasts most edits."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from elicit.samplers.tables.blocks import Block, Tie, make_blocks
from elicit.samplers.tables.circuit import MOST_TERMS
from elicit.samplers.tables.layout import Layout, TooDenseError
from elicit.samplers.tables.readout import Readout
from elicit.samplers.work import Work
from elicit.study.model import Link
from elicit.study.space import Space

MOST_SAMPLED_TERMS = 600_000
"""Chains on a larger circuit would take minutes to settle."""
FEWEST_WORLDS, _MOST_WORLDS = 24, 128


@dataclass(frozen=True)
class Model:
    """If the graph had to give way to blurred worlds, `why` says so."""

    layout: Layout
    links: tuple[Link, ...]
    ties: tuple[Tie, ...]
    blocks: Sequence[Block]
    readout: Readout
    why: str = ""


def make_model(space: Space, links: tuple[Link, ...], ties: tuple[Tie, ...], earlier: Model | None) -> Work[Model]:
    if earlier and (earlier.links, earlier.ties) == (links, ties) and earlier.layout.space.same_as(space):
        return earlier
    try:
        return (yield from _model(Layout(space, links), links, ties, earlier, MOST_SAMPLED_TERMS))
    except TooDenseError as error:
        return (yield from blurred_model(space, links, ties, earlier, error.cause))


def blurred_model(
    space: Space, links: tuple[Link, ...], ties: tuple[Tie, ...], earlier: Model | None, why: str
) -> Work[Model]:
    """There are enough worlds to have over two free numbers for each one that the statements give."""
    stated = sum(len(split.cells) - 1 for split in {split for tie in ties for split in tie})
    free = sum(len(states) - 1 for states in space.states.values())
    worlds = min(max(FEWEST_WORLDS, 8 * math.ceil(2.4 * stated / free / 8)), _MOST_WORLDS)
    return (yield from _model(Layout(space, (), worlds), links, ties, earlier, MOST_TERMS, why))


def _model(
    layout: Layout, links: tuple[Link, ...], ties: tuple[Tie, ...], earlier: Model | None, most: int, why: str = ""
) -> Work[Model]:
    layout, readout = (
        (earlier.layout, earlier.readout) if earlier and earlier.layout.same_as(layout) else (layout, Readout(layout))
    )
    return Model(layout, links, ties, (yield from make_blocks(layout, ties, most)), readout, why)
