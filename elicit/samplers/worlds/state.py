"""What the kernels of both priors are handed."""

from typing import NamedTuple

import numba
import numpy as np

from elicit.samplers.jit import helper
from elicit.samplers.work import CHAINS, Ints
from elicit.samplers.worlds.bits import Words
from elicit.samplers.worlds.dice import Dice
from elicit.samplers.worlds.events import Events
from elicit.samplers.worlds.layout import Frame, Layout, Sample, padded
from elicit.samplers.worlds.terms import EXPONENT, NOTES, Terms
from elicit.study.values import Floats

MOST_HELD, FEATURES = 48, 7
"""A tilt holds at most so many shares fixed, and describes them from this row of `Chain.numbers` on."""
EVERY_STEP = 0
"""As `Plan.thin`, under `paass`: `draws` gets the sample after each step of one call."""


class Model(NamedTuple):
    """The same for all chains. An iteration takes the `steps` in turn: each is a kind, a subject and a count."""

    frame: Frame
    events: Events
    terms: Terms
    steps: Ints


class Chain(NamedTuple):
    """`scales` are the tuned sizes of moves. The rest is worked out from the sample, or is scratch.

    `members[0, word, slot]` are the worlds in a slot, and `weights` the exponentials of the sample's logarithms.
    `grid` is `numbers` again, in rows of CHAINS, for arithmetic on lanes.
    """

    sample: Sample
    dice: Dice
    scales: Floats
    book: Floats
    changed: Ints
    members: Words
    weights: Floats
    picked: Ints
    sets: Words
    numbers: Floats
    grid: Floats
    notes: Floats


class Plan(NamedTuple):
    """Iteration i has `powers[i]` and `rates[i]`, and every `thin`-th is put in `draws`."""

    powers: Floats
    rates: Floats
    thin: int
    draws: Words


def make_chain(layout: Layout, model: Model, sample: Sample, dice: Dice, scales: Floats) -> Chain:
    terms, slots = model.terms, len(model.events.parts)
    lines, places, rows = terms.exponents.shape[1], 64 * layout.words, len(sample.holds)
    if layout.equal:
        sizes = np.diff(model.events.slots)
        width = max((sizes[terms.near[start:end]].sum() for start, end, _ in terms.groups[:-1]), default=0)
        members = padded((2, layout.words, max(width, sizes.max(initial=1))), np.int64)
        numbers = padded((3, CHAINS * (1 + max(width, places, rows) // CHAINS)))
    else:
        members, numbers = padded((1, layout.words, slots), np.int64), padded((FEATURES + 2 * MOST_HELD, places))
    book, changed = padded((lines + len(terms.tape.codes), 8)), padded(lines, np.int32)
    weights, picked = padded(len(sample.log_weights)), padded(places, np.int32)
    scratch = picked, padded((2, max(layout.words, rows)), np.int64), numbers, numbers.reshape(-1, CHAINS)
    return Chain(sample, dice, scales, book, changed, members, weights, *scratch, padded(len(NOTES)))


@numba.njit(inline="always")  # type: ignore[untyped-decorator]  # helpers cannot return a slice
def splits_near(terms: Terms, group: int) -> Ints:
    return terms.near[terms.groups[group, 0] : terms.groups[group, 1]]


@helper
def list_slots(slots: Ints, splits: Ints, changed: Ints) -> int:
    count = 0
    for split in splits:
        for slot in range(slots[split], slots[split + 1]):
            changed[count] = slot
            count += 1
    return count


@helper
def set_power(exponents: Floats, power: float, book: Floats) -> None:
    if len(book):
        book[len(book) - 1, EXPONENT] = power
    for line in range(exponents.shape[1]):
        book[line, EXPONENT] = exponents[0, line] + power * exponents[1, line]


@helper
def keep(plan: Plan, iteration: int, index: int, record: Words) -> None:
    if (iteration + 1) % plan.thin == 0:
        put_draw(plan.draws, iteration // plan.thin, index, record)


@helper
def put_draw(draws: Words, place: int, index: int, record: Words) -> None:
    for word in range(draws.shape[2]):
        draws[place, index, word] = record[word]
