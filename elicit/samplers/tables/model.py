"""All that depends on which quantities a study states, but not on their values. It outlasts most edits."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from elicit.samplers.tables.blocks import Block, Tie, make_blocks
from elicit.samplers.tables.circuit import MOST_TERMS
from elicit.samplers.tables.layout import Layout, TooDenseError
from elicit.samplers.tables.priors import worlds_for
from elicit.samplers.tables.readout import Readout
from elicit.samplers.work import Work
from elicit.study.likelihood import Likelihood
from elicit.study.model import Link
from elicit.study.space import Space

MOST_SAMPLED_TERMS = 600_000
"""Chains on a larger circuit would take minutes to settle."""
_VAGUE = 16
"""Blurred worlds know a conditional probability beforehand about as well as from so many cases."""


@dataclass(frozen=True)
class Model:
    """If the graph had to give way to blurred worlds, `why` says so."""

    layout: Layout
    ties: tuple[Tie, ...]
    blocks: Sequence[Block]
    readout: Readout
    why: str = ""


def make_model(
    space: Space, links: Collection[Link], evidence: Collection[Likelihood], earlier: Model | None
) -> Work[Model]:
    """Raises TooDenseError if even blurred worlds would be too much."""
    ties = tuple(dict.fromkeys(term.splits for term in evidence))
    try:
        layout = earlier.layout if earlier and earlier.layout.is_of(space, links) else Layout(space, links)
        return (yield from _model(layout, ties, earlier, MOST_SAMPLED_TERMS))
    except TooDenseError as error:
        worlds = worlds_for(_information(evidence), sum(len(states) - 1 for states in space.states.values()))
        return (yield from _model(Layout(space, (), worlds), ties, earlier, MOST_TERMS, error.cause))


def _model(layout: Layout, ties: tuple[Tie, ...], earlier: Model | None, most_terms: int, why: str = "") -> Work[Model]:
    if earlier is None or not earlier.layout.same_as(layout):
        return Model(layout, ties, (yield from make_blocks(layout, ties, most_terms)), Readout(layout), why)
    blocks = earlier.blocks if earlier.ties == ties else (yield from make_blocks(layout, ties, most_terms))
    return Model(earlier.layout, ties, blocks, earlier.readout, why)


def _information(evidence: Collection[Likelihood]) -> float:
    """Roughly, in nats."""
    cases: dict[Tie, float] = {}
    for term in evidence:
        cases[term.splits] = cases.get(term.splits, 0.0) + term.cases
    return sum((len(tie[0].cells) - 1) * math.log1p(own / _VAGUE) / 2 for tie, own in cases.items())
